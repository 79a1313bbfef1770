//! `steplens check --schema`.

use std::fs;

use crate::process::*;

const JOINT: &str = "../../tests/schemas/joint.stp";

#[test]
fn a_schemas_findings_print_as_their_snapshots() {
    for language in ["en", "ru"] {
        let outcome =
            run(&["check", JOINT, "--schema", "../../tests/schemas", "--lang", language], b"");
        assert_eq!((outcome.status, outcome.errors.as_str()), (1, ""));
        assert_snapshot(&format!("schema-{language}"), &outcome.out.replace('\\', "/"));
    }
}

#[test]
fn flags_name_the_schemas_rules() {
    let status = |flags: &[&str]| {
        run(&[&["check", JOINT, "--schema", "../../tests/schemas"], flags].concat(), b"").status
    };
    assert_eq!([status(&["--warning", "joint.*"]), status(&["--ignore", "joint.WR9"])], [0, 2]);
}

#[test]
fn a_schema_with_mistakes_checks_nothing() {
    let outcome = run(&["check", JOINT, "--schema", "../../tests/schemas/fasteners.exp"], b"");
    assert_eq!((outcome.status, outcome.out.as_str()), (2, ""));
    assert!(outcome.errors.contains(
        "fasteners.exp:4: error: the schema `fastener_measures` is in none of the given files"
    ));

    for (path, cause) in [
        ("absent.exp", "absent.exp: error"),
        (".", "no .exp file"),
        ("hatch.stp", "hatch.stp:1: error: expected `SCHEMA`"),
    ] {
        let outcome = run(&["check", JOINT, "--schema", path], b"");
        assert!(outcome.status == 2 && outcome.errors.contains(cause), "{}", outcome.errors);
    }
}

#[test]
fn a_rule_that_is_not_evaluated_is_named_and_its_text_stays_text() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("draft.exp");
    let text =
        "SCHEMA fasteners; ENTITY nut; code : STRING; size : REAL; coating : OPTIONAL STRING;
        WHERE wr1: size > least; wr2: code = '\u{1b}[2J'; END_ENTITY; END_SCHEMA;";
    fs::write(&path, text).unwrap();
    let outcome = run(&["check", JOINT, "--schema", path.to_str().unwrap()], b"");
    assert!(
        outcome.errors.contains("draft.exp:2: warning: `least` is not declared"),
        "{}",
        outcome.errors
    );
    assert!(
        outcome
            .out
            .contains("not evaluated: nut.WR1 × 1 (#2): it runs into a mistake in the schema")
    );
    assert!(outcome.out.contains("[2J") && !outcome.out.contains('\u{1b}'), "{}", outcome.out);
}
