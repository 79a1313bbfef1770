//! The page's end of the channel to one worker.

use std::{
    cell::{Cell, RefCell},
    collections::VecDeque,
    rc::{Rc, Weak},
};

use gloo::events::EventListener;
use steplens_web_protocol::{
    opening::Open,
    requests::{Question, Response},
    wire,
};
use wasm_bindgen::JsCast;
use web_sys::{MessageEvent, Worker};
use yew::prelude::*;

use crate::failure::Failure;

/// What happens to a worker, apart from its answers to the views.
pub enum WorkerEvent {
    /// How far reading has got, from 0 to 1.
    Progress(f32),
    Opened,
    Failed(Failure),
}

/// Tells apart the workers of one viewer, whose events may arrive after they were replaced.
pub type WorkerId = u32;

/// Owns a worker. Dropping it stops the worker and frees its memory: that is how to cancel.
pub struct Connection {
    pub id: WorkerId,
    channel: Rc<Channel>,
    listeners: Vec<EventListener>,
}

impl Connection {
    pub fn new(id: WorkerId, worker: Worker, on_event: Callback<WorkerEvent>) -> Self {
        let channel = Rc::new(Channel {
            worker,
            pending: RefCell::default(),
            has_responded: Cell::new(false),
            revision: Cell::new(0),
            edits: Cell::new(0),
            on_event,
        });
        let listen = |name, handle: fn(&Channel, &Event)| {
            let listening = Rc::clone(&channel);
            EventListener::new(&channel.worker, name, move |event| handle(&listening, event))
        };
        let listeners =
            vec![listen("message", Channel::receive), listen("error", |channel, _| channel.fail())];
        Self { id, channel, listeners }
    }

    /// Has the worker read its model. The result comes as a [`WorkerEvent`].
    pub fn open(&self, request: Open) {
        let on_reply = self.channel.on_event.reform(|result| match result {
            Ok(()) => WorkerEvent::Opened,
            Err(error) => WorkerEvent::Failed(Failure::Worker(error)),
        });
        self.channel.ask(request, on_reply);
    }

    /// Stops a worker that has failed, and may be in any state.
    pub fn stop(&mut self) {
        self.listeners.clear();
        self.channel.worker.terminate();
    }

    /// Makes new clients differ from the earlier ones, so that the views ask again.
    pub fn mark_changed(&self) {
        self.channel.revision.update(|revision| revision + 1);
    }

    pub fn mark_edited(&self) {
        self.channel.edits.update(|edits| edits + 1);
        self.mark_changed();
    }

    pub fn client(&self) -> ModelClient {
        let (revision, edits) = (self.channel.revision.get(), self.channel.edits.get());
        ModelClient { channel: Rc::downgrade(&self.channel), revision, edits }
    }
}

impl Drop for Connection {
    fn drop(&mut self) {
        self.channel.worker.terminate();
    }
}

/// A handle for asking questions about the model. Once the model is closed, they go unanswered.
#[derive(Clone, Default)]
pub struct ModelClient {
    channel: Weak<Channel>,
    /// How many times the answers about the model had changed when this client was made, and how many of
    /// those changes were edits.
    pub revision: u32,
    pub edits: u32,
}

impl ModelClient {
    pub fn ask<Q: Question>(&self, question: Q, on_reply: Callback<Q::Reply>) {
        if let Some(channel) = self.channel.upgrade() {
            channel.ask(question, on_reply);
        }
    }
}

impl PartialEq for ModelClient {
    fn eq(&self, other: &Self) -> bool {
        self.channel.ptr_eq(&other.channel) && self.revision == other.revision
    }
}

/// Delivers a reply, or gives `None` if the response is not of the kind that was asked for.
type ReplyHandler = Box<dyn FnOnce(Response) -> Option<()>>;

struct Channel {
    worker: Worker,
    /// A handler for each unanswered question. The worker replies in order.
    pending: RefCell<VecDeque<ReplyHandler>>,
    has_responded: Cell<bool>,
    revision: Cell<u32>,
    edits: Cell<u32>,
    on_event: Callback<WorkerEvent>,
}

impl Channel {
    fn ask<Q: Question>(&self, question: Q, on_reply: Callback<Q::Reply>) {
        let reply_in: fn(Response) -> _ = Q::reply_in;
        let handler = move |response| reply_in(response).map(|reply| on_reply.emit(reply));
        self.pending.borrow_mut().push_back(Box::new(handler));
        let message = wire::encode_request(&question.into_request());
        if message.and_then(|message| self.worker.post_message(&message)).is_err() {
            self.fail();
        }
    }

    fn receive(&self, event: &Event) {
        self.has_responded.set(true);
        match wire::decode_response(event.unchecked_ref::<MessageEvent>().data()) {
            Ok(Response::Progress(fraction)) => self.on_event.emit(WorkerEvent::Progress(fraction)),
            Ok(response) => {
                let handler = self.pending.borrow_mut().pop_front();
                if handler.and_then(|deliver| deliver(response)).is_none() {
                    self.fail();
                }
            }
            Err(_) => self.fail(),
        }
    }

    /// Wasm that runs out of memory traps, and the trap arrives as an `error` event.
    fn fail(&self) {
        let failure =
            if self.has_responded.get() { Failure::WorkerStopped } else { Failure::WorkerMissing };
        self.on_event.emit(WorkerEvent::Failed(failure));
    }
}
