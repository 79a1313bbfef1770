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
    /// Each face that could not be measured, and why.
    pub failed_faces: Vec<(Address, Message)>,
}
