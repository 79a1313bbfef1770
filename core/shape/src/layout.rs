//! Expands the assembly into occurrences with world placements, a bounded stretch at a time.

use std::ops::Range;

use foldhash::HashMap;
use glam::DAffine3;
use serde::{Deserialize, Serialize};
use steplens_base::limits;
use steplens_brep::Colour;
use steplens_model::{
    Model,
    dictionary::entity,
    entities::representation::Representation,
    population::{Instance, Row, View},
};

use crate::{
    plan::{Insert, OwnShapes, Plan, has_body},
    style::{Repaints, colour_of},
    tracer::RECORD_WORK,
};

/// What it costs to read a placement or a part's shapes.
const INSERT_WORK: usize = 8 * RECORD_WORK;

/// Where the picture falls short of the file.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, Serialize, Deserialize)]
pub struct Gaps {
    /// A limit was reached, and the rest left out.
    pub is_cut: bool,
    /// The file does not place some component, which is drawn at the origin of its assembly.
    pub has_unplaced: bool,
}

pub struct Occurrence<'a> {
    /// As in an [`Insert`].
    pub via: Instance<'a>,
    pub source: Option<Row>,
    pub content: Row,
    pub parent: Option<u32>,
    /// Itself and all below it, which follow it in the list.
    pub subtree: Range<u32>,
    pub world: DAffine3,
    /// For what has no colour of its own.
    pub tint: Colour,
    /// In place of any colour of its own.
    pub paint: Colour,
    plan: usize,
    is_placed: bool,
}

/// A representation with something to draw, and the occurrences that show it.
pub struct Body<'a> {
    pub shape: Representation<'a>,
    pub occurrences: Vec<u32>,
}

pub struct Layout<'a> {
    model: &'a Model,
    pub occurrences: Vec<Occurrence<'a>>,
    pub bodies: Vec<Body<'a>>,
    pub gaps: Gaps,
    /// Each with whether the walk is inside it. Mapped items may go round in a ring.
    plans: Vec<(Plan<'a>, bool)>,
    /// Indices into `plans` by content, and into `bodies` by representation.
    plan_of: HashMap<Row, u32>,
    body_of: HashMap<Row, u32>,
    /// The bodies that occurrences have beyond one each, which count towards the limit too.
    further_bodies: usize,
    own_shapes: OwnShapes,
    repaints: Repaints,
    /// Those still to be walked, last first.
    roots: Vec<Instance<'a>>,
    /// The occurrences that the walk is inside, each with the number of its inserts that are done.
    path: Vec<(u32, usize)>,
    has_tried_strays: bool,
}

impl<'a> Layout<'a> {
    pub fn new(model: &'a Model) -> Self {
        let mut roots: Vec<_> = model.structure().roots().map(|root| *root).collect();
        roots.reverse();
        Self {
            model,
            occurrences: Vec::new(),
            bodies: Vec::new(),
            gaps: Gaps::default(),
            plans: Vec::new(),
            plan_of: HashMap::default(),
            body_of: HashMap::default(),
            further_bodies: 0,
            own_shapes: OwnShapes::default(),
            repaints: Repaints::new(model),
            roots,
            path: Vec::new(),
            has_tried_strays: false,
        }
    }

    /// Goes on until `budget` is spent. Gives whether it is done.
    pub fn advance(&mut self, budget: &mut usize) -> bool {
        while *budget > 0 {
            *budget = budget.saturating_sub(INSERT_WORK);
            if let Some((parent, done)) = self.path.last_mut() {
                let (parent, index) = (*parent, std::mem::replace(done, *done + 1));
                let (plan, _) = &mut self.plans[self.occurrences[parent as usize].plan];
                let insert = plan.insert(self.model, index, &mut self.own_shapes);
                if !insert.is_some_and(|insert| self.enter(insert, Some(parent))) {
                    self.leave();
                }
            } else if let Some(root) = self.roots.pop() {
                self.enter(Insert::root(root), None);
            } else if self.bodies.is_empty() && !std::mem::replace(&mut self.has_tried_strays, true)
            {
                // No product has a shape, so whatever shapes there are will have to do.
                let shapes = self.model.all_of(entity!(shape_representation));
                self.roots = shapes.filter(|&it| has_body(Representation::wrap(it))).collect();
            } else {
                return true;
            }
        }
        false
    }

    /// Gives whether there was room.
    fn enter(&mut self, insert: Insert<'a>, parent: Option<u32>) -> bool {
        let index = self.occurrences.len() as u32;
        if index as usize + self.further_bodies > limits::SCENE_OCCURRENCES {
            self.gaps.is_cut = true;
            return false;
        }
        let plan = *self.plan_of.entry(insert.content.row()).or_insert_with(|| {
            self.plans.push((Plan::new(self.model, insert.content), false));
            self.plans.len() as u32 - 1
        }) as usize;
        if std::mem::replace(&mut self.plans[plan].1, true) {
            return true;
        }
        let outer = parent.map(|parent| &self.occurrences[parent as usize]);
        let upwards = self.upwards(parent).map(|above| above.via.row());
        let paint = self.repaints.of(std::iter::once(insert.via.row()).chain(upwards));
        let occurrence = Occurrence {
            via: insert.via,
            source: insert.source.map(Instance::row),
            content: insert.content.row(),
            parent,
            subtree: index..index + 1,
            world: outer.map_or(DAffine3::IDENTITY, |it| it.world)
                * insert.transformation.unwrap_or_default(),
            tint: insert.source.and_then(colour_of).or(outer.and_then(|it| it.tint)),
            paint: outer.and_then(|it| it.paint).or(paint),
            plan,
            is_placed: insert.transformation.is_some() && outer.is_none_or(|it| it.is_placed),
        };
        let bodies = &self.plans[plan].0.bodies;
        self.further_bodies += bodies.len().saturating_sub(1);
        for &shape in bodies.iter().filter(|_| occurrence.world.is_finite()) {
            let body = *self.body_of.entry(shape.row()).or_insert_with(|| {
                self.bodies.push(Body { shape, occurrences: Vec::new() });
                self.bodies.len() as u32 - 1
            });
            self.bodies[body as usize].occurrences.push(index);
            self.gaps.has_unplaced |= !occurrence.is_placed;
        }
        self.occurrences.push(occurrence);
        self.path.push((index, 0));
        true
    }

    fn leave(&mut self) {
        let end = self.occurrences.len() as u32;
        if let Some((index, _)) = self.path.pop() {
            let occurrence = &mut self.occurrences[index as usize];
            occurrence.subtree.end = end;
            self.plans[occurrence.plan].1 = false;
        }
    }

    /// From the occurrence at `index` up to its root.
    pub fn upwards(&self, index: Option<u32>) -> impl Iterator<Item = &Occurrence<'a>> + Clone {
        let at = |index: Option<u32>| self.occurrences.get(index? as usize);
        std::iter::successors(at(index), move |occurrence| at(occurrence.parent))
    }

    /// The representations that are the occurrence's shape.
    pub fn shapes(&self, occurrence: &Occurrence) -> &[Representation<'a>] {
        &self.plans[occurrence.plan].0.shapes
    }
}
