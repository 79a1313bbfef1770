//! EXPRESS (ISO 10303-11:2004), the language of STEP's schemas: a parser, and an evaluator of rules.
//!
//! [`parse`] gives the tree of [`ast`]. [`Schema::load`] goes on to resolve every name and to compile
//! every rule, and [`Schema::check`] evaluates those on a [`Population`].
//!
//! ```
//! use steplens_express::{Schema, Source};
//!
//! let text = "SCHEMA shop; ENTITY Bolt; size : REAL; WHERE wr1: size > 0; END_ENTITY; END_SCHEMA;";
//! let schema = Schema::load(&[Source { text }]).unwrap();
//! assert_eq!(schema.rules()[0].id, "bolt.WR1");
//! ```
//!
//! This crate serves `steplens`, whose `Schema` is the stable way to use it.

#![forbid(unsafe_code)]

pub mod ast;
mod check;
mod code;
mod compile;
mod error;
mod eval;
mod lexer;
pub mod limits;
mod parser;
mod population;
mod print;
mod schema;

pub use check::{Conductor, Outcome, Stop, Tally, Violation, Witness};
pub use error::{Error, ErrorKind, Piece};
pub use eval::Halt;
pub use population::{Form, Id, Parameter, Population};
pub use schema::{Constraint, Row, Rule, Schema, Source};

/// Parses every schema in `source`. Names come back in lower case, as EXPRESS ignores case.
///
/// # Errors
/// The first mistake of each declaration that has one, in the order of the text.
pub fn parse(source: &str) -> Result<Vec<ast::Schema>, Vec<Error>> {
    parser::Parser::new(lexer::tokens(source).collect()).all()
}
