//! The graph of contexts: which are related to which, and by what transformation (GOST R 77.304, 7.2).

use std::collections::VecDeque;

use foldhash::{HashMap, HashSet};
use glam::DAffine3;
use serde::Serialize;

use super::{
    Model,
    link::{Link, LinkKind, MappedItem, Placement},
    product::Definition,
    representation::{Representation, RepresentationRelationship},
    specified::SpecifiedPlacement,
    structure::Usage,
};
use crate::{
    dictionary::{attribute, entity},
    population::{Row, View},
};

/// How two representations are joined.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize)]
#[cfg_attr(feature = "json-schema", derive(schemars::JsonSchema))]
#[serde(rename_all = "snake_case")]
#[non_exhaustive]
pub enum Joint {
    /// A relationship with a transformation.
    Transformation,
    /// A mapped_item, which makes the first part of the second.
    Mapping,
    /// Two shapes of one object, joined with no transformation. By practice they share their coordinates.
    SameShape,
    /// Items correspond pair by pair, and nothing is placed.
    Association,
    /// A relationship that says nothing of coordinates.
    Relationship,
}

/// A coordinate space.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub struct Space {
    pub context: Row,
    /// The family of shapes. It is set only in a context that many parts share.
    family: Option<Row>,
}

/// A connection between the spaces of two representations.
pub struct Edge {
    /// The relationship, the mapped item, or the definition that stands in for another file's.
    pub via: Row,
    pub joint: Joint,
    /// The representations: the component and then the assembly, if it is a placement.
    pub ends: [Row; 2],
    pub usage: Option<Row>,
    pub transformation: Option<DAffine3>,
    /// Whether it puts one thing into another, and so leads up an assembly.
    pub is_placement: bool,
    pub spaces: [Space; 2],
}

impl Edge {
    /// Whether its transformation is an identity that the file does not state: it joins two contexts with
    /// no operator.
    pub fn is_assumed(&self) -> bool {
        self.joint == Joint::SameShape && self.spaces[0].context != self.spaces[1].context
    }
}

/// An edge walked from its end `0` to its end `1`, or `backwards`.
#[derive(Debug, Clone, Copy, PartialEq)]
pub struct Step {
    pub edge: usize,
    pub backwards: bool,
}

/// The graph whose nodes are coordinate spaces.
#[derive(Default)]
pub struct Spaces {
    pub edges: Vec<Edge>,
    /// Contexts that several parts share, known by a placement from the context into itself. KOMPAS puts
    /// a whole assembly in one.
    shared_contexts: HashSet<Row>,
    steps: HashMap<Space, Vec<Step>>,
}

impl Model {
    pub fn spaces(&self) -> &Spaces {
        self.spaces.get_or_init(|| Spaces::new(self))
    }
}

impl Spaces {
    fn new(model: &Model) -> Self {
        let mut graph = Self::default();
        graph.add_relationships(model);
        graph.add_mappings(model);
        graph.add_stand_ins(model);

        let is_self_placement =
            |edge: &&Edge| edge.is_placement && edge.spaces[0] == edge.spaces[1];
        graph.shared_contexts = graph
            .edges
            .iter()
            .filter(is_self_placement)
            .map(|edge| edge.spaces[0].context)
            .collect();
        for index in 0..graph.edges.len() {
            let Edge { ends, spaces, .. } = graph.edges[index];
            let spaces = [0, 1].map(|end| {
                graph.space_in(
                    model,
                    spaces[end].context,
                    Representation::wrap(model.at(ends[end])),
                )
            });
            graph.edges[index].spaces = spaces;
            for (space, backwards) in spaces.into_iter().zip([false, true]) {
                graph.steps.entry(space).or_default().push(Step { edge: index, backwards });
            }
        }
        graph
    }

    fn add(
        &mut self,
        via: Row,
        joint: Joint,
        ends: [Option<Representation>; 2],
        placement: Option<&Placement>,
    ) -> Option<()> {
        let [from, to] = [ends[0]?, ends[1]?];
        let transformation = if joint == Joint::SameShape {
            Some(DAffine3::IDENTITY)
        } else {
            placement.and_then(|it| it.transformation)
        };
        let usage = placement.and_then(|placement| placement.usage);
        // A mirrored part is made from another, and is not in it.
        let is_part_of = usage.is_none_or(|usage| {
            usage.cast::<Usage>().is_some() || usage.cast::<MappedItem>().is_some()
        });
        self.edges.push(Edge {
            via,
            joint,
            ends: [from.row(), to.row()],
            usage: usage.map(|usage| usage.row()),
            transformation,
            is_placement: transformation.is_some() && is_part_of && (joint != Joint::SameShape),
            spaces: [from.context()?, to.context()?]
                .map(|it| Space { context: it.row(), family: None }),
        });
        Some(())
    }

