//! Finds the row for an instance, so that one selection can drive every tree.

use steplens_model::{
    Model,
    entities::{
        annotation::Annotation,
        item::Item,
        link::{Link, MappedItem},
        presentation::Callout,
        product::Definition,
        property::{GeneralProperty, Property},
        representation::{Context, Representation},
        structure::Usage,
    },
    population::{Instance, View as _},
};

use super::{
    View,
    children::{group_node, placements},
    node::{ContextKind, Folder, Node},
    owners::{
        lone_mappings, other_node, other_object, other_objects, part_of_face, property_node,
        shape_in_tree, tree_owner, tree_usage,
    },
    placeholders::is_plumbing,
};

/// The nodes from a root of `view` down to the row that shows `target`, or the nearest thing to it.
pub fn route<'a>(
    model: &'a Model,
    view: View,
    target: Instance<'a>,
    path: &[Usage<'a>],
) -> Option<Vec<Node<'a>>> {
    match view {
        View::Properties => RouteFinder { model, path }.in_properties(target),
        View::Contexts => in_contexts(target),
        View::Links => in_links(model, target),
        View::Findings | View::Search => None,
    }
}

fn extended<'a>(
    mut route: Vec<Node<'a>>,
    more: impl IntoIterator<Item = Node<'a>>,
) -> Vec<Node<'a>> {
    route.extend(more);
    route
}

/// Finds routes in the tree of properties, where a part has a row for each path to it.
#[derive(Clone, Copy)]
struct RouteFinder<'a, 'p> {
    model: &'a Model,
    path: &'p [Usage<'a>],
}

