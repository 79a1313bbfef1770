//! Puts the mistakes of a schema into words.

use std::fmt;

use steplens_base::{Language, Message, message};
use steplens_express::{ErrorKind, SyntaxElement, limits};
use steplens_model::wording::truncated;

/// Something wrong in the text of a schema.
#[derive(Debug, Clone, PartialEq)]
pub struct Mistake {
    file: String,
    line: usize,
    cause: Message,
}

impl Mistake {
    pub(super) fn new(error: &steplens_express::Error, file_names: &[String]) -> Self {
        let file = file_names.get(error.source_index).cloned().unwrap_or_default();
        Self { file, line: error.line as usize, cause: cause(&error.kind) }
    }

    /// The name that its file was given under.
    pub fn file(&self) -> &str {
        &self.file
    }

    /// Counted from 1.
    pub fn line(&self) -> usize {
        self.line
    }

    /// A stable name for the cause, such as `express-undeclared`.
    pub fn code(&self) -> &'static str {
        self.cause.key
    }

    /// The cause in words.
    pub fn cause(&self, language: Language) -> String {
        self.cause.text(language)
    }

    /// The file, the line and the cause.
    pub fn message(&self, language: Language) -> String {
        Message::from(self).text(language)
    }
}

impl From<&Mistake> for Message {
    fn from(Mistake { file, line, cause }: &Mistake) -> Self {
        message!(
            "express-mistake",
            file = file.as_str(),
            line = line.to_string(),
            cause = cause.clone()
        )
    }
}

impl fmt::Display for Mistake {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.message(Language::English))
    }
}

impl std::error::Error for Mistake {}

fn cause(kind: &ErrorKind) -> Message {
    match kind {
        ErrorKind::Unexpected { expected, found } => {
            message!("express-unexpected", expected = element(expected), found = element(found))
        }
        ErrorKind::StrayCharacter(it) => {
            message!(
                "express-stray",
                character = it.to_string(),
                code = format!("{:04X}", u32::from(*it))
            )
        }
        ErrorKind::UnclosedRemark => message!("express-unclosed-remark"),
        ErrorKind::UnclosedString => message!("express-unclosed-string"),
        ErrorKind::MalformedLiteral(text) => message!("express-literal", text = truncated(text)),
        ErrorKind::TooDeep => message!("express-too-deep", limit = limits::NESTING),
        ErrorKind::TooLarge => message!("express-too-large"),
        ErrorKind::MissingSchema(name) => {
            message!("express-missing-schema", name = truncated(name))
        }
        ErrorKind::NotInSchema { name, schema } => {
            message!("express-not-in-schema", name = truncated(name), schema = truncated(schema))
        }
        ErrorKind::Duplicate(name) => message!("express-duplicate", name = truncated(name)),
        ErrorKind::Undeclared(name) => message!("express-undeclared", name = truncated(name)),
        ErrorKind::Misused { name, expected } => {
            message!("express-misused", name = truncated(name), expected = element(expected))
        }
        ErrorKind::Circular(name) => message!("express-circular", name = truncated(name)),
        ErrorKind::NoAttribute { entity, name } => {
            message!("express-no-attribute", entity = truncated(entity), name = truncated(name))
        }
        ErrorKind::Arguments { name, expected, found } => {
            message!(
                "express-arguments",
                name = truncated(name),
                expected = *expected,
                found = *found
            )
        }
    }
}

fn element(element: &SyntaxElement) -> Message {
    let (kind, token) = match element {
        SyntaxElement::Token(token) => ("token", token.as_str()),
        SyntaxElement::Name => ("name", ""),
        SyntaxElement::Type => ("type", ""),
        SyntaxElement::Expression => ("expression", ""),
        SyntaxElement::Statement => ("statement", ""),
        SyntaxElement::Number => ("number", ""),
        SyntaxElement::String => ("string", ""),
        SyntaxElement::Binary => ("binary", ""),
        SyntaxElement::End => ("end", ""),
        SyntaxElement::Entity => ("entity", ""),
        SyntaxElement::Function => ("function", ""),
        SyntaxElement::Variable => ("variable", ""),
        SyntaxElement::Value => ("value", ""),
    };
    message!("express-element", kind = kind, token = truncated(token))
}
