//! A model as people look at it: lazy trees and details in [`outline`], tables in [`table`], and
//! the editing [`form`]. The viewer and the command show the same views, so this crate knows
//! neither DOM nor terminal.
//!
//! This crate serves `steplens`, and has no stable API of its own.

#![forbid(unsafe_code)]

mod display;
mod fold;
pub mod form;
pub mod outline;
pub mod table;

pub use display::DisplayOptions;

steplens_base::catalog!(steplens_edit);
