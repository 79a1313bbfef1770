//! A model as people look at it: lazy trees and details in [`outline`], tables in [`table`], and
//! the editing [`form`]. It also reads a [`sheet`] back, and makes the [`draft`] of a catalogue. The
//! viewer and the command show the same views, so this crate knows neither DOM nor terminal.
//!
//! This crate serves `steplens`, and has no stable API of its own.

#![forbid(unsafe_code)]

mod display;
pub mod draft;
pub mod find;
mod fold;
pub mod form;
pub mod outline;
pub mod sheet;
pub mod table;

pub use display::DisplayOptions;

steplens_base::catalog!(steplens_edit);
