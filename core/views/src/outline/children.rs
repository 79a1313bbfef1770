//! The shape of the three trees: what stands below each node.

use std::{cmp::Reverse, iter};

use foldhash::{HashMap, HashSet};
use steplens_base::order::Order;
use steplens_model::{
    Model,
    computed::{Computed, Physical},
    dictionary::Layout,
    entities::{
        annotation::Annotation,
        bodies::Bodies,
        item::Item,
        layer::Layer,
        product::{Definition, Product},
        property::{GeneralProperty, Property},
        representation::{Context, Representation, representations_of},
        structure::Usage,
    },
    facts::SHAPE_FACTS,
    population::Instance,
    wording::exactly_one,
};

use super::{
    View,
    node::{ContextKind, Folder, Node},
    owners::{self, lone_mappings, other_node, other_objects, property_node, tree_usage},
    placeholders::{folded_rows, is_folded, is_plumbing, part_statements, shown_statements},
};
use crate::{display::DisplayOptions, outline::caption::Captions};

/// A lazy iterator, so that asking whether a node has children costs one child.
pub type Children<'a> = Box<dyn Iterator<Item = Node<'a>> + 'a>;

impl<'a> Node<'a> {
    /// The rows below it: a part's computed facts, and then its [`children`](Self::children).
    pub fn rows(self, model: &'a Model, computed: &Computed) -> Vec<Self> {
        let part = match self {
            Self::Part(part) => Some(part),
            Self::Component(usage) | Self::Repeated(usage, _) => inner_part(model, usage),
            _ => None,
        };
        let facts = part.into_iter().flat_map(|part| fact_rows(model, computed, part));
        facts.chain(self.children(model)).collect()
    }

    /// The rows below it that come from the file.
    pub fn children(self, model: &'a Model) -> Children<'a> {
        match self {
            Self::Top(view) => roots(model, view),
            Self::Folder(folder) => folder.children(model),
            Self::Part(part) => {
                let folded = unless_empty(model, Folder::Placeholders(part));
                Box::new(own_rows(model, part).chain(folded).chain(components(model, part)))
            }
            Self::Component(usage) => {
                let about = [Folder::UsageProperties(usage), Folder::UsagePlaceholders(usage)];
                let about = about.into_iter().filter_map(|it| unless_empty(model, it));
                Box::new(
                    component_rows(model, usage).chain(about).chain(inner_components(model, usage)),
                )
            }
            Self::Repeated(first, _) => {
                let folded =
                    iter::once_with(move || unless_empty(model, Folder::UsagePlaceholders(first)));
                let usages = model.structure().usages_like(first).map(Self::Occurrence);
                Box::new(component_rows(model, first).chain(folded.flatten()).chain(usages))
            }
            Self::Occurrence(usage) => {
                let about = unless_empty(model, Folder::UsageProperties(usage));
                Box::new(about.into_iter().chain(inner_components(model, usage)))
            }
            Self::Object(object) => {
                let properties = Property::all_of(object)
                    .filter(move |property| **property != object)
                    .map(property_node);
                let holders = object
                    .cast()
                    .into_iter()
                    .flat_map(GeneralProperty::properties)
                    .map(Self::PropertyByOwner);
                let values = representations_of(object)
                    .map(Self::Representation)
                    .chain(Annotation::all_on(object).map(Self::Annotation));
                Box::new(properties.chain(values).chain(statements(model, object)).chain(holders))
            }
            Self::Shape(shape) => {
                let representations =
                    iter::once_with(move || Bodies::of_shape(shape).into_representations())
                        .flatten();
                let folders = [Folder::Annotations(shape), Folder::Aspects(shape)]
                    .into_iter()
                    .filter_map(|it| unless_empty(model, it));
                Box::new(representations.map(Self::Representation).chain(folders))
            }
            Self::Property(property) => Box::new(
                values(property)
                    .chain(property.members().map(property_node))
                    .chain(statements(model, *property)),
            ),
            Self::PropertyByOwner(_)
            | Self::Fact(..)
            | Self::Annotation(_)
            | Self::Review(..)
            | Self::Hits(..)
            | Self::Hit(_) => Box::new(iter::empty()),
            Self::Statement(statement) => {
                // What a relationship leads to has its own place, so only the relationship's own
                // data is below it.
                let sources = iter::once_with(move || {
                    Captions::new(model, DisplayOptions::default()).statement(statement).sources
                })
                .flatten();
                let has_row = move |source: &Instance<'a>| {
                    *source == statement.record
                        || *source == statement.object
                        || owners::tree_owner(model, *source).is_some()
                };
                let further = sources
                    .filter(move |source| !statement.topic.is_relationship() && !has_row(source));
                let about = (statement.record != statement.object)
                    .then_some(statement.record)
                    .into_iter()
                    .chain(further);
                Box::new(about.flat_map(move |object| {
                    Property::non_shape_of(object)
                        .map(Self::Property)
                        .chain(statements(model, object))
                }))
            }
            Self::Layer(first) => {
                Box::new(model.layers_like(first).flat_map(Layer::items).map(Self::Hit))
            }
            Self::Representation(representation) => items(representation),
            Self::Item(item, holder) => {
                Box::new(item.elements().map(move |member| Self::Item(member, holder)))
            }
            Self::Context(context) => Box::new(context.representations().map(Self::Representation)),
            Self::Assembly(assembly) => Box::new(
                model.structure().usages(assembly).flat_map(|usage| placements(model, usage)),
            ),
            Self::Link(_) | Self::Mapping(..) | Self::LoneMapping(_) => {
                let ends = self
                    .placement(model)
                    .into_iter()
                    .flat_map(|placement| [placement.component, placement.assembly]);
                Box::new(ends.filter_map(|end| end.representation).map(Self::Representation))
            }
            Self::Unplaced(_) => Box::new(iter::empty()),
        }
    }

