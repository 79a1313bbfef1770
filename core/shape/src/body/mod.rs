//! Reads a solid or a sheet (ISO 10303-42) as the kernel's input.

mod held;
mod loops;
mod reader;

pub use held::{HeldBodies, HeldBody};
use reader::BodyReader;
pub use reader::unoriented;
use steplens_brep::Body;
use steplens_model::{
    Model,
    dictionary::{Entity, entity},
    entities::representation::Representation,
    population::Instance,
};

use crate::geometry::{millimetres, radians};

const SOLIDS: [Entity; 2] = [entity!(manifold_solid_brep), entity!(tessellated_solid)];

const SHEETS: [Entity; 4] = [
    entity!(shell_based_surface_model),
    entity!(face_based_surface_model),
    entity!(tessellated_shell),
    entity!(tessellated_surface_set),
];

/// What a representation may list although it is no model by itself.
const LONE_FACES: [Entity; 6] = [
    entity!(connected_face_set),
    entity!(face),
    entity!(tessellated_face),
    entity!(bounded_surface),
    entity!(spherical_surface),
    entity!(toroidal_surface),
];

/// An item that has faces, and the representation whose units it is in. It is meshed and measured once,
/// however often it is placed.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub struct BodySource<'a> {
    pub item: Instance<'a>,
    pub representation: Representation<'a>,
}

/// The kernel's input, and where its faces come from.
pub struct ReadBody<'a> {
    pub body: Body,
    /// The face of the file for each face of `body`.
    pub faces: Vec<FaceSource<'a>>,
}

#[derive(Debug, Clone, Copy)]
pub struct FaceSource<'a> {
    pub face: Instance<'a>,
    /// The shell that lists the face, which may have a colour too.
    pub shell: Instance<'a>,
}

impl<'a> BodySource<'a> {
    /// Whether `item` is read as one body, with all its faces and edges.
    pub fn accepts(item: Instance) -> bool {
        SOLIDS.iter().chain(&SHEETS).chain(&LONE_FACES).any(|&kind| item.is_a(kind))
    }

    /// Whether the file calls it a solid.
    pub fn is_solid(self) -> bool {
        SOLIDS.iter().any(|&kind| self.item.is_a(kind))
    }

    /// Whether the file gives it as triangles.
    pub fn is_tessellated(self) -> bool {
        self.item.is_a(entity!(tessellated_item))
    }

    pub fn read(self, model: &'a Model) -> ReadBody<'a> {
        let mut reader = BodyReader::new(radians(model, self.representation));
        (reader.body.millimetres, reader.body.is_solid) =
            (millimetres(model, self.representation), self.is_solid());
        reader.add_item(self.item);
        reader.finish()
    }
}
