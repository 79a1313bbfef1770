//! A value gets the type of its property, and a name finds the property that is meant.

use steplens_base::Language::{English, Russian};
use steplens_check::{Settings, report};
use steplens_edit::{Edit, Editor, Value};
use steplens_model::entities::product::Definition;
use steplens_test_support::*;

use crate::{
    parts::{apply, editor, error_code, text, two_parts},
    support::{change_lines, remove, rename},
};

const CATALOGUE: &str = r#"
[catalogue]
closed = true

[[property]]
name = "Масса"
aliases = ["Weight"]
id = "P-01"
description = "Of the finished part"
unit = "kg"
max = "5 kg"

[[property]]
name = "Hardness"
unit = "HRC"
min = 20
max = "68 HRC"

[[property]]
name = "Service temperature"
type = "range"
unit = "°C"
min = -60

[[property]]
name = "Finish"
one_of = ["Zinc", "Paint"]

[[property]]
name = "Ra"
unit = "µm"
one_of = [1.6, "3.2 µm"]

[[property]]
name = "Pins"
type = "integer"

[[property]]
name = "Tested"
type = "boolean"

[[property]]
name = "Approved"
type = "date"
"#;

/// The material and the density of A, as Open CASCADE and Inventor write them.
const PRACTICE: &str = "
#50=PROPERTY_DEFINITION('material property','material name',#20); #51=REPRESENTATION('material name',(#53),#25);
#52=PROPERTY_DEFINITION_REPRESENTATION(#50,#51); #53=DESCRIPTIVE_REPRESENTATION_ITEM('S235JR','S235JR');";

/// An editor whose part A has these properties.
fn with(values: &[(&str, Value)]) -> Editor {
    let mut editor = editor("");
    let edits = values.iter().map(|(name, value)| Edit::set("A", name, value.clone()));
    editor.apply(&Vec::from_iter(edits)).unwrap();
    editor
}

fn catalogued(mut editor: Editor) -> Editor {
    editor.catalogue = Settings::catalogue_in(CATALOGUE.as_bytes()).unwrap();
    editor
}

/// The name, the text and the type of the value that one edit makes, or the code of its error.
fn outcome(editor: &mut Editor, of: &str, name: &str, value: impl Into<Value>) -> String {
    let steps = editor.undoable_steps();
    if let Err(error) = editor.apply(&[Edit::set(of, name, value)]) {
        assert!(!error.message(Russian).contains(['{', '$']), "{}", error.message(Russian));
        return error.code().to_owned();
    }
    let Some(change) = editor.changes_since(steps, English).next().cloned() else {
        return "unchanged".to_owned();
    };
    editor.undo().unwrap();
    let new = change.new.unwrap();
    format!("{}: {} ({})", change.name, new.text, new.value_type.unwrap().key())
}

fn physical(editor: &Editor, part: u64) -> (Option<String>, Option<f64>, Option<f64>) {
    let part: Definition = editor.model().instance(part.into()).unwrap().cast().unwrap();
    let stated = part.physical_properties(editor.model());
    (stated.material.clone(), stated.mass_in_si(), stated.density_in_si())
}

#[test]
fn a_value_has_the_type_of_the_one_that_it_replaces_or_that_other_parts_have() {
    let mut editor = with(&[
        ("grade", "6061-T6".into()),
        ("length", "20 mm".into()),
        ("pins", 2.0.into()),
        ("tested", true.into()),
    ]);
    for of in ["A", "B"] {
        for (name, value, wanted) in [
            ("grade", "316 L".into(), "grade: 316 L (text)"),
            ("grade", "1.10".into(), "grade: 1.10 (text)"),
            ("grade", Value::Number(45.0), "grade: 45 (text)"),
            ("length", "0.3".into(), "length: 0.3 mm (measure)"),
            ("length", Value::Number(7.0), "length: 7 mm (measure)"),
            ("length", "2 in".into(), "length: 2 in (measure)"),
            ("length", "10-12".into(), "length: 10 mm … 12 mm (range)"),
            ("length", "\"as fitted\"".into(), "length: as fitted (text)"),
            ("length", "5 kg".into(), "wrong-quantity"),
            ("length", Value::Measure(90.0, "°".into()), "wrong-quantity"),
            ("length", "n/a".into(), "not-a-number"),
            ("length", "1,250".into(), "ambiguous-number"),
            ("length", true.into(), "wrong-type"),
            ("pins", "1,250.5".into(), "pins: 1250.5 (number)"),
            ("tested", "нет".into(), "tested: no (boolean)"),
            ("tested", "maybe".into(), "not-a-boolean"),
        ] {
            assert_eq!(outcome(&mut editor, of, name, value), wanted, "{of}");
        }
    }
    editor.mark = Russian.into();
    assert_eq!(outcome(&mut editor, "A", "length", "1,250"), "length: 1.25 mm (measure)");
}

