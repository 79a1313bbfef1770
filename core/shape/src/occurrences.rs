//! Expands the assembly into occurrences with world placements, in slices of bounded work.

use std::{hash::Hash, ops::Range, sync::Arc};

use foldhash::HashMap;
use glam::DAffine3;
use serde::{Deserialize, Serialize};
use steplens_base::limits;
use steplens_brep::Colour;
use steplens_model::{
    Model,
    dictionary::entity,
    entities::{representation::Representation, specified::Descent},
    population::{Instance, Row, View},
};

use crate::{
    body::{FaceSource, HeldBody},
    overrides::Overrides,
    prototype::{Child, OwnShapes, Prototype, has_body},
    style::{Paint, colour_of},
    walker::RECORD_WORK,
};

/// The cost of reading a placement or a part's shapes.
const CHILD_WORK: usize = 8 * RECORD_WORK;

/// The ways in which the scene falls short of the file.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, Serialize, Deserialize)]
pub struct Omissions {
    /// Whether a limit was reached, and the rest left out.
    pub is_truncated: bool,
    /// Whether the file leaves some component unplaced, which is then drawn at the origin of its
    /// assembly.
    pub has_unplaced: bool,
    /// Whether there are so many faces that they are meshed coarsely.
    pub is_coarse: bool,
}

pub struct Occurrence<'a> {
    /// The usage or other record that it comes from. This and the next two fields are those of its
    /// [`Child`].
    pub via: Instance<'a>,
    pub source: Option<Row>,
    pub content: Row,
    pub parent: Option<u32>,
    /// The indices of this occurrence and of its descendants, which follow it in the list.
    pub subtree: Range<u32>,
    pub world: DAffine3,
    /// The colour for geometry that has none of its own.
    pub default_colour: Colour,
    /// The colour that replaces all of the geometry's own. For faces, [`OccurrenceTree::paints`] is finer.
    pub override_colour: Colour,
    /// The indices of the overrides that hold for it, weakest first. Those of its assemblies are the last.
    overrides: Option<Arc<[u32]>>,
    prototype: usize,
    is_placed: bool,
}

impl Occurrence<'_> {
    /// A key that is equal for occurrences which paint any body alike.
    pub fn style(&self) -> impl Eq + Hash + use<> {
        (self.default_colour, self.overrides.clone())
    }
}

/// A representation with something to draw, and the occurrences that show it.
pub struct Body<'a> {
    pub shape: Representation<'a>,
    pub occurrences: Vec<u32>,
}

struct CachedPrototype<'a> {
    prototype: Prototype<'a>,
    /// Whether the walk is inside it, since mapped items may form a cycle.
    is_on_path: bool,
}

/// An occurrence that the walk is inside.
struct Level<'a> {
    occurrence: u32,
    descent: Descent<'a>,
    /// The index of the next child to enter.
    next_child: usize,
}

/// The occurrences of a model, depth first, as far as they have been expanded.
pub struct OccurrenceTree<'a> {
    model: &'a Model,
    pub occurrences: Vec<Occurrence<'a>>,
    pub bodies: Vec<Body<'a>>,
    pub omissions: Omissions,
    prototypes: Vec<CachedPrototype<'a>>,
    /// Indices into `prototypes` by content, and into `bodies` by representation.
    prototype_of: HashMap<Row, u32>,
    body_of: HashMap<Row, u32>,
    /// The number of bodies beyond one for each occurrence. They count towards the limit too.
    extra_bodies: usize,
    own_shapes: OwnShapes,
    overrides: Overrides<'a>,
    /// The roots still to be walked, last first.
    roots: Vec<Instance<'a>>,
    /// The path from a root down to the current occurrence.
    path: Vec<Level<'a>>,
    has_tried_unowned_shapes: bool,
}

impl<'a> OccurrenceTree<'a> {
    pub fn new(model: &'a Model) -> Self {
        let mut roots: Vec<_> = model.structure().roots().map(|root| *root).collect();
        roots.reverse();
        Self {
            model,
            occurrences: Vec::new(),
            bodies: Vec::new(),
            omissions: Omissions::default(),
            prototypes: Vec::new(),
            prototype_of: HashMap::default(),
            body_of: HashMap::default(),
            extra_bodies: 0,
            own_shapes: OwnShapes::default(),
            overrides: Overrides::new(model),
            roots,
            path: Vec::new(),
            has_tried_unowned_shapes: false,
        }
    }

