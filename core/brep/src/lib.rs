//! Geometry on plain numbers: curves, their polylines, and meshes. It knows nothing of STEP.
//!
//! This crate serves `steplens`, and has no stable API of its own.

#![forbid(unsafe_code)]

mod curve;
mod isocurves;
mod mesh;
mod spline;

pub use curve::{Conic, Curve};
pub use isocurves::torus_isocurves;
pub use mesh::{Colour, ColumnMatrix, Mesh, MeshBuilder, Point, Segment, Vertex};
pub use spline::{KnotSpacing, Spline};
