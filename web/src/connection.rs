//! The page's side of one worker. Dropping it stops the worker and frees its memory: that is how to cancel.

use std::{cell::RefCell, rc::Rc};

use gloo::events::EventListener;
use steplens::say;
use wasm_bindgen::JsCast;
use web_sys::{MessageEvent, Worker};
use yew::Callback;

use crate::{
    locale::Locale,
    protocol::{Failure, Request, Response, encode},
};

const SCRIPT: &str = "worker-start.js";

pub struct Connection {
    pub id: u32,
    channel: Rc<Channel>,
    _listeners: Vec<EventListener>,
}

struct Channel {
    worker: Option<Worker>,
    state: RefCell<State>,
    on_response: Callback<Response>,
}

enum State {
    /// With the requests that wait for it.
    Starting(Vec<Request>),
    Running,
    Stopped(Failure),
}

impl Connection {
    pub fn new(id: u32, on_response: Callback<Response>) -> Self {
        let worker = Worker::new(SCRIPT).ok();
        let state = RefCell::new(if worker.is_some() {
            State::Starting(Vec::new())
        } else {
            State::Stopped(no_start())
        });
        let channel = Rc::new(Channel { worker, state, on_response });
        let listen = |name, handle: fn(&Channel, &web_sys::Event)| {
            let listening = Rc::clone(&channel);
            Some(EventListener::new(channel.worker.as_ref()?, name, move |event| {
                handle(&listening, event)
            }))
        };
        let listeners =
            [listen("message", Channel::receive), listen("error", |channel, _| channel.stop())];
        Self { id, _listeners: listeners.into_iter().flatten().collect(), channel }
    }

    pub fn send(&self, request: Request) {
        self.channel.send(request);
    }
}

impl Drop for Connection {
    fn drop(&mut self) {
        self.channel.worker.iter().for_each(Worker::terminate);
    }
}

impl Channel {
    fn send(&self, request: Request) {
        let failure = match (&mut *self.state.borrow_mut(), &self.worker) {
            (State::Starting(waiting), _) => return waiting.push(request),
            (State::Stopped(failure), _) => failure.clone(),
            (State::Running, Some(worker))
                if encode(&request).and_then(|message| worker.post_message(&message)).is_ok() =>
            {
                return;
            }
            (State::Running, _) => crash(),
        };
        self.on_response.emit(Response::Failed(failure));
    }

    fn receive(&self, event: &web_sys::Event) {
        match serde_wasm_bindgen::from_value(event.unchecked_ref::<MessageEvent>().data()) {
            Ok(Response::Ready) => {
                if let State::Starting(waiting) = self.state.replace(State::Running) {
                    waiting.into_iter().for_each(|request| self.send(request));
                }
            }
            Ok(response) => self.on_response.emit(response),
            Err(_) => self.stop(),
        }
    }

    /// Wasm that runs out of memory traps, and the trap arrives as an `error` event.
    fn stop(&self) {
        let failure =
            if matches!(*self.state.borrow(), State::Starting(_)) { no_start() } else { crash() };
        self.state.replace(State::Stopped(failure.clone()));
        self.on_response.emit(Response::Failed(failure));
    }
}

fn no_start() -> Failure {
    Failure::new(|language| say!(Locale(language), "worker-missing"))
}

fn crash() -> Failure {
    Failure::new(|language| say!(Locale(language), "worker-stopped"))
}
