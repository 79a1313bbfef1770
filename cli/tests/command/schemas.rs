//! `--schema`.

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

#[test]
fn a_drafts_own_kind_of_property_is_shown_and_compared() {
    let folder = tempfile::tempdir().unwrap();
    let write = |name: &str, text: &str| {
        fs::write(folder.path().join(name), text).unwrap();
        folder.path().join(name).to_str().unwrap().to_owned()
    };
    let draft = write(
        "draft.exp",
        "SCHEMA draft;
        TYPE subject = EXTENSIBLE GENERIC_ENTITY SELECT; END_TYPE;
        ENTITY property_definition; name, description : STRING; definition : subject; END_ENTITY;
        ENTITY rated_property SUBTYPE OF (property_definition); authority : STRING; END_ENTITY;
        END_SCHEMA;",
    );
    let sample = fs::read_to_string("../www/samples/shackle.stp").unwrap();
    let mass = sample.lines().find(|it| it.starts_with("#30=")).unwrap();
    let rated = mass.replace("PROPERTY_DEFINITION(", "RATED_PROPERTY(").replace(");", ",'DNV');");
    let file = write("rated.stp", &sample.replace(mass, &rated));

    // Without the schema the value is still shown, but nothing says whose it is.
    let shown = |flags: &[&str]| {
        let text = run(&[&["inspect", &file], flags].concat(), b"").out;
        ["mass: 250 g", "Bow shackle: 1.4401 · 250 g"].map(|it| text.contains(it))
    };
    assert_eq!([shown(&[]), shown(&["--schema", &draft])], [[true, false], [true, true]]);
    let status =
        |flags: &[&str]| run(&[&["diff", "shackle.stp", &file], flags].concat(), b"").status;
    assert_eq!([status(&[]), status(&["--schema", &draft])], [1, 0]);
}
