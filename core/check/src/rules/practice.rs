//! What is legal and still breaks an import, and the assembly validation properties of the CAx-IF.

use foldhash::HashSet;
use glam::DVec3;
use steplens_base::{Argument, message};
use steplens_model::{
    dictionary::{attribute, entity},
    entities::{
        item::Item,
        link::{LinkKind, Placement},
        property::Property,
        representation::Context,
        si,
        structure::Usage,
        transformation::direction,
        unit::stated_dimensions,
    },
    population::{Instance, View},
    wording::truncated,
};

use super::{
    cycles::{Edge, on_cycles},
    placements::{PerPlacement, Purpose, ends, is_plain, untied_transformations},
    products::RELATED,
    syntax::ReaderProblems,
};
use crate::{
    breach::Breach,
    context::RuleContext,
    rule::{PerInstance, PerModel, Rule, warning},
    source::Source::Practice,
    validation::children,
};

pub static RULES: &[Rule] = &[
    warning(
        "practice.missing_file",
        Practice,
        &ReaderProblems("missing-file", &["missing-file", "missing-anchor", "unreadable-part"]),
    ),
    warning("practice.cyclic_assembly", Practice, &PerModel("cyclic-assembly", cyclic_assemblies))
        .breaks_import(),
    warning("practice.unplaced_usage", Practice, &PerModel("unplaced-usage", unplaced_usages))
        .breaks_import()
        .needs_whole_file(),
    warning(
        "practice.degenerate_frame",
        Practice,
        &PerPlacement("degenerate-frame", Purpose::Assembly, degenerate_frame),
    ),
    warning("practice.no_length_unit", Practice, &PerInstance("no-length-unit", no_length_unit))
        .on("geometric_representation_context"),
    warning("practice.unit_size", Practice, &PerInstance("unit-size", unit_size))
        .breaks_import()
        .on("conversion_based_unit"),
    warning("practice.density_unit", Practice, &PerInstance("density-unit", density_unit))
        .may_break_import()
        .on("measure_representation_item"),
    warning(
        "practice.number_of_children",
        Practice,
        &PerInstance("number-of-children", number_of_children),
    )
    .on("property_definition")
    .needs_whole_file(),
    warning("practice.solids_centroid", Practice, &PerInstance("solids-centroid", solids_centroid))
        .on("property_definition")
        .needs_whole_file(),
];

fn cyclic_assemblies(cx: &RuleContext) -> Vec<Breach> {
    let edges = (cx.model.all::<Usage>().filter(|usage| usage.is_direct())).filter_map(|it| {
        Some(Edge { relationship: *it, from: *it.assembly()?, to: *it.component()? })
    });
    on_cycles(edges.collect(), RELATED)
}

/// A transformation that is there but untied or unusable is for other rules to report, and an
/// association places nothing on purpose.
fn unplaced_usages(cx: &RuleContext) -> Vec<Breach> {
    let places = |it: &&Placement| it.kind != LinkKind::Relationship || it.transformation.is_some();
    let placed = cx.placements().iter().filter(places).filter_map(|it| Some(it.usage?.row()));
    let placed: HashSet<_> = placed.collect();
    let untied: HashSet<_> = untied_transformations(cx).iter().map(|&(_, it)| ends(it)).collect();

    let breach = |usage: Usage| {
        let component =
            usage.relationship().component().filter(|it| it.shapes().next().is_some())?;
        (!untied.contains(&ends(usage))).then(|| {
            let name = component.product().map(|product| truncated(&product.id()));
            Breach::of(*usage).with("component", name.unwrap_or_default()).caused_by(*usage)
        })
    };
    let usages = cx.model.all::<Usage>();
    usages
        .filter(|it| it.is_direct() && is_plain(**it) && !placed.contains(&it.row()))
        .filter_map(breach)
        .collect()
}

