//! What the facade adds to the crates behind it.

use std::fs;

use steplens::{
    Language::English,
    Reader, Schema, Settings,
    edit::{Edit, Field},
};
use steplens_test_support::*;

#[test]
fn a_file_of_another_schema_is_told_so_and_stays_readable_and_editable() {
    let names = ["fasteners.exp", "fastener_measures.exp"];
    let files = names.map(|name| (name, fs::read(path("tests/schemas").join(name)).unwrap()));
    let schema = Schema::load(&files).unwrap();
    let mut editor = Reader::new().schema(&schema).edit(sample("shackle.stp")).unwrap();
    let id = editor.model().inspect(English).unwrap().products[0].id.clone();
    editor.apply(&[Edit::SetField { of: id, field: Field::Name, text: "Bow".into() }]).unwrap();

    let check = editor.model().check(&Settings::default(), English);
    let finding = check.findings.iter().find(|it| it.rule == "express.schema_name").unwrap();
    assert!(finding.message.ends_with("is checked against FASTENERS"));
    assert_eq!(editor.model().inspect(English).unwrap().products[0].name, "Bow");
}
