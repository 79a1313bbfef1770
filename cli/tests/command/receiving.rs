//! `check --profile import`, baselines and ignored paths.

use std::collections::BTreeSet;

use serde_json::json;
use steplens_test_support::*;

use crate::process::{Desk, Outcome};

/// A desk with a tetrahedron of 4500 mm³ that states `volume`.
fn stating(volume: &str) -> Desk {
    let desk = Desk::with("faulty-export.stp");
    let text = std::fs::read_to_string(path("tests/rules/import.validation.stp")).unwrap();
    desk.put("part.stp", replaced(&text, &[["(5000.)", &format!("({volume})")]]));
    desk
}

#[test]
fn the_import_profile_ends_in_a_sentence_for_the_sender() {
    let desk = stating("5000.");
    assert_eq!(desk.inside("check part.stp").status, 0);
    let Outcome { status, out, .. } = desk.inside("check part.stp --profile import");
    assert_eq!(status, 1);
    assert!(out.contains("volume: stated 5 cm³, computed 4.5 cm³, deviation 11%"), "{out}");
    assert!(
        out.lines()
            .last()
            .unwrap()
            .starts_with("part.stp: The file will not import intact (1 stated figure")
    );
    assert!(
        desk.inside("check part.stp --profile import --lang ru")
            .out
            .contains("не импортируется без потерь")
    );
}

#[test]
fn a_figure_is_shown_beside_the_computed_one_and_held_to_the_settings() {
    let desk = stating("4530.");
    let check = || desk.inside("check part.stp --profile import --json");
    let file = &check().json()["files"][0];
    assert_eq!(file["verdict"]["outcome"], "intact");
    let figure =
        json!({ "kind": "volume", "stated": [4530.0], "computed": [4500.0], "agrees": true });
    assert_matches(&file["validation"]["figures"][0], &figure);

    desk.put("steplens.toml", "[validation]\ntolerance = \"0.5%\"\n");
    assert_eq!(check().status, 1);
    desk.put("steplens.toml", "[validation]\ntolerance = 0.5\n");
    assert!(check().errors.contains("steplens.toml:2: error"));
}

#[test]
fn a_wrong_unit_is_named() {
    for (volume, unit) in [("0.274607", "inches"), ("4.5E-6", "metres"), ("4.5", "centimetres")] {
        let out = stating(volume).inside("check part.stp --profile import").out;
        assert!(out.lines().next().unwrap().contains(unit), "{out}");
    }
}

#[test]
fn a_baseline_accepts_a_renumbered_copy_and_not_one_more_fault() {
    let desk = Desk::with("faulty-export.stp");
    let sound =
        String::from_utf8(sample("faulty-export.stp")).unwrap().replace("-300. 200.", "-300.,200.");
    desk.put("old.stp", &sound);
    assert_eq!(desk.inside("check old.stp").status, 1);
    let written = desk.inside("check old.stp --write-baseline accepted.json");
    assert!(written.status == 0 && written.errors.contains("accepted in accepted.json"));

    let mut copy = Document::new(sound.as_bytes()).shuffled();
    desk.put("copy.stp", copy.bytes());
    assert_eq!(desk.inside("check old.stp copy.stp --baseline accepted.json").status, 0);
    copy.records.extend(Document::new(b"#7=VERTEX_POINT('',#8);").records);
    desk.put("copy.stp", copy.bytes());
    let outcome = desk.inside("check copy.stp --baseline accepted.json --json");
    assert_eq!(outcome.status, 1);
    assert!(outcome.json()["findings"].as_array().unwrap().iter().all(|it| it["instance"] == 7));

    assert_eq!(desk.inside("check old.stp --write-baseline copy.stp").status, 2);
    assert_eq!(desk.inside("check old.stp --baseline copy.stp").status, 2);
}

#[test]
fn ignored_paths_and_skipped_links_are_named() {
    let desk = Desk::with("shackle.stp");
    desk.put("vendor/bought.stp", sample("faulty-export.stp"));
    #[cfg(unix)]
    std::os::unix::fs::symlink("vendor", desk.path("link")).unwrap();
    assert_eq!(desk.inside("check .").status, 1);
    let Outcome { status, out, .. } = desk.inside("check . --exclude vendor");
    assert!(
        status == 0 && out.contains("bought.stp") && out.contains("./link") == cfg!(unix),
        "{out}"
    );

    desk.put(
        "steplens.toml",
        "[[ignore]]\npaths = ['vendor/*']\nrules = ['syntax.*', 'measure_with_unit.*']",
    );
    let report = desk.inside("check vendor/bought.stp --json").json();
    assert_matches(&report["files"][0], &json!({ "errors": 0, "warnings": 5, "ignored": 2 }));
}

#[test]
fn a_batch_ends_with_a_summary_by_rule() {
    let desk = Desk::with("faulty-export.stp");
    desk.put("second.stp", sample("faulty-export.stp"));
    let out = desk.inside("check .").out;
    let row = out.lines().find(|it| it.starts_with("syntax.damaged_record ")).unwrap();
    assert_eq!(Vec::from_iter(row.split_whitespace())[1..], ["error", "2", "2"]);
}

#[test]
fn sarif_keeps_within_its_limit_and_every_result_has_a_name_of_its_own() {
    let desk = Desk::with("faulty-export.stp");
    let records = (1..=25_100).map(|at| format!("#{at}=CARTESIAN_POINT('',(1,0.,0.));"));
    desk.put("many.stp", file(&String::from_iter(records)));
    let outcome = desk.inside("check many.stp old.stp --format sarif");
    let run = &outcome.json()["runs"][0];
    let results = run["results"].as_array().unwrap();
    let name = |it: &serde_json::Value| {
        format!(
            "{} {}",
            it["locations"][0]["physicalLocation"]["artifactLocation"], it["partialFingerprints"]
        )
    };
    assert_eq!(BTreeSet::from_iter(results.iter().map(name)).len(), 25_000);
    assert!(results.iter().any(|it| it["ruleId"] == "syntax.damaged_record"));
    assert!(outcome.errors.contains("25"), "{}", outcome.errors);
    assert!(
        run["tool"]["driver"]["rules"]
            .as_array()
            .unwrap()
            .iter()
            .all(|it| it["fullDescription"]["text"].is_string())
    );

    desk.put("twin.stp", sample("faulty-export.stp"));
    let junit = desk.inside("check old.stp twin.stp --format junit").out;
    let names =
        Vec::from_iter(junit.split("<testcase name=\"").skip(1).map(|it| it.split('"').next()));
    assert_eq!(BTreeSet::from_iter(&names).len(), names.len());
}

#[test]
fn what_a_schema_lacks_is_one_finding_for_all_its_records() {
    let desk = Desk::with("shackle.stp");
    let colours = (1..=50).map(|at| {
        format!("#{at}=COLOUR_RGB('',0.,0.,0.);#{}=DRAUGHTING_PRE_DEFINED_COLOUR('red');", at + 100)
    });
    desk.put("old.stp", file_in("CONFIG_CONTROL_DESIGN", &String::from_iter(colours)));
    let report = desk.inside("check old.stp --ignore syntax.* --json").json();
    assert_eq!(column(&report["findings"], "rule"), json!(["1345.only_imported_types"]));
    assert_eq!(report["findings"][0]["repeats"].as_array().unwrap().len(), 99);
}
