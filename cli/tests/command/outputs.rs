//! No output costs the user a file.

use std::fs;

use crate::process::{Desk, finish, start};

#[test]
fn no_output_replaces_an_input() {
    let desk = Desk::with("gasket-association.stp");
    fs::copy(desk.path("old.stp"), desk.path("part.txt")).unwrap();
    fs::write(desk.path("t.csv"), "Designation,finish\nGK-7,zinc").unwrap();
    fs::write(desk.path("team.toml"), "").unwrap();
    let contents =
        || Vec::from_iter(desk.names().iter().map(|name| fs::read(desk.path(name)).unwrap()));
    let before = contents();
    for line in [
        "table @part.txt -o @part.txt",
        "bom @part.txt --format csv -o @./part.txt",
        "table @part.txt --format csv -o @old.stp",
        "check @part.txt -o @part.txt",
        "check @old.stp --config @team.toml --format json -o @team.toml",
        "edit @old.stp --from @t.csv -o @t.csv",
        "edit @old.stp --config @team.toml --set GK-7:n=1 -o @team.toml",
    ] {
        let outcome = desk.run(&Vec::from_iter(line.split(' ')));
        assert!(
            outcome.status == 2 && outcome.errors.contains("would replace"),
            "{line}: {}",
            outcome.errors
        );
        assert!(contents() == before, "{line}");
    }
}

#[test]
fn edits_in_place_at_once_all_hold() {
    let desk = Desk::with("hatch.stp");
    let (file, edits) =
        (desk.path("old.stp"), Vec::from_iter((0..8).map(|it| format!("Фланец:probe{it}=1"))));
    let runs =
        Vec::from_iter(edits.iter().map(|edit| start(&["edit", &file, "-i", "--set", edit], "C")));
    assert!(runs.into_iter().all(|run| finish(run, b"").status == 0));
    let text = fs::read_to_string(&file).unwrap();
    assert!((0..8).all(|it| text.contains(&format!("'probe{it}'"))));
}

#[test]
fn the_extension_of_the_output_decides_its_packing() {
    let desk = Desk::with("gasket-association.stp");
    let mut input = "@old.stp".to_owned();
    for (name, start) in [
        ("a.stp.gz", "\x1f"),
        ("b.zip", "PK"),
        ("c.stpZ", "PK"),
        ("d.gz", "\x1f"),
        ("e.step", "ISO"),
    ] {
        let output = format!("@{name}");
        assert_eq!(
            desk.run(&["edit", &input, "--set", &format!("GK-7:{name}=1"), "-o", &output]).status,
            0
        );
        assert!(fs::read(desk.path(name)).unwrap().starts_with(start.as_bytes()), "{name}");
        input = output;
    }
    assert!(desk.run(&["diff", "@old.stp", &input]).out.ends_with("5 differences.\n"));
    assert_eq!(desk.run(&["edit", "@old.stp", "--fix", "-o", "@f.tar.gz"]).status, 2);
}

#[test]
fn unpacking_names_the_files_that_are_left_out() {
    let desk = Desk::with("gasket-association.stp");
    let part = fs::read(desk.path("old.stp")).unwrap();
    fs::write(
        desk.path("in.zip"),
        steplens_test_support::zip(&[("part.stp", &part[..]), ("drawing.pdf", b"%PDF-")]),
    )
    .unwrap();
    let outcome = desk.run(&["edit", "@in.zip", "--fix", "-o", "@new.stp"]);
    assert!(
        outcome.status == 0 && outcome.errors.ends_with("not in the output: drawing.pdf\n"),
        "{}",
        outcome.errors
    );
}

#[cfg(unix)]
#[test]
fn a_report_that_fails_half_way_leaves_the_old_one_whole() {
    let desk = Desk::with("hatch.stp");
    fs::write(desk.path("parts.json"), "old").unwrap();
    let script = "trap '' XFSZ; ulimit -f 1; exec \"$0\" table \"$1\" -o \"$2\"";
    let arguments =
        [script, env!("CARGO_BIN_EXE_steplens"), &desk.path("old.stp"), &desk.path("parts.json")];
    let outcome = std::process::Command::new("sh").arg("-c").args(arguments).output().unwrap();
    assert_eq!(
        (outcome.status.code(), &*fs::read_to_string(desk.path("parts.json")).unwrap()),
        (Some(2), "old")
    );
}

/// Only root may give a file away. Anyone else's file has its owner either way.
#[cfg(unix)]
#[test]
fn an_edited_file_keeps_its_owner() {
    use std::os::unix::fs::{MetadataExt, chown};
    let desk = Desk::with("gasket-association.stp");
    let _ = chown(desk.path("old.stp"), Some(1234), Some(4321));
    let owner = || fs::metadata(desk.path("old.stp")).map(|it| (it.uid(), it.gid())).unwrap();
    let before = owner();
    assert_eq!(desk.run(&["edit", "@old.stp", "--set", "GK-7:n=1", "-i"]).errors, "");
    assert_eq!(owner(), before);
}

#[test]
fn junit_has_no_character_that_xml_forbids() {
    let desk = Desk::with("gasket-association.stp");
    let text = fs::read_to_string(desk.path("old.stp")).unwrap();
    fs::write(desk.path("old.stp"), text.replace("'GK-7'", r"'GK\X2\FFFF0001\X0\'")).unwrap();
    fs::write(desk.path("team.toml"), "[[require]]\nid = 'id'\nfield = 'id'\npattern = 'x'")
        .unwrap();
    let xml = desk.run(&["check", "@old.stp", "--config", "@team.toml", "--format", "junit"]).out;
    assert!(xml.contains(r"GK\u{ffff}") && !xml.contains(['\u{ffff}', '\u{1}']), "{xml}");
}
