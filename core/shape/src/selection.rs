//! What a selected instance means in space: a placement, a component, or some items of a shape.

use foldhash::HashSet;
use steplens_base::limits;
use steplens_model::{
    Model,
    dictionary::{attribute, entity},
    entities::{
        annotation::Annotation,
        item::Item,
        link::{Link, MappedItem},
        presentation::Callout,
        product::{Definition, Product, Version},
        property::{Property, ShapeAspect},
        representation::{Representation, representations_of},
        structure::Relationship,
    },
    population::{Instance, View},
};

/// Items, and the representation whose units they are in.
pub struct ItemGroup<'a> {
    pub representation: Representation<'a>,
    pub items: Vec<Instance<'a>>,
}

/// The link or the mapped item that `instance` is or belongs to.
pub fn placement_source(instance: Instance<'_>) -> Option<Instance<'_>> {
    let operator =
        attribute!(representation_relationship_with_transformation.transformation_operator);
    let relationship = instance.used_in(operator).next().unwrap_or(instance);
    let link = Link::all_through(relationship).next().or(relationship.cast()).map(|link| *link);
    let is_placement = relationship.cast::<MappedItem>().is_some()
        || relationship.is_a(entity!(representation_relationship_with_transformation));
    link.or(is_placement.then_some(relationship))
}

/// The definition or the relationship of definitions that `instance` is, or says something about.
pub fn owner<'a>(model: &'a Model, instance: Instance<'a>) -> Option<Instance<'a>> {
    let above = |&it: &Instance<'a>| -> Option<Instance<'a>> {
        if let Some(property) = it.cast::<Property>() {
            property.owner()
        } else if let Some(aspect) = it.cast::<ShapeAspect>() {
            Some(*aspect.shape()?)
        } else if let Some(annotation) = it.cast::<Annotation>() {
            Some(*annotation.shape()?)
        } else if let Some(subject) = it.cast::<Callout>().and_then(|it| it.subjects().next()) {
            Some(subject)
        } else if let Some(link) = it.cast::<Link>() {
            link.usage()
        } else if let Some(representation) = it.cast::<Representation>() {
            let of_family = || Some(*model.shape_owner(representation)?);
            representation.properties().next().map(|property| *property).or_else(of_family)
        } else if let Some(item) = it.cast::<Item>() {
            Some(*representation_of(model, item)?)
        } else if let Some(version) = it.cast::<Version>() {
            Some(*version.definitions().next()?)
        } else {
            Some(*it.cast::<Product>()?.definitions().next()?)
        }
    };
    let is_owner =
        |it: &Instance| it.cast::<Definition>().is_some() || it.cast::<Relationship>().is_some();
    let mut chain = std::iter::successors(Some(instance), above).take(limits::REFERENCE_CHAIN);
    chain.find(is_owner).map(Instance::original)
}

/// The representation of an item. A part's shape is preferred to the style lists and saved views that
/// name it too.
pub fn representation_of<'a>(model: &'a Model, item: Item<'a>) -> Option<Representation<'a>> {
    let is_owned = |it: &Representation| {
        it.is_a(entity!(shape_representation)) && model.shape_owner(*it).is_some()
    };
    item.representations().find(is_owned).or_else(|| {
        let foundings = if item.is_geometric() { item.foundings() } else { Vec::new() };
        let mut representations = foundings.iter().map(|it| it.representation);
        representations
            .clone()
            .find(is_owned)
            .or(item.representations().next())
            .or(representations.next())
    })
}

/// The geometry that `instance` picks out within a shape. It is empty for a whole part or its whole
/// shape.
pub fn selected_items<'a>(model: &'a Model, instance: Instance<'a>) -> Vec<ItemGroup<'a>> {
    let mut groups = Vec::new();
    let mut pending = vec![instance];
    let mut seen = HashSet::default();
    while let Some(next) = pending.pop().filter(|_| seen.len() < limits::HIGHLIGHTED_ASPECTS) {
        if !seen.insert(next.row()) {
            continue;
        }
        if let Some(representation) = next.cast::<Representation>() {
            add_to_group(
                &mut groups,
                Some(representation),
                representation.items().map(|item| *item).collect(),
            );
        } else if let Some(callout) = next.cast::<Callout>() {
            // Its own strokes are on the model already.
            pending.extend(callout.subjects());
        } else if let Some(item) = next.cast::<Item>() {
            add_to_group(&mut groups, representation_of(model, item), vec![next]);
        } else if next.is_a(entity!(item_identified_representation_usage)) {
            let representation =
                next.follow(attribute!(item_identified_representation_usage.used_representation));
            let items =
                next.follow_all(attribute!(item_identified_representation_usage.identified_item));
            add_to_group(&mut groups, representation, items.collect());
        } else {
            pending.extend(geometry_sources(next));
        }
    }
    groups
}

fn add_to_group<'a>(
    groups: &mut Vec<ItemGroup<'a>>,
    representation: Option<Representation<'a>>,
    items: Vec<Instance<'a>>,
) {
    let Some(representation) =
        representation.filter(|it| !it.context().is_some_and(|it| it.is_parametric()))
    else {
        return;
    };
    match groups.iter_mut().find(|group| group.representation == representation) {
        Some(group) => group.items.extend(items),
        None => groups.push(ItemGroup { representation, items }),
    }
}

/// The instances one step nearer to the geometry of an aspect, an annotation or a property.
fn geometry_sources(object: Instance<'_>) -> Vec<Instance<'_>> {
    let mut sources = Vec::new();
    if let Some(property) = object.cast::<Property>() {
        let owner = property.owner();
        let aspect = owner
            .filter(|it| it.cast::<ShapeAspect>().is_some() || it.cast::<Annotation>().is_some());
        if aspect.is_none() && property.is_shape() {
            return sources;
        }
        sources.extend(aspect);
    } else if object.cast::<ShapeAspect>().is_none() && object.cast::<Annotation>().is_none() {
        return sources;
    }
    sources.extend(representations_of(object).map(|representation| *representation));
    let usages =
        object.used_in::<Instance>(attribute!(item_identified_representation_usage.definition));
    sources.extend(usages.filter(|usage| !usage.is_a(entity!(draughting_model_item_association))));
    if object.cast::<Annotation>().is_some() {
        sources.extend(Annotation::wrap(object).targets());
    }
    if object.cast::<ShapeAspect>().is_some() {
        // Older files attach faces to an aspect through a shape property of its own.
        let shapes = Property::all_of(object).flat_map(Property::representations);
        sources.extend(shapes.map(|it| *it).filter(|it| it.is_a(entity!(shape_representation))));
        sources.extend(ShapeAspect::wrap(object).members().map(|(_, member)| *member));
    }
    sources
}