    pub fn has_children(self, model: &'a Model) -> bool {
        matches!(self, Self::Hits(..) | Self::Folder(Folder::Instances(_)))
            || self.children(model).next().is_some()
    }
}

impl<'a> Folder<'a> {
    fn children(self, model: &'a Model) -> Children<'a> {
        let is_shown = move |node: &Node<'a>| !is_folded(model, *node);
        match self {
            Self::Instances(example) => {
                let is_alike = move |layout: &Layout| layout.name == example.layout().name;
                Box::new(model.population.select(is_alike).map(Node::Hit))
            }
            Self::Properties(part) => {
                Box::new(part.properties().map(Node::Property).filter(is_shown))
            }
            Self::UsageProperties(usage) => {
                let aspects = Property::shapes_of(*usage)
                    .flat_map(Property::aspects)
                    .map(|aspect| Node::Object(*aspect));
                // A usage's shape mostly carries its link and nothing else.
                let shapes = Property::shapes_of(*usage).filter(|&shape| {
                    shape.representations().any(Representation::has_values)
                        || Annotation::of_shape(shape).next().is_some()
                });
                Box::new(
                    Property::non_shape_of(*usage)
                        .map(Node::Property)
                        .chain(shapes.map(Node::Shape))
                        .chain(aspects)
                        .chain(statements(model, *usage))
                        .filter(is_shown),
                )
            }
            Self::Management(part) => Box::new(part_statements(model, part).filter(is_shown)),
            Self::Placeholders(part) => Box::new(folded_rows(model, Some(part), iter::empty())),
            Self::UsagePlaceholders(first) => Box::new(folded_rows(
                model,
                inner_part(model, first),
                model.structure().usages_like(first),
            )),
            Self::Annotations(shape) => Box::new(Annotation::of_shape(shape).map(Node::Annotation)),
            Self::Aspects(shape) => {
                let aspects = shape.aspects().map(|aspect| Node::Object(*aspect));
                let (described, bare): (Vec<_>, Vec<_>) =
                    aspects.partition(|aspect| aspect.has_children(model));
                Box::new(described.into_iter().chain(bare))
            }
            Self::OtherObjects | Self::Plumbing => {
                let (is_folded, mut seen) = (self == Self::Plumbing, HashSet::default());
                let objects =
                    other_objects(model).filter(move |&it| is_plumbing(model, it) == is_folded);
                let firsts = objects.filter(move |object| seen.insert(&object.layout().name));
                Box::new(firsts.map(move |first| Node::Folder(Self::ObjectsLike(first, is_folded))))
            }
            Self::ObjectsLike(first, is_folded) => Box::new(
                other_objects(model)
                    .filter(move |&it| {
                        it.layout().name == first.layout().name
                            && is_plumbing(model, it) == is_folded
                    })
                    .map(other_node),
            ),
            Self::Catalogue => {
                Box::new(model.all().map(|general: GeneralProperty| Node::Object(*general)))
            }
            Self::UnownedBodies => {
                Box::new(model.unowned_bodies().map(|body| match body.representations().next() {
                    Some(holder) => Node::Item(body, holder),
                    None => Node::Hit(*body),
                }))
            }
            Self::UnownedValues => Box::new(model.unowned_values().map(|item| Node::Hit(*item))),
            Self::Layers => {
                let mut seen = HashSet::default();
                Box::new(
                    model
                        .all()
                        .filter(move |layer: &Layer| seen.insert(layer.name()))
                        .map(Node::Layer),
                )
            }
            Self::Contexts(space) => Box::new(
                model
                    .all()
                    .filter(move |&context: &Context| ContextKind::of(context) == space)
                    .map(Node::Context),
            ),
            Self::OtherLinks => {
                let links = model.all().filter(|&link| tree_usage(model, link).is_none());
                Box::new(links.map(Node::Link).chain(lone_mappings(model).map(Node::LoneMapping)))
            }
        }
    }
}

/// Assemblies first, then parts, then the documents and materials that have no shape.
pub fn sorted_roots(model: &Model) -> Vec<Definition<'_>> {
    let structure = model.structure();
    let mut parts: Vec<_> = structure.roots().collect();
    parts.order_by_cached_key(|&part| {
        (
            Reverse(structure.size_below(part).occurrences),
            Property::shapes_of(*part).next().is_none(),
        )
    });
    parts
}

