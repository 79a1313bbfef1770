//! The shape of the three trees: what stands below each node.

use std::{cmp::Reverse, iter};

use foldhash::{HashMap, HashSet};

use super::{
    View,
    node::{Folder, Node, Space},
};
use crate::{
    Model,
    model::{
        geometry::with_related,
        link::Link,
        product::{Definition, Product, Version},
        property::{GeneralProperty, Property, ShapeAspect, representations_of},
        representation::{Context, Representation},
        structure::Usage,
    },
    population::Instance,
};

/// Lazy, so that asking whether a node has children costs one child.
pub type Children<'a> = Box<dyn Iterator<Item = Node<'a>> + 'a>;

impl<'a> Node<'a> {
    pub fn children(self, model: &'a Model) -> Children<'a> {
        match self {
            Self::Top(view) => roots(model, view),
            Self::Folder(folder) => folder.children(model),
            Self::Part(part) => Box::new(own_rows(model, part).chain(components(model, part))),
            Self::Component(usage) => {
                Box::new(component_rows(model, usage).chain(usage_rows(model, usage)))
            }
            Self::Repeated(first, _) => Box::new(
                component_rows(model, first).chain(usages_like(model, first).map(Self::Occurrence)),
            ),
            Self::Occurrence(usage) => Box::new(usage_rows(model, usage)),
            Self::Object(object) => {
                let properties = Property::all_of(object)
                    .filter(move |property| **property != object)
                    .map(property_node);
                Box::new(properties.chain(representations_of(object).map(Self::Representation)))
            }
            Self::Shape(shape) => {
                let representations =
                    iter::once_with(move || with_related(shape.representations())).flatten();
                Box::new(
                    representations
                        .map(Self::Representation)
                        .chain(unless_empty(model, Folder::Aspects(shape))),
                )
            }
            Self::Property(property) => match sole(property.representations()) {
                // A lone value stands in the property's own row.
                Some(only)
                    if sole(only.items()).is_some_and(|item| item.elements().next().is_none()) =>
                {
                    Box::new(iter::empty())
                }
                Some(only) => items(only),
                None => Box::new(property.representations().map(Self::Representation)),
            },
            Self::Representation(representation) => items(representation),
            Self::Item(item, holder) => {
                Box::new(item.elements().map(move |member| Self::Item(member, holder)))
            }
            Self::Context(context) => Box::new(context.representations().map(Self::Representation)),
            Self::Assembly(assembly) => Box::new(
                model.structure().usages(assembly).flat_map(|usage| placements(model, usage)),
            ),
            Self::Link(_) | Self::Mapping(..) => {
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
        self.children(model).next().is_some()
    }
}

impl<'a> Folder<'a> {
    fn children(self, model: &'a Model) -> Children<'a> {
        match self {
            Self::Properties(part) => {
                let above = [
                    part.version().map(|version| *version),
                    part.product().map(|product| *product),
                ];
                Box::new(
                    iter::once(*part)
                        .chain(above.into_iter().flatten())
                        .flat_map(plain_properties)
                        .map(Node::Property),
                )
            }
            Self::UsageProperties(usage) => {
                let aspects = Property::shapes_of(*usage)
                    .flat_map(Property::aspects)
                    .map(|aspect| Node::Object(*aspect));
                Box::new(plain_properties(*usage).map(Node::Property).chain(aspects))
            }
            Self::Aspects(shape) => {
                let aspects = shape.aspects().map(|aspect| Node::Object(*aspect));
                let (described, bare): (Vec<_>, Vec<_>) =
                    aspects.partition(|aspect| aspect.has_children(model));
                Box::new(described.into_iter().chain(bare))
            }
            Self::OtherObjects => {
                let mut seen = HashSet::default();
                let firsts =
                    other_objects(model).filter(move |object| seen.insert(&object.layout().name));
                Box::new(firsts.map(|first| Node::Folder(Self::ObjectsLike(first))))
            }
            Self::ObjectsLike(first) => Box::new(
                other_objects(model)
                    .filter(move |object| object.layout().name == first.layout().name)
                    .map(other_node),
            ),
            Self::Catalogue => {
                Box::new(model.all().map(|general: GeneralProperty| Node::Object(*general)))
            }
            Self::Contexts(space) => Box::new(
                model
                    .all()
                    .filter(move |&context: &Context| Space::of(context) == space)
                    .map(Node::Context),
            ),
            Self::OtherLinks => Box::new(
                model.all().filter(|&link| tree_usage(model, link).is_none()).map(Node::Link),
            ),
        }
    }
}

fn roots(model: &Model, view: View) -> Children<'_> {
    let structure = model.structure();
    match view {
        View::Properties => {
            let mut parts: Vec<_> = structure.roots().collect();
            // Assemblies first, then parts, then the documents and materials that have no shape.
            parts.sort_by_cached_key(|&part| {
                (
                    Reverse(structure.size_below(part).occurrences),
                    Property::shapes_of(*part).next().is_none(),
                )
            });
            let undefined =
                model.all().filter(|product: &Product| product.definitions().next().is_none());
            let folders = [Folder::OtherObjects, Folder::Catalogue]
                .into_iter()
                .filter_map(|folder| unless_empty(model, folder));
            Box::new(
                parts
                    .into_iter()
                    .map(Node::Part)
                    .chain(undefined.map(|product| Node::Object(*product)))
                    .chain(folders),
            )
        }
        View::Contexts => Box::new(
            Space::ALL.into_iter().filter_map(|space| unless_empty(model, Folder::Contexts(space))),
        ),
        View::Links => {
            let mut seen = HashSet::default();
            let assemblies =
                model.all().filter(|&usage| structure.has_usage(usage)).filter_map(Usage::assembly);
            let mut assemblies: Vec<_> =
                assemblies.filter(|&assembly| seen.insert(assembly)).collect();
            assemblies.sort_by_key(|&assembly| Reverse(structure.size_below(assembly).occurrences));
            Box::new(
                assemblies
                    .into_iter()
                    .map(Node::Assembly)
                    .chain(unless_empty(model, Folder::OtherLinks)),
            )
        }
    }
}

/// The item of an iterator that has exactly one.
pub fn sole<T>(mut items: impl Iterator<Item = T>) -> Option<T> {
    items.next().filter(|_| items.next().is_none())
}

fn unless_empty<'a>(model: &'a Model, folder: Folder<'a>) -> Option<Node<'a>> {
    Some(Node::Folder(folder)).filter(|node| node.has_children(model))
}

fn items(holder: Representation<'_>) -> Children<'_> {
    Box::new(holder.items().map(move |item| Node::Item(item, holder)))
}

pub fn property_node(property: Property<'_>) -> Node<'_> {
    if property.is_shape() { Node::Shape(property) } else { Node::Property(property) }
}

/// A volume or a material is as often hung on an object's shape as on the object.
pub fn plain_properties(owner: Instance<'_>) -> impl Iterator<Item = Property<'_>> {
    let shapes =
        Property::shapes_of(owner).map(|shape| *shape).filter(move |&shape| shape != owner);
    iter::once(owner)
        .chain(shapes)
        .flat_map(Property::all_of)
        .filter(|property| !property.is_shape())
}

/// What a part has wherever it is used.
fn own_rows<'a>(model: &'a Model, part: Definition<'a>) -> impl Iterator<Item = Node<'a>> {
    unless_empty(model, Folder::Properties(part))
        .into_iter()
        .chain(Property::shapes_of(*part).map(Node::Shape))
}

/// The component of a usage, unless the tree must stop there.
pub fn inner_part<'a>(model: &'a Model, usage: Usage<'a>) -> Option<Definition<'a>> {
    usage.component().filter(|_| !model.structure().is_cyclic(usage))
}

fn component_rows<'a>(model: &'a Model, usage: Usage<'a>) -> impl Iterator<Item = Node<'a>> {
    inner_part(model, usage).into_iter().flat_map(|part| own_rows(model, part))
}

/// What a component has at one place in its assembly.
fn usage_rows<'a>(model: &'a Model, usage: Usage<'a>) -> impl Iterator<Item = Node<'a>> {
    let components = inner_part(model, usage).into_iter().flat_map(|part| components(model, part));
    unless_empty(model, Folder::UsageProperties(usage)).into_iter().chain(components)
}

fn components<'a>(model: &'a Model, assembly: Definition<'a>) -> impl Iterator<Item = Node<'a>> {
    let grouped = move || {
        let mut groups: Vec<(Usage, usize)> = Vec::new();
        let mut places = HashMap::default();
        for usage in model.structure().usages(assembly) {
            let place = *places.entry(group_key(usage)).or_insert(groups.len());
            match groups.get_mut(place) {
                Some((_, count)) => *count += 1,
                None => groups.push((usage, 1)),
            }
        }
        groups
    };
    iter::once_with(grouped).flatten().map(|(first, count)| group_node(first, count))
}

/// Usages that have lost their component are not the same part for that.
fn group_key(usage: Usage<'_>) -> Instance<'_> {
    usage.component().map_or(*usage, |component| *component)
}

pub fn group_node(first: Usage<'_>, count: usize) -> Node<'_> {
    if count == 1 { Node::Component(first) } else { Node::Repeated(first, count) }
}

/// Every usage of the same component in the same assembly.
pub fn usages_like<'a>(model: &'a Model, usage: Usage<'a>) -> impl Iterator<Item = Usage<'a>> {
    let key = group_key(usage);
    let all = usage.assembly().into_iter().flat_map(|assembly| model.structure().usages(assembly));
    all.filter(move |&other| group_key(other) == key)
}

pub fn placements<'a>(model: &'a Model, usage: Usage<'a>) -> Vec<Node<'a>> {
    let nodes: Vec<_> = usage
        .placements(model)
        .filter_map(|placement| Node::placing(placement.source, usage))
        .collect();
    if nodes.is_empty() { vec![Node::Unplaced(usage)] } else { nodes }
}

pub fn tree_usage<'a>(model: &'a Model, link: Link<'a>) -> Option<Usage<'a>> {
    link.usage()?.cast().filter(|&usage| model.structure().has_usage(usage))
}

/// The part or the usage under which the properties of `owner` are shown.
pub fn host<'a>(model: &'a Model, owner: Instance<'a>) -> Option<Instance<'a>> {
    let structure = model.structure();
    let in_tree = |object: Instance<'a>| {
        (structure.contains(object)
            || object.cast().is_some_and(|usage| structure.has_usage(usage)))
        .then_some(object)
    };
    let through_shape =
        || in_tree(owner.cast::<Property>().filter(|shape| shape.is_shape())?.owner()?);
    let through_product = || {
        let of_version = owner.cast().and_then(|version: Version<'a>| version.definitions().next());
        of_version
            .or_else(|| owner.cast::<Product>()?.definitions().next())
            .map(|definition| *definition)
    };
    in_tree(owner).or_else(through_shape).or_else(through_product)
}

/// The shape of a part or a usage in the tree that `object` is an aspect of.
pub fn hosted_shape<'a>(model: &'a Model, object: Instance<'a>) -> Option<Property<'a>> {
    object.cast::<ShapeAspect>()?.shape().filter(|shape| {
        shape.is_shape() && shape.owner().is_some_and(|owner| host(model, owner) == Some(owner))
    })
}

/// The object under which `property` is filed among the others: its owner, or itself if it has none.
pub fn other_object<'a>(model: &'a Model, property: Property<'a>) -> Option<Instance<'a>> {
    let Some(owner) =
        property.owner().filter(|&owner| owner != *property || host(model, owner).is_some())
    else {
        return Some(*property);
    };
    let is_hosted = match host(model, owner) {
        Some(host) => host == owner || !property.is_shape(),
        None => hosted_shape(model, owner).is_some() || owner.cast::<GeneralProperty>().is_some(),
    };
    (!is_hosted).then_some(owner)
}

pub fn other_objects(model: &Model) -> impl Iterator<Item = Instance<'_>> {
    let mut seen = HashSet::default();
    model
        .all()
        .filter_map(|property| other_object(model, property))
        .filter(move |&object| seen.insert(object))
}

pub fn other_node(object: Instance<'_>) -> Node<'_> {
    let is_ownerless = |property: &Property| {
        property.owner().is_none() && Property::all_of(object).next().is_none()
    };
    object.cast().filter(is_ownerless).map_or(Node::Object(object), property_node)
}