impl<'a> RouteFinder<'a, '_> {
    fn in_properties(self, target: Instance<'a>) -> Option<Vec<Node<'a>>> {
        let model = self.model;
        if let Some(property) = target.cast().filter(|_| !model.structure().contains(target)) {
            self.to_property(property)
        } else if let Some(usage) = placed_usage(model, target) {
            Some(self.to_usage(usage))
        } else if let Some((annotation, shape)) =
            target.cast().and_then(|it: Annotation<'a>| Some((it, it.shape()?)))
        {
            Some(extended(
                self.to_property(shape)?,
                [Node::Folder(Folder::Annotations(shape)), Node::Annotation(annotation)],
            ))
        } else if let Some(&annotation) =
            target.cast().map(Callout::annotations).unwrap_or_default().first()
        {
            self.in_properties(*annotation)
        } else if let Some(representation) = target.cast::<Representation>() {
            self.to_representation(representation)
        } else if let Some(item) = target.cast::<Item>() {
            let Some(holder) = item.representations().next() else {
                // A face has no row, so that of its part stands for it.
                let part = part_of_face(model, item)?;
                let usage = self.path.last().filter(|usage| usage.component() == Some(part));
                return Some(usage.map_or_else(|| self.to_part(part), |&it| self.to_usage(it)));
            };
            Some(extended(self.to_representation(holder)?, [Node::Item(item, holder)]))
        } else {
            self.to_object(target)
        }
    }

    fn to_representation(self, representation: Representation<'a>) -> Option<Vec<Node<'a>>> {
        let model = self.model;
        let related_shape = || Property::shapes_of(*model.shape_owner(representation)?).next();
        let property = representation.properties().next().or_else(related_shape)?;
        Some(extended(self.to_property(property)?, [Node::Representation(representation)]))
    }

    fn to_property(self, property: Property<'a>) -> Option<Vec<Node<'a>>> {
        let model = self.model;
        if let Some(object) = other_object(model, property) {
            return Some(extended(
                to_other(model, object)?,
                (object != *property).then(|| property_node(property)),
            ));
        }
        let owner = property.owner()?;
        let Some(shown_under) = tree_owner(model, owner) else {
            return Some(extended(self.to_object(owner)?, [property_node(property)]));
        };
        Some(match (model.structure().as_usage(shown_under), property.is_shape()) {
            (Some(usage), true) => self.to_usage(usage),
            (usage, false) if property.is_placeholder() => {
                let mut route = usage.map_or_else(
                    || self.to_part(Definition::wrap(shown_under)),
                    |it| self.to_usage(it),
                );
                route.pop_if(|last| matches!(last, Node::Occurrence(_)));
                let folder = match *route.last()? {
                    Node::Component(first) | Node::Repeated(first, _) => {
                        Folder::UsagePlaceholders(first)
                    }
                    _ => Folder::Placeholders(Definition::wrap(shown_under)),
                };
                extended(route, [Node::Folder(folder), Node::Property(property)])
            }
            (Some(usage), false) => extended(
                self.to_usage(usage),
                [Node::Folder(Folder::UsageProperties(usage)), Node::Property(property)],
            ),
            (None, true) => {
                extended(self.to_part(Definition::wrap(shown_under)), [Node::Shape(property)])
            }
            (None, false) => {
                let part = Definition::wrap(shown_under);
                extended(
                    self.to_part(part),
                    [Node::Folder(Folder::Properties(part)), Node::Property(property)],
                )
            }
        })
    }

    fn to_object(self, object: Instance<'a>) -> Option<Vec<Node<'a>>> {
        let model = self.model;
        if let Some(shown_under) = tree_owner(model, object) {
            let usage = model.structure().as_usage(shown_under);
            Some(usage.map_or_else(
                || self.to_part(Definition::wrap(shown_under)),
                |usage| self.to_usage(usage),
            ))
        } else if let Some(shape) = shape_in_tree(model, object) {
            let usage = model.structure().as_usage(shape.owner()?);
            let folder = usage.map_or(Folder::Aspects(shape), Folder::UsageProperties);
            Some(extended(self.to_property(shape)?, [Node::Folder(folder), Node::Object(object)]))
        } else if object.cast::<GeneralProperty>().is_some() {
            Some(vec![Node::Folder(Folder::Catalogue), Node::Object(object)])
        } else {
            other_objects(model)
                .find(|&other| other == object)
                .and_then(|_| to_other(model, object))
        }
    }

    /// The route to the row that holds the part's own properties.
    fn to_part(mut self, part: Definition<'a>) -> Vec<Node<'a>> {
        let Some(usage) = self.usage_above(part) else { return vec![Node::Part(part)] };
        let mut route = self.to_usage(usage);
        route.pop_if(|last| matches!(last, Node::Occurrence(_)));
        route
    }

    fn to_usage(mut self, usage: Usage<'a>) -> Vec<Node<'a>> {
        let mut upwards = Vec::new();
        let mut next = Some(usage);
        while let Some(usage) = next {
            let alike: Vec<_> = self.model.structure().usages_like(usage).collect();
            upwards.extend((alike.len() > 1).then_some(Node::Occurrence(usage)));
            upwards.extend(alike.first().map(|&first| group_node(first, alike.len())));
            next = usage.assembly().and_then(|assembly| self.usage_above(assembly));
            upwards.extend(usage.assembly().filter(|_| next.is_none()).map(Node::Part));
        }
        upwards.reverse();
        upwards
    }

    /// The usage of `part` that the path goes through, or else its first. The path only ever
    /// shortens, so one that runs round a cycle still ends.
    fn usage_above(&mut self, part: Definition<'a>) -> Option<Usage<'a>> {
        let step = self.path.iter().rposition(|usage| usage.component() == Some(part));
        let usage = step.map(|step| self.path[step]);
        self.path = &self.path[..step.unwrap_or(0)];
        usage.or_else(|| self.model.structure().first_usage(part))
    }
}

fn to_other<'a>(model: &'a Model, object: Instance<'a>) -> Option<Vec<Node<'a>>> {
    let is_folded = is_plumbing(model, object);
    let is_alike = |&other: &Instance<'a>| {
        other.layout().name == object.layout().name && is_plumbing(model, other) == is_folded
    };
    Some(vec![
        Node::Folder(if is_folded { Folder::Plumbing } else { Folder::OtherObjects }),
        Node::Folder(Folder::ObjectsLike(other_objects(model).find(is_alike)?, is_folded)),
        other_node(object),
    ])
}

/// The usage in the tree that `target` is, or places.
fn placed_usage<'a>(model: &'a Model, target: Instance<'a>) -> Option<Usage<'a>> {
    let of_link = || target.cast::<Link>()?.usage();
    let of_mapping = || Some(*target.cast::<MappedItem>()?.usage()?);
    model.structure().as_usage(of_link().or_else(of_mapping).unwrap_or(target))
}

fn in_contexts(target: Instance<'_>) -> Option<Vec<Node<'_>>> {
    let to_context = |context| {
        vec![Node::Folder(Folder::Contexts(ContextKind::of(context))), Node::Context(context)]
    };
    if let Some(context) = target.cast::<Context>() {
        return Some(to_context(context));
    }
    if let Some(representation) = target.cast::<Representation>() {
        return Some(extended(
            to_context(representation.context()?),
            [Node::Representation(representation)],
        ));
    }
    if let Some(item) = target.cast::<Item>() {
        let holder = item.representations().next()?;
        return Some(extended(
            to_context(holder.context()?),
            [Node::Representation(holder), Node::Item(item, holder)],
        ));
    }
    let part = target.cast().and_then(Usage::component).map_or(target, |part| *part);
    let property = target.cast().or_else(|| Property::shapes_of(part).next())?;
    Some(to_context(property.representations().next()?.context()?))
}

fn in_links<'a>(model: &'a Model, target: Instance<'a>) -> Option<Vec<Node<'a>>> {
    if let Some(link) = target.cast().filter(|&link| tree_usage(model, link).is_none()) {
        return Some(vec![Node::Folder(Folder::OtherLinks), Node::Link(link)]);
    }
    if let Some(item) = target.cast().filter(|&item| lone_mappings(model).any(|it| it == item)) {
        return Some(vec![Node::Folder(Folder::OtherLinks), Node::LoneMapping(item)]);
    }
    let part = Definition::wrap(target);
    if model.structure().is_assembly(part) {
        return Some(vec![Node::Assembly(part)]);
    }
    let usage = placed_usage(model, target).or_else(|| model.structure().first_usage(part))?;
    let rows = placements(model, usage);
    let row = rows.iter().find(|row| row.subject() == Some(target)).or(rows.first())?;
    Some(vec![Node::Assembly(usage.assembly()?), *row])
}
