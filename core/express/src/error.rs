//! The errors in a schema's text.

use std::fmt;

use crate::limits;

/// A mistake in a schema's text.
#[derive(Debug, Clone, PartialEq, Eq, thiserror::Error)]
#[error("line {line}: {kind}")]
pub struct Error {
    /// The index of the source that it is in.
    pub source_index: usize,
    pub line: u32,
    pub kind: ErrorKind,
}

impl Error {
    pub(crate) fn new(line: u32, kind: ErrorKind) -> Self {
        Self { source_index: 0, line, kind }
    }
}

#[derive(Debug, Clone, PartialEq, Eq, thiserror::Error)]
pub enum ErrorKind {
    #[error("expected {expected}, found {found}")]
    Unexpected { expected: SyntaxElement, found: SyntaxElement },
    #[error("the character {0:?} has no meaning in EXPRESS")]
    StrayCharacter(char),
    #[error("this remark is never closed")]
    UnclosedRemark,
    #[error("this string is never closed")]
    UnclosedString,
    #[error("malformed literal {0}")]
    MalformedLiteral(String),
    #[error("constructs are nested more than {} deep", limits::NESTING)]
    TooDeep,
    #[error("the schema is too large")]
    TooLarge,
    #[error("the schema `{0}` was not given")]
    MissingSchema(String),
    #[error("`{name}` is not in the schema `{schema}`")]
    NotInSchema { name: String, schema: String },
    #[error("`{0}` is declared twice")]
    Duplicate(String),
    #[error("`{0}` is not declared")]
    Undeclared(String),
    #[error("`{name}` is not {expected}")]
    Misused { name: String, expected: SyntaxElement },
    #[error("`{0}` is defined through itself, or through too many others")]
    Circular(String),
    #[error("`{entity}` has no attribute `{name}`")]
    NoAttribute { entity: String, name: String },
    #[error("`{name}` takes {expected} arguments, and is given {found}")]
    Arguments { name: String, expected: usize, found: usize },
}

/// An element of the language, as an error message names it.
#[derive(Debug, Clone, PartialEq, Eq)]
pub enum SyntaxElement {
    /// A keyword, an identifier or a symbol.
    Token(String),
    Name,
    Type,
    Expression,
    Statement,
    Number,
    String,
    Binary,
    End,
    Entity,
    Function,
    Variable,
    Value,
}

impl fmt::Display for SyntaxElement {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::Token(token) => return write!(f, "`{token}`"),
            Self::Name => "a name",
            Self::Type => "a type",
            Self::Expression => "an expression",
            Self::Statement => "a statement",
            Self::Number => "a number",
            Self::String => "a string",
            Self::Binary => "a binary literal",
            Self::End => "the end of the text",
            Self::Entity => "an entity",
            Self::Function => "a function",
            Self::Variable => "a variable",
            Self::Value => "a value",
        })
    }
}
