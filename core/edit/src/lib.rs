//! Writes STEP: [`Editor`] changes a file, [`build`] makes a new one, and [`diff()`] compares two.
//! [`extract()`] writes one part of it.
//! [`typing`] decides what a given value means. New records all come from [`write::Writer`].
//! The crate knows nothing of files on a disk or of the DOM.
//!
//! This crate serves `steplens`, and has no stable API of its own.

#![forbid(unsafe_code)]

pub mod build;
pub mod changes;
mod diff;
mod editor;
mod extract;
pub mod typing;
pub mod write;

pub use diff::{DiffOptions, diff, diff_computed, diff_with};
pub use editor::{Edit, EditError, Editor, Field, Rehearsal, fact_of, field_of, named};
pub use extract::{Extract, extract};
pub use write::Value;

steplens_base::catalog!(steplens_model);
