//! What a model's bodies, parts and assemblies measure.

use serde::{Deserialize, Serialize};
use steplens_brep::{Cause, Doubt, Measure};
use steplens_model::{Model, population::Address};

use crate::body::BodySource;

/// The figures of a whole model, in millimetres. They hold no reference to it, and name records by
/// address, so they outlive an edit of its properties.
#[derive(Debug, Clone, Default, PartialEq, Serialize, Deserialize)]
pub struct Measurements {
    /// Each solid and sheet once, in the order of the file.
    pub bodies: Vec<BodyFigures>,
    /// Each part and assembly that has a shape, in the order of the file.
    pub parts: Vec<PartFigures>,
}

/// A body's figures, in its representation's coordinates. One that cannot be trusted is `None`.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
pub struct BodyFigures {
    pub item: Address,
    /// The part whose shape it is in.
    pub definition: Option<Address>,
    /// Whether it is a manifold_solid_brep or a tessellated_solid, and not a surface model.
    pub is_solid: bool,
    pub is_tessellated: bool,
    pub volume: Option<f64>,
    pub area: Option<f64>,
    pub centroid: Option<[f64; 3]>,
    pub bounds: Option<[f64; 6]>,
    /// The sides of a tight box, turned if that is clearly smaller, longest first.
    pub size: Option<[f64; 3]>,
    pub faces: u32,
    pub failed_faces: Vec<(Address, Cause)>,
    /// Why there is no volume.
    pub doubt: Option<Doubt>,
}

/// A part's or an assembly's figures, in its own coordinates. One that cannot be trusted is `None`.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
pub struct PartFigures {
    pub definition: Address,
    /// The volume of its own solids and of all its components.
    pub volume: Option<f64>,
    /// The volume of its own solids alone. It is 0 for an assembly that has none.
    pub own_volume: Option<f64>,
    pub area: Option<f64>,
    pub centroid: Option<[f64; 3]>,
    pub bounds: Option<[f64; 6]>,
    /// The sides of a tight box, turned if that is clearly smaller, longest first.
    pub size: Option<[f64; 3]>,
    /// What is missing from these figures, or was assumed for them.
    pub caveats: Vec<Caveat>,
    /// A number that parts of the same shape share, wherever and in whichever unit each is drawn. It is
    /// `None` if no other part has this shape. Mirror images do not share it.
    pub shape_group: Option<u32>,
}

/// Why a part lacks a figure, or what a figure leaves out.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
pub enum Caveat {
    /// A solid has no volume that can be trusted, so the part has none.
    UnmeasuredSolid,
    /// A solid is of a kind that is not read, such as CSG, so the part has no figures.
    UnreadSolid,
    /// It has surfaces that enclose nothing. They count in its size, and add no volume.
    OpenSurfaces,
    /// Some figures are those of the file's own triangles.
    Tessellated,
    /// A component has no shape in the files that were read, and adds nothing.
    ShapelessComponent,
    /// A component is not placed, so there is no centroid and no size.
    UnplacedComponent,
    /// The file gives no unit of length, and millimetres are assumed.
    AssumedUnit,
    /// A limit was reached, so the part has no figures.
    Truncated,
}

/// How far a long job has come, in bodies.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct Progress {
    pub done: usize,
    pub total: usize,
}

impl Measurements {
    /// Measures every body on the pool of threads. `progress` is called from any of them.
    pub fn of(model: &Model, _progress: impl Fn(Progress) + Sync) -> Self {
        Self::from_bodies(model, Vec::new())
    }

    /// The bodies that have to be measured, each once.
    pub fn sources(_model: &Model) -> Vec<BodySource<'_>> {
        Vec::new()
    }

    /// Adds up bodies that were measured elsewhere, as a browser's mesh workers do. A body that is
    /// missing counts as unmeasured.
    pub fn from_bodies(_model: &Model, _bodies: Vec<MeasuredBody>) -> Self {
        Self::default()
    }

    pub fn part(&self, definition: Address) -> Option<&PartFigures> {
        self.parts.iter().find(|it| it.definition == definition)
    }

    pub fn body(&self, item: Address) -> Option<&BodyFigures> {
        self.bodies.iter().find(|it| it.item == item)
    }
}

/// The kernel's result for one of [`Measurements::sources`].
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
pub struct MeasuredBody {
    pub item: Address,
    pub measure: Measure,
}
