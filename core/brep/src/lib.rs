//! Geometry on plain numbers: curves, their polylines, and meshes. It knows nothing of STEP.
//!
//! This crate serves `steplens`, and has no stable API of its own.

#![forbid(unsafe_code)]

mod body;
mod body_mesh;
mod curve;
mod failure;
mod isocurves;
mod measure;
mod mesh;
mod spline;

pub use body::Body;
pub use body_mesh::{BodyMesh, Chord, MeshedEdge, MeshedFace, Tolerance};
pub use curve::{Conic, Curve};
pub use failure::{Cause, Doubt, FailedFace};
pub use isocurves::torus_isocurves;
pub use measure::Measure;
pub use mesh::{Colour, ColumnMatrix, Mesh, MeshBuilder, Point, Segment, Vertex};
pub use spline::{KnotSpacing, Spline};
