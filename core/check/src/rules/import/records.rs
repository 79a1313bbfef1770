//! Records that an importer cannot use: damaged values, missing files and units, degenerate directions.

use foldhash::HashSet;
use glam::DVec3;
use steplens_base::{Message, message};
use steplens_model::{
    dictionary::{Entity, attribute, entity},
    entities::{item_counts::ItemCounts, representation::Context, transformation::direction},
    population::Instance,
    wording::truncated,
};
use steplens_p21::Value;

use crate::{CATALOG, breach::Breach, context::RuleContext, rules::syntax::reader_problems};

/// The survey's rules whose breaches leave a value unusable, each with the key of its message.
const UNUSABLE: [(&str, &str); 6] = [
    ("structure.unknown_entity", "unknown-entity"),
    ("structure.attribute_count", "attribute-count"),
    ("structure.attribute_type", "attribute-type"),
    ("structure.missing_value", "missing-value"),
    ("structure.enumeration", "enumeration"),
    ("structure.aggregate_size", "aggregate-size"),
];

/// The entities that shapes and assemblies are made of. Styles and management data are not among them.
const ESSENTIAL: [Entity; 19] = [
    entity!(point),
    entity!(direction),
    entity!(vector),
    entity!(placement),
    entity!(curve),
    entity!(surface),
    entity!(topological_representation_item),
    entity!(solid_model),
    entity!(shell_based_surface_model),
    entity!(coordinates_list),
    entity!(tessellated_structured_item),
    entity!(tessellated_solid),
    entity!(cartesian_transformation_operator),
    entity!(item_defined_transformation),
    entity!(shape_representation_relationship),
    entity!(shape_definition_representation),
    entity!(context_dependent_shape_representation),
    entity!(assembly_component_usage),
    entity!(length_unit),
];

/// Attributes that only label a record.
const LABELS: [&str; 4] = ["name", "description", "id", "reference_designator"];

/// The sine under which two directions count as parallel.
const PARALLEL: f64 = 1e-9;

/// What is only a warning by the standards may be right in another edition, and is left out.
pub fn damaged_values(cx: &RuleContext) -> Vec<Breach> {
    let is_essential = |it: Instance| ESSENTIAL.into_iter().any(|kind| it.is_a(kind));
    let matters = |breach: &Breach| {
        let Some(record) = breach.row.map(|row| cx.model.at(row)) else { return false };
        if !record.layout().is_known {
            let is_of_shape =
                |it: Instance| is_essential(it) || it.is_a(entity!(shape_representation));
            return record.referrers().any(is_of_shape);
        }
        let is_label = LABELS.contains(&breach.attribute) && !record.is_a(entity!(si_unit));
        // A whole sphere or torus needs no bounds. The kernel reports the faces that do.
        let is_unbounded = record.is_a(entity!(face))
            && record.members(attribute!(face.bounds)).next().is_none()
            && breach.attribute == "bounds";
        is_essential(record) && !is_label && !is_unbounded && breach.downgrade.is_none()
    };
    let of_rule = |(id, key): (&str, &'static str)| {
        cx.surveyed(id).into_iter().filter(matters).map(move |breach| {
            let problem = Message { arguments: breach.arguments, ..CATALOG.message(key) };
            Breach { arguments: Vec::new(), downgrade: None, ..breach }.with("problem", problem)
        })
    };
    UNUSABLE.into_iter().flat_map(of_rule).collect()
}

/// Each file counts once, however many parts are in it.
pub fn missing_files(cx: &RuleContext) -> Vec<Breach> {
    let mut breaches = reader_problems(cx, &["missing-file", "missing-anchor", "unreadable-part"]);
    // A reader that has followed the references has named all that it lacks.
    if breaches.is_empty() {
        let mut seen = HashSet::default();
        let unread = cx.model.parts_elsewhere().filter(|(_, name)| seen.insert(name.clone()));
        breaches.extend(unread.map(|(part, name)| {
            Breach::of(*part).with("problem", message!("file-not-given", name = truncated(&name)))
        }));
    }
    breaches
}

pub fn missing_units(cx: &RuleContext) -> Vec<Breach> {
    let breach = |context: Context| {
        let size = context.length_unit(cx.model).and_then(|(_, unit)| unit.scale);
        (!context.is_parametric() && size.is_none_or(|it| it <= 0.0)).then_some(())?;
        let shape = context.representations().find(|shape| {
            shape.is_a(entity!(shape_representation))
                && cx.model.shape_owner(*shape).is_some()
                && ItemCounts::of(shape.items()).has_geometry()
        })?;
        let breach = Breach::at(*context, attribute!(global_unit_assigned_context.units));
        Some(breach.with("representation", *shape).caused_within(*context))
    };
    cx.model.all::<Context>().filter_map(breach).collect()
}

/// A direction that nothing uses does no harm.
pub fn directions(cx: &RuleContext) -> Vec<Breach> {
    let ratios = attribute!(direction.direction_ratios);
    let is_zero = |it: &Instance| {
        let mut numbers = it.members(ratios).map(Value::number).peekable();
        numbers.peek().is_some() && numbers.all(|number| number == Some(0.0))
    };
    let zeros = cx.model.all_of(entity!(direction)).filter(is_zero);
    let zeros = zeros.map(|it| Breach::at(it, ratios).with("case", "zero"));

    let reference = attribute!(axis2_placement_3d.ref_direction);
    let is_flat = |frame: &Instance| {
        let axis = attribute!(axis2_placement_3d.axis);
        let axis = if frame.has(axis) { direction(*frame, axis) } else { Some(DVec3::Z) };
        axis.zip(direction(*frame, reference)).is_some_and(|(z, x)| z.cross(x).length() < PARALLEL)
    };
    let frames = cx.model.all_of(entity!(axis2_placement_3d)).filter(is_flat);
    let frames = frames.map(|it| Breach::at(it, reference).with("case", "parallel"));

    let is_used = |row| !cx.references.backward().neighbours(row).is_empty();
    zeros.chain(frames).filter(|breach| breach.row.is_some_and(is_used)).collect()
}
