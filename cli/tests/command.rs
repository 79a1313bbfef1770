//! The `steplens` command, run as a process.

#![allow(clippy::unwrap_used)]

use std::{
    io::Write,
    process::{Child, Command, Stdio},
};

use serde_json::Value;

struct Outcome {
    status: i32,
    out: String,
    errors: String,
}

fn start(arguments: &[&str], locale: &str) -> Child {
    let mut command = Command::new(env!("CARGO_BIN_EXE_steplens"));
    command
        .args(arguments)
        .env("LC_ALL", locale)
        .current_dir(concat!(env!("CARGO_MANIFEST_DIR"), "/../www/samples"));
    command.stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped()).spawn().unwrap()
}

fn finish(mut child: Child, input: &[u8]) -> Outcome {
    child.stdin.take().unwrap().write_all(input).unwrap();
    let output = child.wait_with_output().unwrap();
    let text = |bytes| String::from_utf8(bytes).unwrap();
    Outcome {
        status: output.status.code().unwrap(),
        out: text(output.stdout),
        errors: text(output.stderr),
    }
}

fn run(arguments: &[&str], input: &[u8]) -> Outcome {
    finish(start(arguments, "C"), input)
}

#[test]
fn the_samples_print_as_their_snapshots() {
    for (name, language) in [("hatch", "ru"), ("shackle", "en"), ("faulty-export", "en")] {
        let Outcome { status, out, errors } =
            run(&["inspect", &format!("{name}.stp"), "--lang", language], b"");
        assert_eq!(status, 0);
        insta::with_settings!({ snapshot_path => "../../tests/snapshots", prepend_module_to_snapshot => false, omit_expression => true }, {
            insta::assert_snapshot!(format!("inspect-{name}"), out + &errors);
        });
    }
}

#[test]
fn json_comes_from_standard_input_in_a_stated_encoding() {
    let bytes = b"ISO-10303-21;DATA;#7=PRODUCT('','\xc2\xe0\xeb','',());ENDSEC;END-ISO-10303-21;";
    let report: Value =
        serde_json::from_str(&run(&["inspect", "-", "--json", "--encoding", "cp866"], bytes).out)
            .unwrap();
    assert_eq!(
        (&report["format"], &report["encoding"], &report["products"][0]["name"]),
        (&1.into(), &"ibm866".into(), &"┬ры".into())
    );
}

#[test]
fn a_large_file_is_read_whole() {
    let products: String =
        (1..=9_000).map(|n| format!("#{n}=PRODUCT('{n}','','',());/*{:1000}*/\n", "")).collect();
    let path = concat!(env!("CARGO_TARGET_TMPDIR"), "/большой.stp");
    std::fs::write(path, format!("ISO-10303-21;DATA;{products}ENDSEC;END-ISO-10303-21;")).unwrap();
    let report: Value = serde_json::from_str(&run(&["inspect", path, "--json"], b"").out).unwrap();
    assert_eq!(
        (&report["products"][8_999]["id"], &report["problems"]),
        (&"9000".into(), &Value::Array(Vec::new()))
    );
}

#[test]
fn unreadable_input_and_wrong_usage_exit_with_2() {
    for (arguments, errors) in [
        (&["inspect", "-"][..], "standard input:1: error: the file is empty\n"),
        (&["inspect", "absent.stp", "--json"], "absent.stp: error: there is no such file\n"),
        (&["inspect", "."], ".: error: this is a folder, not a file\n"),
        (&["inspect", "hatch.stp", "--encoding", "morse"], "unknown encoding “morse”"),
        (&["inspect"], "Usage:"),
    ] {
        let outcome = run(arguments, b"");
        assert_eq!((outcome.status, outcome.out.as_str()), (2, ""));
        assert!(outcome.errors.contains(errors), "{}", outcome.errors);
    }
}

#[test]
fn the_locale_chooses_the_language() {
    assert_eq!(
        finish(start(&["inspect", "-"], "ru_RU.UTF-8"), b"").errors,
        "стандартный ввод:1: ошибка: файл пуст\n"
    );
}

#[test]
fn text_from_a_file_cannot_drive_the_terminal() {
    let file = br"ISO-10303-21;DATA;#1=PRODUCT('','\X\1B[2J\X\0Afake\X2\202E\X0\','',());ENDSEC;END-ISO-10303-21;";
    assert!(run(&["inspect", "-"], file).out.contains(r"\u{1b}[2J\nfake\u{202e}"));
}

#[test]
fn a_closed_pipe_ends_the_command_quietly() {
    for arguments in [&["inspect", "-"][..], &["inspect", "-", "--json"]] {
        let mut child = start(arguments, "C");
        drop(child.stdout.take());
        let outcome = finish(child, include_bytes!("../../www/samples/hatch.stp"));
        assert_eq!((outcome.status, outcome.errors.as_str()), (0, ""));
    }
}