fn roots(model: &Model, view: View) -> Children<'_> {
    let structure = model.structure();
    match view {
        View::Properties => {
            let undefined =
                model.all().filter(|product: &Product| product.definitions().next().is_none());
            let folders = [
                Folder::UnownedBodies,
                Folder::Layers,
                Folder::OtherObjects,
                Folder::UnownedValues,
                Folder::Catalogue,
                Folder::Plumbing,
            ]
            .into_iter()
            .filter_map(|folder| unless_empty(model, folder));
            Box::new(
                sorted_roots(model)
                    .into_iter()
                    .map(Node::Part)
                    .chain(undefined.map(|product| Node::Object(*product)))
                    .chain(folders),
            )
        }
        View::Contexts => Box::new(
            ContextKind::ALL
                .into_iter()
                .filter_map(|space| unless_empty(model, Folder::Contexts(space))),
        ),
        View::Links => {
            let mut seen = HashSet::default();
            let assemblies = structure.all_usages().filter_map(Usage::assembly);
            let mut assemblies: Vec<_> =
                assemblies.filter(|&assembly| seen.insert(assembly)).collect();
            assemblies
                .order_by_key(|&assembly| Reverse(structure.size_below(assembly).occurrences));
            Box::new(
                assemblies
                    .into_iter()
                    .map(Node::Assembly)
                    .chain(unless_empty(model, Folder::OtherLinks)),
            )
        }
        // These rows come from a check and not from the model: see `review`.
        View::Findings | View::Search => Box::new(iter::empty()),
    }
}

