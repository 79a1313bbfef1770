//! A parser for EXPRESS (ISO 10303-11:2004), the language of STEP's schemas.
//!
//! It reads the whole language, rules and algorithms included, into the tree of [`ast`].
//! It resolves no names: that is for whoever consumes the tree.
//!
//! ```
//! let schemas = steplens_express::parse(
//!     "SCHEMA shop; ENTITY Bolt; size : REAL; WHERE wr1: size > 0; END_ENTITY; END_SCHEMA;",
//! )?;
//! assert_eq!(schemas[0].declarations.entities[0].name, "bolt");
//! # Ok::<(), steplens_express::Error>(())
//! ```

pub mod ast;
mod lexer;
mod parser;

/// The first mistake in a schema's text.
#[derive(Debug, Clone, PartialEq, Eq, thiserror::Error)]
#[error("line {line}: {kind}")]
pub struct Error {
    pub line: u32,
    pub kind: ErrorKind,
}

#[derive(Debug, Clone, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum ErrorKind {
    #[error("expected {expected}, found {found}")]
    Unexpected { expected: String, found: String },
    #[error("the character {0:?} has no meaning in EXPRESS")]
    StrayCharacter(char),
    #[error("this {0} is never closed")]
    Unclosed(&'static str),
    #[error("malformed literal {0}")]
    MalformedLiteral(String),
    #[error("constructs are nested more than {} deep", parser::MAX_DEPTH)]
    TooDeep,
}

/// Parses every schema in `source`. Names come back in lower case, as EXPRESS ignores case.
pub fn parse(source: &str) -> Result<Vec<ast::Schema>, Error> {
    parser::Parser::new(lexer::tokenize(source)?).schemas()
}
