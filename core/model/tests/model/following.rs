//! Assemblies in many files.

use serde_json::to_value;
use steplens_base::Language::English;
use steplens_model::{Address, Model, Reader, computed::Computed};
use steplens_test_support::*;

fn assert_whole_car(model: &Model) {
    let report = json_of(model);
    assert_json!(report["occurrences"], [
        { "path": [120], "definition": 20, "world": [1, 0, 0, 10, 0, 1, 0, 0, 0, 0, 1, 0] },
        { "path": [120, 120], "world": [1, 0, 0, 20, 0, 1, 0, 0, 0, 0, 1, 0] },
        { "path": [120, 220], "world": [1, 0, 0, 30, 0, 1, 0, 0, 0, 0, 1, 0] },
        { "path": [220], "definition": 200 },
    ]);
    assert_json!(report["problems"], [{ "code": "missing-file", "message": "the referenced file “seat.stp” is missing" }]);
    assert_json!(column(&report["files"], "name"), ["car.stp", "axle.stp", "parts/колесо.stp"]);
    assert_json!(report["occurrences"][1]["files"], [0, 1, 2]);
    let mut options = steplens_report::BillOptions::default();
    options.flat = true;
    assert_json!(to_value(steplens_report::bill(model, Computed::none(), &options, English).unwrap()).unwrap()["rows"], [{ "name": "stub" }, { "name": "Wheel", "quantity": 2, "file": 2 }]);
    assert_json!(to_value(steplens_report::relate(model, Address { file: 2, number: 60 }, 60).unwrap()).unwrap()["answers"], [{ "distance": 20 }, { "distance": 30 }]);
}

#[test]
fn a_root_a_folder_and_an_archive_give_one_and_the_same_tree() {
    let files = car_folder();
    let load = |path: &str| files.get(path.to_lowercase().as_str()).cloned();
    let mut followed =
        Reader::default().read_following("car.stp", files["car.stp"].clone(), load).unwrap();
    assert_eq!(json_of(&followed)["occurrences"].as_array().unwrap().len(), 4);

    followed = Reader::default().read_all(&files.keys().collect::<Vec<_>>(), load).unwrap();
    assert_whole_car(&followed);

    let archive =
        zip(&files.iter().map(|(name, bytes)| (*name, bytes.as_slice())).collect::<Vec<_>>());
    assert_whole_car(&Reader::default().read_following("car.zip", archive, |_| None).unwrap());
}

#[test]
fn without_following_only_the_file_itself_is_read() {
    let report = report_of_file(referring_part("Car", &["axle.stp"]));
    assert_json!(report, { "problems": [], "occurrences": [{ "definition": 100 }] });
    assert_json!(report["products"][1]["definitions"], [{ "external_file": "axle.stp", "original": null }]);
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
    let model =
        Reader::default().read_following("top.stp", referring_part("Top", &names), load).unwrap();
    assert_eq!(
        asked,
        ["up.stp", "abs.stp", "drive.stp", "url.stp", "out.stp", "b/in.stp", "in.stp"]
    );
    assert_eq!(steplens_report::problems(&model, English).len(), 6);
}

#[test]
fn files_that_refer_to_each_other_or_cannot_be_read_leave_the_rest_whole() {
    let load = |path: &str| {
        Some(if path == "b.stp" {
            referring_part("B", &["a.stp", "bad.stp"])
        } else {
            b"solid cube".into()
        })
    };
    let report = json_of(
        &Reader::default().read_following("a.stp", referring_part("A", &["b.stp"]), load).unwrap(),
    );
    assert_json!(column(&report["occurrences"], "path"), [[120], [120, 120], [120, 220]]);
    assert_json!(report["problems"], [{ "code": "unreadable-part" }]);
    assert_eq!(
        Reader::default().read_all(&["a.txt", "b.txt"], load).unwrap_err().code(),
        "no-step-files"
    );
}
