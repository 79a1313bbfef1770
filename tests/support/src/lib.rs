//! Fixtures and assertions that the tests of all crates share.
//!
//! It depends on no layer above the report, so a change in a rule or a view does not rebuild it.

#![cfg(not(target_arch = "wasm32"))]
#![allow(clippy::unwrap_used)]

mod archives;
mod assemblies;
mod document;
mod json;
mod paths;
mod random;
mod records;

pub use archives::*;
pub use assemblies::*;
pub use document::*;
pub use json::*;
pub use paths::*;
pub use random::*;
pub use records::*;
