//! What the facade adds to the crates behind it.

use std::fs;

use steplens::{
    Language::English,
    Model, Reader, Schema, Settings,
    build::{Builder, Placement},
    edit::{Edit, Field},
    shape::{ExportOptions, MeasureOptions},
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

#[test]
fn a_part_is_measured_and_exported_by_its_name() {
    let mut file = Builder::new();
    let [frame, block] = ["Frame", "Block"].map(|name| file.part(name, name).unwrap());
    file.block(block, [0.0; 3], [10.0, 20.0, 30.0]).unwrap();
    for x in [0.0, 100.0] {
        file.place(frame, block, Placement::at([x, 0.0, 0.0])).unwrap();
    }
    let model = Model::open(file.finish().into()).unwrap();

    let (mut measured, mut exported) = (MeasureOptions::default(), ExportOptions::default());
    (measured.part, exported.part) = (Some("Block".into()), Some("Frame/Block".into()));
    let parts = model.measure(&measured, English).unwrap().parts;
    assert_eq!(Vec::from_iter(parts.iter().map(|it| it.size)), [Some([30.0, 20.0, 10.0])]);
    assert_eq!(model.to_stl(&exported, English).unwrap().bytes.len(), 84 + 12 * 50);
    assert!(model.to_png(&exported, [32, 32], English).unwrap().bytes.starts_with(b"\x89PNG"));

    exported.part = Some("Nut".into());
    assert_eq!(model.to_glb(&exported, English).unwrap_err().code(), "unknown-part");
}
