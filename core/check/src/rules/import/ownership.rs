//! Parts that have lost their shape, and shapes that have lost their part.

use foldhash::HashSet;
use steplens_model::{
    Model,
    dictionary::{Entity, entity},
    entities::{
        bodies::Bodies, item::Item, item_counts::ItemCounts, link::MappedItem, product::Definition,
        property::Property, representation::Representation,
    },
    population::{Instance, View},
    wording::truncated,
};

use crate::{breach::Breach, context::RuleContext};

/// The kinds of representation that must list some geometry.
const PROMISING: [Entity; 7] = [
    entity!(advanced_brep_shape_representation),
    entity!(faceted_brep_shape_representation),
    entity!(manifold_surface_shape_representation),
    entity!(geometrically_bounded_surface_shape_representation),
    entity!(geometrically_bounded_wireframe_shape_representation),
    entity!(tessellated_shape_representation),
    entity!(csg_shape_representation),
];

pub fn lost_shapes(cx: &RuleContext) -> Vec<Breach> {
    let (shapes, empty) = (untied_shapes(cx), Vec::from_iter(parts_without_geometry(cx.model)));
    let strays = stray_geometry(cx, !empty.is_empty());
    let cause = shapes.first().map(|&(_, shape)| *shape).or(strays.first().copied());

    let untied = shapes
        .iter()
        .map(|&(part, shape)| Breach::of(*shape).with("case", "untied").with("name", name(part)));
    let of_part = |&part: &Definition| {
        let breach = Breach::of(*part).with("case", "part").with("name", name(part));
        match cause {
            Some(cause) => Some(breach.caused_by(cause)),
            None => is_surely_lost(cx.model, part).then(|| {
                let shapes = Bodies::of_part(part).into_representations();
                shapes.last().into_iter().fold(breach, |it, shape| it.caused_within(**shape))
            }),
        }
    };
    let of_stray = |&it: &Instance| Breach::of(it).with("case", "stray").with("found", it);
    untied.chain(strays.iter().map(of_stray)).chain(empty.iter().filter_map(of_part)).collect()
}

/// The parts that may be empty on purpose, as skeletons and placeholders are.
pub fn empty_parts(cx: &RuleContext) -> Vec<Breach> {
    // That a whole file has none is one fact, and the verdict says it.
    let mut parts =
        Vec::from_iter(parts_without_geometry(cx.model).filter(|_| cx.model.has_geometry()));
    parts.retain(|&part| !is_surely_lost(cx.model, part));
    // Those that a stray shape may belong to are reported with it.
    if parts.is_empty() || !untied_shapes(cx).is_empty() || !stray_geometry(cx, true).is_empty() {
        return Vec::new();
    }
    parts.into_iter().map(|part| Breach::of(*part).with("name", name(part))).collect()
}

fn name(part: Definition) -> String {
    let names = part.product().into_iter().flat_map(|it| [it.name(), it.id()]);
    truncated(&names.into_iter().find(|name| !name.trim().is_empty()).unwrap_or_default())
}

fn has_geometry(shape: Representation) -> bool {
    let is_drawn = |item: Item| match item.is_a(entity!(geometric_set)) {
        true => ItemCounts::of([item].into_iter()) != ItemCounts::default(),
        false => item.is_geometric() && !item.is_a(entity!(placement)),
    };
    shape.items().any(is_drawn)
}

/// The leaves of the tree that are goods of this file, and have nothing to see.
fn parts_without_geometry(model: &Model) -> impl Iterator<Item = Definition<'_>> {
    let structure = model.structure();
    let shaped = HashSet::from_iter(structure.parts().filter_map(|part| {
        let is_shaped = structure.is_assembly(part)
            || Bodies::of_part(part).representations().iter().any(|&it| has_geometry(it));
        part.product().filter(|_| is_shaped)
    }));
    structure.parts().filter(move |&part| {
        // One view with a shape is enough for a product.
        part.product().is_some_and(|product| !shaped.contains(&product))
            && part.is_plain_part()
            && !(part.is_document() || part.is_stock() || part.external_file().is_some())
    })
}

/// Whether its shape promises geometry, or is all that the file has, or has lost its representation.
fn is_surely_lost(model: &Model, part: Definition) -> bool {
    let shapes = Bodies::of_part(part).into_representations();
    let promises = |shape: &Representation| PROMISING.into_iter().any(|kind| shape.is_a(kind));
    let is_alone = || model.all::<Definition>().len() == 1;
    match shapes.is_empty() {
        true => Property::shapes_of(*part).next().is_some() && model.has_geometry(),
        false => shapes.iter().any(promises) || is_alone(),
    }
}

/// The shapes that links place for a part, where nothing says that they are its shapes.
fn untied_shapes<'a>(cx: &RuleContext<'a>) -> Vec<(Definition<'a>, Representation<'a>)> {
    let ends = cx.placements().iter().flat_map(|it| [it.component, it.assembly]);
    let mut seen = HashSet::default();
    let untied =
        ends.filter_map(|end| end.definition.zip(end.representation)).filter(|&(part, shape)| {
            seen.insert(shape)
                && part.is_plain_part()
                && part.shapes().next().is_none()
                && cx.model.shape_owner(shape).is_none()
        });
    untied.collect()
}

/// The solids that no part shows, and the shells that no body has. Writers leave other geometry lying
/// about, so that counts only if some part `lacks_shape`, or there is no part.
fn stray_geometry<'a>(cx: &RuleContext<'a>, lacks_shape: bool) -> Vec<Instance<'a>> {
    let (model, shown) = (cx.model, shown_representations(cx));
    let is_held = |item: Instance| {
        let holds = |it: Instance| {
            it.cast().is_some_and(Item::is_geometric) && !it.is_a(entity!(styled_item))
        };
        item.referrers().any(|it| holds(it) || it.cast().is_some_and(|it| shown.contains(&it)))
    };
    let bodies = model.population.select(|it| {
        it.is_a(entity!(solid_model))
            || it.is_a(entity!(tessellated_solid))
            || it.is_a(entity!(connected_face_set))
    });
    let mut strays = Vec::from_iter(bodies.filter(|&it| !is_held(it)));
    if strays.is_empty() && (lacks_shape || model.all::<Definition>().len() == 0) {
        let shapes = model.all_of(entity!(shape_representation)).map(Representation::wrap);
        let is_stray = |it: &Representation| {
            !shown.contains(it) && it.owners().next().is_none() && has_geometry(*it)
        };
        strays.extend(shapes.filter(is_stray).map(|it| *it));
    }
    strays
}

/// The shapes of all parts and usages, and those that are placed in them.
fn shown_representations<'a>(cx: &RuleContext<'a>) -> HashSet<Representation<'a>> {
    let shapes = cx.model.all::<Property>().filter(|it| it.is_shape() && it.owner().is_some());
    let placed = cx.placements().iter().filter_map(|it| it.component.representation);
    let mut pending = Vec::from_iter(shapes.flat_map(Property::representations).chain(placed));
    let mut shown = HashSet::default();
    while let Some(shape) = pending.pop() {
        if shown.insert(shape) {
            pending.extend(shape.items().filter_map(|it| it.cast().and_then(MappedItem::mapped)));
            let related = shape.relationships().flat_map(|it| it.ends()).flatten();
            pending.extend(related.filter(|it| it.is_a(entity!(shape_representation))));
        }
    }
    shown
}
