//! The second wasm module: the worker that also edits, compares and evaluates EXPRESS schemas.

use steplens_web_worker::{EditWorker, serve};
use wasm_bindgen::prelude::*;

/// The worker, as `js/workers/serve.js` drives it.
#[wasm_bindgen]
#[derive(Default)]
pub struct Server(EditWorker);

#[wasm_bindgen]
impl Server {
    #[wasm_bindgen(constructor)]
    pub fn new() -> Self {
        Self::default()
    }

    pub fn receive(&mut self, message: JsValue) -> Result<(), JsValue> {
        serve(message, |request| self.0.handle(request))
    }
}

fn main() {}
