//! Drafts of a catalogue.

use steplens_base::Language::English;
use steplens_check::{Settings, report};
use steplens_edit::build::Builder;
use steplens_model::Model;
use steplens_test_support::*;
use steplens_views::draft::Draft;

/// The types of a draft, each on one line.
fn types(draft: &Draft) -> Vec<String> {
    let text = draft.text(English);
    text.parse::<Settings>().unwrap();
    text.split("[[property]]\n").skip(1).map(|keys| keys.trim().replace('\n', "; ")).collect()
}

fn of_sheet(text: &str) -> Vec<String> {
    let mut draft = Draft::default();
    match draft.add_sheet(text.as_bytes()) {
        Ok(_) => types(&draft),
        Err(error) => vec![format!("{:?} {}", error.line(), error.code())],
    }
}

#[test]
fn files_give_the_names_the_types_and_the_units() {
    let mut file = Builder::new();
    for (id, mass, values) in [
        ("A", "Масса", ["2 kg", "zinc", "2", "5 mm"]),
        ("B", "Weight", ["5 g", "zinc", "2.5", "long"]),
    ] {
        let part = file.part(id, id).unwrap();
        for (name, value) in [mass, "finish \"1\"", "ratio", "size"].into_iter().zip(values) {
            file.property(part, name, value).unwrap();
        }
    }
    let mut draft = Draft::default();
    draft.add_model(&Model::open(file.finish().into()).unwrap());
    assert_eq!(
        types(&draft),
        [
            r#"name = "Масса"; aliases = ["Weight"]; type = "measure"  # Values: 2; unit = "kg"; required = "parts""#,
            r#"name = "finish \"1\""; type = "text"  # Values: 2; # one_of = ["zinc"]; required = "parts""#,
            r#"name = "ratio"; type = "number"  # Values: 2; required = "parts""#,
            r#"name = "size"; type = "measure"  # Values: 2; unit = "mm"; required = "parts"; # Also, which check will report: text"#,
        ]
    );
}

#[test]
fn a_table_of_parts_gives_its_columns() {
    assert_eq!(
        of_sheet(
            "Name;Designation;mass, g;hardness, HRC;Size (computed)\nAxle;A-1;2,5;45;1\nBush;B-1;3;;2"
        ),
        [
            r#"name = "mass"; type = "measure"  # Values: 2; unit = "g"; required = "parts""#,
            r#"name = "hardness"; type = "measure"  # Values: 1; unit = "HRC""#,
        ]
    );
}

#[test]
fn a_list_of_properties_gives_its_rows() {
    let headings = "Свойство;Тип;Единица;Значения;Максимум;Обязательно";
    assert_eq!(
        of_sheet(&format!(
            "{headings}\nМасса;величина;кг;;2,5;да\nПокрытие;текст;;цинк, краска;;нет"
        )),
        [
            r#"name = "Масса"; type = "measure"; unit = "кг"; max = 2.5; required = "parts""#,
            r#"name = "Покрытие"; type = "text"; one_of = ["цинк", "краска"]"#,
        ]
    );
    assert_eq!(of_sheet(&format!("{headings}\nА;текст\nБ;текст;кг")), ["Some(3) type-has-no-unit"]);
    assert_eq!(of_sheet(&format!("{headings}\nА;текст\nа;число")), ["Some(3) repeated-property"]);
}

/// A file meets its own draft, but for what the draft says that it will not.
fn meets_its_own_draft(file: &std::path::Path) {
    let (model, mut draft) = (Model::open(std::fs::read(file).unwrap()).unwrap(), Draft::default());
    draft.add_model(&model);
    let text = draft.text(English);
    let mut settings: Settings =
        text.parse().unwrap_or_else(|error| panic!("{file:?}: {error}\n{text}"));
    settings.select(&["catalogue.*"]).unwrap();
    let findings = report::check(&model, &settings, None, English).findings;
    let messages = Vec::from_iter(findings.iter().map(|it| &it.message));
    assert!(messages.is_empty() || text.contains("# Also"), "{file:?}: {messages:?}");
}

#[test]
fn each_sample_meets_its_own_draft() {
    files_under(&path("www/samples")).iter().for_each(|file| meets_its_own_draft(file));
}

#[test]
#[ignore = "needs STEPLENS_CORPUS, a folder of STEP files"]
fn each_real_file_meets_its_own_draft() {
    real_files(u64::MAX).iter().for_each(|file| meets_its_own_draft(file));
}

#[test]
fn a_draft_says_where_a_name_also_has_a_compound_value() {
    let mut file = Builder::new();
    for (id, value) in [("A", "left"), ("B", "right")] {
        let part = file.part(id, id).unwrap();
        file.property(part, "origin", value).unwrap();
    }
    let right = "DESCRIPTIVE_REPRESENTATION_ITEM('origin','right')";
    let text = file.finish().replace(right, "CARTESIAN_POINT('origin',(0.,0.,0.))");
    let mut draft = Draft::default();
    draft.add_model(&Model::open(text.into()).unwrap());
    assert_eq!(
        types(&draft),
        [
            r#"name = "origin"; type = "text"  # Values: 1; # Also, which check will report: compound value"#
        ]
    );
}
