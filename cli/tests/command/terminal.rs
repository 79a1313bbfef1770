//! What a file holds cannot drive a terminal, and a reader that has had enough gets no complaint.

use crate::process::{finish, run, start};

const COMMANDS: [&str; 16] = [
    "inspect -",
    "inspect - --json",
    "bom -",
    "bom - --json",
    "table -",
    "table - --json",
    "measure -",
    "measure - --json",
    "item - 39",
    "relate - 17 37",
    "check - --all",
    "check - --format json",
    "check - --format jsonl",
    "check - --format sarif",
    "check - --format junit",
    "rules",
];

/// Escape, bell, delete, the one-character CSI, and the override that turns text around.
const ACTIVE: &str = "\x1b\x07\x7f\u{9b}\u{202e}";

fn hostile(active: &str) -> String {
    let file = include_str!("../../../tests/fixtures/markup.stp");
    let damage = format!("#900=A({ACTIVE});\n#901=PRODUCT(#8,'{ACTIVE}');\n#1=");
    file.replace("alert", active).replacen("#1=", &damage, 1)
}

#[test]
fn text_from_a_file_cannot_drive_the_terminal() {
    for file in [ACTIVE, r"\X\1B\X\07\X\7F\X\9B\X2\202E\X0\"].map(hostile) {
        for line in &COMMANDS[..COMMANDS.len() - 1] {
            let outcome = run(&Vec::from_iter(line.split(' ')), file.as_bytes());
            assert!(outcome.status < 2 && !outcome.out.is_empty(), "{line}: {}", outcome.errors);
            let shown = outcome.out + &outcome.errors;
            assert_eq!(shown.chars().find(|&c| ACTIVE.contains(c)), None, "{line}");
        }
    }
}

#[test]
fn it_is_spelled_out_and_not_lost() {
    let file = hostile(r"\X\1B[2J\X\0A\X\9B\X2\202E\X0\");
    assert!(run(&["inspect", "-"], file.as_bytes()).out.contains(r"\u{1b}[2J\n\u{9b}\u{202e}"));
    let json = run(&["inspect", "-", "--json"], file.as_bytes()).out;
    let report: serde_json::Value = serde_json::from_str(&json).unwrap();
    assert_eq!(
        report["products"][1]["name"],
        "<script>\x1b[2J\n\u{9b}\u{202e}(\"assembly\")</script>"
    );
}

#[test]
fn a_closed_pipe_ends_the_command_quietly() {
    let file = include_bytes!("../../../tests/fixtures/markup.stp");
    for line in COMMANDS.into_iter().chain(["table - --format csv"]) {
        let (arguments, input) =
            (Vec::from_iter(line.split(' ')), if line == "rules" { &[][..] } else { file });
        let mut child = start(&arguments, "C");
        drop(child.stdout.take());
        let outcome = finish(child, input);
        let whole = run(&arguments, input);
        assert_eq!((outcome.status, outcome.errors), (whole.status, whole.errors), "{line}");
    }
}
