//! Why nothing could be read, or an answer could not be given.

use std::fmt;

use crate::{Language, limits, message, message::Message};

/// A failure with its cause and, where the cause has one, its line.
///
/// A file that can be read in part is no error: see [`Model::problems`](crate::Model::problems).
#[derive(Debug, Clone, PartialEq)]
pub struct Error {
    line: Option<usize>,
    cause: Message,
}

impl Error {
    pub(crate) fn at(line: usize, cause: Message) -> Self {
        Self { line: Some(line), cause }
    }

    /// For a caller that knows a file's size before it has its bytes.
    #[doc(hidden)]
    pub fn too_large() -> Self {
        message!("too-large", gigabytes = limits::TEXT_BYTES / 1_000_000_000).into()
    }

    #[doc(hidden)]
    pub fn out_of_memory() -> Self {
        message!("out-of-memory").into()
    }

    pub(crate) fn into_message(self) -> Message {
        match self.line {
            Some(line) => message!("at-line", line = line, message = self.cause),
            None => self.cause,
        }
    }

    /// A stable name for the cause, such as `empty-file` or `other-format`.
    pub fn code(&self) -> &'static str {
        self.cause.key
    }

    /// The line of the file, counted from 1.
    pub fn line(&self) -> Option<usize> {
        self.line
    }

    /// The cause in words.
    pub fn cause(&self, language: Language) -> String {
        language.say(&self.cause)
    }

    /// The line and the cause in words.
    pub fn message(&self, language: Language) -> String {
        language.say(&self.clone().into_message())
    }
}

impl From<Message> for Error {
    fn from(cause: Message) -> Self {
        Self { line: None, cause }
    }
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.message(Language::English))
    }
}

impl std::error::Error for Error {}
