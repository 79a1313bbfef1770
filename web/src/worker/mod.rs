//! The worker's side: reads the files, and then answers questions about them.

mod loading;
mod rehearsal;

use js_sys::Array;
use steplens::{
    Model,
    outline::{Answer, Explorer, Map, Query, SourceRows},
    scene::Scene,
    table::Browser,
};
use wasm_bindgen::prelude::*;
use web_sys::DedicatedWorkerGlobalScope;

use crate::{
    files::Given,
    protocol::{Failure, Question, Request, decode, encode},
};

/// The model, which lives as long as the worker does, and what the panes keep between questions.
pub struct Session {
    pub model: &'static Model,
    pub explorer: Explorer<'static>,
    pub map: Option<Map<'static>>,
    pub scene: Scene<'static>,
    pub source: Option<SourceRows>,
    /// By `table::Kind`.
    pub tables: [Browser; 2],
    /// That of the first file.
    pub name: String,
}

impl Session {
    fn new(model: &'static Model, files: &[Given]) -> Self {
        // A model that was read from one file does not know its name.
        let name = model.file_name(0).filter(|name| !name.is_empty());
        let name = name.or(files.first().map(|given| &*given.path)).unwrap_or_default().to_owned();
        Self {
            model,
            explorer: Explorer::new(model),
            map: None,
            scene: Scene::new(model),
            source: None,
            tables: Default::default(),
            name,
        }
    }
}

impl Question for Query {
    type Reply = Answer;

    fn answer(self, session: &mut Session) -> Answer {
        session.explorer.ask(self)
    }
}

/// What `js/worker.js` hands each message to.
#[wasm_bindgen]
#[derive(Default)]
pub struct Server {
    session: Option<Session>,
}

#[wasm_bindgen]
impl Server {
    #[wasm_bindgen(constructor)]
    pub fn new() -> Self {
        Self::default()
    }

    /// For a worker that has no file yet.
    pub fn rehearse() {
        rehearsal::run();
    }

    /// The reply to a message of the page.
    pub fn reply(&mut self, message: JsValue) -> JsValue {
        match &mut self.session {
            Some(session) => {
                decode(&message).map_or(JsValue::NULL, |it: Request| it.answer(session))
            }
            None => encode(&self.open(message.unchecked_ref())),
        }
    }

    fn open(&mut self, message: &Array) -> Result<(), Failure> {
        let scope: DedicatedWorkerGlobalScope = js_sys::global().unchecked_into();
        let report = |fraction: f32| _ = scope.post_message(&fraction.into());
        report(0.0);
        let files = Given::all_from_js(message.get(0).unchecked_ref());
        let model = loading::open(&files, message.get(1).as_string().as_deref(), report)?;
        self.session = Some(Session::new(Box::leak(Box::new(model)), &files));
        Ok(())
    }
}
