//! Edits change what they are about, and nothing else.

use std::io::{Cursor, Read, Write};

use steplens_base::Language::English;
use steplens_edit::{Edit, Editor, Field, Value};
use steplens_model::Model;
use steplens_test_support::*;

use crate::{
    parts::{AP203, apply, editor, error_code, text, two_parts},
    support::{change_lines, new_findings, remove, rename, set_field},
};

#[test]
fn a_new_property_has_the_form_of_the_practice_and_its_removal_restores_every_byte() {
    let mut editor = editor("/* the end */");
    let before = text(&editor);
    assert_eq!(apply(&mut editor, &[Edit::set("A", "mass", "2.5 kg")]), ["A | mass: ∅ → 2.5 kg"]);
    let added = "
#37=GENERAL_PROPERTY('','mass','user defined attribute');
#38=PROPERTY_DEFINITION('mass','user defined attribute',#20);
#39=GENERAL_PROPERTY_ASSOCIATION('',$,#37,#38);
#40=(MASS_UNIT()NAMED_UNIT(*)SI_UNIT(.KILO.,.GRAM.));
#41=MEASURE_REPRESENTATION_ITEM('mass',MASS_MEASURE(2.5),#40);
#42=REPRESENTATION('',(#41),#25);
#43=PROPERTY_DEFINITION_REPRESENTATION(#38,#42);";
    assert_eq!(text(&editor), before.replace("\n/* the end", &format!("{added}\n/* the end")));
    apply(&mut editor, &[remove("A", "mass")]);
    assert_eq!(text(&editor), before);
}

#[test]
fn every_kind_of_value_reads_back_with_no_finding_in_every_protocol() {
    let values = [
        ("250 g", Some(0.25)),
        ("7.85 g/cm³", Some(7850.0)),
        ("3 mg/L", Some(0.003)),
        ("2 t", Some(2000.0)),
        ("2 in", Some(0.0508)),
        ("10 lb/ft³", Some(160.184_633_739_601)),
        ("180°", Some(std::f64::consts::PI)),
        ("20 °C", Some(293.15)),
        ("355 MPa", Some(355e6)),
        ("12 N·m", Some(12.0)),
        ("2 lbf", Some(8.896_443_230_521)),
        ("6 bar", Some(6e5)),
        ("4.7 kΩ", Some(4700.0)),
        ("1 µF", Some(1e-6)),
        ("800 lm", Some(800.0)),
        ("5 mm²", Some(5e-6)),
        ("36 km/h", Some(10.0)),
        ("50 W/(m·K)", Some(50.0)),
        ("5 %", Some(0.05)),
        ("4 pcs", None),
        ("12", Some(12.0)),
        ("-0.5", Some(-0.5)),
        (r"Сталь 45 'B' \ 🔩", None),
    ];
    let edition_1 = AP242.replace("442 4", "442 1");
    for schema in [
        AP242,
        &edition_1,
        "AUTOMOTIVE_DESIGN",
        AP203,
        "PDM_SCHEMA",
        "AP239",
        "AP209",
        "AP210",
        "?",
    ] {
        let old = Model::open(two_parts(schema, "").into()).unwrap();
        let mut editor = Editor::open(two_parts(schema, "").into()).unwrap();
        editor
            .apply(&values.map(|(typed, _)| Edit::set("A", &format!("of {typed}"), typed)))
            .unwrap();
        let new = Model::open(editor.save().unwrap()).unwrap();
        assert_eq!(new_findings(&old, &new), [""; 0], "{schema}");
        let changes = steplens_edit::diff(&old, &new, English).changes;
        assert_eq!(changes.len(), values.len());
        for (typed, si) in values {
            let change = changes.iter().find(|it| it.name == format!("of {typed}")).unwrap();
            let side = change.new.as_ref().unwrap();
            assert_json!(serde_json::json!([side.text, side.si]), [typed, si]);
        }
    }
}

