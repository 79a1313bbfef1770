//! `steplens check` and `steplens rules`.

use std::{fs, path::PathBuf, process::Command};

use serde_json::{Value, json};

use crate::process::*;

fn check(line: &str) -> Outcome {
    run(&format!("check {line}").split(' ').collect::<Vec<_>>(), b"")
}

fn json_of(outcome: &Outcome) -> Value {
    serde_json::from_str(&outcome.out).unwrap()
}

#[test]
fn findings_and_rules_print_as_their_snapshots() {
    for (name, status, line) in [
        ("check", 1, "check faulty-export.stp"),
        ("check-ru", 1, "check faulty-export.stp --all --lang ru"),
        ("check-clean", 0, "check hatch.stp shackle.stp"),
        ("check-junit", 2, "check faulty-export.stp absent.stp shackle.stp --format junit"),
        ("rule", 0, "rules si_unit.wr1"),
    ] {
        let outcome = run(&line.split(' ').collect::<Vec<_>>(), b"");
        assert_eq!((outcome.status, outcome.errors.as_str()), (status, ""), "{line}");
        assert_snapshot(name, &outcome.out);
    }
}

#[test]
fn an_unreadable_file_does_not_stop_the_batch() {
    let outcome = check("absent.stp . --format jsonl");
    assert_eq!(outcome.status, 2);
    let reports = outcome.out.lines().map(|line| serde_json::from_str::<Value>(line).unwrap());
    let files: Vec<Value> = reports.map(|report| report["files"][0].clone()).collect();
    let unreadable: Vec<bool> = files.iter().map(|file| file["unreadable"].is_string()).collect();
    assert_eq!(unreadable, [&[true], &[false; 10][..]].concat());
    assert_eq!(json_of(&check("absent.stp . --json -j 1"))["files"], json!(files));
}

#[test]
fn flags_select_ignore_and_raise_rules() {
    let status = |flags: &str| check(&format!("faulty-export.stp {flags}")).status;
    assert_eq!(status("--select practice.*"), 0);
    assert_eq!(status("--select practice.* --error practice.*"), 1);
    assert_eq!(status("--ignore *"), 0);
    assert_eq!(status("--warning *"), 0);
    let misspelt = check("hatch.stp --ignore si_unit.WR9");
    assert_eq!((misspelt.status, misspelt.errors.contains("si_unit.WR9")), (2, true));
}

#[test]
fn the_nearest_settings_file_is_used() {
    let root = PathBuf::from(env!("CARGO_TARGET_TMPDIR")).join("settings");
    fs::create_dir_all(root.join("below")).unwrap();
    fs::write(root.join("steplens.toml"), "[[require]]\nid = 'paint'\nproperty = 'paint'").unwrap();
    let check_with = |flags: &[&str]| {
        let file = concat!(env!("CARGO_MANIFEST_DIR"), "/../www/samples/shackle.stp");
        let mut command = Command::new(env!("CARGO_BIN_EXE_steplens"));
        command.args(["check", file]).args(flags).current_dir(root.join("below"));
        command.output().unwrap().status.code().unwrap()
    };
    assert_eq!([&[][..], &["--no-config"], &["--ignore", "team.paint"]].map(check_with), [1, 0, 0]);
}

/// OASIS's schema, as the crate `serde-sarif` ships it.
fn sarif_schema() -> PathBuf {
    let arguments = ["metadata", "--format-version=1", "--locked", "--filter-platform=host-tuple"];
    let output = Command::new(env!("CARGO")).args(arguments).output().unwrap();
    let metadata: Value = serde_json::from_slice(&output.stdout).unwrap();
    let mut packages = metadata["packages"].as_array().unwrap().iter();
    let package = packages.find(|package| package["name"] == "serde-sarif").unwrap();
    PathBuf::from(package["manifest_path"].as_str().unwrap()).with_file_name("src/schema.json")
}

#[test]
fn sarif_meets_its_public_schema() {
    let mut schemas = boon::Schemas::new();
    let mut compiler = boon::Compiler::new();
    compiler.enable_format_assertions();
    let index = compiler.compile(sarif_schema().to_str().unwrap(), &mut schemas).unwrap();

    let mut log = json_of(&check("../../tests/rules нет#.stp --format sarif"));
    schemas.validate(&log, index).unwrap_or_else(|error| panic!("{error:#}"));
    let run = &mut log["runs"][0];
    assert!(run["tool"]["driver"]["rules"].as_array().unwrap().len() > 350);
    assert_eq!(run["invocations"][0]["executionSuccessful"], false);
    run["results"][0]["level"] = "grave".into();
    assert!(schemas.validate(&log, index).is_err());
}

#[test]
fn text_from_a_file_cannot_drive_the_terminal() {
    let text = b"ISO-10303-21;\nDATA;\n#1=PRODUCT('\x1b[2J','\\X\\1B[2J',$,$);\nENDSEC;\nEND-ISO-10303-21;";
    for format in ["text", "junit", "sarif"] {
        let outcome = run(&["check", "-", "--format", format], text);
        assert!(outcome.out.contains("2J") && !outcome.out.contains('\x1b'), "{}", outcome.out);
    }
}
