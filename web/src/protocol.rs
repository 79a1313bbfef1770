//! The messages between the page and its worker. One worker reads one model.

use serde::{Deserialize, Serialize};
use steplens::{
    Language,
    outline::{Answer, Query},
    report::BillOptions,
};
use wasm_bindgen::JsValue;

use crate::{components::BillAnswer, files::Given};

#[derive(Serialize, Deserialize)]
pub enum Request {
    Open {
        files: Vec<Given>,
        encoding: Option<String>,
    },
    Bill(BillOptions, Language),
    /// With the bytes of a `steplens.toml`, which may be none.
    Check(Vec<u8>),
    Ask(Query),
}

#[derive(Serialize, Deserialize)]
pub enum Response {
    /// The worker's wasm has started. Until then it would miss requests.
    Ready,
    /// From 0 to 1.
    Progress(f32),
    Opened,
    Answer(Box<Answer>),
    Bill(BillAnswer),
    /// With why the settings were refused, if they were. The check then had none.
    Checked(Option<Failure>),
    Failed(Failure),
}

/// A cause in both languages, since the user may switch while it shows.
#[derive(Clone, PartialEq, Serialize, Deserialize)]
pub struct Failure([String; 2]);

impl Failure {
    pub fn new(words: impl Fn(Language) -> String) -> Self {
        Self([Language::English, Language::Russian].map(words))
    }

    pub fn words(&self, language: Language) -> &str {
        &self.0[language as usize]
    }
}

/// Instance numbers may need all 64 bits.
pub fn encode(message: &impl Serialize) -> Result<JsValue, JsValue> {
    Ok(message.serialize(
        &serde_wasm_bindgen::Serializer::new().serialize_large_number_types_as_bigints(true),
    )?)
}
