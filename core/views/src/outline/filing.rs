//! Decides where in the trees a thing is filed: under a part, under a usage, or among the others.

use foldhash::HashSet;
use steplens_model::{
    Model,
    dictionary::entity,
    entities::{
        link::Link,
        product::{Product, Version},
        property::{GeneralProperty, Property, ShapeAspect},
        structure::Usage,
    },
    population::Instance,
};

use super::node::Node;

pub fn property_node(property: Property<'_>) -> Node<'_> {
    if property.is_shape() { Node::Shape(property) } else { Node::Property(property) }
}

pub fn tree_usage<'a>(model: &'a Model, link: Link<'a>) -> Option<Usage<'a>> {
    model.structure().as_usage(link.usage()?)
}

/// The part or the usage under which the properties of `owner` are shown.
pub fn host<'a>(model: &'a Model, owner: Instance<'a>) -> Option<Instance<'a>> {
    let structure = model.structure();
    let in_tree = |object: Instance<'a>| {
        let object = object.original();
        (structure.contains(object) || structure.as_usage(object).is_some()).then_some(object)
    };
    let through_shape =
        || in_tree(owner.cast::<Property>().filter(|shape| shape.is_shape())?.owner()?);
    let through_product = || {
        let of_version = owner.cast().and_then(|version: Version<'a>| version.definitions().next());
        of_version
            .or_else(|| owner.cast::<Product>()?.definitions().next())
            .map(|definition| definition.original())
    };
    in_tree(owner).or_else(through_shape).or_else(through_product)
}

/// The shape of a part or a usage in the tree that `object` is an aspect of.
pub fn hosted_shape<'a>(model: &'a Model, object: Instance<'a>) -> Option<Property<'a>> {
    object.cast::<ShapeAspect>()?.shape().filter(|shape| {
        shape.is_shape()
            && shape.owner().is_some_and(|owner| host(model, owner) == Some(owner.original()))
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
        Some(host) => host == owner.original() || !property.is_shape(),
        None => hosted_shape(model, owner).is_some() || owner.cast::<GeneralProperty>().is_some(),
    };
    (!is_hosted).then_some(owner)
}

/// Those that own properties, and those with management data that is seen nowhere else.
pub fn other_objects(model: &Model) -> impl Iterator<Item = Instance<'_>> {
    let has_row = [
        entity!(property_definition),
        entity!(general_property),
        entity!(representation),
        entity!(representation_item),
        entity!(product),
    ];
    let is_unseen = move |object: &Instance| {
        let is_filed = host(model, *object).is_some() || hosted_shape(model, *object).is_some();
        !is_filed && !model.is_stated(*object) && !has_row.into_iter().any(|kind| object.is_a(kind))
    };
    let described = model
        .all_statements()
        .filter(|statement| !statement.topic.is_routine && statement.topic.name != "related");
    let mut seen = HashSet::default();
    // A shape that only carries a link is seen among the links.
    let carries_link = |it: &Property| {
        it.is_shape()
            && it.owner().is_some_and(|owner| Link::all_of(owner).next().is_some())
            && it.representations().next().is_none()
    };
    let owners = model
        .all()
        .filter(move |property| !carries_link(property))
        .filter_map(|property| other_object(model, property));
    owners
        .chain(described.map(|statement| statement.object).filter(is_unseen))
        .filter(move |&object| seen.insert(object))
}

pub fn other_node(object: Instance<'_>) -> Node<'_> {
    let is_ownerless = |property: &Property| {
        property.owner().is_none() && Property::all_of(object).next().is_none()
    };
    object.cast().filter(is_ownerless).map_or(Node::Object(object), property_node)
}
