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
mod builtin;
mod check;
mod compile;
mod error;
mod eval;
mod host;
mod ids;
mod ir;
mod lexer;
pub mod limits;
mod parser;
mod population;
mod print;
mod schema;

pub use check::{AttributeName, HaltSite, Outcome, Tally, Violation, Witness};
pub use compile::Source;
pub use error::{Error, ErrorKind, SyntaxElement};
pub use eval::Halt;
pub use host::CheckHost;
pub use parser::parse;
pub use population::{Form, Id, Parameter, Population};
pub use schema::{Constraint, DictionaryRow, Rule, Schema};