#[test]
fn a_mass_is_a_mass_under_any_name() {
    let mut editor = with(&[("PRO_MP_MASS", "250 g".into())]);
    for of in ["A", "B"] {
        for (name, typed, wanted) in [
            ("mass", "300", "PRO_MP_MASS: 300 g (measure)"),
            ("Масса", "1,5 кг", "PRO_MP_MASS: 1.5 kg (measure)"),
            ("weight", "2 lb", "PRO_MP_MASS: 2 lb (measure)"),
            ("weight", "20 N", "weight: 20 N (measure)"),
            ("mass", "20 N", "not-its-meaning"),
            ("mass", "304L", "not-its-meaning"),
            ("mass", "1…2 kg", "not-its-meaning"),
            ("mass", "\"heavy\"", "not-its-meaning"),
            ("mass", "-3 g", "negative-value"),
            ("volume", "12", "needs-unit"),
            ("density", "7.85 g", "not-its-meaning"),
            ("material", "316 L", "material: 316 L (text)"),
        ] {
            assert_eq!(outcome(&mut editor, of, name, typed), wanted, "{of} {name}={typed}");
        }
    }
    let add = Edit::Add { of: "A".into(), name: "mass".into(), value: "1 kg".into() };
    assert_eq!(error_code(&mut editor, add), "property-exists");
    apply(&mut editor, &[Edit::set("B", "mass", "1 kg"), Edit::set("B", "вес", "2 kg")]);
    assert_eq!(
        (physical(&editor, 30).1, text(&editor).matches("MASS_MEASURE").count()),
        (Some(2.0), 2)
    );
    apply(&mut editor, &[remove("A", "mass")]);
    assert_eq!(physical(&editor, 20).1, None);
}

#[test]
fn a_mass_that_was_a_text_becomes_one_that_the_bill_reads() {
    let mut editor = editor(
        &(property(50, "Mass", 20, "#53") + "#53=DESCRIPTIVE_REPRESENTATION_ITEM('','0.25');"),
    );
    assert_eq!(outcome(&mut editor, "A", "mass", "0.3"), "Mass: 0.3 (text)");
    apply(&mut editor, &[Edit::set("A", "mass", "0.3 kg")]);
    assert_eq!(physical(&editor, 20).1, Some(0.3));
}

#[test]
fn the_material_that_the_bill_uses_changes_and_leaves_no_namesake_behind() {
    let second =
        property(60, "material", 20, "#63") + "#63=DESCRIPTIVE_REPRESENTATION_ITEM('','Bronze');";
    let mut editor = editor(&(PRACTICE.to_owned() + &second));
    apply(&mut editor, &[Edit::set("A", "material", "Steel 45")]);
    assert_eq!(physical(&editor, 20).0.as_deref(), Some("Steel 45"));
    assert!(!text(&editor).contains("S235JR") && !text(&editor).contains("Bronze"));
}

#[test]
fn a_new_material_takes_the_form_that_the_other_parts_have() {
    let mut editor = editor(PRACTICE);
    assert_eq!(
        apply(&mut editor, &[Edit::set("B", "материал", "C45")]),
        ["B | material name: ∅ → C45"]
    );
    let written = text(&editor);
    assert!(
        written.contains("('material property','material name',#30)")
            && written.contains("('C45','C45')")
    );
}

