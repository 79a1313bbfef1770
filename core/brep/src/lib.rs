//! A kernel for boundary representations, on plain numbers. It knows nothing of STEP.
//!
//! A [`Body`] is the input. [`Body::mesh`] gives its triangles, and [`Body::measure`] its volume, area,
//! centroid and bounds. Each face succeeds or fails alone, within a limit on its work.
//!
//! This crate serves `steplens`, and has no stable API of its own.

#![forbid(unsafe_code)]

mod body;
mod body_mesh;
mod chart;
mod facets;
mod failure;
mod gauge;
mod geometry;
mod grid;
mod measure;
mod mesh;
mod mesher;
mod sewing;
mod trim;
mod watertight;

pub use body::{Body, Edge, EdgeUse, Face, FaceGeometry, Shell, SideHint, reverse_loop};
pub use body_mesh::{BodyMesh, Chord, MeshedEdge, MeshedFace, Tolerance};
pub use facets::Facets;
pub use failure::{Cause, Doubt, FailedFace, Repair};
pub use gauge::{Element, Form, Kind, Reference};
pub use geometry::{
    curve::{Conic, Curve, TrimmedCurve},
    spline::{KnotSpacing, Knots, Spline, SplineSurface},
    surface::{Meridian, Surface},
};
pub use measure::{FaceFigures, Hull, Measure, extents, main_axes, sides, tight_axes};
pub use mesh::{Colour, ColumnMatrix, Mesh, MeshBuilder, Point, Segment, Vertex};
