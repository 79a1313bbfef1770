//! The JavaScript API: one handle over a [`Model`](crate::Model), and no logic of its own.

use js_sys::Reflect;
use serde::{Deserialize, Serialize};
use serde_wasm_bindgen::Serializer;
use wasm_bindgen::prelude::*;

use crate::{Error, Language, Reader};

#[derive(Default, Deserialize)]
#[serde(default)]
struct Options {
    encoding: Option<String>,
    language: Language,
}

/// One STEP file, read.
#[wasm_bindgen]
pub struct Model {
    model: crate::Model,
    language: Language,
}

/// Reads a STEP file: plain, gzip or zip. Throws an `Error` with `code` and `line` if nothing can be read.
#[wasm_bindgen]
pub fn open(
    bytes: Vec<u8>,
    #[wasm_bindgen(
        unchecked_optional_param_type = "{ encoding?: string, language?: \"en\" | \"ru\" }"
    )]
    options: Option<js_sys::Object>,
) -> Result<Model, JsValue> {
    let options =
        options.map(|options| serde_wasm_bindgen::from_value(options.into())).transpose()?;
    let Options { encoding, language } = options.unwrap_or_default();
    let read = || match encoding {
        Some(label) => Reader::new().encoding(label.parse()?).read(bytes),
        None => Reader::new().read(bytes),
    };
    read().map(|model| Model { model, language }).map_err(|error| throw(&error, language))
}

#[wasm_bindgen]
impl Model {
    /// The object that `steplens inspect --json` prints.
    pub fn inspect(&self) -> Result<JsValue, JsValue> {
        to_js(&self.model.inspect(self.language).map_err(|error| throw(&error, self.language))?)
    }
}

/// Instance numbers are plain numbers, unless the file has one that a double cannot hold: then all are BigInts.
fn to_js(report: &impl Serialize) -> Result<JsValue, JsValue> {
    let exact = Serializer::json_compatible().serialize_large_number_types_as_bigints(true);
    Ok(report.serialize(&Serializer::json_compatible()).or_else(|_| report.serialize(&exact))?)
}

fn throw(error: &Error, language: Language) -> JsValue {
    let thrown = JsValue::from(js_sys::Error::new(&error.message(language)));
    let line = error.line().map_or(JsValue::NULL, JsValue::from);
    for (name, value) in [("code", error.code().into()), ("line", line)] {
        // Setting a property of a fresh object cannot fail.
        let _ = Reflect::set(&thrown, &name.into(), &value);
    }
    thrown
}
