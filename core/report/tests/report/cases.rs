//! The files of `tests/cases` against the values beside them.

use std::fs;

use serde_json::{Value, json};
use steplens_test_support::*;

#[test]
fn every_case_has_its_expected_values() {
    let expectations: Vec<_> = files_under(&path("tests/cases"))
        .into_iter()
        .filter(|file| file.extension().unwrap() == "json")
        .collect();
    assert!(expectations.len() >= 18);
    for expectation in expectations {
        println!("{}", expectation.display());
        let wanted: Value = serde_json::from_slice(&fs::read(&expectation).unwrap()).unwrap();
        let report = report_of_file(fs::read(expectation.with_extension("")).unwrap());
        let each = |key: &str| wanted[key].as_array().unwrap().iter();
        let named = |list: &str, row: &Value| entry(&report[list], row[0].as_u64().unwrap());

        assert_eq!((&report["instances"], &report["problems"]), (&wanted["instances"], &json!([])));
        each("products").for_each(|row| {
            assert_matches(named("products", row), &json!({ "id": row[1], "name": row[2] }))
        });
        each("length_units")
            .for_each(|row| assert_matches(&named("contexts", row)["length_unit"]["si"], &row[1]));
        for row in each("values") {
            let value = named("properties", row)["values"]
                .as_array()
                .unwrap()
                .iter()
                .find(|value| value["item"] == row[1])
                .unwrap();
            assert_matches(&value["value"], &row[2]);
            row[3].as_f64().inspect(|_| assert_matches(&value["si"], &row[3]));
        }
        assert_matches(
            &report["occurrences"],
            &each("occurrences").map(|row| json!({ "path": row[0], "world": row[1] })).collect(),
        );
        let reversed =
            report["links"].as_array().unwrap().iter().filter(|link| link["reversed"] == true);
        assert_eq!(
            reversed.map(|link| link["instance"].clone()).collect::<Value>(),
            wanted["reversed_links"]
        );
    }
}
