//! The triangles and edges of one body.

use std::ops::Range;

use serde::{Deserialize, Serialize};

use crate::{
    failure::{FailedFace, Repair},
    geometry::divide::Limits,
};

/// How closely triangles follow a surface. Both limits hold.
#[derive(Debug, Clone, Copy, PartialEq, Serialize, Deserialize)]
pub struct Tolerance {
    pub chord: Chord,
    /// The greatest turn of a curve or a surface within one step, in radians.
    pub angle: f64,
}

/// The greatest distance between a mesh and its surface.
#[derive(Debug, Clone, Copy, PartialEq, Serialize, Deserialize)]
pub enum Chord {
    /// A fraction of the body's diagonal.
    Relative(f64),
    Millimetres(f64),
}

impl Default for Tolerance {
    /// A circle gets 24 chords or more, which lose 1.1% of its area.
    fn default() -> Self {
        Self { chord: Chord::Relative(1e-3), angle: 0.27 }
    }
}

impl Tolerance {
    /// The limits for a body of this `size`, in its own unit. Those that make no sense are brought within reason.
    pub(crate) fn limits(self, size: f64, millimetres: f64) -> Limits {
        let chord = match self.chord {
            Chord::Relative(fraction) => fraction * size,
            Chord::Millimetres(length) => length / millimetres,
        };
        let chord = chord.max(1e-8 * size);
        Limits { chord, angle: self.angle.clamp(1e-3, 1.2), noise: chord.min(1e-3 * size) * 2e-3 }
    }
}

/// A body's mesh, in millimetres from `origin`, so that single precision also serves far from the
/// world's.
///
/// Each face has its own vertices, for its normals. Faces that share an edge give its points the same
/// coordinates, bit for bit.
#[derive(Debug, Clone, Default, PartialEq, Serialize, Deserialize)]
pub struct BodyMesh {
    pub origin: [f64; 3],
    pub positions: Vec<[f32; 3]>,
    /// A unit normal for each position. It points out of the material.
    pub normals: Vec<[f32; 3]>,
    /// Indices into `positions`, anticlockwise as seen from outside.
    pub triangles: Vec<[u32; 3]>,
    /// One entry for each face of the body, in its order. A failed face has no triangles.
    pub faces: Vec<MeshedFace>,
    /// The points of all the edges' polylines.
    pub edge_points: Vec<[f32; 3]>,
    pub edges: Vec<MeshedEdge>,
    pub failures: Vec<FailedFace>,
    pub repairs: Vec<Repair>,
    /// The number of faces that the limit on a face's points kept coarser than the tolerance.
    pub coarse_faces: u32,
}

#[derive(Debug, Clone, Default, PartialEq, Serialize, Deserialize)]
pub struct MeshedFace {
    /// A range of [`BodyMesh::positions`].
    pub vertices: Range<u32>,
    /// A range of [`BodyMesh::triangles`].
    pub triangles: Range<u32>,
}

/// An edge to draw. A seam, which has the same face on both sides, is not among them.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
pub struct MeshedEdge {
    /// A range of [`BodyMesh::edge_points`].
    pub points: Range<u32>,
    /// The indices of the faces on its two sides. On an open border both are the same.
    pub faces: [u32; 2],
}
