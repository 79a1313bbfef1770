//! Finds the bodies that a representation holds: directly, in sets, or through replicas.

use foldhash::HashSet;
use glam::DAffine3;
use steplens_base::limits;
use steplens_model::{
    Model,
    dictionary::{Attribute, Entity, attribute, entity},
    entities::{representation::Representation, transformation},
    population::Instance,
};

use super::{BodySource, FaceSource, SHEETS};
use crate::{
    geometry::millimetres,
    style::{Paint, is_hidden},
};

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

/// An item that is still to be looked at.
#[derive(Clone, Copy)]
struct Pending<'a> {
    item: Instance<'a>,
    /// An index into the frames of the replicas so far.
    frame: usize,
    /// The number of its holders.
    depth: usize,
}

impl<'a> HeldBodies<'a> {
    /// Surfaces that the file hides are construction geometry, and are left out. Solids never are.
    pub fn of(model: &'a Model, representation: Representation<'a>) -> Self {
        let mut found = Self::default();
        let items = representation.items().map(|item| *item).filter(|&item| may_have_faces(item));
        let mut pending = Vec::from_iter(items.map(|item| Pending { item, frame: 0, depth: 0 }));
        pending.reverse();
        let (mut frames, mut holders, mut seen) =
            (vec![DAffine3::IDENTITY], Vec::new(), HashSet::default());
        while let Some(Pending { item, mut frame, depth }) = pending.pop() {
            if !seen.insert((item.row(), frame)) || is_construction(item) {
                continue;
            }
            holders.truncate(depth);
            if BodySource::accepts(item) {
                let source = BodySource { item, representation };
                found.bodies.push(HeldBody {
                    source,
                    frame: frames[frame],
                    holders: holders.clone(),
                });
                continue;
            }
            let Some(contents) = contents(item) else {
                found.unread.push(item);
                continue;
            };
            if frames.len() > limits::SHAPE_REPLICAS || depth == limits::REFERENCE_CHAIN {
                found.is_truncated = true;
                continue;
            } else if item.is_a(entity!(solid_replica)) {
                let Some(moved) = replica_frame(item, millimetres(model, representation)) else {
                    found.unread.push(item);
                    continue;
                };
                frames.push(frames[frame] * moved);
                frame = frames.len() - 1;
            }
            holders.push(item);
            let (earlier, members) =
                (pending.len(), item.follow_all(contents).filter(|&it| may_have_faces(it)));
            pending.extend(members.map(|item| Pending { item, frame, depth: depth + 1 }));
            pending[earlier..].reverse();
        }
        found
    }
}

fn contents(item: Instance) -> Option<Attribute> {
    CONTENTS.into_iter().find(|&it| item.layout().slot(it).is_some())
}

/// Whether an item is a body, read or not, or may hold one. A callout's triangles are no body.
fn may_have_faces(item: Instance) -> bool {
    let is_solid = UNREAD.iter().any(|&kind| item.is_a(kind));
    (is_solid || BodySource::accepts(item) || contents(item).is_some())
        && !item.is_a(entity!(annotation_occurrence))
}

fn is_construction(item: Instance) -> bool {
    let kinds = [entity!(surface), entity!(geometric_set)];
    kinds.iter().chain(&SHEETS).any(|&kind| item.is_a(kind)) && is_hidden(item)
}

/// The transformation of a replica; `None` if it has lost that or its parent.
fn replica_frame(replica: Instance, millimetres: f64) -> Option<DAffine3> {
    replica.follow(attribute!(solid_replica.parent_solid)).filter(|&it| may_have_faces(it))?;
    transformation::frame(replica.follow(attribute!(solid_replica.transformation))?, millimetres)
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
