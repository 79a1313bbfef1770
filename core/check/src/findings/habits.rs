//! Departures that a system makes in every file of a kind, whatever its user does.

use steplens_model::{Model, population::File};

use super::Findings;

/// A rule's id, and the entity and the attribute that its finding is on. An empty name stands for any.
type Habit = [&'static str; 3];

struct Writer {
    name: &'static str,
    /// Texts of which the header's system or preprocessor has one, in lower case.
    marks: &'static [&'static str],
    habits: &'static [Habit],
}

const SAME_CONTEXT: Habit = ["representation_relationship_with_transformation.WR1", "", ""];
const SWAPPED_ITEMS: Habit = ["representation_relationship_with_transformation.WR2", "", ""];
const SWAPPED_SHAPES: Habit = ["1345.rep_1_is_component", "", ""];
const MAPPING_ORIGIN: Habit = ["representation_map.WR1", "", ""];
const TWO_DIGIT_YEAR: Habit = ["year_number.WR1", "", ""];
const RAW_TEXT: Habit = ["syntax.raw_text", "", ""];
const PART_ORDER: Habit = ["syntax.part_order", "", ""];
const ZERO_WIDTH: Habit = ["positive_length_measure.WR1", "curve_style", "curve_width"];

/// Each habit was seen in two or more public files of its writer.
#[rustfmt::skip]
const WRITERS: [Writer; 11] = [
    Writer { name: "KOMPAS-3D", marks: &["ascon", "c3d "], habits: &[
        SAME_CONTEXT, TWO_DIGIT_YEAR, RAW_TEXT,
        ["structure.missing_value", "fill_area_style", "name"],
        ["1345.only_imported_types", "", ""],
    ] },
    Writer { name: "Autodesk Inventor, Fusion", marks: &["autodesk"], habits: &[
        MAPPING_ORIGIN,
        ["measure_with_unit.WR1", "", ""],
        ["practice.density_unit", "", ""],
        ["41.si_unit.kilogram_in_derived_unit", "", ""],
        ["structure.missing_value", "", "name"],
        ["structure.missing_value", "", "rendering_method"],
        ["structure.attribute_type", "context_dependent_over_riding_styled_item", "item"],
        ["representation_item.WR1", "context_dependent_over_riding_styled_item", ""],
    ] },
    Writer { name: "SolidWorks", marks: &["swstep"], habits: &[
        SWAPPED_SHAPES, RAW_TEXT,
        ["syntax.escape", "", ""],
        ["structure.attribute_type", "styled_item", "item"],
        ["representation_item.WR1", "axis2_placement_3d", ""],
    ] },
    Writer { name: "Pro/ENGINEER", marks: &["pro/engineer"], habits: &[
        SWAPPED_SHAPES, MAPPING_ORIGIN, TWO_DIGIT_YEAR, ZERO_WIDTH,
        ["non_negative_length_measure.WR1", "curve_style", "curve_width"],
    ] },
    Writer { name: "Spatial InterOp", marks: &["spatial interop"], habits: &[
        SAME_CONTEXT, PART_ORDER,
        ["si_unit.dimensions", "", ""],
    ] },
    Writer { name: "HOOPS Exchange", marks: &["hoops"], habits: &[
        SWAPPED_ITEMS,
        ["1345.transform_item_order", "", ""],
        ["structure.aggregate_size", "draughting_model", "items"],
    ] },
    Writer { name: "Open CASCADE", marks: &["open cascade", "kicad stepup"], habits: &[
        ["structure.untyped_select", "length_measure_with_unit", "value_component"],
        ["structure.unknown_entity", "product_type", ""],
    ] },
    Writer { name: "CATIA V4", marks: &["catia solutions"], habits: &[SWAPPED_SHAPES, SWAPPED_ITEMS] },
    Writer { name: "Unigraphics", marks: &["unigraphics solutions"], habits: &[TWO_DIGIT_YEAR] },
    Writer { name: "MicroStation", marks: &["microstation"], habits: &[ZERO_WIDTH] },
    Writer { name: "HiCAD", marks: &["hicad"], habits: &[PART_ORDER] },
];

fn writer_of(file: &File) -> Option<&'static Writer> {
    let (_, values) = file.exchange.header("file_name")?;
    let systems = values.skip(4).take(2).filter_map(|it| file.exchange.string(it));
    let systems = String::from_iter(systems).to_lowercase();
    WRITERS.iter().find(|writer| writer.marks.iter().any(|mark| systems.contains(mark)))
}

impl Findings {
    pub(crate) fn mark_habits(&mut self, model: &Model) {
        let writers = Vec::from_iter(model.files().iter().map(writer_of));
        for finding in &mut self.all {
            let entity = finding.instance(model).map_or("", |it| &it.layout().name);
            let own = [&*self.rules[finding.rule].id, entity, finding.attribute()];
            let fits = |habit: &Habit| {
                habit.iter().zip(own).all(|(&name, own)| name.is_empty() || name == own)
            };
            finding.habit =
                writers[finding.file()].filter(|it| it.habits.iter().any(fits)).map(|it| it.name);
        }
    }
}
