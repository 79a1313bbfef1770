//! The error type: why a file could not be read, or a request not answered.

use std::fmt;

use crate::{language::Language, message, message::Message};

/// A failure with its cause and, where the cause has one, its line.
///
/// A file that can be read in part is no error: see `Model::problems`.
#[derive(Debug, Clone, PartialEq)]
pub struct Error {
    line: Option<usize>,
    cause: Message,
}

impl Error {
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
        self.cause.text(language)
    }

    /// The line and the cause in words.
    pub fn message(&self, language: Language) -> String {
        Message::from(self.clone()).text(language)
    }
}

impl Message {
    /// The error of this cause on `line`, which is counted from 1.
    pub fn at_line(self, line: usize) -> Error {
        Error { line: Some(line), cause: self }
    }

    /// The cause of `error`, without its line.
    pub fn cause_of(error: Error) -> Self {
        error.cause
    }
}

impl From<Error> for Message {
    fn from(Error { line, cause }: Error) -> Self {
        match line {
            Some(line) => message!("at-line", line = line, message = cause),
            None => cause,
        }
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
