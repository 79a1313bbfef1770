//! What loses or distorts data on import, whether or not a standard forbids it.
//!
//! The profile `import` also has the rules of other tables that are marked for it.

mod bodies;
mod ownership;
mod records;
mod topology;

use crate::{
    breach::Breach,
    context::RuleContext,
    rule::{Check, PerInstance, PerModel, Rule, error, warning},
    source::Source::Practice,
};

pub static RULES: &[Rule] = &[
    loss("import.damaged_value", &PerModel("import-damaged-value", records::damaged_values)),
    loss("import.missing_file", &PerModel("import-missing-file", records::missing_files)),
    loss("import.missing_unit", &PerModel("import-missing-unit", records::missing_units)),
    loss("import.degenerate_direction", &PerModel("import-direction", records::directions)),
    loss("import.lost_shape", &PerModel("import-lost-shape", ownership::lost_shapes))
        .needs_whole_file(),
    doubt("import.empty_part", &PerModel("import-empty-part", ownership::empty_parts))
        .needs_whole_file(),
    loss("import.broken_loop", &PerInstance("import-broken-loop", topology::broken_loop))
        .on("edge_loop"),
    loss("import.broken_face", &PerModel("import-broken-face", bodies::broken_faces))
        .needs_shapes(),
    loss("import.stray_edge", &PerModel("import-stray-edge", bodies::stray_edges)).needs_shapes(),
    loss("import.open_solid", &PerModel("import-open-solid", bodies::open_solids)).needs_shapes(),
    loss("import.inside_out", &PerModel("import-inside-out", bodies::inside_out)).needs_shapes(),
    loss("import.angle_unit", &PerModel("import-angle-unit", bodies::angle_units)).needs_shapes(),
    doubt(UNCHECKED_SHAPE, &PerModel("import-unchecked-shape", bodies::unchecked)).needs_shapes(),
    loss("import.validation", &PerModel("import-validation", false_validations)).needs_shapes(),
];

/// The rule whose findings are shapes of which nothing is known.
pub const UNCHECKED_SHAPE: &str = "import.unchecked_shape";

const fn loss(id: &'static str, check: &'static dyn Check) -> Rule {
    error(id, Practice, check).only_on_import()
}

const fn doubt(id: &'static str, check: &'static dyn Check) -> Rule {
    warning(id, Practice, check).only_on_import()
}

fn false_validations(cx: &RuleContext) -> Vec<Breach> {
    let all = cx.shapes.iter().flat_map(|shapes| &cx.validations(shapes).all);
    let breaches = all.filter(|it| it.agrees == Some(false)).map(|it| {
        Breach::of(cx.model.at(it.item)).with("name", it.name()).with("figures", it.message())
    });
    breaches.collect()
}
