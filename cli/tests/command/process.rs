//! Runs the command in the folder of the samples.

use std::{
    io::Write,
    process::{Child, Command, Stdio},
};

pub struct Outcome {
    pub status: i32,
    pub out: String,
    pub errors: String,
}

pub fn start(arguments: &[&str], locale: &str) -> Child {
    let mut command = Command::new(env!("CARGO_BIN_EXE_steplens"));
    command
        .args(arguments)
        .env("LC_ALL", locale)
        .current_dir(concat!(env!("CARGO_MANIFEST_DIR"), "/../www/samples"));
    command.stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped()).spawn().unwrap()
}

pub fn finish(mut child: Child, input: &[u8]) -> Outcome {
    child.stdin.take().unwrap().write_all(input).unwrap();
    let output = child.wait_with_output().unwrap();
    let text = |bytes| String::from_utf8(bytes).unwrap();
    Outcome {
        status: output.status.code().unwrap(),
        out: text(output.stdout),
        errors: text(output.stderr),
    }
}

pub fn run(arguments: &[&str], input: &[u8]) -> Outcome {
    finish(start(arguments, "C"), input)
}

#[track_caller]
pub fn assert_snapshot(name: &str, text: &str) {
    insta::with_settings!({ snapshot_path => "../../../tests/snapshots", prepend_module_to_snapshot => false, omit_expression => true }, {
        insta::assert_snapshot!(name, text);
    });
}
