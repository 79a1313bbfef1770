//! Each claim of the conformance page names a test that exists.

use std::fs;

use steplens_test_support::*;

#[test]
fn each_claim_names_its_test() {
    let sources = files_under(&path("core"))
        .into_iter()
        .filter(|file| file.components().any(|it| it.as_os_str() == "tests"));
    let sources: String = sources.filter_map(|file| fs::read_to_string(file).ok()).collect();
    let page = fs::read_to_string(path("docs/conformance.md")).unwrap();
    let claims = page.lines().filter(|line| line.starts_with("| ") && !line.ends_with("| Test |"));
    let mut count = 0;
    for claim in claims.filter(|line| !line.contains("see clauses")) {
        let cell = claim.trim_end_matches('|').rsplit('|').next().unwrap();
        let names = Vec::from_iter(cell.split('`').skip(1).step_by(2));
        let exists = |name: &&str| sources.contains(&format!("#[test]\nfn {name}"));
        assert!(!names.is_empty() && names.iter().all(exists), "{claim}");
        count += 1;
    }
    assert!(count > 30, "{count}");
}