fn degenerate_frame(_: &RuleContext, placement: &Placement) -> Option<Breach> {
    const PARALLEL: f64 = 1e-9;
    let reference = attribute!(axis2_placement_3d.ref_direction);
    [placement.component.item, placement.assembly.item].into_iter().flatten().find_map(|frame| {
        let axis = direction(frame, attribute!(axis2_placement_3d.axis)).unwrap_or(DVec3::Z);
        (axis.cross(direction(frame, reference)?).length() < PARALLEL)
            .then(|| Breach::at(frame, reference))
    })
}

fn no_length_unit<'a>(cx: &RuleContext<'a>, instance: Instance<'a>) -> Option<Breach> {
    let context = Context::wrap(instance);
    (!context.is_parametric() && context.length_unit(cx.model).is_none()).then_some(())?;
    let shape = context.representations().find(|it| it.is_a(entity!(shape_representation)))?;
    let breach = Breach::at(instance, attribute!(global_unit_assigned_context.units));
    Some(breach.with("representation", *shape).caused_by(instance))
}

fn unit_size(cx: &RuleContext, instance: Instance) -> Option<Breach> {
    const TOLERANCE: f64 = 1e-3;
    let name = instance.text(attribute!(conversion_based_unit.name));
    let lower_case = name.trim().to_lowercase();
    let is_just = |start: &str| {
        let ending = lower_case.strip_prefix(start);
        ending.is_some_and(|it| ["", "s", "es", "re", "res", "er", "ers"].contains(&it))
    };
    let sizes = si::CUSTOMARY.iter().filter(|it| is_just(it.name)).map(|it| it.factor);
    let unit = cx.model.unit(instance)?;
    // Sizes of different quantities cannot be compared, and conversion_based_unit.WR1 reports those.
    let is_of_its_kind = stated_dimensions(instance).is_none_or(|it| Some(it) == unit.dimensions);
    let scale = unit.scale.filter(|_| is_of_its_kind)?;
    // A minute of arc is not one of time, nor a degree of temperature one of arc.
    let is_ambiguous =
        is_just("minute") || is_just("degree") && !instance.is_a(entity!(plane_angle_unit));
    let wanted = sizes.clone().next().filter(|_| !is_ambiguous)?;
    let in_si = |size: f64| {
        let coherent = unit.coherent().unwrap_or_default();
        Argument::measure(size, &coherent.symbols)
    };
    sizes.clone().all(|size| (scale / size - 1.0).abs() > TOLERANCE).then(|| {
        (Breach::at(instance, attribute!(conversion_based_unit.conversion_factor)))
            .with("name", truncated(&name))
            .with("found", in_si(scale))
            .with("wanted", in_si(wanted))
    })
}

fn density_unit<'a>(cx: &RuleContext<'a>, instance: Instance<'a>) -> Option<Breach> {
    let item = Item::wrap(instance);
    let quantity = item.quantity(cx.model, None).filter(|it| item.is_false_density(it))?;
    let unit = quantity.unit?;
    let breach = Breach::at(instance, attribute!(measure_with_unit.unit_component));
    Some(breach.with("found", &unit.symbols))
}

fn number_of_children<'a>(cx: &RuleContext<'a>, property: Instance<'a>) -> Option<Breach> {
    let (item, stated, count) = children::count(cx.model, Property::wrap(property))?;
    (stated != count as f64).then(|| Breach::of(*item).with("found", stated).with("count", count))
}

fn solids_centroid<'a>(cx: &RuleContext<'a>, property: Instance<'a>) -> Option<Breach> {
    const TOLERANCE: f64 = 1e-3;
    let centroid = children::centroid(cx.model, Property::wrap(property))?;
    let [stated, mean] = [centroid.stated, centroid.mean].map(|it| it / centroid.millimetres);
    let spelled = |point: DVec3| {
        let [x, y, z] = ((point * 1e4).round() / 1e4).to_array();
        message!("point", x = x, y = y, z = z)
    };
    (mean.distance(stated) > TOLERANCE * mean.length().max(1.0)).then(|| {
        (Breach::at(*centroid.item, attribute!(cartesian_point.coordinates)))
            .with("found", spelled(stated))
            .with("wanted", spelled(mean))
    })
}
