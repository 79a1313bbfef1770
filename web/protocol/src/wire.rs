//! The form in which messages go through `postMessage`.
//!
//! A request is small and may hold file handles, so it goes as a plain JavaScript object. A reply
//! may hold megabytes of triangles, so it goes as postcard bytes, whose buffer is transferred.
//! Progress is a bare number.

use js_sys::{Array, Uint8Array};
use serde::Serialize;
use serde_wasm_bindgen::Serializer;
use wasm_bindgen::{JsCast, JsError, JsValue};

use crate::requests::{Request, Response};

pub fn encode_request(request: &Request) -> Result<JsValue, JsValue> {
    // An instance number may be too large for a JavaScript number.
    let serializer = Serializer::new().serialize_large_number_types_as_bigints(true);
    Ok(request.serialize(&serializer)?)
}

pub fn decode_request(message: JsValue) -> Result<Request, JsValue> {
    Ok(serde_wasm_bindgen::from_value(message)?)
}

/// The two arguments of `postMessage`.
pub struct EncodedResponse {
    pub message: JsValue,
    pub transfer: Array,
}

pub fn encode_response(response: &Response) -> Result<EncodedResponse, JsValue> {
    if let Response::Progress(fraction) = *response {
        return Ok(EncodedResponse { message: fraction.into(), transfer: Array::new() });
    }
    let bytes = Uint8Array::from(postcard::to_allocvec(response).map_err(js_error)?.as_slice());
    Ok(EncodedResponse { transfer: Array::of1(&bytes.buffer()), message: bytes.into() })
}

pub fn decode_response(message: JsValue) -> Result<Response, JsValue> {
    if let Some(fraction) = message.as_f64() {
        return Ok(Response::Progress(fraction as f32));
    }
    postcard::from_bytes(&message.dyn_into::<Uint8Array>()?.to_vec()).map_err(js_error)
}

fn js_error(error: postcard::Error) -> JsValue {
    JsError::new(&error.to_string()).into()
}
