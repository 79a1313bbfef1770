//! The second wasm module: the worker that also edits and compares.

use steplens_web::worker::Workshop;
use wasm_bindgen::prelude::*;

/// What `js/workers/editor.js` hands each message to.
#[wasm_bindgen]
#[derive(Default)]
pub struct Server(Workshop);

#[wasm_bindgen]
impl Server {
    #[wasm_bindgen(constructor)]
    pub fn new() -> Self {
        Self::default()
    }

    pub fn reply(&mut self, message: JsValue) -> JsValue {
        self.0.reply(&message)
    }
}

fn main() {}
