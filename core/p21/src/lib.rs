//! ISO 10303-21 text: unpacks it, finds its encoding, and scans it into a table of records.
//!
//! This crate knows no entity. It checks the syntax of every record once, so that
//! [`Value`]s can later be decoded on demand without any error handling.
//!
//! It serves `steplens`, and has no stable API of its own.

#![forbid(unsafe_code)]

mod container;
mod contents;
mod detect;
mod encoding;
mod exchange;
mod foreign;
mod inflate;
mod lexer;
mod lines;
mod problem;
mod records;
mod repack;
mod rezip;
mod scanner;
mod signature;
mod skip;
pub mod spelling;
mod string;
mod swar;
mod syntax;
mod time_stamp;
mod value;
mod zip;

pub use container::{Container, Members, archive_members, is_step_name};
pub use contents::{Binding, Contents};
pub use encoding::{Charset, Encoding, decode_document};
pub use exchange::Exchange;
pub use lexer::{Lexer, Notation, Token, instance_number};
pub use lines::{is_line_break, unwrapped};
pub use problem::{Problem, Severity};
pub use records::{Record, Records};
pub use signature::SignatureId;
pub use time_stamp::is_time_stamp;
pub use value::{Number, Parts, Value, Values, Word};

steplens_base::catalog!(steplens_base);
