//! What is just within a limit is read. `cli/tests` refuses what is beyond one, under a cap on memory.

use steplens_model::Model;
use steplens_test_support::*;

#[test]
fn the_longest_string_and_the_deepest_list_are_read() {
    let name = "x".repeat(16 << 20);
    let nested = format!("{}{}", "(".repeat(127), ")".repeat(127));
    let report = report_of_file(file(&format!("#1=PRODUCT('','{name}','',()); #2=A({nested});")));
    assert_json!(report, { "instances": 2, "problems": [] });
    assert!(report["products"][0]["name"] == name);
}

#[test]
fn a_small_file_may_be_packed_as_tightly_as_a_bomb() {
    let text = file(&format!("{}#1=A();", " ".repeat(4 << 20)));
    assert_json!(report_of_file(gzip(text.as_bytes())), { "instances": 1, "problems": [] });
}

/// An archive with a field of its directory changed.
fn zip_with(offset: usize, byte: u8) -> Vec<u8> {
    let mut archive = zip(&[("a.stp", &sample("shackle.stp"))]);
    let directory = archive.windows(4).rposition(|it| it == b"PK\x01\x02").unwrap();
    archive[directory + offset] ^= byte;
    archive
}

#[test]
fn an_archive_that_cannot_be_unpacked_says_why() {
    let [flags, method, checksum] = [8, 10, 16];
    assert_eq!(Model::open(zip_with(flags, 1)).unwrap_err().code(), "archive-encrypted");
    assert!(Model::open(zip_with(method, 6)).unwrap_err().to_string().contains("method 14"));
    let report = report_of_file(zip_with(checksum, 1));
    assert_json!(report, { "products": [{ "id": "SH-12" }], "problems": [{ "code": "damaged-archive" }] });
}