#[test]
fn a_designation_of_material_changes_unless_it_is_shared() {
    for (parts, is_kept) in [("#20", false), ("#20,#30", true)] {
        let mut editor = editor(&format!("#50=MATERIAL_DESIGNATION('Ст3',({parts}));"));
        editor.apply(&[Edit::set("A", "material", "C45")]).unwrap();
        assert_eq!(physical(&editor, 20).0.as_deref(), Some("C45"));
        assert_eq!(text(&editor).contains("Ст3"), is_kept);
    }
}

#[test]
fn a_new_material_warns_of_the_old_density() {
    let mut editor = with(&[("material", "Steel".into()), ("density", "7.85 g/cm3".into())]);
    editor.apply(&[Edit::set("A", "material", "Brass")]).unwrap();
    let warning =
        "A has a new material, and still the density 7.85 g/cm³. Set that too if it differs";
    assert_eq!(editor.changes(English).warnings, [warning]);
    editor.undo().unwrap();
    editor
        .apply(&[Edit::set("A", "material", "Brass"), Edit::set("A", "плотность", "8.5")])
        .unwrap();
    assert_eq!(
        (editor.changes(English).warnings.len(), physical(&editor, 20).2),
        (0, Some(8500.0))
    );
}

#[test]
fn a_density_in_a_wrong_unit_is_replaced_and_lends_no_unit() {
    let item = "#53=MEASURE_REPRESENTATION_ITEM('density measure',NUMERIC_MEASURE(7.85),#1);";
    let mut editor = editor(&(property(50, "density", 20, "#53") + item));
    assert_eq!(outcome(&mut editor, "A", "density", "2.7"), "needs-unit");
    assert_eq!(
        apply(&mut editor, &[Edit::set("A", "Dichte", "2.7 g/cm3")]),
        ["A | density: 7.85 mm → 2.7 g/cm³"]
    );
}

#[test]
fn the_catalogue_gives_the_name_the_type_and_the_bounds() {
    let mut editor = catalogued(with(&[("Weight", "250 g".into()), ("pins", "\"two\"".into())]));
    for (of, name, typed, wanted) in [
        ("A", "масса", "0.3", "Weight: 0.3 kg (measure)"),
        ("B", "mass", "300 g", "Масса: 300 g (measure)"),
        ("B", "weight", "5001 g", "against-catalogue"),
        ("B", "weight", "5 N", "against-catalogue"),
        ("A", "hardness", "45", "Hardness: 45 HRC (measure)"),
        ("A", "hardness", "HRC 40…45", "Hardness: 40 HRC … 45 HRC (range)"),
        ("A", "hardness", "40…70", "against-catalogue"),
        ("A", "hardness", "200 HB", "unknown-unit"),
        ("A", "service temperature", "−40…+85 °C", "Service temperature: -40 °C … 85 °C (range)"),
        ("A", "service temperature", "200…300 K", "against-catalogue"),
        ("A", "service temperature", "20", "against-catalogue"),
        ("A", "finish", "zinc", "Finish: Zinc (text)"),
        ("A", "finish", "gold", "against-catalogue"),
        ("A", "ra", "0.0032 mm", "Ra: 0.0032 mm (measure)"),
        ("A", "ra", "1.6", "Ra: 1.6 µm (measure)"),
        ("A", "ra", "1.6 mm", "against-catalogue"),
        ("A", "pins", "3", "pins: 3 (integer)"),
        ("A", "pins", "2.5", "against-catalogue"),
        ("A", "pins", "\"3\"", "against-catalogue"),
        ("A", "tested", "да", "Tested: yes (boolean)"),
        ("A", "approved", "05.03.2024", "Approved: 2024-03-05 (date)"),
        ("A", "approved", "30.02.2024", "not-a-date"),
        ("A", "Finsh", "Zinc", "not-in-catalogue"),
    ] {
        assert_eq!(outcome(&mut editor, of, name, typed), wanted, "{name}={typed}");
    }
    let error = editor.apply(&[rename("A", "pins", "Hardnes")]).unwrap_err();
    assert!(error.message(English).ends_with("Is it “Hardness”?"), "{error}");
}

