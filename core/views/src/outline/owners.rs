//! Decides where in the trees a thing is shown: under a part, under a usage, or among the other
//! objects.

use foldhash::HashSet;
use steplens_model::{
    Model,
    dictionary::entity,
    entities::{
        annotation::Annotation,
        bodies::Bodies,
        item::Item,
        item_counts::is_face,
        link::{Link, MappedItem},
        product::{Definition, Product, Version},
        property::{GeneralProperty, Property, ShapeAspect},
        representation::Representation,
        structure::Usage,
    },
    population::Instance,
};

use super::node::Node;

pub fn property_node(property: Property<'_>) -> Node<'_> {
    if property.is_shape() { Node::Shape(property) } else { Node::Property(property) }
}

/// The usage in the product structure that `link` places.
pub fn tree_usage<'a>(model: &'a Model, link: Link<'a>) -> Option<Usage<'a>> {
    model.structure().as_usage(link.usage()?)
}

/// The mapped items that put one shape into another, and stand for no usage.
pub fn lone_mappings(model: &Model) -> impl Iterator<Item = MappedItem<'_>> {
    let is_shape = |it: Representation| {
        it.is_a(entity!(shape_representation)) && !it.is_a(entity!(draughting_model))
    };
    model.all().filter(move |item: &MappedItem| {
        let is_lone = item.usage().is_none() && model.structure().as_usage(**item).is_none();
        is_lone && item.mapped().is_some_and(is_shape) && item.parents().any(is_shape)
    })
}

/// The part or the usage under which the properties of `owner` are shown.
pub fn tree_owner<'a>(model: &'a Model, owner: Instance<'a>) -> Option<Instance<'a>> {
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

/// The part whose shape has `item`, if that is a face.
pub fn part_of_face<'a>(model: &'a Model, item: Item<'a>) -> Option<Definition<'a>> {
    let foundings = if is_face(*item) { item.foundings() } else { Vec::new() };
    foundings.iter().find_map(|founding| model.shape_owner(founding.representation))
}

/// The shape of a part or a usage in the tree that `object` is an aspect of.
pub fn shape_in_tree<'a>(model: &'a Model, object: Instance<'a>) -> Option<Property<'a>> {
    object.cast::<ShapeAspect>()?.shape().filter(|shape| {
        shape.is_shape()
            && shape.owner().is_some_and(|owner| tree_owner(model, owner) == Some(owner.original()))
    })
}

/// The object under which `property` is shown in the folder of other objects: its owner, or
/// itself if it has none. `None` if the property has a row elsewhere.
pub fn other_object<'a>(model: &'a Model, property: Property<'a>) -> Option<Instance<'a>> {
    let Some(owner) =
        property.owner().filter(|&owner| owner != *property || tree_owner(model, owner).is_some())
    else {
        return Some(*property);
    };
    let is_shown_elsewhere = match tree_owner(model, owner) {
        Some(shown_under) => shown_under == owner.original() || !property.is_shape(),
        None => shape_in_tree(model, owner).is_some() || owner.cast::<GeneralProperty>().is_some(),
    };
    (!is_shown_elsewhere).then_some(owner)
}

/// The objects outside the product structure that own properties, or management data that is shown
/// nowhere else.
pub fn other_objects(model: &Model) -> impl Iterator<Item = Instance<'_>> {
    let has_row = [
        entity!(property_definition),
        entity!(general_property),
        entity!(representation),
        entity!(representation_item),
        entity!(product),
    ];
    let is_unseen = move |object: &Instance| {
        let is_in_tree =
            tree_owner(model, *object).is_some() || shape_in_tree(model, *object).is_some();
        !is_in_tree
            && !model.is_stated(*object)
            && !has_row.into_iter().any(|kind| object.is_a(kind))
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
    let annotations = model.all().filter(|it: &Annotation| it.shape().is_none()).map(|it| *it);
    owners
        .chain(described.map(|statement| statement.object).filter(is_unseen))
        .chain(annotations)
        .chain(model.value_holders().flat_map(|holder| unseen_owners(model, holder)))
        .filter(move |&object| seen.insert(object))
}

/// The owners of a representation's values that have no row otherwise, such as a relationship. One that has
/// no owner and is no part's shape stands for itself.
fn unseen_owners<'a>(model: &'a Model, holder: Representation<'a>) -> Vec<Instance<'a>> {
    let mut owners = Vec::from_iter(holder.owners());
    if owners.is_empty() {
        let is_in_shape = |part| Bodies::of_part(part).representations().contains(&holder);
        return Vec::from_iter(
            (!model.shape_owner(holder).is_some_and(is_in_shape)).then_some(*holder),
        );
    }
    owners.retain(|&owner| {
        let has_row = [
            entity!(property_definition),
            entity!(general_property),
            entity!(dimensional_size),
            entity!(dimensional_location),
        ];
        !has_row.into_iter().any(|kind| owner.is_a(kind)) && shape_in_tree(model, owner).is_none()
    });
    owners
}

pub fn other_node(object: Instance<'_>) -> Node<'_> {
    if let Some(annotation) = object
        .cast::<Annotation>()
        .filter(|it| it.shape().is_none() && Property::all_of(object).next().is_none())
    {
        return Node::Annotation(annotation);
    }
    if let Some(holder) = object.cast().filter(|_| Property::all_of(object).next().is_none()) {
        return Node::Representation(holder);
    }
    let is_ownerless = |property: &Property| {
        property.owner().is_none() && Property::all_of(object).next().is_none()
    };
    object.cast().filter(is_ownerless).map_or(Node::Object(object), property_node)
}
