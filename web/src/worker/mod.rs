//! The worker's side: reads the files, and then answers questions about them.

mod checker;
mod loading;
pub mod rehearsal;
mod workshop;

use std::sync::Arc;

use js_sys::Array;
use self_cell::self_cell;
use steplens::{
    Model, Schema,
    outline::{Answer, Explorer, Map, Query, SourceRows},
    scene::Scene,
    table::Browser,
};
use wasm_bindgen::prelude::*;

use crate::{
    files::Given,
    protocol::{Failure, Question, Request, decode, encode},
};
pub use checker::Checker;
pub use workshop::Workshop;

/// Exports a worker as `Server`. Each module does so itself, or it would link the others' code too.
#[macro_export]
macro_rules! export_server {
    ($worker:ty) => {
        /// What `js/workers/serve.js` hands each message to.
        #[wasm_bindgen::prelude::wasm_bindgen]
        #[derive(Default)]
        pub struct Server($worker);

        #[wasm_bindgen::prelude::wasm_bindgen]
        impl Server {
            #[wasm_bindgen(constructor)]
            pub fn new() -> Self {
                Self::default()
            }

            pub fn reply(&mut self, message: wasm_bindgen::JsValue) -> wasm_bindgen::JsValue {
                self.0.reply(&message)
            }
        }
    };
}

/// A model, and what the panes keep between questions.
pub struct Session<'a> {
    pub model: &'a Model,
    pub explorer: Explorer<'a>,
    pub map: Option<Map<'a>>,
    pub scene: Scene<'a>,
    pub source: Option<SourceRows>,
    /// By `table::Kind`.
    pub tables: [Browser; 2],
    /// That of the first file.
    pub name: String,
}

self_cell!(
    struct Held {
        owner: Arc<Model>,
        #[not_covariant]
        dependent: Session,
    }
);

impl<'a> Session<'a> {
    fn new(model: &'a Model, name: String) -> Self {
        let (explorer, scene) = (Explorer::new(model), Scene::new(model));
        Self { model, explorer, map: None, scene, source: None, tables: Default::default(), name }
    }
}

/// The path of the head of an assembly. A model that was read from one file does not know it.
fn name_of(model: &Model, files: &[Given]) -> String {
    let name = model.file_name(0).filter(|name| !name.is_empty());
    name.or(files.first().map(|given| &*given.path)).unwrap_or_default().to_owned()
}

impl Question for Query {
    type Reply = Answer;

    fn answer(self, session: &mut Session) -> Answer {
        session.explorer.ask(self)
    }
}

/// A worker that holds one model and never changes it.
#[derive(Default)]
pub struct Reading {
    held: Option<Held>,
    /// Only a [`Checker`] has one.
    schema: Option<Schema>,
}

impl Reading {
    /// The reply to a message of the page.
    pub fn reply(&mut self, message: &JsValue) -> JsValue {
        let Some(held) = &mut self.held else { return encode(&self.open(message.unchecked_ref())) };
        let request: Option<Request> = decode(message);
        request.map_or(JsValue::NULL, |it| held.with_dependent_mut(|_, session| it.answer(session)))
    }

    fn open(&mut self, message: &Array) -> Result<(), Failure> {
        let (files, encoding) = opening(message);
        self.hold(
            Arc::new(loading::model(&files, encoding.as_deref(), self.schema.as_ref())?),
            &files,
        );
        Ok(())
    }

    fn hold(&mut self, model: Arc<Model>, files: &[Given]) {
        self.held = Some(Held::new(model, |model| Session::new(model, name_of(model, files))));
    }
}

/// The files and the encoding that the first message has.
fn opening(message: &Array) -> (Vec<Given>, Option<String>) {
    (Given::all_from_js(message.get(0).unchecked_ref()), message.get(1).as_string())
}
