//! Editing, fixing and comparing, on real exports and on the awkward forms of `tests/cases`.

use std::{collections::BTreeSet, fs, path::Path};

use steplens_base::Language::{self, English, Russian};
use steplens_edit::{Edit, Editor};
use steplens_model::{Model, computed::Computed};
use steplens_test_support::*;
use steplens_views::{
    DisplayOptions,
    table::{ImportedCell, Table, View, import},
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
        let changes = change_lines(steplens_edit::diff(old, &new, English));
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

fn exported(view: &View, language: Language) -> Vec<import::SheetRow> {
    let text = view.export(steplens_views::table::Format::Csv(English.into()), language).unwrap();
    let mut reader = csv::ReaderBuilder::new().has_headers(false).from_reader(&*text);
    let rows = reader
        .records()
        .map(|it| it.unwrap().iter().map(|it| ImportedCell::Text(it.into())).collect());
    (1..).zip(rows).collect()
}

fn importing_the_export_changes_nothing(name: &Path, model: &Model) {
    for display in [English.into(), DisplayOptions { language: Russian, is_in_si: true }] {
        let view = View::new(
            Table::of_parts(model, Computed::none(), display).unwrap(),
            &Default::default(),
        );
        assert_eq!(import::edits(model, &exported(&view, display.language)), [], "{name:?}");
    }
}

fn each_imported_row_reaches_its_own_part(name: &Path, model: &Model) {
    let view = View::new(
        Table::of_parts(model, Computed::none(), English.into()).unwrap(),
        &Default::default(),
    );
    let mut rows = exported(&view, English);
    for (line, cells) in &mut rows {
        cells.push(ImportedCell::Text(if *line == 1 { "probe".into() } else { line.to_string() }));
    }
    let part = |outcome| match outcome {
        Ok((_, Edit::Set { of, .. })) => of,
        other => panic!("{name:?}: {other:?}"),
    };
    let parts = BTreeSet::from_iter(import::edits(model, &rows).into_iter().map(part));
    assert_eq!(parts.len(), rows.len() - 1, "{name:?}");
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
    importing_the_export_changes_nothing(name, &old);
    each_imported_row_reaches_its_own_part(name, &old);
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
