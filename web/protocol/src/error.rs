//! Why a worker could not do what it was asked.

use serde::{Deserialize, Serialize};
use steplens_base::Error;
use steplens_check::Mistake;

use crate::message::Message;

#[derive(Clone, PartialEq, Serialize, Deserialize)]
pub enum WorkerError {
    /// The file does not fit in the worker's memory.
    TooLarge,
    /// The browser could not read the file.
    UnreadableFile,
    /// The library rejected a file, an edit or the settings.
    Library(Box<Diagnostic>),
    /// The mistakes that keep an EXPRESS schema from loading.
    Schema(Vec<Diagnostic>),
}

/// An error of the library, and where it was found.
#[derive(Clone, PartialEq, Serialize, Deserialize)]
pub struct Diagnostic {
    /// A stable name for the cause, such as `empty-file`.
    pub code: String,
    /// The file at fault, if it belongs to a schema.
    pub file: Option<String>,
    pub line: Option<usize>,
    pub message: Message,
}

impl From<Error> for WorkerError {
    fn from(error: Error) -> Self {
        Self::Library(Box::new(Diagnostic {
            code: error.code().to_owned(),
            file: None,
            line: error.line(),
            message: Message::new(error),
        }))
    }
}

impl From<Vec<Mistake>> for WorkerError {
    fn from(mistakes: Vec<Mistake>) -> Self {
        let diagnostic = |mistake: &Mistake| Diagnostic {
            code: mistake.code().to_owned(),
            file: Some(mistake.file().to_owned()),
            line: Some(mistake.line()),
            message: Message::new(mistake),
        };
        Self::Schema(mistakes.iter().map(diagnostic).collect())
    }
}
