//! What the page may ask its worker. One worker reads one model, and replies in order.
//!
//! The first message has the files, and its reply is a `Result<(), Failure>`. Each later one is a
//! [`Request`] or, in an array with any files that it needs, an order to the workshop.
//! All go as postcard bytes; a bare number from the worker is its progress.

use js_sys::Uint8Array;
use serde::{Deserialize, Serialize, de::DeserializeOwned};
use steplens::{Language, Mistake, outline::Query};
use wasm_bindgen::{JsCast, JsValue};

use crate::worker::Session;

/// A question that the worker can answer. List it in `questions!`.
pub trait Question: Into<Request> {
    type Reply: Serialize + DeserializeOwned + 'static;

    /// Runs in the worker.
    fn answer(self, session: &mut Session) -> Self::Reply;
}

macro_rules! questions {
    ($($name:ident($question:ty),)*) => {
        #[derive(Serialize, Deserialize)]
        pub enum Request {
            $($name($question),)*
        }

        $(impl From<$question> for Request {
            fn from(question: $question) -> Self {
                Self::$name(question)
            }
        })*

        impl Request {
            pub fn answer(self, session: &mut Session) -> JsValue {
                match self {
                    $(Self::$name(question) => encode(&question.answer(session)),)*
                }
            }
        }
    };
}

questions! {
    Explore(Query),
    Map(steplens::outline::MapQuery),
    Batch(crate::stage::NextBatch),
    Highlight(crate::stage::HighlightOf),
    Pick(crate::stage::PlaceOf),
    Source(crate::source::SourceQuestion),
    Table(steplens::table::Query),
    TableRow(crate::table::RowQuestion),
    Export(crate::table::ExportQuestion),
    Check(crate::settings::Check),
}

/// Why a file did not open, in both languages, since the user may switch while it shows.
#[derive(Clone, PartialEq, Serialize, Deserialize)]
pub struct Failure {
    pub code: String,
    /// The one at fault, if it is a schema's.
    pub file: Option<String>,
    pub line: Option<usize>,
    words: [String; 2],
}

impl Failure {
    /// `code` is a key of the viewer's catalog.
    pub fn of(code: &'static str) -> Self {
        let words = Language::ALL.map(|language| crate::locale::Locale(language).word(code));
        Self { code: code.to_owned(), file: None, line: None, words }
    }

    pub fn of_schema(mistakes: &[Mistake]) -> Self {
        let lines =
            |language| mistakes.iter().flat_map(|it| ["\n".into(), it.message(language)]).collect();
        Self {
            code: mistakes.first().map_or("", Mistake::code).to_owned(),
            file: mistakes.first().map(|it| it.file().to_owned()),
            line: mistakes.first().map(Mistake::line),
            words: Language::ALL.map(lines),
        }
    }

    pub fn words(&self, language: Language) -> &str {
        &self.words[language as usize]
    }
}

impl From<steplens::Error> for Failure {
    fn from(error: steplens::Error) -> Self {
        let words = Language::ALL.map(|language| error.message(language));
        Self { code: error.code().to_owned(), file: None, line: error.line(), words }
    }
}

/// What cannot be encoded goes as no bytes, which the other side fails to decode.
pub fn encode<T: Serialize>(message: &T) -> JsValue {
    Uint8Array::from(postcard::to_allocvec(message).unwrap_or_default().as_slice()).into()
}

pub fn decode<T: DeserializeOwned>(message: &JsValue) -> Option<T> {
    postcard::from_bytes(&message.dyn_ref::<Uint8Array>()?.to_vec()).ok()
}