fn unless_empty<'a>(model: &'a Model, folder: Folder<'a>) -> Option<Node<'a>> {
    Some(Node::Folder(folder)).filter(|node| node.has_children(model))
}

fn items(holder: Representation<'_>) -> Children<'_> {
    Box::new(holder.items().map(move |item| Node::Item(item, holder)))
}

fn statements<'a>(model: &'a Model, object: Instance<'a>) -> impl Iterator<Item = Node<'a>> {
    shown_statements(model.statements(object))
}

/// The only item of a representation, if that is a value with no members. It stands in the representation's row.
pub fn lone_value(holder: Representation<'_>) -> Option<Item<'_>> {
    exactly_one(holder.items())
        .filter(|item| !item.is_geometric() && item.elements().next().is_none())
}

fn values(property: Property<'_>) -> Children<'_> {
    match exactly_one(property.representations()) {
        // A lone value stands in the property's own row.
        Some(only)
            if exactly_one(only.items()).is_some_and(|item| item.elements().next().is_none()) =>
        {
            Box::new(iter::empty())
        }
        Some(only) => items(only),
        None => Box::new(property.representations().map(Node::Representation)),
    }
}

/// The facts of a part that say more than its properties do.
pub fn fact_rows<'a>(model: &'a Model, computed: &Computed, part: Definition<'a>) -> Vec<Node<'a>> {
    let physical = Physical::of(model, computed, part);
    let facts = SHAPE_FACTS.into_iter().filter(|fact| fact.figure(&physical).adds_to_file());
    facts.map(|fact| Node::Fact(part, fact)).collect()
}

/// The rows that a part has wherever it is used.
fn own_rows<'a>(model: &'a Model, part: Definition<'a>) -> impl Iterator<Item = Node<'a>> {
    let shapes = iter::once(*part).chain(part.stand_ins()).flat_map(Property::shapes_of);
    unless_empty(model, Folder::Properties(part))
        .into_iter()
        .chain(shapes.map(Node::Shape))
        .chain(unless_empty(model, Folder::Management(part)))
}

/// The component of a usage, unless the usage closes a cycle.
pub fn inner_part<'a>(model: &'a Model, usage: Usage<'a>) -> Option<Definition<'a>> {
    usage.component().filter(|_| !model.structure().is_cyclic(usage))
}

fn component_rows<'a>(model: &'a Model, usage: Usage<'a>) -> impl Iterator<Item = Node<'a>> {
    inner_part(model, usage).into_iter().flat_map(|part| own_rows(model, part))
}

fn inner_components<'a>(model: &'a Model, usage: Usage<'a>) -> impl Iterator<Item = Node<'a>> {
    inner_part(model, usage).into_iter().flat_map(|part| components(model, part))
}

fn components<'a>(model: &'a Model, assembly: Definition<'a>) -> impl Iterator<Item = Node<'a>> {
    let grouped = move || {
        let mut groups: Vec<(Usage, usize)> = Vec::new();
        let mut places = HashMap::default();
        for (usage, component) in model.structure().components(assembly) {
            let place = *places.entry(component).or_insert(groups.len());
            match groups.get_mut(place) {
                Some((_, count)) => *count += 1,
                None => groups.push((usage, 1)),
            }
        }
        groups
    };
    iter::once_with(grouped).flatten().map(|(first, count)| group_node(first, count))
}

pub fn group_node(first: Usage<'_>, count: usize) -> Node<'_> {
    if count == 1 { Node::Component(first) } else { Node::Repeated(first, count) }
}

pub fn placements<'a>(model: &'a Model, usage: Usage<'a>) -> Vec<Node<'a>> {
    let nodes: Vec<_> = usage
        .placements(model)
        .filter_map(|placement| Node::placing(placement.source, usage))
        .collect();
    if nodes.is_empty() { vec![Node::Unplaced(usage)] } else { nodes }
}
