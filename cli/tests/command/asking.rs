//! `show` and `find`.

use serde_json::json;
use steplens_test_support::*;

use crate::process::{Desk, assert_snapshot, run};

#[test]
fn show_prints_an_instance_with_its_neighbours_and_a_declaration() {
    let shown = [
        &["show", "shackle.stp", "#12"][..],
        &["show", "shackle.stp", "4", "--lang", "ru"],
        &["show", "advanced_face"],
    ];
    assert_snapshot("show", &shown.map(|it| run(it, b"").out).join("\n"));
    for (line, cause) in
        [(&["show", "shackle.stp", "9999"][..], "no #9999"), (&["show", "prodcut"], "prodcut")]
    {
        let outcome = run(line, b"");
        assert!(outcome.status == 2 && outcome.errors.contains(cause), "{}", outcome.errors);
    }
}

#[test]
fn find_lists_and_counts_over_many_files() {
    let desk = Desk::with("hatch.stp");
    desk.put("more/shackle.stp", sample("shackle.stp"));
    let counts = desk.inside("find . --type PRODUCT --count --json").json();
    assert_eq!(column(&counts["counts"], "count"), json!([1, 7]));
    // A solid is a kind of solid_model.
    assert_eq!(desk.inside("find old.stp --type solid_model --json").json()["total"], 7);

    let found = desk.inside("find . --text ПАРОНИТ");
    assert!(
        found.status == 0
            && found.out.contains("Прокладка")
            && found.out.contains("Found 1 record."),
        "{}",
        found.out
    );
    let misspelt = desk.inside("find . --type prodcut");
    assert!(misspelt.status == 1 && misspelt.errors.contains("no schema has an entity “prodcut”"));
}
