//! Reads a solid or a sheet (ISO 10303-42) as the kernel's input.

mod loops;
mod reader;

use foldhash::HashSet;
use glam::DAffine3;
use reader::BodyReader;
use steplens_base::limits;
use steplens_brep::Body;
use steplens_model::{
    Model,
    dictionary::{Attribute, Entity, attribute, entity},
    entities::{representation::Representation, transformation},
    population::Instance,
};

use crate::{
    geometry::{millimetres, radians},
    style::{Paint, is_hidden},
};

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

/// The kinds of solid that are given by a recipe, and not by their faces.
const UNREAD: [Entity; 8] = [
    entity!(solid_model),
    entity!(boolean_result),
    entity!(block),
    entity!(sphere),
    entity!(torus),
    entity!(right_circular_cylinder),
    entity!(right_circular_cone),
    entity!(right_angular_wedge),
];

/// The attributes through which an item holds bodies.
const CONTENTS: [Attribute; 4] = [
    attribute!(solid_replica.parent_solid),
    attribute!(geometric_set.elements),
    attribute!(compound_representation_item.item_element),
    attribute!(styled_item.item),
];

/// An item that has faces, and the representation whose units it is in. It is meshed and measured once,
/// however often it is placed.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub struct BodySource<'a> {
    pub item: Instance<'a>,
    pub representation: Representation<'a>,
}

/// A body as a representation holds it: directly, in a set, or through replicas.
#[derive(Debug, Clone)]
pub struct HeldBody<'a> {
    pub source: BodySource<'a>,
    /// The transformation of its replicas, in millimetres. It may mirror and scale.
    pub frame: DAffine3,
    /// The sets, replicas and styled items through which it is held, outermost first.
    pub holders: Vec<Instance<'a>>,
}

/// The bodies of one representation.
#[derive(Debug, Default)]
pub struct HeldBodies<'a> {
    pub bodies: Vec<HeldBody<'a>>,
    /// Items that have a shape which is not read, such as CSG and swept solids.
    pub unread: Vec<Instance<'a>>,
    /// Whether the limit on replicas left some out.
    pub is_truncated: bool,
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

impl<'a> HeldBodies<'a> {
    /// Surfaces that the file hides are construction geometry, and are left out. Solids never are.
    pub fn of(model: &'a Model, representation: Representation<'a>) -> Self {
        let mut found = Self::default();
        // Items with the index of their frame, and with the number of their holders, which are on `path`.
        let mut pending = Vec::from_iter(representation.items().map(|item| (*item, 0, 0)));
        pending.reverse();
        let (mut frames, mut path) = (vec![DAffine3::IDENTITY], Vec::new());
        let (mut seen, mut unit) = (HashSet::default(), None);
        while let Some((item, mut frame, depth)) = pending.pop() {
            let contents = CONTENTS.iter().find(|&&it| item.layout().slot(it).is_some());
            let is_body = BodySource::accepts(item);
            let is_unread =
                !is_body && contents.is_none() && UNREAD.iter().any(|&it| item.is_a(it));
            let is_callout = item.is_a(entity!(annotation_occurrence));
            if !(is_body || is_unread || contents.is_some())
                || is_callout
                || !seen.insert((item.row(), frame))
            {
                continue;
            }
            let may_hide = item.is_a(entity!(surface))
                || item.is_a(entity!(geometric_set))
                || SHEETS.iter().any(|&it| item.is_a(it));
            if may_hide && is_hidden(item) {
                continue;
            }
            path.truncate(depth);
            if is_body {
                let source = BodySource { item, representation };
                found.bodies.push(HeldBody { source, frame: frames[frame], holders: path.clone() });
                continue;
            } else if frames.len() > limits::SHAPE_REPLICAS || depth == limits::REFERENCE_CHAIN {
                found.is_truncated = true;
                continue;
            } else if item.is_a(entity!(solid_replica)) {
                let unit = *unit.get_or_insert_with(|| millimetres(model, representation));
                let moved = item
                    .follow(attribute!(solid_replica.transformation))
                    .and_then(|it| transformation::frame(it, unit));
                let Some(moved) = moved else {
                    found.unread.push(item);
                    continue;
                };
                frames.push(frames[frame] * moved);
                frame = frames.len() - 1;
            }
            found.unread.extend(is_unread.then_some(item));
            path.push(item);
            let earlier = pending.len();
            pending.extend(
                contents
                    .into_iter()
                    .flat_map(|&it| item.follow_all(it))
                    .map(|it| (it, frame, depth + 1)),
            );
            pending[earlier..].reverse();
        }
        found
    }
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

impl HeldBody<'_> {
    /// The paint of each of its `faces`, which they inherit from the outside in.
    pub fn paints(&self, faces: &[FaceSource]) -> Vec<Paint> {
        let BodySource { item, representation } = self.source;
        let outer = [*representation].into_iter().chain(self.holders.iter().copied());
        let of_body = outer.chain([item]).fold(Paint::default(), Paint::within);
        let of_shell = |faces: &[FaceSource]| {
            let paint = of_body.within(faces[0].shell);
            Vec::from_iter(faces.iter().map(|it| paint.within(it.face)))
        };
        faces.chunk_by(|a, b| a.shell == b.shell).flat_map(of_shell).collect()
    }
}
