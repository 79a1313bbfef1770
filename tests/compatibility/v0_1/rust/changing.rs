//! Edits, compares and builds files.

use steplens::{
    Error,
    Language::English,
    Model, Reader, Settings,
    build::{Builder, Context, Owner, Placement},
    edit::{Edit, Editor, Field, Value},
    report::{ChangeKind, Topic},
};

#[test]
fn each_kind_of_edit_is_made_undone_and_redone() -> Result<(), Error> {
    let (original, of) = (file_bytes!("inputs/shackle.stp"), || String::from("SH-12"));
    let add = |name: &str, value| Edit::Add { of: of(), name: name.to_owned(), value };
    let set_field = |field, text: &str| Edit::SetField { of: of(), field, text: text.to_owned() };
    let mut editor = Editor::open(original.clone())?;
    editor.apply(&[
        Edit::Set { of: of(), name: "mass".to_owned(), value: Value::Measure(0.3, "kg".into()) },
        Edit::set("SH-12/pin", "diameter", "16 mm"),
        add("reach", Value::Typed("2,5 cm".into())),
        add("code", Value::Text("10 A".into())),
        add("pins", Value::Number(2.0)),
        add("tested", Value::Boolean(true)),
        Edit::Rename { of: of(), name: "density".to_owned(), to: "bulk density".to_owned() },
        Edit::Remove { of: of(), name: "surface finish".to_owned() },
        set_field(Field::Id, "SH-16"),
        set_field(Field::Name, "Shackle"),
        set_field(Field::Description, "Cast"),
        set_field(Field::Version, "C"),
    ])?;
    let changes = editor.changes(English).changes;
    let new = Vec::from_iter(changes.iter().filter_map(|it| Some(it.new.as_ref()?.text.as_str())));
    for text in ["0.3 kg", "16 mm", "2.5 cm", "10 A", "2", "bulk density", "SH-16", "Cast", "C"] {
        assert!(new.contains(&text), "{text} is not among {new:?}");
    }
    assert_eq!(changes.len(), 12);

    let differences = Model::open(original.clone())?.diff(editor.model(), English).changes;
    let mass = differences.iter().find(|it| it.name == "mass").unwrap();
    assert_eq!((mass.topic, mass.kind), (Topic::Property, ChangeKind::Changed));

    let edited = editor.save()?;
    assert!(editor.undo()? && !editor.undo()? && editor.save()? == original);
    assert!(editor.redo()? && !editor.redo()? && editor.save()? == edited);
    assert_eq!(
        editor.apply(&[Edit::set("SH-99", "mass", 1.0)]).unwrap_err().code(),
        "unknown-part"
    );
    Ok(())
}

#[test]
fn a_keyword_in_lower_case_is_fixed() -> Result<(), Error> {
    let text = String::from_utf8(file_bytes!("inputs/shackle.stp")).unwrap();
    let mut editor = Reader::new().edit(text.replace("#5=PRODUCT", "#5=product"))?;
    editor.fix()?;
    assert_eq!(editor.changes(English).changes[0].topic, Topic::Mend);
    assert_eq!(editor.save()?, text.as_bytes());
    Ok(())
}

/// The calls that made `stored/built.stp`.
fn hinge() -> Result<String, Error> {
    let mut file = Builder::new();
    file.header("hinge.stp", "2026-03-05T14:30:00")?;
    let inches = file.context("in", 0.0001)?;
    let hinge = file.part("HG-1", "Петля")?;
    let leaf = file.part_in(Context::default(), "LF-1", "Leaf")?;
    let pin = file.part_in(inches, "PN-1", "Pin")?;
    file.block(leaf, [0.0; 3], [40.0, 20.0, 2.0])?;
    let turned = Placement::at([0.0, 0.0, 25.0]).turned([1.0, 0.0, 0.0], 90.0);
    let placed = file.place(hinge, leaf, turned)?;
    file.associate(hinge, pin, &[[[0.0; 3], [0.0, 0.0, 5.0]]])?;
    file.general_property("P-1", "mass", "Of the finished part")?;
    file.property(pin, "mass", "12 g")?;
    file.property(Owner::Part(leaf), "holes", 3.0)?;
    file.property(placed, "greased", true)?;
    Ok(file.finish())
}

#[test]
fn a_built_file_is_valid_and_says_what_the_releases_did() -> Result<(), Error> {
    let built = Reader::new().read(hinge()?)?;
    let stored = Model::open(file_bytes!("stored/built.stp"))?;
    assert_eq!(stored.diff(&built, English).changes, []);
    assert_eq!(built.check(&Settings::default(), English).files[0].errors, 0);
    Ok(())
}
