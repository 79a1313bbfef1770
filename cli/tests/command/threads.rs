//! `--jobs` bounds the threads of the whole process.

#![cfg(target_os = "linux")]

use std::{
    fs,
    io::{Read, Write},
};

use steplens_test_support::file;

use crate::process::start;

/// The threads of a check that has done its work, and waits for room to write the report.
fn threads_of_check(jobs: &str) -> usize {
    let dangling: String = (1..5_000).map(|n| format!("#{n}=VERTEX_POINT('',#0);\n")).collect();
    let mut child = start(&["check", "-", "--json", "--jobs", jobs], "C");
    child.stdin.take().unwrap().write_all(file(&dangling).as_bytes()).unwrap();
    child.stdout.as_mut().unwrap().read_exact(&mut [0]).unwrap();
    let threads = fs::read_dir(format!("/proc/{}/task", child.id())).unwrap().count();
    child.kill().unwrap();
    child.wait().unwrap();
    threads
}

#[test]
fn a_check_has_as_many_threads_as_jobs() {
    assert_eq!(["1", "3"].map(threads_of_check), [1, 3]);
}
