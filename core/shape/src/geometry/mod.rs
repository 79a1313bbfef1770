//! Reads curves and surfaces (ISO 10303-42) for the kernel, in the units of their own context.

mod curves;
mod splines;
mod surfaces;

use std::f64::consts::PI;

use glam::{DAffine3, DVec3};
use steplens_base::limits;
use steplens_model::{
    Model,
    dictionary::{Attribute, attribute},
    entities::{representation::Representation, transformation},
    population::Instance,
};
pub use surfaces::SensedSurface;

/// The greatest length or coordinate that is read. Beyond it the kernel's products could overflow.
const MAX_LENGTH: f64 = 1e15;

/// The levels of nesting that one offset counts as, beyond its own.
const OFFSET_DEPTH: usize = 4;

const DEGREE: f64 = PI / 180.0;

/// Reads geometry, which may be made of other geometry, within limits on depth and work.
pub struct GeometryReader {
    /// The size of the context's angle unit, in radians.
    radians: f64,
    depth: usize,
    /// Records and control points read so far.
    pub work: usize,
    /// Whether a limit has left something out.
    pub is_truncated: bool,
    /// The number of segments of composite curves that could not be read.
    pub lost_segments: usize,
}

impl GeometryReader {
    pub fn new(radians: f64) -> Self {
        // Writers round the degree, and then 360 of them are not quite a turn.
        let radians = if (radians / DEGREE - 1.0).abs() < 5e-3 { DEGREE } else { radians };
        Self { radians, depth: 0, work: 0, is_truncated: false, lost_segments: 0 }
    }

    /// Reads something that is within something else, unless a limit is reached.
    fn nested<T>(&mut self, read: impl FnOnce(&mut Self) -> Option<T>) -> Option<T> {
        self.work += 1;
        if self.depth > 0 && (self.depth >= limits::CURVE_NESTING || self.work > limits::CURVE_WORK)
        {
            self.is_truncated = true;
            return None;
        }
        self.depth += 1;
        let found = read(self);
        self.depth -= 1;
        found
    }

    /// Reads the basis of an offset. Each offset multiplies the work of finding a point, so few may nest.
    fn under_offset<T>(&mut self, read: impl FnOnce(&mut Self) -> Option<T>) -> Option<T> {
        self.depth += OFFSET_DEPTH;
        let found = read(self);
        self.depth -= OFFSET_DEPTH;
        found
    }
}

/// The size of a representation's length unit, which is taken to be a millimetre if the file gives none.
pub fn millimetres<'a>(model: &'a Model, representation: Representation<'a>) -> f64 {
    stated_millimetres(model, representation).unwrap_or(1.0)
}

/// The size of a representation's length unit. Without one it takes that of its part's shape, as a
/// link's frames do.
pub fn stated_millimetres<'a>(model: &'a Model, representation: Representation<'a>) -> Option<f64> {
    let of_owner =
        || model.shape_owner(representation)?.shapes().find_map(|it| it.millimetres(model));
    // A unit of no size, or of an absurd one, is as good as none.
    representation.millimetres(model).or_else(of_owner).filter(|size| (1e-21..1e21).contains(size))
}

/// The size of a representation's angle unit.
pub fn radians<'a>(model: &'a Model, representation: Representation<'a>) -> f64 {
    let mut units = representation.context().into_iter().flat_map(|context| context.units(model));
    units.find_map(|(_, unit)| unit.radians()).unwrap_or(1.0)
}

/// The value of a boolean attribute. A missing one counts as true.
pub fn is_true(instance: Instance, flag: Attribute) -> bool {
    !instance.get(flag).is_some_and(|value| value.is_item("f"))
}

pub fn is_within_reach(point: &DVec3) -> bool {
    point.abs().cmplt(DVec3::splat(MAX_LENGTH)).all()
}

pub fn point(point: Instance) -> Option<DVec3> {
    transformation::point(point).filter(is_within_reach)
}

/// The point of a vertex.
pub fn vertex_point(vertex: Instance) -> Option<DVec3> {
    point(vertex.follow(attribute!(vertex_point.vertex_geometry))?)
}

fn length(instance: Instance, attribute: Attribute) -> Option<f64> {
    instance.real(attribute).filter(|length| length.abs() < MAX_LENGTH)
}

/// The placement or the operator that `attribute` refers to.
fn frame(instance: Instance, attribute: Attribute) -> Option<DAffine3> {
    let is_sound = |frame: &DAffine3| {
        is_within_reach(&frame.translation)
            && (1e-15..1e15).contains(&frame.matrix3.x_axis.length())
    };
    transformation::frame(instance.follow(attribute)?, 1.0).filter(is_sound)
}

/// The vector that `attribute` refers to. A length of zero counts as one, since only its direction is used.
fn vector(instance: Instance, attribute: Attribute) -> Option<DVec3> {
    let vector: Instance = instance.follow(attribute)?;
    let magnitude = length(vector, attribute!(vector.magnitude)).filter(|it| it.abs() > 1e-15);
    Some(
        transformation::direction(vector, attribute!(vector.orientation))?
            * magnitude.unwrap_or(1.0),
    )
}
