//! Why a face has no triangles, or a body no volume; and what was put right.

use serde::{Deserialize, Serialize};

/// A face that could not be meshed or measured.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize, Deserialize)]
pub struct FailedFace {
    /// The index of the face in its body.
    pub face: u32,
    pub cause: Cause,
}

/// The cause of a face's failure.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize, Deserialize)]
pub enum Cause {
    /// The face itself is missing or damaged. Its shell or its solid is named in its place.
    Missing,
    /// The surface is missing, damaged, or of a kind that is not read.
    Surface,
    /// An edge, its curve or one of its vertices is missing or damaged.
    Edge,
    /// The edges of a loop do not join.
    OpenLoop,
    /// An edge lies far from the surface.
    StrayEdge,
    /// The loops enclose no definite part of the surface.
    NoRegion,
    /// The loops cross one another.
    CrossingLoops,
    /// The face needs more points than one face may have.
    TooComplex,
}

/// Why a body has no volume.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize, Deserialize)]
pub enum Doubt {
    /// A face failed, so there is no area either.
    FailedFaces,
    /// The faces leave an opening.
    Open,
    /// The faces meet, but their integrals are not those of a closed surface.
    Inconsistent,
}

/// A fault of the file that was put right, since the rest of the body shows what was meant.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize, Deserialize)]
pub enum Repair {
    /// The edges of a loop were out of order, or met without sharing a vertex.
    JoinedLoops,
    /// Faces had edges of their own where they meet.
    SewnEdges,
    /// A cone's angle fits its edges only in another unit than the context's.
    AngleUnit,
    /// A face with no edges lies on a surface that crosses its own axis, and was taken to cover all of it.
    BothLobes,
    /// Faces were turned the other way than their neighbours.
    TurnedFaces,
    /// A shell was inside out.
    InsideOut,
}
