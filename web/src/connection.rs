//! The page's side of one worker.

use std::{
    cell::{Cell, RefCell},
    collections::VecDeque,
    rc::{Rc, Weak},
};

use gloo::events::EventListener;
use js_sys::Array;
use serde::de::DeserializeOwned;
use wasm_bindgen::{JsCast, JsValue};
use web_sys::{MessageEvent, Worker};
use yew::prelude::*;

use crate::{
    files::{Given, Sources},
    protocol::{Failure, Question, Request, decode, encode},
    workshop::{Order, Outcome},
};

/// What a worker says unasked.
pub enum News {
    /// From 0 to 1.
    Progress(f32),
    Opened,
    Failed(Failure),
}

/// Dropping it stops the worker and frees its memory: that is how to cancel.
pub struct Connection {
    channel: Rc<Channel>,
    _listeners: [EventListener; 2],
}

/// Takes a reply, and gives `None` if it is not what was asked for.
type Receiver = Box<dyn FnOnce(&JsValue) -> Option<()>>;

struct Channel {
    worker: Worker,
    receivers: RefCell<VecDeque<Receiver>>,
    has_spoken: Cell<bool>,
    /// Counts the edits of the model.
    revision: Cell<u32>,
    on_news: Callback<News>,
}

impl Connection {
    pub fn new(worker: Worker, on_news: Callback<News>) -> Self {
        let (receivers, has_spoken, revision) = Default::default();
        let channel = Rc::new(Channel { worker, receivers, has_spoken, revision, on_news });
        let listen = |name, handle: fn(&Channel, &Event)| {
            let listening = Rc::clone(&channel);
            EventListener::new(&channel.worker, name, move |event| handle(&listening, event))
        };
        let listeners =
            [listen("message", Channel::receive), listen("error", |channel, _| channel.fail())];
        Self { _listeners: listeners, channel }
    }

    /// Only a workshop heeds `to_edit`, and only a checker the schemas.
    pub fn open(&self, sources: &Sources, to_edit: bool) {
        let on_opened = self.channel.on_news.reform(|outcome: Result<(), Failure>| {
            outcome.map_or_else(News::Failed, |()| News::Opened)
        });
        let [files, schemas] = [&sources.files, &sources.schemas].map(|it| Given::all_to_js(it));
        let message =
            Array::of4(&files, &sources.encoding.as_deref().into(), &to_edit.into(), &schemas);
        self.channel.send(&message, receiver(on_opened));
    }

    /// The model has changed, so askers differ from those before, and panes ask again.
    pub fn revise(&self) {
        self.channel.revision.update(|revision| revision + 1);
    }

    pub fn asker(&self) -> Asker {
        Asker { channel: Rc::downgrade(&self.channel), revision: self.channel.revision.get() }
    }
}

impl Drop for Connection {
    fn drop(&mut self) {
        self.channel.worker.terminate();
    }
}

fn receiver<T: DeserializeOwned + 'static>(on_reply: Callback<T>) -> Receiver {
    Box::new(move |reply| decode(reply).map(|reply| on_reply.emit(reply)))
}

impl Channel {
    fn send(&self, message: &JsValue, receiver: Receiver) {
        self.receivers.borrow_mut().push_back(receiver);
        if self.worker.post_message(message).is_err() {
            self.fail();
        }
    }

    fn receive(&self, event: &Event) {
        self.has_spoken.set(true);
        let data = event.unchecked_ref::<MessageEvent>().data();
        if let Some(fraction) = data.as_f64() {
            return self.on_news.emit(News::Progress(fraction as f32));
        }
        let receiver = self.receivers.borrow_mut().pop_front();
        if receiver.and_then(|receive| receive(&data)).is_none() {
            self.fail();
        }
    }

    /// Wasm that runs out of memory traps, and the trap arrives as an `error` event.
    fn fail(&self) {
        let code = if self.has_spoken.get() { "worker-stopped" } else { "worker-missing" };
        self.on_news.emit(News::Failed(Failure::of(code)));
    }
}

/// A pane's line to the model. Once the model is closed, questions go unanswered.
#[derive(Clone, Default)]
pub struct Asker {
    channel: Weak<Channel>,
    pub revision: u32,
}

impl PartialEq for Asker {
    fn eq(&self, other: &Self) -> bool {
        self.channel.ptr_eq(&other.channel) && self.revision == other.revision
    }
}

impl Asker {
    pub fn ask<Q: Question>(&self, question: Q, on_reply: Callback<Q::Reply>) {
        self.send(&encode::<Request>(&question.into()), receiver(on_reply));
    }

    pub fn order(&self, order: &Order, files: &[Given], on_reply: Callback<Outcome>) {
        self.send(&Array::of2(&encode(order), &Given::all_to_js(files)), receiver(on_reply));
    }

    fn send(&self, message: &JsValue, receiver: Receiver) {
        if let Some(channel) = self.channel.upgrade() {
            channel.send(message, receiver);
        }
    }
}

/// The latest reply, which may be to an earlier question. One question is out at a time, so fast
/// scrolling or typing asks only about where it has got to.
#[hook]
pub fn use_reply<Q>(asker: &Asker, question: Q) -> Option<Rc<Q::Reply>>
where
    Q: Question + Clone + PartialEq + 'static,
{
    let reply = use_state(|| None);
    let asked = use_mut_ref(|| None);
    let is_waiting = use_mut_ref(|| false);
    let (asker, setter) = (asker.clone(), reply.setter());
    use_effect(move || {
        let wanted = Some((question.clone(), asker.revision));
        if *is_waiting.borrow() || *asked.borrow() == wanted {
            return;
        }
        is_waiting.replace(true);
        asked.replace(wanted);
        let on_reply = move |reply| {
            is_waiting.replace(false);
            setter.set(Some(Rc::new(reply)));
        };
        asker.ask(question, on_reply.into());
    });
    (*reply).clone()
}
