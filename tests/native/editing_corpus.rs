//! Editing, fixing and comparing, on real exports and on the awkward forms of `tests/cases`.

use std::{collections::BTreeSet, fs, path::Path};

use steplens_base::Language::{English, Russian};
use steplens_check::{Settings, report};
use steplens_edit::{Edit, Editor};
use steplens_model::{Model, computed::Computed, entities::product::Definition};
use steplens_test_support::*;
use steplens_views::{
    DisplayOptions,
    table::{Format, Table, View, import::Import},
};

use crate::edits::{change_lines, finding_counts, new_findings, remove};

/// At most so many of a file's own values are changed, one at a time.
const VALUES: usize = 6;

fn reopened(editor: &Editor) -> Model {
    Model::open(editor.save().unwrap()).unwrap()
}

fn new_values_read_back(name: &Path, old: &Model, editor: &mut Editor) {
    let report = steplens_report::inspect(old, English).unwrap();
    let Some(part) = report.products.iter().flat_map(|it| &it.definitions).next_back() else {
        return;
    };
    let of = format!("#{}", part.instance);
    for (property, typed, si) in [("probe", "2.5 kg", Some(2.5)), ("проба", "Сталь 45", None)]
    {
        editor.apply(&[Edit::set(&of, property, typed)]).unwrap();
        let new = reopened(editor);
        let properties = steplens_report::inspect(&new, English).unwrap().properties;
        let added = properties.iter().find(|it| it.name == property).unwrap();
        assert_eq!((added.of, added.values[0].si), (Some(part.instance), si), "{name:?}");
        let mut changes = change_lines(steplens_edit::diff(old, &new, English));
        changes.retain(|line| !line.contains(" user attributes: "));
        assert!(
            changes.len() == 1 && changes[0].ends_with(&format!("{property}: ∅ → {typed}")),
            "{name:?}: {changes:?}"
        );
        assert_eq!(new_findings(old, &new), [""; 0], "{name:?}");
        editor.undo().unwrap();
    }
}

fn existing_values_can_be_set_and_removed(name: &Path, old: &Model, editor: &mut Editor) {
    let report = json_of(old);
    let has_one_value = |it: &&serde_json::Value| {
        it["values"].as_array().unwrap().len() == 1
            && !it["values"][0]["value"].is_null()
            && !it["of"].is_null()
    };
    let all = Vec::from_iter(report["properties"].as_array().unwrap().iter().filter(has_one_value));
    for property in all.iter().step_by(all.len().div_ceil(VALUES).max(1)) {
        let (of, number) = (format!("#{}", property["of"]), format!("#{}", property["instance"]));
        let value = format!("{number}/#{}", property["values"][0]["item"]);
        for edit in [Edit::set(&of, &value, "41"), remove(&of, &number)] {
            match editor.apply(std::slice::from_ref(&edit)) {
                // A shape's own items are no property of anything.
                Err(error) if ["unknown-property", "still-needed"].contains(&error.code()) => {
                    continue;
                }
                // 41 is no boolean, and no density where the file's unit is wrong.
                Err(error) if ["not-a-boolean", "needs-unit"].contains(&error.code()) => continue,
                outcome => outcome.unwrap_or_else(|error| panic!("{name:?} {edit:?}: {error}")),
            }
            let [found, made] =
                [steplens_edit::diff(old, editor.model(), English), editor.changes(English)].map(
                    |it| {
                        let mut lines = change_lines(it);
                        lines.retain(|line| !line.contains("| Schema: "));
                        lines.sort();
                        lines
                    },
                );
            assert_eq!(found, made, "{name:?} {edit:?}");
            let mut findings = new_findings(old, editor.model());
            findings.retain(|rule| !rule.starts_with("practice.number_of_children"));
            assert_eq!(findings, [""; 0], "{name:?} {edit:?}");
            editor.undo().unwrap();
        }
    }
}

fn exported(model: &Model, display: DisplayOptions) -> Vec<u8> {
    let table = Table::of_parts(model, Computed::none(), display).unwrap();
    View::new(table, &Default::default())
        .export(Format::Csv(English.into()), display.language)
        .unwrap()
}

fn importing_the_export_changes_nothing(name: &Path, editor: &Editor) {
    for display in [English.into(), DisplayOptions { language: Russian, is_in_si: true }] {
        let import = Import::read(editor, &exported(editor.model(), display));
        assert_eq!((import.edits, import.errors), (Vec::new(), Vec::new()), "{name:?}");
    }
}

fn each_imported_row_reaches_its_own_part(name: &Path, editor: &Editor) {
    let (export, mut table) =
        (exported(editor.model(), English.into()), csv::Writer::from_writer(Vec::new()));
    let rows = Vec::from_iter(
        csv::ReaderBuilder::new().has_headers(false).from_reader(&*export).into_records(),
    );
    for (row, index) in rows.iter().zip(0..) {
        let probe = if index == 0 { "probe".to_owned() } else { index.to_string() };
        table.write_record(row.as_ref().unwrap().iter().chain([&*probe])).unwrap();
    }
    let part = |(_, edit)| match edit {
        Edit::Set { of, .. } => of,
        other => panic!("{name:?}: {other:?}"),
    };
    let import = Import::read(editor, &table.into_inner().unwrap());
    assert_eq!(
        BTreeSet::from_iter(import.edits.into_iter().map(part)).len(),
        rows.len() - 1,
        "{name:?}"
    );
}

