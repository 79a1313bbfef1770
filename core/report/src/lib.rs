//! What a model says, as plain data that is the same in Rust, in JavaScript and in `--json`.
//!
//! This crate serves `steplens`, and has no stable API of its own.

#![forbid(unsafe_code)]

mod bill;
mod file;
mod inspection;
mod matrix;
mod products;
mod properties;
mod relation;
mod representations;
mod shapes;
mod statements;

pub use bill::*;
pub use file::*;
pub use inspection::*;
pub use matrix::*;
pub use products::*;
pub use properties::*;
pub use relation::*;
pub use representations::*;
pub use shapes::*;
pub use statements::*;

steplens_base::catalog!(steplens_model);
