//! What one part or shape holds: geometry of its own, and other things placed in it.

use foldhash::{HashMap, HashSet};
use glam::DAffine3;
use steplens_model::{
    Model,
    dictionary::entity,
    entities::{
        bodies::Bodies,
        link::{Link, MappedItem, Placement},
        product::Definition,
        property::Property,
        representation::Representation,
        shapes::ShapeTie,
        structure::Usage,
    },
    population::{Instance, Row, View},
};

use crate::tracer::is_drawn;

/// Whether a shape is a usage's own. Finding out reads all its links, so it is done once.
pub type OwnShapes = HashMap<Row, bool>;

/// Something placed in something else.
#[derive(Clone, Copy)]
pub struct Insert<'a> {
    /// The usage, or else the mapped item or the relationship. For a root, its content.
    pub via: Instance<'a>,
    /// The link, the mapped item or the relationship that places it.
    pub source: Option<Instance<'a>>,
    /// A definition or a representation.
    pub content: Instance<'a>,
    /// `None` if the file does not place it.
    pub transformation: Option<DAffine3>,
}

pub struct Plan<'a> {
    /// The representations that together are the shape.
    pub shapes: Vec<Representation<'a>>,
    /// Those of them that list something to draw.
    pub bodies: Vec<Representation<'a>>,
    inserts: Vec<Insert<'a>>,
    /// Those not yet among the inserts, last first. There may be too many to place in one go.
    usages: Vec<Usage<'a>>,
}

impl<'a> Insert<'a> {
    pub fn root(content: Instance<'a>) -> Self {
        Self { via: content, source: None, content, transformation: Some(DAffine3::IDENTITY) }
    }

    fn of_placement(placement: &Placement<'a>) -> Option<Self> {
        Some(Self {
            via: placement.source,
            source: Some(placement.source),
            content: *placement.component.representation?,
            transformation: Some(placement.transformation?),
        })
    }

    /// A usage may bring a shape of its own, such as a gasket's when it is squeezed.
    fn of_usage(model: &'a Model, usage: Usage<'a>, known: &mut OwnShapes) -> Option<Self> {
        let component = usage.component()?;
        let placement = usage.placement(model);
        let shape = match &placement {
            Some(placement) => placement.component.representation,
            None => Property::shapes_of(*usage).flat_map(Property::representations).next(),
        };
        let named = usage.relationship().component()?;
        let is_apart = |shape| match model.shape_tie(shape, named) {
            ShapeTie::None => model.shape_owner(shape).is_none(),
            ShapeTie::Related => !Bodies::of_part(named).representations().contains(&shape),
            ShapeTie::Direct => false,
        };
        let is_own = |shape| {
            is_apart(shape)
                && !model.structure().is_assembly(component)
                && Bodies::of_representation(shape).items().any(|item| is_drawn(*item))
        };
        let own_shape = shape.filter(|&it| *known.entry(it.row()).or_insert_with(|| is_own(it)));
        let transformation = placement.as_ref().and_then(|it| it.transformation);
        Some(Self {
            via: *usage,
            source: placement.map(|it| it.source),
            content: own_shape.map_or(*component, |shape| *shape),
            transformation: transformation.or(own_shape.map(|_| DAffine3::IDENTITY)),
        })
    }
}

impl<'a> Plan<'a> {
    pub fn new(model: &'a Model, content: Instance<'a>) -> Self {
        let (bodies, mut usages) = match content.cast::<Representation>() {
            Some(shape) => (Bodies::of_representation(shape), Vec::new()),
            None => {
                let (part, structure) = (Definition::wrap(content), model.structure());
                let usages = structure.usages(part).rev().filter(|&it| !structure.is_cyclic(it));
                (Bodies::of_part(part), usages.collect())
            }
        };
        let (shapes, mut inserts) = (bodies.into_representations(), Vec::new());
        for &shape in &shapes {
            inserts.extend(without_usages(model, shape).iter().filter_map(Insert::of_placement));
        }
        if !inserts.is_empty() && !usages.is_empty() {
            // Writers say the same thing both ways. A usage that is placed wins, and one that is not yields.
            let owner = |insert: &Insert| Some(model.shape_owner(insert.content.cast()?)?.row());
            let component = |usage: &Usage| usage.relationship().component().map(|it| it.row());
            let is_placed = |usage: &Usage| usage.placement(model).is_some();
            let placed: HashSet<_> =
                usages.iter().filter(|it| is_placed(it)).filter_map(component).collect();
            inserts.retain(|insert| owner(insert).is_none_or(|part| !placed.contains(&part)));
            let inserted: HashSet<_> = inserts.iter().filter_map(owner).collect();
            usages.retain(|usage| component(usage).is_none_or(|part| !inserted.contains(&part)));
        }
        let bodies = shapes.iter().copied().filter(|&shape| has_body(shape)).collect();
        Self { shapes, bodies, inserts, usages }
    }

    /// They must first be asked for in order.
    pub fn insert(
        &mut self,
        model: &'a Model,
        index: usize,
        known: &mut OwnShapes,
    ) -> Option<Insert<'a>> {
        while index >= self.inserts.len() {
            self.inserts.extend(Insert::of_usage(model, self.usages.pop()?, known));
        }
        Some(self.inserts[index])
    }
}

pub fn has_body(shape: Representation) -> bool {
    shape.items().any(|item| is_drawn(*item))
}

/// What mapped items and transformations put into `shape` on behalf of no usage.
fn without_usages<'a>(model: &'a Model, shape: Representation<'a>) -> Vec<Placement<'a>> {
    let mut placements = Vec::new();
    for item in shape.items().filter_map(|item| item.cast::<MappedItem>()) {
        if item.usage().is_none() {
            placements.push(item.placement(model, None, Some(shape)));
        }
    }
    for tie in shape.relationships() {
        if tie.is_a(entity!(representation_relationship_with_transformation))
            && Link::all_through(*tie).next().is_none()
            && tie.ends()[1] == Some(shape)
        {
            placements.push(tie.placement(model, *tie, None));
        }
    }
    placements
}
