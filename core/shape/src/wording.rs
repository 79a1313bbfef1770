//! The words for what the kernel could not do.

use steplens_base::Message;
use steplens_brep::{Cause, Doubt, Repair};

use crate::{CATALOG, measure::Caveat};

/// A reason with a name for JSON, which is the same in every language, and words for people.
pub trait Reason: Copy {
    fn code(self) -> &'static str;

    fn message(self) -> Message {
        CATALOG.message(self.code())
    }
}

impl Reason for Cause {
    fn code(self) -> &'static str {
        match self {
            Self::Missing => "missing-face",
            Self::Surface => "unreadable-surface",
            Self::Edge => "unreadable-edge",
            Self::OpenLoop => "open-loop",
            Self::StrayEdge => "stray-edge",
            Self::NoRegion => "no-region",
            Self::CrossingLoops => "crossing-loops",
            Self::TooComplex => "too-complex",
        }
    }
}

impl Reason for Doubt {
    fn code(self) -> &'static str {
        match self {
            Self::FailedFaces => "failed-faces",
            Self::Open => "open-shell",
            Self::Inconsistent => "inconsistent-faces",
        }
    }
}

impl Reason for Repair {
    fn code(self) -> &'static str {
        match self {
            Self::JoinedLoops => "joined-loops",
            Self::SewnEdges => "sewn-edges",
            Self::AngleUnit => "angle-unit",
            Self::BothLobes => "both-lobes",
            Self::TurnedFaces => "turned-faces",
            Self::InsideOut => "inside-out",
        }
    }
}

impl Reason for Caveat {
    fn code(self) -> &'static str {
        match self {
            Self::UnmeasuredSolid => "unmeasured-solid",
            Self::FailedSurface => "failed-surface",
            Self::LostItem => "lost-item",
            Self::UnreadSolid => "unread-solid",
            Self::OpenSurfaces => "open-surfaces",
            Self::IgnoredSurfaces => "ignored-surfaces",
            Self::IgnoredTriangles => "ignored-triangles",
            Self::Repaired => "repaired-solid",
            Self::Tessellated => "tessellated-figures",
            Self::ShapelessComponent => "shapeless-component",
            Self::UnplacedComponent => "unplaced-component",
            Self::AssumedUnit => "assumed-millimetres",
            Self::Truncated => "shape-too-large",
        }
    }
}
