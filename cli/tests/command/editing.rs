//! `edit` and `diff`.

use std::{fs, path::Path, process::Command};

use serde_json::Value;

use crate::process::{Desk, SAMPLES, assert_snapshot, run};

#[test]
fn edits_are_listed_and_diff_finds_the_same() {
    let desk = Desk::with("gasket-association.stp");
    let edits =
        ["--set", "GK-7:mass=2,5 кг", "--add", "JT-1/seal:note=a: b=c", "--set-id", "GK-7=GK:8"];
    let edited = desk.run(&[&["edit", "@old.stp", "-o", "@new.stp"], &edits[..]].concat());
    let diff = desk.run(&["diff", "@old.stp", "@new.stp"]);
    assert_eq!((edited.status, diff.status), (0, 1));
    let again =
        desk.run(&["edit", "@new.stp", "-i", "--rename", "GK:8:mass=масса", "--lang", "ru"]);
    assert_snapshot("edit", &[edited.out, diff.out, again.out].join("\n"));

    let json: Value =
        serde_json::from_str(&desk.run(&["diff", "@old.stp", "@new.stp", "--json"]).out).unwrap();
    let mass = &json["changes"][1];
    assert_eq!(
        (&mass["name"], &mass["kind"], &mass["new"]["si"]),
        (&"масса".into(), &"added".into(), &2.5.into())
    );
    let same = desk.run(&["diff", "@new.stp", "@new.stp"]);
    assert_eq!((same.status, &*same.out), (0, "No differences.\n"));
    assert_eq!(desk.run(&["diff", "@new.stp"]).status, 2);
}

#[test]
fn a_dry_run_or_any_error_writes_nothing() {
    let desk = Desk::with("gasket-association.stp");
    let dry = desk.run(&["edit", "@old.stp", "--set", "GK-7:n=1", "--dry-run", "-o", "@new.stp"]);
    assert!(
        dry.status == 0
            && dry.out.contains("+ n: 1")
            && dry.out.ends_with("Nothing was written.\n")
    );
    fs::write(
        desk.path("t.csv"),
        "Masses\r\n\r\nDesignation,mass\r\nGK-7,\"1\r\nkgg\"\r\n\r\nGK-9,1 g\r\n",
    )
    .unwrap();
    let failed =
        desk.run(&["edit", "@old.stp", "--from", "@t.csv", "--set", "GK-7", "-o", "@new.stp"]);
    assert_snapshot("edit-errors", &failed.errors);
    assert_eq!((failed.status, desk.run(&["edit", "@old.stp"]).status), (2, 2));
    assert_eq!(desk.names(), ["old.stp", "t.csv"]);
}

#[test]
fn an_exported_table_comes_back_as_excel_saves_it() {
    let desk = Desk::with("hatch.stp");
    for (table, language) in
        [("@t.csv", "ru"), ("@t.csv", "en"), ("@t.xlsx", "ru"), ("@t.xlsx", "en")]
    {
        desk.run(&["table", "@old.stp", "-o", table, "--lang", language]);
        assert_eq!(
            desk.run(&["edit", "@old.stp", "--from", table, "-o", "@new.stp"]).out,
            "No changes.\n"
        );
        assert!(fs::read(desk.path("new.stp")).unwrap() == fs::read(desk.path("old.stp")).unwrap());
    }

    let exported = desk.run(&["table", "@old.stp", "--format", "csv", "--lang", "ru"]).out;
    let lines = Vec::from_iter(exported.trim_start_matches('\u{feff}').lines());
    let table =
        format!("Люк, состав;;\r\n;;\r\n{};Цена, шт\r\n{};1 250,5\r\n\r\n", lines[0], lines[2]);
    let narrow = table.replace(|c: char| encoding_rs::WINDOWS_1251.encode(&c.to_string()).2, "?");
    let wide = format!("\u{feff}{}", table.replace(';', "\t"));
    let wide = wide.encode_utf16().flat_map(u16::to_le_bytes).collect();
    for bytes in [encoding_rs::WINDOWS_1251.encode(&narrow).0.into_owned(), wide] {
        fs::write(desk.path("t.csv"), bytes).unwrap();
        let outcome = desk.run(&["edit", "@old.stp", "--from", "@t.csv", "-n"]);
        assert!(
            outcome.out.contains("+ Цена: 1250.5 шт") && outcome.out.contains("\n1 change."),
            "{}{}",
            outcome.out,
            outcome.errors
        );
    }

    desk.run(&["edit", "@old.stp", "--from", "@t.csv", "-o", "@new.stp"]);
    desk.run(&["table", "@new.stp", "-o", "@t.xlsx"]);
    desk.run(&["edit", "@old.stp", "--from", "@t.xlsx", "-i"]);
    assert_eq!(desk.run(&["diff", "@old.stp", "@new.stp"]).status, 0);
}

