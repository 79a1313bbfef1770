//! Assemblies in many files.

use std::collections::BTreeMap;

use serde_json::to_value;
use steplens::{Address, Language::English, Model, Reader, outline::View};

use crate::{explorer::exercise, reading::zip, support::*};

/// A part with the point #60, which uses the part in each of `files`, 10 mm further along X each.
fn assembly(name: &str, files: &[&str]) -> Vec<u8> {
    let component = |(file, n): (&&str, u64)| {
        let [document, operator, frame, origin] = [n + 10, n + 12, n + 13, n + 14];
        let own = format!(
            "#{document}=DOCUMENT_FILE('{file}','',$,$,'',$); #{}=APPLIED_DOCUMENT_REFERENCE(#{document},'',(#{n}));
             #{operator}=ITEM_DEFINED_TRANSFORMATION('',$,#11,#{frame}); #{frame}=AXIS2_PLACEMENT_3D('',#{origin},$,$); #{origin}=CARTESIAN_POINT('',({}.,0.,0.));",
            n + 11,
            n / 10
        );
        shaped_part(n, "stub", "#11", "#1")
            + &own
            + &usage(n + 20, 20, n)
            + &link(n + 20, n + 4, 24, &format!("#{operator}"))
    };
    let components: String = files.iter().zip((100..).step_by(100)).map(component).collect();
    file(
        &[
            COMMON,
            &shaped_part(20, name, "#60", "#1"),
            "#60=CARTESIAN_POINT('',(0.,0.,0.));",
            &components,
        ]
        .concat(),
    )
    .into()
}

fn folder() -> BTreeMap<&'static str, Vec<u8>> {
    BTreeMap::from([
        ("axle.stp", assembly("Axle", &[r"parts\\Колесо.STP", "parts/колесо.stp"])),
        ("car.stp", assembly("Car", &["AXLE.stp", "seat.stp"])),
        ("parts/колесо.stp", assembly("Wheel", &[])),
        ("notes.txt", b"not a model".into()),
    ])
}

fn assert_whole_car(model: &Model) {
    let report = json_of(model);
    check!(report["occurrences"], [
        { "path": [120], "definition": 20, "world": [1, 0, 0, 10, 0, 1, 0, 0, 0, 0, 1, 0] },
        { "path": [120, 120], "world": [1, 0, 0, 20, 0, 1, 0, 0, 0, 0, 1, 0] },
        { "path": [120, 220], "world": [1, 0, 0, 30, 0, 1, 0, 0, 0, 0, 1, 0] },
        { "path": [220], "definition": 200 },
    ]);
    check!(report["problems"], [{ "code": "missing-file", "message": "the referenced file “seat.stp” is missing" }]);
    check!(column(&report["files"], "name"), ["car.stp", "axle.stp", "parts/колесо.stp"]);
    check!(report["occurrences"][1]["files"], [0, 1, 2]);
    let mut options = steplens::report::BillOptions::default();
    options.flat = true;
    check!(to_value(model.bill(&options, English).unwrap()).unwrap()["rows"], [{ "name": "stub" }, { "name": "Wheel", "quantity": 2, "file": 2 }]);
    check!(to_value(model.relate(Address { file: 2, number: 60 }, 60).unwrap()).unwrap()["answers"], [{ "distance": 20 }, { "distance": 30 }]);
    assert!(rows(model, View::Properties).contains(&"stub: in seat.stp".to_owned()));
    exercise(model, "car");
}

#[test]
fn a_root_a_folder_and_an_archive_give_one_and_the_same_tree() {
    let files = folder();
    let load = |path: &str| files.get(path.to_lowercase().as_str()).cloned();
    let mut followed =
        Reader::new().read_following("car.stp", files["car.stp"].clone(), load).unwrap();
    assert_eq!(json_of(&followed)["occurrences"].as_array().unwrap().len(), 4);

    followed = Reader::new().read_all(&files.keys().collect::<Vec<_>>(), load).unwrap();
    assert_whole_car(&followed);

    let archive =
        zip(&files.iter().map(|(name, bytes)| (*name, bytes.as_slice())).collect::<Vec<_>>());
    assert_whole_car(&Reader::new().read_following("car.zip", archive, |_| None).unwrap());
}

#[test]
fn without_following_only_the_file_itself_is_read() {
    let report = inspect(assembly("Car", &["axle.stp"]));
    check!(report, { "problems": [], "occurrences": [{ "definition": 100 }] });
    check!(report["products"][1]["definitions"], [{ "external_file": "axle.stp", "original": null }]);
}

#[test]
fn a_reference_asks_for_nothing_outside_the_folder() {
    let names = [
        "../up.stp",
        "/etc/abs.stp",
        r"C:\\cad\\drive.stp",
        "https://example.invalid/url.stp",
        "a/../../b/out.stp",
        "a/./../b/in.stp",
        "drawing.pdf",
    ];
    let mut asked = Vec::new();
    let load = |path: &str| {
        asked.push(path.to_owned());
        None
    };
    let model = Reader::new().read_following("top.stp", assembly("Top", &names), load).unwrap();
    assert_eq!(
        asked,
        ["up.stp", "abs.stp", "drive.stp", "url.stp", "out.stp", "b/in.stp", "in.stp"]
    );
    assert_eq!(model.problems(English).len(), 6);
}

#[test]
fn files_that_refer_to_each_other_or_cannot_be_read_leave_the_rest_whole() {
    let load = |path: &str| {
        Some(if path == "b.stp" {
            assembly("B", &["a.stp", "bad.stp"])
        } else {
            b"solid cube".into()
        })
    };
    let report =
        json_of(&Reader::new().read_following("a.stp", assembly("A", &["b.stp"]), load).unwrap());
    check!(column(&report["occurrences"], "path"), [[120], [120, 120], [120, 220]]);
    check!(report["problems"], [{ "code": "unreadable-part" }]);
    assert_eq!(
        Reader::new().read_all(&["a.txt", "b.txt"], load).unwrap_err().code(),
        "no-step-files"
    );
}
