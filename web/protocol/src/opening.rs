//! The first request to a worker.

use serde::{Deserialize, Serialize};

use crate::files::InputFile;

/// The share of the progress bar that reading takes, if the rules of a schema are evaluated next.
pub const SHARE_BEFORE_RULES: f32 = 0.1;

/// Asks a worker to read its model. With schemas and no files, it only tests whether the schemas load.
#[derive(Serialize, Deserialize)]
pub struct Open {
    pub sources: Sources,
    /// Whether to open the one file in an editor. Only the full worker can.
    pub for_editing: bool,
}

/// Everything that a model is read from.
#[derive(Clone, Default, PartialEq, Serialize, Deserialize)]
pub struct Sources {
    pub files: Vec<InputFile>,
    /// Whether they are the browser's own copies, which no change on the disk makes unreadable.
    pub are_copies: bool,
    /// The encoding that the user chose, in place of detection.
    pub encoding: Option<String>,
    /// The files of the user's EXPRESS schema. Only the full worker can use them.
    pub schemas: Vec<InputFile>,
}

impl Sources {
    /// The name of the first file.
    pub fn name(&self) -> String {
        self.files.first().or(self.schemas.first()).map(InputFile::name).unwrap_or_default()
    }
}