#[test]
fn edition_1_of_ap203_is_extended_once_and_only_for_a_new_record() {
    let mut editor = Editor::open(two_parts(AP203, "").into()).unwrap();
    apply(&mut editor, &[set_field("A", Field::Name, "Axle")]);
    assert!(text(&editor).contains("FILE_SCHEMA(('CONFIG_CONTROL_DESIGN'));"));
    for name in ["first", "second"] {
        apply(&mut editor, &[Edit::set("A", name, true)]);
    }
    assert_eq!(text(&editor).matches("'CONFIG_CONTROL_DESIGN','AP203_CONF").count(), 1);
    assert_eq!(text(&editor).matches("MIM_LF").count(), 1);
    assert!(change_lines(editor.changes(English))[2].starts_with(" | Schema: ∅ → AP203_"));
}

#[test]
fn a_value_of_its_own_changes_in_place_and_keeps_its_unit() {
    let item =
        "#53 = MEASURE_REPRESENTATION_ITEM( 'w' , /* c */ POSITIVE_LENGTH_MEASURE(5.) , #2 ) ;";
    let mut editor = editor(&(property(50, "width", 20, "#53") + item));
    let before = text(&editor);
    assert_eq!(apply(&mut editor, &[Edit::set("A", "WIDTH", "5 дюйм")]), [""; 0]);
    assert_eq!((editor.undoable_steps(), editor.redoable_steps()), (0, 0));
    assert_eq!(apply(&mut editor, &[Edit::set("A", "width", "6")]), ["A | width: 5 in → 6 in"]);
    assert_eq!(text(&editor), before.replace("(5.)", "(6.)"));
    apply(&mut editor, &[Edit::set("A", "width", -1.0)]);
    assert_eq!(text(&editor), before.replace("POSITIVE_LENGTH_MEASURE(5.)", "LENGTH_MEASURE(-1.)"));
    assert_eq!(
        apply(&mut editor, &[Edit::set("#20", "#50", "\"wide\"")]),
        ["A | width: -1 in → wide"]
    );
    assert!(text(&editor).contains("#53 = DESCRIPTIVE_REPRESENTATION_ITEM('w','wide') ;"));
    assert!(!text(&editor).contains("INCH"));
}

#[test]
fn a_shared_representation_or_item_changes_only_for_the_one_that_was_asked() {
    let item = "#53=DESCRIPTIVE_REPRESENTATION_ITEM('finish','zinc');";
    let one_representation =
        "#60=PROPERTY_DEFINITION('finish',$,#30); #61=PROPERTY_DEFINITION_REPRESENTATION(#60,#51);";
    for second in [one_representation, &property(60, "finish", 30, "#53")] {
        let mut editor = editor(&[&property(50, "finish", 20, "#53"), item, second].concat());
        assert_eq!(
            apply(&mut editor, &[Edit::set("A", "finish", "paint")]),
            ["A | finish: zinc → paint"]
        );
        editor.undo().unwrap();
        assert_eq!(apply(&mut editor, &[remove("A", "finish")]), ["A | finish: zinc → ∅"]);
        editor.undo().unwrap();
        let renamed = apply(&mut editor, &[rename("B", "finish", "coat")]);
        assert_eq!(renamed, ["B | Name of a property: finish → coat"]);
        editor.undo().unwrap();
        apply(&mut editor, &[Edit::set("A", "finish", "x"), Edit::set("B", "finish", "y")]);
        assert!(!text(&editor).contains("zinc"), "what nothing uses any more must go");
    }
}

