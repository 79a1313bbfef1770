//! The worker's end of the channel to the page.

use steplens_web_protocol::{
    requests::{Request, Response},
    wire::{self, EncodedResponse},
};
use wasm_bindgen::{JsCast, JsValue};
use web_sys::DedicatedWorkerGlobalScope;

/// Decodes a message of the page, and posts the response that `handle` gives.
pub fn serve(message: JsValue, handle: impl FnOnce(Request) -> Response) -> Result<(), JsValue> {
    post(&handle(wire::decode_request(message)?))
}

/// Moves the page's progress bar to a fraction from 0 to 1.
pub fn report_progress(fraction: f32) {
    // A lost report does no harm, and a broken channel shows when the reply is posted.
    let _ = post(&Response::Progress(fraction));
}

fn post(response: &Response) -> Result<(), JsValue> {
    let EncodedResponse { message, transfer } = wire::encode_response(response)?;
    let scope: DedicatedWorkerGlobalScope = js_sys::global().unchecked_into();
    scope.post_message_with_transfer(&message, &transfer)
}