#[test]
fn mends_are_listed_and_the_file_can_go_through_a_pipe() {
    let faulty = fs::read_to_string(Path::new(SAMPLES).join("gasket-association.stp")).unwrap();
    let faulty = faulty
        .replace("'Gasket'", "'Прокладка\u{1b}[2J'")
        .replace("(LENGTH_UNIT()NAMED_UNIT(*)", "(NAMED_UNIT(*)LENGTH_UNIT()");
    let outcome = run(&["edit", "-", "--fix", "-o", "-"], faulty.as_bytes());
    assert!(outcome.out.is_ascii() && outcome.out.contains("(LENGTH_UNIT()NAMED_UNIT(*)"));
    assert_snapshot("edit-fix", &outcome.errors);
}

/// The limit on a file's size stops the write half way: by a signal that kills, or else by an error.
#[cfg(unix)]
#[test]
fn a_write_that_is_killed_or_fails_leaves_the_original_whole() {
    for (trap, status) in [("trap '' XFSZ;", Some(2)), ("", None)] {
        let desk = Desk::with("hatch.stp");
        let before = fs::read(desk.path("old.stp")).unwrap();
        let script = format!(
            "{trap} ulimit -c 0; ulimit -f 32; exec \"$0\" edit \"$1\" --set-name \"$2\" --in-place"
        );
        let report: Value =
            serde_json::from_str(&desk.run(&["inspect", "@old.stp", "--json"]).out).unwrap();
        let edit = format!("#{}=Other", report["products"][0]["instance"]);
        let arguments = [&script, env!("CARGO_BIN_EXE_steplens"), &desk.path("old.stp"), &edit];
        let outcome = Command::new("sh").arg("-c").args(arguments).output().unwrap();
        assert_eq!(outcome.status.code(), status);
        assert!(fs::read(desk.path("old.stp")).unwrap() == before);
        // Only a process that was killed cannot take its draft away.
        assert_eq!(desk.names().len(), if status.is_some() { 1 } else { 2 });
    }
}

#[cfg(unix)]
#[test]
fn a_link_and_the_permissions_survive() {
    use std::os::unix::fs::{PermissionsExt, symlink};
    let desk = Desk::with("gasket-association.stp");
    fs::set_permissions(desk.path("old.stp"), fs::Permissions::from_mode(0o640)).unwrap();
    symlink("old.stp", desk.path("link.stp")).unwrap();
    assert_eq!(desk.run(&["edit", "@link.stp", "--set", "GK-7:probe=1", "-i"]).status, 0);
    assert!(fs::read_to_string(desk.path("old.stp")).unwrap().contains("probe"));
    assert_eq!(fs::metadata(desk.path("old.stp")).unwrap().permissions().mode() & 0o777, 0o640);
}

#[test]
fn git_shows_the_differences_with_the_driver_of_the_manual() {
    let desk = Desk::with("gasket-association.stp");
    let driver =
        format!("diff.step.command='{}' diff --git --lang en", env!("CARGO_BIN_EXE_steplens"));
    let git = |arguments: &[&str]| {
        let outcome = Command::new("git")
            .args(["-c", &driver])
            .args(arguments)
            .current_dir(&desk.0)
            .output()
            .unwrap();
        assert!(outcome.status.success(), "{outcome:?}");
        String::from_utf8(outcome.stdout).unwrap()
    };
    fs::write(desk.path(".gitattributes"), "*.stp diff=step\n").unwrap();
    git(&["init"]);
    git(&["add", "old.stp"]);
    assert!(git(&["diff", "--cached"]).contains("+ Part: Gasket"));
    desk.run(&["edit", "@old.stp", "--set", "GK-7:mass=12 g", "-i"]);
    assert_eq!(git(&["diff"]), "old.stp\nGK-7 Gasket\n  + mass: 12 g  #37\n1 difference.\n");

    git(&["-c", "user.name=a", "-c", "user.email=a@example.org", "commit", "--message=first"]);
    git(&["mv", "--", "old.stp", "-new.stp"]);
    assert_eq!(git(&["diff"]), "-new.stp\nGK-7 Gasket\n  + mass: 12 g  #37\n1 difference.\n");
    assert!(git(&["diff", "HEAD", "-M"]).starts_with("old.stp → -new.stp\nGK-7 Gasket\n  + mass"));
}