#[test]
fn removal_takes_what_only_the_property_used_and_shortens_lists() {
    let mut editor = editor("");
    apply(&mut editor, &["A", "B"].map(|of| Edit::set(of, "density", "7.8 g/cm3")));
    let about = "#90=ID_ATTRIBUTE('x',#38);\n#91=GROUP('g',$);\n#92=APPLIED_GROUP_ASSIGNMENT(#91,(#38,#20));\n\
                 #93=GROUP('own',$);\n#94=APPLIED_GROUP_ASSIGNMENT(#93,(#38));\nENDSEC;\nEND";
    let mut editor = Editor::open(text(&editor).replace("ENDSEC;\nEND", about).into()).unwrap();
    apply(&mut editor, &[remove("A", "density")]);
    let left = text(&editor);
    assert!(left.contains(
        "#91=GROUP('g',$);\n#92=APPLIED_GROUP_ASSIGNMENT(#91,(#20));\n#93=GROUP('own',$);\nENDSEC"
    ));
    assert!(
        !left.contains("#90")
            && left.contains("GENERAL_PROPERTY(")
            && left.contains("DERIVED_UNIT(")
    );
    apply(&mut editor, &[remove("B", "density")]);
    let group =
        "\n#91=GROUP('g',$);\n#92=APPLIED_GROUP_ASSIGNMENT(#91,(#20));\n#93=GROUP('own',$);";
    assert_eq!(text(&editor).replace(group, ""), two_parts(AP242, ""));
}

#[test]
fn an_owner_outlives_its_last_property() {
    let mut editor =
        editor(&(property(50, "note", 53, "#10") + "#53=CHARACTERIZED_OBJECT('kept',$);"));
    apply(&mut editor, &[remove("#53", "note")]);
    assert!(text(&editor).contains("'kept'") && !text(&editor).contains("'note'"));
}

#[test]
fn what_is_said_of_a_value_follows_its_change_and_goes_with_it() {
    let data = "#53=DESCRIPTIVE_REPRESENTATION_ITEM('','a');\n#54=GROUP('g',$);\n\
                #55=APPLIED_GROUP_ASSIGNMENT(#54,(#53));\n#56=APPLIED_GROUP_ASSIGNMENT(#54,(#20,#53));";
    let mut editor = editor(&(property(50, "note", 20, "#53") + data));
    let before = text(&editor);
    apply(&mut editor, &[Edit::set("A", "note", "b")]);
    assert_eq!(text(&editor), before.replace("'a'", "'b'"));
    apply(&mut editor, &[remove("A", "note")]);
    assert!(text(&editor).contains("#54=GROUP('g',$);\n#56=APPLIED_GROUP_ASSIGNMENT(#54,(#20));"));
}

#[test]
fn one_of_several_values_goes_by_its_heading() {
    let items = "#53=DESCRIPTIVE_REPRESENTATION_ITEM('min','1'); #54=DESCRIPTIVE_REPRESENTATION_ITEM('max','2');";
    let mut editor = editor(&(property(50, "gap", 20, "#53,#54") + items));
    assert_eq!(error_code(&mut editor, Edit::set("A", "gap", "3")), "several-values");
    let both = [Edit::set("A", "gap: min", "0"), Edit::set("A", "gap: max", "9")];
    assert_eq!(apply(&mut editor, &both), ["A | gap: max: 2 → 9", "A | gap: min: 1 → 0"]);
    apply(&mut editor, &[rename("A", "gap: max", "top"), remove("A", "gap: min")]);
    assert!(text(&editor).contains("('',(#54),#9)") && text(&editor).contains("('top','9')"));
    assert!(!text(&editor).contains("#53"));
}

#[test]
fn a_renamed_property_gets_a_general_property_of_its_new_name() {
    let mut editor = editor("");
    apply(&mut editor, &["A", "B"].map(|of| Edit::set(of, "weight", "1 kg")));
    apply(&mut editor, &[rename("A", "weight", "mass")]);
    assert_json!(
        column(&json_of(editor.model())["general_properties"], "name"),
        ["weight", "mass"]
    );
    apply(&mut editor, &[rename("B", "weight", "mass")]);
    assert!(!text(&editor).contains("weight"));
    assert_eq!(text(&editor).matches("GENERAL_PROPERTY(").count(), 1);
}