#[test]
fn what_the_catalogue_lets_an_edit_write_passes_its_check_in_every_protocol() {
    for schema in [AP242, "AUTOMOTIVE_DESIGN", "CONFIG_CONTROL_DESIGN"] {
        let mut editor = catalogued(Editor::open(two_parts(schema, "").into()).unwrap());
        let values = [
            ("mass", "2"),
            ("hardness", "40…45"),
            ("service temperature", "-40…85"),
            ("pins", "3"),
            ("tested", "no"),
            ("approved", "2024-03-05"),
        ];
        let edits = values.map(|(name, typed)| Edit::set("A", name, typed));
        assert_eq!(apply(&mut editor, &edits).len(), values.len());
        assert!(text(&editor).contains(
            r"GENERAL_PROPERTY('P-01','\X2\041C0430044104410430\X0\','Of the finished part')"
        ));
        let mut settings: Settings = CATALOGUE.parse().unwrap();
        settings.select(&["catalogue.*"]).unwrap();
        assert_eq!(
            report::check(editor.model(), &settings, None, English).findings.len(),
            0,
            "{schema}"
        );
        assert_eq!(apply(&mut editor, &edits), [""; 0], "{schema}");

        let changed = apply(&mut editor, &[Edit::set("A", "hardness", "50")]);
        assert_eq!((changed.len(), text(&editor).matches("VALUE_RANGE").count()), (1, 1));
        assert_eq!(text(&editor).matches("'lower limit'").count(), 1);
    }
}

#[test]
fn a_changed_property_of_the_catalogue_gets_its_general_property() {
    let data =
        property(50, "Finish", 20, "#53") + "#53=DESCRIPTIVE_REPRESENTATION_ITEM('','Zinc');";
    let mut editor = catalogued(editor(&data));
    apply(&mut editor, &[Edit::set("A", "finish", "paint")]);
    assert_json!(column(&json_of(editor.model())["general_properties"], "name"), ["Finish"]);
}

#[test]
fn a_range_sets_both_limits_of_a_property_that_has_an_item_for_each() {
    let mut editor = Editor::open(sample("shackle.stp")).unwrap();
    assert_eq!(
        apply(&mut editor, &[Edit::set("SH-12", "service temperature", "-20…150")]),
        [
            "SH-12 Bow shackle | service temperature: lower limit: -40 °C → -20 °C",
            "SH-12 Bow shackle | service temperature: upper limit: 200 °C → 150 °C"
        ]
    );
}

#[test]
fn the_counts_of_attributes_follow_the_edits() {
    let counts = "#53=INTEGER_REPRESENTATION_ITEM('part user attributes',3); #54=INTEGER_REPRESENTATION_ITEM('text user attributes',3);";
    let mut editor =
        editor(&(property(50, "attribute validation property", 20, "#53,#54") + counts));
    let mut counted = |edits: &[Edit]| {
        let steps = editor.undoable_steps();
        apply(&mut editor, edits);
        let mut lines =
            change_lines(Vec::from_iter(editor.changes_since(steps, English).cloned()).into());
        lines.retain(|line| line.contains("user attributes"));
        lines.sort();
        Vec::from_iter(lines.iter().map(|line| line.replace(" user attributes", "")))
    };
    assert_eq!(
        counted(&[
            Edit::set("A", "finish", "zinc"),
            Edit::set("A", "width", "5 mm"),
            Edit::set("B", "n", 1.0)
        ]),
        ["A | measure value: ∅ → 1", "A | part: 3 → 5", "A | real: ∅ → 1", "A | text: 3 → 4"]
    );
    assert_eq!(counted(&[Edit::set("A", "finish", "paint")]), [""; 0]);
    assert_eq!(
        counted(&[remove("A", "finish"), Edit::set("A", "width", "\"wide\"")]),
        ["A | measure value: 1 → 0", "A | part: 5 → 4", "A | real: 1 → 0"]
    );
}