    /// Expands the tree until `budget` is spent. Returns whether the tree is complete.
    pub fn advance(&mut self, budget: &mut usize) -> bool {
        while *budget > 0 {
            *budget = budget.saturating_sub(CHILD_WORK);
            if let Some(level) = self.path.last_mut() {
                let (parent, index) = (level.occurrence, level.next_child);
                level.next_child += 1;
                let cached = &mut self.prototypes[self.occurrences[parent as usize].prototype];
                let child = cached.prototype.child(self.model, index, &mut self.own_shapes);
                let child = child.map(|child| child.at(self.model, &level.descent));
                if !child.is_some_and(|(child, below)| self.enter(child, Some(parent), below)) {
                    self.leave();
                }
            } else if let Some(root) = self.roots.pop() {
                self.enter(Child::root(root), None, Descent::default());
            } else if self.bodies.is_empty()
                && !std::mem::replace(&mut self.has_tried_unowned_shapes, true)
            {
                // No product has a shape, so every shape representation becomes a root.
                let shapes = self.model.all_of(entity!(shape_representation));
                self.roots = shapes.filter(|&it| has_body(Representation::wrap(it))).collect();
            } else {
                return true;
            }
        }
        false
    }

    /// Adds an occurrence and descends into it. Returns `false` if the limit is reached.
    fn enter(&mut self, child: Child<'a>, parent: Option<u32>, descent: Descent<'a>) -> bool {
        let index = self.occurrences.len() as u32;
        if index as usize + self.extra_bodies > limits::SCENE_OCCURRENCES {
            self.omissions.is_truncated = true;
            return false;
        }
        let prototype = *self.prototype_of.entry(child.content.row()).or_insert_with(|| {
            let prototype = Prototype::new(self.model, child.content);
            self.prototypes.push(CachedPrototype { prototype, is_on_path: false });
            self.prototypes.len() as u32 - 1
        }) as usize;
        if std::mem::replace(&mut self.prototypes[prototype].is_on_path, true) {
            return true;
        }
        let outer = parent.map(|parent| &self.occurrences[parent as usize]);
        let ancestors = self.ancestors(parent).map(|above| above.via.row());
        let own = self.overrides.matching(std::iter::once(child.via.row()).chain(ancestors));
        let mut overrides = outer.and_then(|it| it.overrides.clone());
        if !own.is_empty() {
            overrides = Some([&own, overrides.as_deref().unwrap_or_default()].concat().into());
        }
        let occurrence = Occurrence {
            via: child.via,
            source: child.source.map(Instance::row),
            content: child.content.row(),
            parent,
            subtree: index..index + 1,
            world: outer.map_or(DAffine3::IDENTITY, |it| it.world)
                * child.transformation.unwrap_or_default(),
            default_colour: child
                .source
                .and_then(colour_of)
                .or(outer.and_then(|it| it.default_colour)),
            override_colour: outer
                .and_then(|it| it.override_colour)
                .or(self.overrides.colour(&own)),
            overrides,
            prototype,
            is_placed: child.transformation.is_some() && outer.is_none_or(|it| it.is_placed),
        };
        let bodies = &self.prototypes[prototype].prototype.bodies;
        self.extra_bodies += bodies.len().saturating_sub(1);
        for &shape in bodies.iter().filter(|_| occurrence.world.is_finite()) {
            let body = *self.body_of.entry(shape.row()).or_insert_with(|| {
                self.bodies.push(Body { shape, occurrences: Vec::new() });
                self.bodies.len() as u32 - 1
            });
            self.bodies[body as usize].occurrences.push(index);
            self.omissions.has_unplaced |= !occurrence.is_placed;
        }
        self.occurrences.push(occurrence);
        self.path.push(Level { occurrence: index, descent, next_child: 0 });
        true
    }

    fn leave(&mut self) {
        let end = self.occurrences.len() as u32;
        if let Some(level) = self.path.pop() {
            let occurrence = &mut self.occurrences[level.occurrence as usize];
            occurrence.subtree.end = end;
            self.prototypes[occurrence.prototype].is_on_path = false;
        }
    }

    /// The occurrence at `index`, then its ancestors up to the root.
    pub fn ancestors(&self, index: Option<u32>) -> impl Iterator<Item = &Occurrence<'a>> + Clone {
        let at = |index: Option<u32>| self.occurrences.get(index? as usize);
        std::iter::successors(at(index), move |occurrence| at(occurrence.parent))
    }

    /// The paint of each of a body's `faces` in one occurrence.
    pub fn paints(
        &self,
        occurrence: &Occurrence,
        body: &HeldBody<'a>,
        faces: &[FaceSource<'a>],
    ) -> Vec<Paint> {
        let mut paints = body.paints(faces);
        paints.iter_mut().for_each(|it| it.colour = it.colour.or(occurrence.default_colour));
        if let Some(applied) = &occurrence.overrides {
            self.overrides.repaint(applied, body, faces, &mut paints);
        }
        paints
    }

    /// The representations that are the occurrence's shape.
    pub fn shapes(&self, occurrence: &Occurrence) -> &[Representation<'a>] {
        &self.prototypes[occurrence.prototype].prototype.shapes
    }
}
