//! A model's shapes as input for `steplens-brep`, with their colours and their places in the assembly.
//! [`Scene`] gives them to the 3D pane. It knows nothing of WebGL.
//!
//! This crate serves `steplens`, and has no stable API of its own.

#![forbid(unsafe_code)]

mod batch;
mod body;
mod curves;
pub mod export;
mod facts;
mod gauge;
mod geometry;
mod highlight;
mod measure;
mod occurrence_search;
mod occurrences;
mod overrides;
mod pick;
mod piece;
mod placed_body;
mod pmi;
mod prototype;
pub mod report;
mod scene;
mod selection;
mod shape_reader;
mod style;
mod tessellation;
mod walker;
mod wording;

pub use batch::{Batch, Bookmark};
pub use body::{BodySource, FaceSource, HeldBodies, HeldBody, ReadBody, unoriented};
pub use facts::{measure_all, measure_item, measure_parts};
pub use gauge::Gauge;
pub use geometry::is_true;
pub use highlight::{Frame, Highlight, Role};
pub use measure::{BodyFigures, Caveat, MeasuredBody, Measurements, PartFigures, Progress};
pub use occurrences::Omissions;
pub use pick::{Click, Pick, separation};
pub use piece::{MeshCopy, Piece};
pub use placed_body::{BodyCopy, BodyLayout, PlacedBody};
pub use pmi::{Label, Mark, Pmi, SavedView};
pub use prototype::may_have_bodies;
pub use scene::{Hit, Scene};
pub use selection::owner;
pub use style::{Paint, context_usages};
pub use wording::Reason;

steplens_base::catalog!(steplens_model);
