//! Tests that run in a browser: `wasm-pack test --headless --chrome`.

#![cfg(target_arch = "wasm32")]
#![allow(clippy::unwrap_used)]

mod components;
mod js_api;

wasm_bindgen_test::wasm_bindgen_test_configure!(run_in_browser);

const HATCH: &[u8] = include_bytes!("../../www/samples/hatch.stp");
const FAULTY: &[u8] = include_bytes!("../../www/samples/faulty-export.stp");
