//! What a model's shapes measure, in millimetres. The crate `steplens-shape` fills these in.

use foldhash::HashMap;
use steplens_base::Message;

use crate::population::Address;

/// The figures of a model. They name records by address, so they outlive an edit of its properties.
#[derive(Debug, Default)]
pub struct Shapes {
    /// Each part and assembly that has a shape, by its definition.
    pub parts: HashMap<Address, PartShape>,
    /// Each solid and sheet, by its item.
    pub bodies: HashMap<Address, BodyShape>,
}

/// A figure, with what it leaves out or why there is none.
#[derive(Debug, Default)]
pub struct Measured<T> {
    pub value: Option<T>,
    pub caveats: Vec<Message>,
}

#[derive(Debug, Default)]
pub struct PartShape {
    /// The sides of a tight box, longest first.
    pub size: Measured<[f64; 3]>,
    /// The volume of its own solids and of all its components.
    pub volume: Measured<f64>,
    pub area: Option<f64>,
    pub centroid: Option<[f64; 3]>,
    /// The least x, y and z, and then the greatest.
    pub bounds: Option<[f64; 6]>,
    /// The figures of its own solids alone, if it has any.
    pub own_solids: Option<Box<Self>>,
    /// Whether a component has no shape, so that the whole may be larger than these figures.
    pub is_partial: bool,
    /// A number that parts of the same shape share.
    pub group: Option<u32>,
}

#[derive(Debug, Default)]
pub struct BodyShape {
    pub size: Option<[f64; 3]>,
    pub volume: Measured<f64>,
    pub area: Option<f64>,
    pub centroid: Option<[f64; 3]>,
    /// The least x, y and z, and then the greatest.
    pub bounds: Option<[f64; 6]>,
    /// Each face that could not be measured, and why.
    pub failed_faces: Vec<(Address, Message)>,
    /// What is wrong with it, each with the face concerned or else with the body itself.
    pub flaws: Vec<(Address, Flaw)>,
}

/// A fault of a body, whether or not it could be measured in spite of it.
#[derive(Debug, Clone, Copy, PartialEq)]
pub enum Flaw {
    /// A solid's faces leave an opening.
    Open,
    /// A solid's faces close, but some do not share their edges.
    Unsewn,
    InsideOut,
    /// Some faces point the other way than their neighbours.
    TurnedFaces,
    /// A cone's angle fits its edges only in another unit than the context's.
    AngleUnit,
    /// A face, its surface or one of its edges cannot be read.
    Unreadable,
    /// The edges of a face do not join.
    OpenLoop,
    /// The loops of a face cross, or enclose nothing.
    Tangled,
    /// An edge is away from its face's surface: by so many millimetres, or else too far to tell.
    Gap(Option<f64>),
    /// A face is beyond the limits of the kernel, so nothing is known of it.
    TooComplex,
}
