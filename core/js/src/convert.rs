//! Options, values, reports and errors on their way between JavaScript and Rust.

use std::collections::BTreeMap;

use js_sys::Reflect;
use serde::{Deserialize, Serialize, de::DeserializeOwned};
use serde_bytes::ByteBuf;
use serde_wasm_bindgen::Serializer;
use steplens::{Error, Language, Mistake, Reader, Schema, edit::Value};
use wasm_bindgen::JsValue;

#[derive(Default, Deserialize)]
#[serde(default)]
pub struct Options {
    encoding: Option<String>,
    pub language: Language,
    /// The texts of an EXPRESS schema, by their names.
    schema: BTreeMap<String, ByteBuf>,
}

/// The text of a `steplens.toml`.
#[derive(Default, Deserialize)]
#[serde(default)]
pub struct ConfigOption {
    pub config: String,
}

#[derive(Deserialize)]
#[serde(
    untagged,
    expecting = "a value is a string, a number, a boolean, { value, unit } or { text }"
)]
pub enum InputValue {
    Typed(String),
    Number(f64),
    Boolean(bool),
    Measure { value: f64, unit: String },
    Text { text: String },
}

impl From<InputValue> for Value {
    fn from(given: InputValue) -> Self {
        match given {
            InputValue::Typed(typed) => Self::Typed(typed),
            InputValue::Number(number) => Self::Number(number),
            InputValue::Boolean(value) => Self::Boolean(value),
            InputValue::Measure { value, unit } => Self::Measure(value, unit),
            InputValue::Text { text } => Self::Text(text),
        }
    }
}

/// Runs `read` with a reader that has the options.
pub fn read<T>(
    options: Option<js_sys::Object>,
    read: impl FnOnce(Reader) -> Result<T, Error>,
) -> Result<(T, Language), JsValue> {
    let Options { encoding, language, schema } = from_options(options)?;
    let schema = (!schema.is_empty()).then(|| Schema::load(&Vec::from_iter(schema))).transpose();
    let schema = schema.map_err(|mistakes| throw_mistakes(&mistakes, language))?;
    let reader = encoding
        .iter()
        .try_fold(schema.iter().fold(Reader::new(), Reader::schema), |reader, label| {
            label.parse().map(|it| reader.encoding(it))
        });
    reader.and_then(read).map(|read| (read, language)).map_err(|error| throw(&error, language))
}

pub fn from_options<T: DeserializeOwned + Default>(
    options: Option<js_sys::Object>,
) -> Result<T, JsValue> {
    Ok(options
        .map(|options| serde_wasm_bindgen::from_value(options.into()))
        .transpose()?
        .unwrap_or_default())
}

/// Instance numbers are plain numbers, unless the file has one that a double cannot hold: then all are BigInts.
pub fn to_js(report: &impl Serialize) -> Result<JsValue, JsValue> {
    let exact = Serializer::json_compatible().serialize_large_number_types_as_bigints(true);
    Ok(report.serialize(&Serializer::json_compatible()).or_else(|_| report.serialize(&exact))?)
}

pub fn throw(error: &Error, language: Language) -> JsValue {
    thrown(&error.message(language), error.code(), error.line())
}

/// One error with a line for each mistake of a schema, and the code and the line of the first.
fn throw_mistakes(mistakes: &[Mistake], language: Language) -> JsValue {
    let message = Vec::from_iter(mistakes.iter().map(|it| it.message(language))).join("\n");
    thrown(
        &message,
        mistakes.first().map_or("", Mistake::code),
        mistakes.first().map(Mistake::line),
    )
}

fn thrown(message: &str, code: &str, line: Option<usize>) -> JsValue {
    let thrown = JsValue::from(js_sys::Error::new(message));
    let line = line.map_or(JsValue::NULL, JsValue::from);
    for (name, value) in [("code", code.into()), ("line", line)] {
        // Setting a property of a fresh object cannot fail.
        let _ = Reflect::set(&thrown, &name.into(), &value);
    }
    thrown
}