#[test]
fn usages_and_aspects_have_properties_too() {
    let data =
        usage(50, 20, 30).replace("('','',", "('U/1','',") + "#60=SHAPE_ASPECT('bore',$,#33,.T.);";
    let edits = [
        Edit::set("A/U/1", "torque", "8 N*m"),
        Edit::set("A/B", "seq", 1.0),
        Edit::set("B/bore", "Ra", "1.6 um"),
    ];
    assert_eq!(
        apply(&mut editor(&data), &edits),
        [
            "A / B (U/1) | seq: ∅ → 1",
            "A / B (U/1) | torque: ∅ → 8 N·m",
            "B / bore | Ra: ∅ → 1.6 µm"
        ]
    );
}

#[test]
fn ids_can_be_swapped_and_later_edits_still_mean_the_parts_as_they_were() {
    let mut editor = editor("");
    let edits =
        [set_field("A", Field::Id, "B"), set_field("B", Field::Id, "A"), Edit::set("A", "n", 1.0)];
    editor.apply(&edits).unwrap();
    assert!(
        text(&editor).contains("#21=PRODUCT('B','A',") && text(&editor).contains("attribute',#20)")
    );
}

#[test]
fn what_cannot_be_done_is_refused_and_nothing_is_done() {
    let data = [
        &property(50, "twice", 20, "#10"),
        &property(55, "twice", 20, "#10"),
        &property(60, "centre", 20, "#10"),
        &*part(70, "C"),
        &part(80, "C"),
        "#90=REPRESENTATION_PROXY_ITEM('',#60);",
    ];
    let mut editor = editor(&data.concat());
    let add = Edit::Add { of: "A".into(), name: "Centre".into(), value: true.into() };
    for (edit, code) in [
        (Edit::set("Z", "mass", "1 kg"), "unknown-part"),
        (Edit::set("C", "mass", "1 kg"), "ambiguous-part"),
        (Edit::set("#10", "mass", "1 kg"), "cannot-own"),
        (Edit::set("A", "mass", "1 kgg"), "unknown-unit"),
        (Edit::set("A", "load", "1 kgg"), "unknown-unit-or-text"),
        (Edit::set("A", "mass", Value::Measure(1.0, "stone".into())), "unknown-unit"),
        (Edit::set("A", "ratio", f64::NAN), "not-finite"),
        (Edit::set("A", " ", "x"), "no-property-name"),
        (Edit::set("A", "note", &*"x".repeat(40_000)), "text-too-long"),
        (Edit::set("A", "twice", "x"), "ambiguous-property"),
        (Edit::set("A", "centre", "x"), "not-a-plain-value"),
        (add, "property-exists"),
        (rename("A", "centre", "twice"), "property-exists"),
        (remove("A", "mass"), "unknown-property"),
        (remove("A", "centre"), "still-needed"),
        (set_field("A", Field::Id, "B"), "id-taken"),
    ] {
        assert_eq!(error_code(&mut editor, edit), code);
    }
}

#[test]
fn a_new_record_takes_no_number_that_a_damaged_file_refers_to() {
    let whole =
        two_parts(AP242, "#40=PRODUCT_CATEGORY_RELATIONSHIP('',$,#41,#43);\n#42=PRODUCT_CAT");
    let cut = &whole[..whole.find("\nENDSEC;\nEND").unwrap()];
    let mut editor = Editor::open(cut.into()).unwrap();
    assert_eq!(apply(&mut editor, &[Edit::set("A", "n", 1.0)]), ["A | n: ∅ → 1"]);
    assert!(
        text(&editor).contains("#43);\n#44=GENERAL")
            && text(&editor).ends_with(";\n#42=PRODUCT_CAT")
    );

    let mut editor = self::editor(&format!("#{}=GROUP('',$);", u64::MAX));
    assert_eq!(apply(&mut editor, &[Edit::set("A", "n", 1.0)]), ["A | n: ∅ → 1"]);
}