    fn add_relationships(&mut self, model: &Model) {
        for relationship in model.all::<RepresentationRelationship>() {
            let link = relationship
                .used_in::<Link>(attribute!(
                    context_dependent_shape_representation.representation_relation
                ))
                .next();
            let placement = link.map_or_else(
                || relationship.placement(model, *relationship, None),
                |link| placement_in_top_assembly(model, link),
            );
            let joint = match placement.kind {
                LinkKind::Association => Joint::Association,
                LinkKind::Transformation => Joint::Transformation,
                LinkKind::Relationship
                    if link.is_none()
                        && relationship.is_a(entity!(shape_representation_relationship)) =>
                {
                    Joint::SameShape
                }
                LinkKind::Relationship => Joint::Relationship,
            };
            let has_placement = link.is_some() || joint == Joint::Transformation;
            self.add(
                relationship.row(),
                joint,
                [placement.component.representation, placement.assembly.representation],
                has_placement.then_some(&placement),
            );
        }
    }

    fn add_mappings(&mut self, model: &Model) {
        let placements = model.structure().all_usages().filter_map(|usage| usage.placement(model));
        let mut placements: HashMap<_, _> = placements
            .filter(|it| it.source.is_a(entity!(mapped_item)))
            .map(|it| (it.source, it))
            .collect();
        for item in model.all::<MappedItem>() {
            let usage = item.usage();
            // A usage that a link places already would otherwise count twice.
            if !placements.contains_key(&*item)
                && usage.is_some_and(|usage| Link::all_of(*usage).next().is_some())
            {
                continue;
            }
            let parent = item.parents().find(|&it| model.shape_owner(it).is_some());
            let parent = parent
                .or_else(|| usage?.assembly()?.shapes().next())
                .or_else(|| item.parents().next());
            let placement =
                placements.remove(&*item).unwrap_or_else(|| item.placement(model, usage, parent));
            self.add(item.row(), Joint::Mapping, [item.mapped(), parent], Some(&placement));
        }
    }

    fn add_stand_ins(&mut self, model: &Model) {
        for stand_in in model.all::<Definition>().filter(|it| it.original() != **it) {
            self.add(
                stand_in.row(),
                Joint::SameShape,
                [Definition::wrap(stand_in.original()), stand_in].map(|it| it.shapes().next()),
                None,
            );
        }
    }

    fn space_in(&self, model: &Model, context: Row, representation: Representation) -> Space {
        let family = self.shared_contexts.contains(&context).then(|| model.family(representation));
        Space { context, family }
    }

    pub(super) fn space_of(&self, model: &Model, representation: Representation) -> Option<Space> {
        Some(self.space_in(model, representation.context()?.row(), representation))
    }

    pub(super) fn steps_from(&self, space: Space) -> impl Iterator<Item = Step> {
        self.steps.get(&space).into_iter().flatten().copied()
    }

    /// The spaces where a step starts and where it ends.
    pub fn ends(&self, step: Step) -> [Space; 2] {
        let [from, to] = self.edges[step.edge].spaces;
        if step.backwards { [to, from] } else { [from, to] }
    }

    /// A breadth-first search from `start` along the edges that `is_passable` accepts.
    pub(super) fn reachable(&self, start: Space, is_passable: impl Fn(&Edge) -> bool) -> Reachable {
        let mut reached =
            Reachable { order: vec![start], arrivals: HashMap::from_iter([(start, None)]) };
        let mut pending = VecDeque::from([start]);
        while let Some(space) = pending.pop_front() {
            for step in self.steps_from(space).filter(|step| is_passable(&self.edges[step.edge])) {
                let [_, next] = self.ends(step);
                reached.arrivals.entry(next).or_insert_with(|| {
                    pending.push_back(next);
                    reached.order.push(next);
                    Some((space, step))
                });
            }
        }
        reached
    }

    /// The connected components: for each context that has an edge, the first context of its component.
    pub fn connected_components(&self) -> HashMap<Row, Row> {
        let mut neighbours: HashMap<Row, Vec<Row>> = HashMap::default();
        for Edge { spaces: [first, second], .. } in &self.edges {
            neighbours.entry(first.context).or_default().push(second.context);
            neighbours.entry(second.context).or_default().push(first.context);
        }
        super::shapes::connected_components(&neighbours)
    }
}

/// A link's placement. One that puts a single occurrence into a subassembly holds for only one occurrence
/// of that too, so it is carried up to the assembly that tells them apart.
fn placement_in_top_assembly<'a>(model: &'a Model, link: Link<'a>) -> Placement<'a> {
    let mut placement = link.placement(model);
    if SpecifiedPlacement::of(model, link).is_some_and(|it| it.level > 0) {
        let path = link.specified_path(model);
        placement.transformation = model.placement_along(&path).and_then(|(_, world)| world);
        placement.assembly.representation = path[0].assembly().and_then(|it| it.shapes().next());
    }
    placement
}

/// The spaces that a search has reached.
pub(super) struct Reachable {
    /// The spaces, nearest first.
    pub order: Vec<Space>,
    /// For each space, the previous space and the step from it.
    arrivals: HashMap<Space, Option<(Space, Step)>>,
}

impl Reachable {
    pub fn path_to(&self, goal: Space) -> Option<Vec<Step>> {
        let back = std::iter::successors(*self.arrivals.get(&goal)?, |(earlier, _)| {
            self.arrivals[earlier]
        });
        let mut path: Vec<Step> = back.map(|(_, step)| step).collect();
        path.reverse();
        Some(path)
    }
}
