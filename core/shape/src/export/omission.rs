//! What an export leaves out or assumes.

use serde::{Deserialize, Serialize};
use steplens_base::{Message, json::is_first_file, message};
use steplens_model::{
    population::Instance,
    wording::{Words, truncated},
};

/// Something that an export leaves out or assumes.
#[derive(Debug, Clone, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Omission {
    /// A stable name for its kind, such as `failed-face`.
    pub code: String,
    /// For a failed face, a stable name for the cause, such as `open-loop`.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub cause: Option<String>,
    /// The record concerned.
    pub instance: Option<u64>,
    /// The index of the file that the record is in. It is left out when it is 0.
    #[serde(default, skip_serializing_if = "is_first_file")]
    pub file: usize,
    /// The omission in words.
    pub message: String,
}

impl Omission {
    pub(super) fn new(words: Words, message: Message) -> Self {
        let (code, message) = (message.key.to_owned(), message.text(words));
        Self { code, cause: None, instance: None, file: 0, message }
    }

    /// An omission of one record, whose number becomes the message's argument `number`.
    pub(super) fn of(words: Words, record: Instance, message: Message) -> Self {
        Self {
            instance: Some(record.number()),
            file: record.address().file,
            ..Self::new(words, message.with("number", record.number()))
        }
    }

    pub(super) fn everything(words: Words) -> Self {
        Self::new(words, message!("nothing-to-export"))
    }

    /// Whether it says that there was nothing to export.
    pub fn is_of_everything(&self) -> bool {
        self.code == "nothing-to-export"
    }
}

/// The name of a part, a usage or a shape, cut to what a message can hold.
pub fn short_name<'a>(words: Words<'a>, record: Instance<'a>) -> String {
    truncated(&words.name(record))
}
