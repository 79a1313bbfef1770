//! Each limit gives a clear refusal, under a cap on memory and on processor time.

#![cfg(target_os = "linux")]

use std::{
    fs::{self, File},
    io::Write,
    path::{Path, PathBuf},
    process::{Command, Stdio},
};

use flate2::{Compression, write::GzEncoder};

use crate::process::{Outcome, finish};

const CAPS: &str = "ulimit -d 400000 && ulimit -t 30";

fn capped(arguments: &[&str], file: &Path) -> Outcome {
    let mut command = Command::new("sh");
    command.args(["-c", &format!("{CAPS} && exec \"$0\" \"$@\""), env!("CARGO_BIN_EXE_steplens")]);
    command.args(arguments).arg(file).env("LC_ALL", "C");
    let piped = command.stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped());
    finish(piped.spawn().unwrap(), b"")
}

fn saved(name: &str, bytes: impl AsRef<[u8]>) -> PathBuf {
    let path = Path::new(env!("CARGO_TARGET_TMPDIR")).join(name);
    fs::write(&path, bytes).unwrap();
    path
}

fn step(data: &str) -> String {
    format!("ISO-10303-21;\nDATA;\n#1=PRODUCT('P','','',());\n{data}\nENDSEC;\nEND-ISO-10303-21;\n")
}

fn gzip(bytes: &[u8]) -> Vec<u8> {
    let mut encoder = GzEncoder::new(Vec::new(), Compression::default());
    encoder.write_all(bytes).unwrap();
    encoder.finish().unwrap()
}

#[track_caller]
fn assert_says(file: &Path, status: i32, words: &str) {
    let outcome = capped(&["inspect", "--json"], file);
    fs::remove_file(file).unwrap();
    assert!(outcome.errors.contains(words), "{}", outcome.errors);
    assert_eq!(outcome.status, status);
}

#[test]
fn a_file_that_is_too_large_is_not_read_at_all() {
    let file = saved("huge.stp", step(""));
    File::options().write(true).open(&file).unwrap().set_len(4_000_000_001).unwrap();
    assert_says(&file, 2, "error: the text is longer than 4 GB");
}

#[test]
fn a_bomb_is_refused_long_before_it_is_unpacked() {
    let bomb = [gzip(b"ISO-10303-21;"), gzip(&vec![b' '; 1 << 20]).repeat(10_000)].concat();
    assert_says(
        &saved("bomb.stp.gz", bomb),
        2,
        "error: the archive unpacks to more than 200 times",
    );
}

#[test]
fn a_stream_with_no_end_stops_when_memory_does() {
    let outcome = capped(&["inspect"], Path::new("/dev/zero"));
    assert_eq!(outcome.errors, "/dev/zero: error: there is not enough memory to read the file\n");
}

#[test]
fn endless_nesting_and_an_endless_string_cost_one_record() {
    let nested = step(&format!("#2=A{};", "(".repeat(10_000_000)));
    assert_says(
        &saved("nested.stp", nested),
        0,
        ":4: error: record #2 is damaged and was skipped: lists are nested more than 128 deep",
    );
    let long = step(&format!("#2=A('{}');", "x".repeat(17 << 20)));
    assert_says(
        &saved("long.stp", long),
        0,
        ":4: error: record #2 is damaged and was skipped: a string is longer than 16 MiB",
    );
}

#[test]
fn a_trillion_occurrences_are_counted_and_only_their_listing_is_refused() {
    let mut data = String::from("#2=PRODUCT_DEFINITION_FORMATION('',$,#1);");
    for level in (1..=13).map(|level| level * 100) {
        data += &format!("#{level}=PRODUCT_DEFINITION('',$,#2,$);");
        for usage in (level + 1..=level + 10).filter(|_| level > 100) {
            let below = level - 100;
            data +=
                &format!("#{usage}=NEXT_ASSEMBLY_USAGE_OCCURRENCE('','',$,#{level},#{below},$);");
        }
    }
    let file = saved("shared.stp", step(&data));
    assert!(capped(&["bom", "--flat", "--json"], &file).out.contains("1000000000000"));
    assert_eq!(capped(&["inspect"], &file).status, 0);
    assert_eq!(capped(&["check"], &file).status, 1);
    assert_says(&file, 2, "error: the assembly expands to 1111111111110 occurrences");
}
