//! The third wasm module: the worker that also evaluates an EXPRESS schema.

use steplens_web::worker::Checker;
use wasm_bindgen::prelude::*;

/// What `js/workers/checker.js` hands each message to.
#[wasm_bindgen]
#[derive(Default)]
pub struct Server(Checker);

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
