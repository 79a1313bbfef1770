//! What an export leaves out or assumes.

use foldhash::HashSet;
use serde::{Deserialize, Serialize};
use steplens_base::{Language, Message, json::is_first_file, message};
use steplens_model::{
    population::{Instance, Row},
    wording::{Words, truncated},
};

/// Something that an export leaves out or assumes.
#[derive(Debug, Clone, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Omission {
    /// A stable name for its kind, such as `failed-face`.
    pub code: String,
    /// For a failed face or a repaired body, a stable name for the cause, such as `open-loop`.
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
    /// Whether it says that there was nothing to export.
    pub fn is_of_everything(&self) -> bool {
        self.code == "nothing-to-export"
    }
}

/// Gathers the omissions of one export. The key of each message is its code.
#[derive(Clone)]
pub struct OmissionLog {
    language: Language,
    list: Vec<Omission>,
    /// The key, the cause and the record of each, since a part may occur many times.
    seen: HashSet<(&'static str, Option<&'static str>, Row)>,
}

impl OmissionLog {
    pub fn new(language: Language) -> Self {
        Self { language, list: Vec::new(), seen: HashSet::default() }
    }

    pub fn add(&mut self, message: Message) {
        self.list.push(self.omission(&message));
    }

    /// Adds an omission of one record, whose number becomes the message's argument `number`.
    pub fn add_for(&mut self, record: Instance, message: Message) {
        self.add_with_cause(record, message, None);
    }

    pub fn add_with_cause(
        &mut self,
        record: Instance,
        message: Message,
        cause: Option<&'static str>,
    ) {
        if self.seen.insert((message.key, cause, record.row())) {
            self.list.push(Omission {
                cause: cause.map(str::to_owned),
                instance: Some(record.number()),
                file: record.address().file,
                ..self.omission(&message.with("number", record.number()))
            });
        }
    }

    pub fn finish(mut self, is_empty: bool) -> Vec<Omission> {
        if is_empty {
            self.add(message!("nothing-to-export"));
        }
        self.list
    }

    fn omission(&self, message: &Message) -> Omission {
        let (code, message) = (message.key.to_owned(), message.text(self.language));
        Omission { code, cause: None, instance: None, file: 0, message }
    }
}

/// The name of a part, a usage or a shape, cut to what a message can hold.
pub fn short_name<'a>(words: Words<'a>, record: Instance<'a>) -> String {
    truncated(&words.name(record))
}
