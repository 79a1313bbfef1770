//! `measure` and `export`.

use std::fs;

use serde_json::Value;
use steplens_test_support::sample;

use crate::process::{Desk, assert_snapshot, run};

#[test]
fn measure_prints_a_table_in_both_languages_and_json() {
    let [english, russian] =
        ["en", "ru"].map(|it| run(&["measure", "hatch.stp", "--lang", it], b""));
    assert_eq!((english.status, &*english.errors), (0, ""));
    assert_snapshot("measure", &[english.out, russian.out].join("\n"));

    let json = |arguments: &[&str]| {
        let outcome = run(&[&["measure", "hatch.stp", "--json"], arguments].concat(), b"");
        serde_json::from_str::<Value>(&outcome.out).unwrap()
    };
    let whole = json(&[]);
    let last = whole["parts"].as_array().unwrap().last().unwrap();
    let one = json(&["--part", last["id"].as_str().unwrap()]);
    assert_eq!(one["parts"][0]["volume"], last["volume"]);
    assert_eq!(one["solids"].as_array().unwrap().len(), 1);
}

/// The hatch, with the cylinders of all its faces lost.
fn damaged_hatch() -> Vec<u8> {
    String::from_utf8(sample("hatch.stp")).unwrap().replace("CYLINDRICAL_SURFACE", "LOST").into()
}

#[test]
fn failed_faces_are_named_with_their_causes() {
    let desk = Desk::with("hatch.stp");
    fs::write(desk.path("damaged.stp"), damaged_hatch()).unwrap();
    let measured = desk.run(&["measure", "@damaged.stp"]);
    let exported = desk.run(&["export", "@damaged.stp", "-o", "@out.stl", "--lang", "ru"]);
    assert_eq!((measured.status, exported.status), (0, 0));
    assert_snapshot("failed-faces", &[measured.out, exported.errors].join("\n"));
}

#[test]
fn the_extension_or_a_flag_picks_the_format_and_success_is_silent() {
    let desk = Desk::with("../../tests/shapes/crossed-bores.stp");
    for (output, flags, start) in [
        ("a.GLB", &["--tolerance", "0,5 мм"][..], &b"glTF"[..]),
        ("b.stl", &["--tolerance", "0.01in"], b"Binary STL"),
        ("c.png", &["--size", "48x32"], b"\x89PNG\r\n\x1a\n\0\0\0\rIHDR\0\0\0\x30\0\0\0\x20"),
        ("d.bin", &["--format", "glb"], b"glTF"),
    ] {
        let outcome =
            desk.run(&[&["export", "@old.stp", "-o", &format!("@{output}")], flags].concat());
        assert_eq!((outcome.status, &*outcome.out, &*outcome.errors), (0, "", ""), "{output}");
        assert!(fs::read(desk.path(output)).unwrap().starts_with(start), "{output}");
    }
    assert_eq!(desk.names(), ["a.GLB", "b.stl", "c.png", "d.bin", "old.stp"]);
}

#[test]
fn a_mistake_is_explained_and_leaves_the_files_as_they_were() {
    let desk = Desk::with("hatch.stp");
    fs::write(desk.path("out.glb"), "earlier").unwrap();
    let errors = [
        "export @old.stp -o @out.obj",
        "export @old.stp -o @old.stp --format glb",
        "export @out.glb -o @./out.glb",
        "export @old.stp -o @out.glb --part Nut",
        "export @old.stp -o @out.glb --tolerance 0.1",
        "export @old.stp -o @out.glb --tolerance 1kg",
        "export @old.stp -o @out.glb --tolerance 0mm",
        "export @old.stp -o @out.glb --tolerance -1mm",
        "export @old.stp -o @out.glb --tolerance 1e-9mm",
        "export @old.stp -o @out.glb --size 100",
        "export @old.stp -o @out.png --size large",
        "export @old.stp -o @out.png --size 100000x1",
        "measure @old.stp --part Nut --lang ru",
    ]
    .map(|line| {
        let outcome = desk.run(&Vec::from_iter(line.split(' ')));
        assert_eq!((outcome.status, &*outcome.out), (2, ""), "{line}");
        outcome.errors
    });
    assert_snapshot("export-errors", &errors.concat());
    assert_eq!(desk.names(), ["old.stp", "out.glb"]);
    assert_eq!(fs::read(desk.path("out.glb")).unwrap(), b"earlier");
    assert_eq!(fs::read(desk.path("old.stp")).unwrap(), sample("hatch.stp"));
}

#[test]
fn a_file_without_a_shape_gives_only_a_glb_and_the_status_1() {
    let desk = Desk::with("management.stp");
    for output in ["@out.glb", "@out.stl", "@out.png"] {
        let outcome = desk.run(&["export", "@old.stp", "-o", output]);
        assert_eq!(outcome.status, 1);
        assert!(outcome.errors.contains("old.stp: error: there is no shape"), "{}", outcome.errors);
    }
    assert_eq!(desk.names(), ["old.stp", "out.glb"]);
    let measured = desk.run(&["measure", "@old.stp"]);
    assert_eq!(
        (measured.status, &*measured.out),
        (0, "There are no solids or surfaces to measure.\n")
    );
}
