//! Assemblies in many files.

use serde_json::to_value;
use steplens_base::Language::English;
use steplens_model::{Address, Model, Reader, composed, computed::Computed};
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
    let mut followed = Reader::default()
        .read_following("car.stp", files["car.stp"].clone(), composed, load)
        .unwrap();
    assert_eq!(json_of(&followed)["occurrences"].as_array().unwrap().len(), 4);

    followed =
        Reader::default().read_all(&files.keys().collect::<Vec<_>>(), composed, load).unwrap();
    assert_whole_car(&followed);

    let archive =
        zip(&files.iter().map(|(name, bytes)| (*name, bytes.as_slice())).collect::<Vec<_>>());
    assert_whole_car(
        &Reader::default().read_following("car.zip", archive, composed, |_| None).unwrap(),
    );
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
    let model = Reader::default()
        .read_following("top.stp", referring_part("Top", &names), composed, load)
        .unwrap();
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
        &Reader::default()
            .read_following("a.stp", referring_part("A", &["b.stp"]), composed, load)
            .unwrap(),
    );
    assert_json!(column(&report["occurrences"], "path"), [[120], [120, 120], [120, 220]]);
    assert_json!(report["problems"], [{ "code": "unreadable-part" }]);
    assert_eq!(
        Reader::default().read_all(&["a.txt", "b.txt"], composed, load).unwrap_err().code(),
        "no-step-files"
    );
}

/// The names of the products at the ends of the occurrences, with the report's problems.
fn leaves(root: impl Into<Vec<u8>>, files: &[(&str, Vec<u8>)]) -> (Vec<String>, Vec<String>) {
    let load = |path: &str| files.iter().find(|it| it.0 == path).map(|it| it.1.clone());
    let model = Reader::default().read_following("top.stp", root.into(), composed, load).unwrap();
    let mut options = steplens_report::BillOptions::default();
    options.flat = true;
    let rows = steplens_report::bill(&model, Computed::none(), &options, English).unwrap().rows;
    let problems = steplens_report::problems(&model, English).into_iter();
    (rows.into_iter().map(|row| row.name).collect(), problems.map(|it| it.message).collect())
}

#[test]
fn a_managed_document_ties_a_part_to_its_file_as_open_cascade_writes_it() {
    let document = "#40=APPLIED_DOCUMENT_REFERENCE(#41,'',(#30)); #41=DOCUMENT('','',$,$); #42=DOCUMENT_PRODUCT_EQUIVALENCE('equivalence',$,#41,#43);
        #43=PRODUCT_DEFINITION_FORMATION('1','',#44); #44=PRODUCT('1','pin-Doc','',()); #46=PRODUCT_DEFINITION_CONTEXT('digital document definition',$,'');
        #45=PRODUCT_DEFINITION_WITH_ASSOCIATED_DOCUMENTS('1','',#43,#46,(#47)); #47=DOCUMENT_FILE('pin.stp','',$,$,'',$);";
    let top =
        file(&[COMMON, &part(20, "Top"), &part(30, "stub"), &usage(50, 20, 30), document].concat());
    assert_eq!(
        leaves(top, &[("pin.stp", referring_part("Pin", &[]))]),
        (vec!["Pin".into()], vec![])
    );
}

#[test]
fn a_name_that_macos_decomposed_is_found() {
    let (top, nut) = (referring_part("Top", &["Гайка.stp"]), referring_part("Nut", &[]));
    let archive = zip(&[("top.stp", &top), ("Гаи\u{306}ка.stp", &nut)]);
    assert_eq!(leaves(archive, &[]), (vec!["Nut".into()], vec![]));
}

#[test]
fn a_reference_section_leads_to_an_anchor_of_another_file() {
    let top = |anchor: &str| {
        let references = format!("REFERENCE;\n#30=<spare%20parts.stp#{anchor}>;\nENDSEC;\nDATA;");
        file(&[COMMON, &part(20, "Top"), &usage(50, 20, 30)].concat()).replace("DATA;", &references)
    };
    let parts = file(&[COMMON, &part(20, "Tyre"), &part(30, "Hub")].concat());
    let files =
        [("spare parts.stp", parts.replace("DATA;", "ANCHOR;\n<hub>=#30;\nENDSEC;\nDATA;").into())];
    assert_eq!(leaves(top("hub"), &files), (vec!["Hub".into()], vec![]));
    assert_eq!(
        leaves(top("rim"), &files).1,
        ["the referenced file “spare parts.stp” has no anchor “rim”"]
    );
}

#[test]
fn an_archive_that_was_cut_short_gives_its_whole_entries_and_says_so() {
    let [top, nut, bolt] = [("Top", &["nut.stp", "bolt.stp"][..]), ("Nut", &[]), ("Bolt", &[])]
        .map(|(name, files)| referring_part(name, files));
    let archive = zip(&[("top.stp", &top), ("nut.stp", &nut), ("bolt.stp", &bolt)]);
    let third =
        archive.windows(4).enumerate().filter(|(_, it)| it == b"PK\x03\x04").nth(2).unwrap().0;
    let cut = &archive[..third + 10];
    let (names, problems) = leaves(cut, &[]);
    assert!(names.contains(&"Nut".to_owned()), "{names:?}");
    assert!(problems.iter().any(|it| it.contains("cut short")), "{problems:?}");
    assert_json!(
        column(&report_of_file(cut)["problems"], "code"),
        ["archive-cut-short", "archive-has-more"]
    );
}

#[test]
fn an_empty_or_a_foreign_file_in_an_archive_is_reported_as_that_and_not_as_missing() {
    let car = referring_part("Car", &["empty.stp", "mesh.stp"]);
    let archive = zip(&[("car.stp", &car), ("empty.stp", b""), ("mesh.stp", b"solid cube\n")]);
    let model = Reader::default().read_following("car.zip", archive, composed, |_| None).unwrap();
    let problems = json_of(&model)["problems"].to_string();
    assert!(
        problems.contains("is empty") && problems.contains("STL") && !problems.contains("missing"),
        "{problems}"
    );
}