#[test]
fn the_encoding_the_line_ends_and_the_archive_stay() {
    type Pack = fn(&str) -> Vec<u8>;
    let plain = two_parts(AP242, "#50=GROUP('Крепёж',$);");
    let mut edited = Editor::open(plain.clone().into()).unwrap();
    let edits = [Edit::set("A", "марка", "Ст3"), set_field("B", Field::Name, "Вал")];
    edited.apply(&edits).unwrap();
    let forms: [Pack; 6] = [
        |text| text.replace('\n', "\r\n").into(),
        |text| text.replace('\n', "\r").into(),
        |text| format!("\u{feff}{text}").into(),
        |text| encoding_rs::WINDOWS_1251.encode(text).0.into(),
        |text| format!("\u{feff}{text}").encode_utf16().flat_map(u16::to_le_bytes).collect(),
        |text| text.encode_utf16().flat_map(u16::to_be_bytes).collect(),
    ];
    let saved = |bytes: Vec<u8>| {
        let mut editor = Editor::open(bytes.clone()).unwrap();
        assert!(editor.save().unwrap() == bytes);
        editor.apply(&edits).unwrap();
        let saved = editor.save().unwrap();
        assert!(editor.undo().unwrap() && editor.save().unwrap() == bytes);
        saved
    };
    for (index, form) in forms.iter().enumerate() {
        assert!(saved(form(&plain)) == form(&text(&edited)), "form {index}");
    }

    let mut gzip = flate2::write::GzEncoder::new(Vec::new(), Default::default());
    gzip.write_all(plain.as_bytes()).unwrap();
    let unpacked =
        std::io::read_to_string(flate2::read::GzDecoder::new(&*saved(gzip.finish().unwrap())));
    assert_eq!(unpacked.unwrap(), text(&edited));

    let mut zip = zip::ZipWriter::new(Cursor::new(Vec::new()));
    for (name, content) in [("docs/читай.txt", "hello"), ("part.stp", &plain)] {
        zip.start_file(name, zip::write::SimpleFileOptions::default()).unwrap();
        zip.write_all(content.as_bytes()).unwrap();
    }
    let mut zip =
        zip::ZipArchive::new(Cursor::new(saved(zip.finish().unwrap().into_inner()))).unwrap();
    for (name, content) in [("docs/читай.txt", "hello"), ("part.stp", &text(&edited))] {
        let mut read = String::new();
        zip.by_name(name).unwrap().read_to_string(&mut read).unwrap();
        assert_eq!(read, content);
    }
}

#[test]
fn a_new_grade_does_not_keep_the_description_of_the_old() {
    let changes = |text: &str| {
        let mut editor = Editor::open(sample("shackle.stp")).unwrap();
        apply(&mut editor, &[Edit::set("SH-12", "material name", Value::Text(text.into()))])
    };
    for same in ["1.4401", "1.4401 (Stainless steel 316)", "Stainless steel 316"] {
        assert_eq!(changes(same), [""; 0]);
    }
    for new in ["C45", "1.4404 (Stainless steel 316L)"] {
        let line =
            format!("SH-12 Bow shackle | material name: 1.4401 (Stainless steel 316) → {new}");
        assert_eq!(changes(new), [line]);
    }
}

#[test]
fn a_value_is_copied_only_for_another_owner() {
    let value =
        property(40, "finish", 20, "#50") + "#50=DESCRIPTIVE_REPRESENTATION_ITEM('','matt');";
    let copies = |more: &str| {
        let mut editor = editor(&(value.clone() + more));
        assert_eq!(
            apply(&mut editor, &[Edit::set("A", "finish", "gloss")]),
            ["A | finish: matt → gloss"]
        );
        text(&editor).contains("'matt'")
    };
    assert!(!copies("#60=REPRESENTATION_RELATIONSHIP('',$,#41,#24);"));
    assert!(copies(
        "#60=GENERAL_PROPERTY('','look',$); #61=PROPERTY_DEFINITION_REPRESENTATION(#60,#41);"
    ));
}