fn the_bill_and_the_check_see_a_new_material_and_mass(
    name: &Path,
    old: &Model,
    editor: &mut Editor,
) {
    let required = "[rules]\nselect = ['team.*']\n\
        [[require]]\nid = 'material'\nof = 'all'\nproperty = 'material'\none_of = ['316 L']\n\
        [[require]]\nid = 'mass'\nof = 'all'\nproperty = 'mass'\none_of = ['1750 g']";
    let settings: Settings = required.parse().unwrap();
    let parts = old.all::<Definition>().map(|part| format!("#{}", part.number()));
    let edits = parts
        .flat_map(|of| [Edit::set(&of, "material", "316 L"), Edit::set(&of, "mass", "1.75 kg")]);
    editor.apply(&Vec::from_iter(edits)).unwrap_or_else(|error| panic!("{name:?}: {error}"));
    let new = reopened(editor);
    let bill = steplens_report::bill(&new, Computed::none(), &Default::default(), English).unwrap();
    // What is used by the kilogram weighs that, whatever its part says.
    for row in bill.rows.iter().filter(|row| row.unit.is_none()) {
        assert_eq!(
            (row.material.as_deref(), row.mass),
            (Some("316 L"), Some(1.75)),
            "{name:?} {}",
            row.id
        );
    }
    let findings = report::check(&new, &settings, None, English).findings;
    assert_eq!(Vec::from_iter(findings.iter().map(|it| &it.message)), [""; 0], "{name:?}");
    assert_eq!(new_findings(old, &new), [""; 0], "{name:?}");
    editor.undo().unwrap();
}

fn fixes_change_no_meaning(name: &Path, old: &Model, editor: &mut Editor) {
    editor.fix().unwrap();
    let new = reopened(editor);
    assert_eq!(change_lines(steplens_edit::diff(old, &new, English)), [""; 0], "{name:?}");
    assert_eq!(new_findings(old, &new), [""; 0], "{name:?}");
    let left = finding_counts(&new).into_keys();
    let fixable =
        ["syntax.part_order", "syntax.lower_case", "syntax.escape", "syntax.lone_apostrophe"];
    assert_eq!(
        Vec::from_iter(left.filter(|it| fixable.iter().any(|id| it.starts_with(id)))),
        [""; 0],
        "{name:?}"
    );
    editor.undo().unwrap();
}

fn edit_in_every_way(name: &Path) {
    let bytes = fs::read(name).unwrap();
    let (old, mut editor) =
        (Model::open(bytes.clone()).unwrap(), Editor::open(bytes.clone()).unwrap());
    assert!(editor.save().unwrap() == bytes, "{name:?}");
    new_values_read_back(name, &old, &mut editor);
    existing_values_can_be_set_and_removed(name, &old, &mut editor);
    the_bill_and_the_check_see_a_new_material_and_mass(name, &old, &mut editor);
    importing_the_export_changes_nothing(name, &editor);
    each_imported_row_reaches_its_own_part(name, &editor);
    fixes_change_no_meaning(name, &old, &mut editor);
    assert!(editor.save().unwrap() == bytes, "{name:?}");
}

fn renumbered_copy_is_the_same(name: &Path) {
    let document = Document::new(&fs::read(name).unwrap());
    let [old, new] =
        [document.bytes(), document.shuffled().bytes()].map(|it| Model::open(it).unwrap());
    assert_eq!(change_lines(steplens_edit::diff(&old, &new, English)), [""; 0], "{name:?}");
}

#[test]
fn samples_and_cases_can_be_edited() {
    let mut files = [files_under(&path("www/samples")), files_under(&path("tests/cases"))].concat();
    files.retain(|file| file.extension().is_some_and(|it| it == "stp" || it == "stpZ"));
    files.iter().for_each(|file| edit_in_every_way(file));
    let every = path("tests/fixtures/every-entity.stp");
    files_under(&path("www/samples"))
        .iter()
        .chain([&every])
        .for_each(|it| renumbered_copy_is_the_same(it));
}

#[test]
#[ignore = "needs STEPLENS_CORPUS, a folder of STEP files"]
fn every_real_file_can_be_edited() {
    let mut failed = real_files(u64::MAX);
    failed.retain(|file| std::panic::catch_unwind(|| edit_in_every_way(file)).is_err());
    assert!(failed.is_empty(), "{failed:?}");
}

#[test]
#[ignore = "needs STEPLENS_CORPUS, a folder of STEP files"]
fn no_real_file_differs_from_a_renumbered_and_reordered_copy() {
    let is_packed =
        |file: &Path| matches!(fs::read(file).unwrap()[..], [b'P', b'K', ..] | [0x1f, ..]);
    real_files(u64::MAX)
        .iter()
        .filter(|it| !is_packed(it))
        .for_each(|it| renumbered_copy_is_the_same(it));
}
