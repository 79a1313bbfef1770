//! A model's shapes as input for `steplens-brep`, with their colours and their places in the assembly.
//! [`Scene`] gives them to the 3D pane. It knows nothing of WebGL.
//!
//! This crate serves `steplens`, and has no stable API of its own.

#![forbid(unsafe_code)]

mod highlight;
mod isocurves;
mod layout;
mod piece;
mod plan;
mod scene;
mod spline;
mod style;
mod subject;
mod tessellation;
mod tracer;
mod wire;

pub use highlight::{Frame, Highlight, Role};
pub use layout::Gaps;
pub use piece::{Piece, Placed};
pub use scene::{Batch, Bookmark, Scene};
