//! The parts that every layer of steplens shares: messages, errors, limits and threads.
//!
//! This crate serves `steplens`, and has no stable API of its own.

#![forbid(unsafe_code)]

pub mod batch;
pub mod digest;
mod error;
pub mod json;
mod language;
pub mod limits;
mod message;
pub mod order;
pub mod threads;

pub use error::Error;
pub use language::{LANGUAGES, Language, Localize, PerLanguage, UnitSymbol};
pub use message::{Argument, Catalog, DetachedMessage, Message};

catalog!();
