//! The contents of one part or shape, which all its occurrences share: geometry, and placed children.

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
        shapes::ShapeAttachment,
        specified::Descent,
        structure::Usage,
    },
    population::{Instance, Row, View},
};

use crate::{body::BodySource, walker::is_drawable};

/// A cache of whether each shape is a usage's own, since finding out reads all its links.
pub type OwnShapes = HashMap<Row, bool>;

/// A part or a shape that is placed in another.
#[derive(Clone, Copy)]
pub struct Child<'a> {
    /// The usage, or else the mapped item or the relationship. For a root, its content.
    pub via: Instance<'a>,
    /// The link, the mapped item or the relationship that places it.
    pub source: Option<Instance<'a>>,
    /// The definition or the representation that is placed.
    pub content: Instance<'a>,
    /// The placement in the parent; `None` if the file gives none.
    pub transformation: Option<DAffine3>,
}

pub struct Prototype<'a> {
    /// The representations that together are the shape.
    pub shapes: Vec<Representation<'a>>,
    /// The representations among `shapes` that list something to draw.
    pub bodies: Vec<Representation<'a>>,
    children: Vec<Child<'a>>,
    /// The usages that are not yet among the children, last first. There may be too many to place in one
    /// batch.
    usages: Vec<Usage<'a>>,
}

impl<'a> Child<'a> {
    pub fn root(content: Instance<'a>) -> Self {
        Self { via: content, source: None, content, transformation: Some(DAffine3::IDENTITY) }
    }

    /// The child at one place in the whole assembly, where a link may move it alone, and what the walk
    /// carries on below it.
    pub fn at(self, model: &'a Model, descent: &Descent<'a>) -> (Self, Descent<'a>) {
        let step = descent.enter(model, self.via.row(), self.transformation);
        let source = step.specified_by.map(|link| model.at(link)).or(self.source);
        (Self { source, transformation: step.transformation, ..self }, step.below)
    }

    fn of_placement(placement: &Placement<'a>) -> Option<Self> {
        Some(Self {
            via: placement.source,
            source: Some(placement.source),
            content: *placement.component.representation?,
            transformation: Some(placement.transformation?),
        })
    }

    /// The child for a usage, which may bring a shape of its own, such as a squeezed gasket's.
    fn of_usage(model: &'a Model, usage: Usage<'a>, own_shapes: &mut OwnShapes) -> Option<Self> {
        let component = usage.component()?;
        let placement = usage.placement(model);
        let shape = match &placement {
            Some(placement) => placement.component.representation,
            None => Property::shapes_of(*usage).flat_map(Property::representations).next(),
        };
        let named = usage.relationship().component()?;
        let is_separate = |shape| match model.shape_attachment(shape, named) {
            ShapeAttachment::None => model.shape_owner(shape).is_none(),
            ShapeAttachment::Related => !Bodies::of_part(named).representations().contains(&shape),
            ShapeAttachment::Direct => false,
        };
        let is_own = |shape| {
            is_separate(shape)
                && !model.structure().is_assembly(component)
                && Bodies::of_representation(shape).items().any(|item| is_drawable(*item))
        };
        let own_shape =
            shape.filter(|&it| *own_shapes.entry(it.row()).or_insert_with(|| is_own(it)));
        let transformation = placement.as_ref().and_then(|it| it.transformation);
        Some(Self {
            via: *usage,
            source: placement.map(|it| it.source),
            content: own_shape.map_or(*component, |shape| *shape),
            transformation: transformation.or(own_shape.map(|_| DAffine3::IDENTITY)),
        })
    }
}

impl<'a> Prototype<'a> {
    pub fn new(model: &'a Model, content: Instance<'a>) -> Self {
        let (bodies, mut usages) = match content.cast::<Representation>() {
            Some(shape) => (Bodies::of_representation(shape), Vec::new()),
            None => {
                let (part, structure) = (Definition::wrap(content), model.structure());
                let usages = structure.usages(part).rev().filter(|&it| !structure.is_cyclic(it));
                (Bodies::of_part(part), usages.collect())
            }
        };
        let (shapes, mut children) = (bodies.into_representations(), Vec::new());
        for &shape in &shapes {
            children.extend(
                placements_without_usage(model, shape).iter().filter_map(Child::of_placement),
            );
        }
        if !children.is_empty() && !usages.is_empty() {
            // Writers give one component both as a usage and as a mapped item. The usage wins only if it
            // is placed.
            let owner = |child: &Child| Some(model.shape_owner(child.content.cast()?)?.row());
            let component = |usage: &Usage| usage.relationship().component().map(|it| it.row());
            let is_placed = |usage: &Usage| usage.placement(model).is_some();
            let placed: HashSet<_> =
                usages.iter().filter(|it| is_placed(it)).filter_map(component).collect();
            children.retain(|child| owner(child).is_none_or(|part| !placed.contains(&part)));
            let mapped: HashSet<_> = children.iter().filter_map(owner).collect();
            usages.retain(|usage| component(usage).is_none_or(|part| !mapped.contains(&part)));
        }
        let bodies = shapes.iter().copied().filter(|&shape| has_body(shape)).collect();
        Self { shapes, bodies, children, usages }
    }

    /// The child at `index`. Usages are placed lazily, so asking in order keeps each call cheap.
    pub fn child(
        &mut self,
        model: &'a Model,
        index: usize,
        own_shapes: &mut OwnShapes,
    ) -> Option<Child<'a>> {
        while index >= self.children.len() {
            self.children.extend(Child::of_usage(model, self.usages.pop()?, own_shapes));
        }
        Some(self.children[index])
    }
}

/// Whether any record of `model` may be a body. The answer costs next to nothing.
pub fn may_have_bodies(model: &Model) -> bool {
    model.population.examples().any(|it| BodySource::accepts(it) || it.is_a(entity!(solid_model)))
}

pub fn has_body(shape: Representation) -> bool {
    shape.items().any(|item| is_drawable(*item))
}

/// The placements into `shape`, by mapped items and transformations, that belong to no usage.
fn placements_without_usage<'a>(model: &'a Model, shape: Representation<'a>) -> Vec<Placement<'a>> {
    let mut placements = Vec::new();
    for item in shape.items().filter_map(|item| item.cast::<MappedItem>()) {
        if item.usage().is_none() {
            placements.push(item.placement(model, None, Some(shape)));
        }
    }
    for relationship in shape.relationships() {
        if relationship.is_a(entity!(representation_relationship_with_transformation))
            && Link::all_through(*relationship).next().is_none()
            && relationship.ends()[1] == Some(shape)
        {
            placements.push(relationship.placement(model, *relationship, None));
        }
    }
    placements
}
