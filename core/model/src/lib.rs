//! What a STEP file means. Each module uses only those before it:
//!
//! 1. [`dictionary`]: what the application protocols say about entities.
//! 2. [`population`]: the table of instances, and who refers to whom.
//! 3. [`entities`]: the [`Model`], and typed views of products, properties, units and links.
//! 4. [`typed`]: numbers, units and patterns as people type them.
//! 5. [`computed`]: sizes, volumes and masses that the file does not state, and the bill of materials.
//! 6. [`wording`]: names, values and statements as text, in the user's language.
//! 7. [`facts`]: what is known of a part, as one table.
//!
//! [`Reader`] makes a model from bytes.
//!
//! This crate serves `steplens`, and has no stable API of its own.

#![forbid(unsafe_code)]

pub mod computed;
pub mod dictionary;
pub mod entities;
pub mod facts;
mod place;
pub mod population;
mod reader;
mod targets;
pub mod typed;
pub mod wording;

pub use entities::Model;
pub use place::Place;
pub use population::Address;
pub use reader::{Compose, Reader, comparable_name, composed};
pub use targets::Targets;

steplens_base::catalog!(steplens_p21);
