//! The JavaScript API: handles over a model, an editor and a builder of `steplens`. It has no STEP logic.

#![forbid(unsafe_code)]

pub mod builder;
mod convert;
pub mod editor;
pub mod model;
