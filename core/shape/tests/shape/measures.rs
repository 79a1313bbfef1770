//! The report of `measure`.

use serde_json::{Value, json, to_value};
use steplens_base::Language::English;
use steplens_shape::{Measurements, report::measures};
use steplens_test_support::*;

use crate::export::{two_wedges, wedge};

fn measured(data: &str, part: Option<u64>) -> Value {
    let model = open(data);
    let part = part.and_then(|number| model.instance(number.into())?.cast());
    let measurements = Measurements::of(&model, |_| {});
    to_value(measures(&model, &measurements, &Default::default(), part, English)).unwrap()
}

#[test]
fn a_solid_comes_once_and_an_assembly_counts_each_use_of_it() {
    let report = measured(&two_wedges(), None);
    let solid = json!({
        "instance": 1000, "name": "", "definition": 200, "volume": 1, "area": 9,
        "centroid": [0.25, 0.5, 0.75], "bounds": [0, 0, 0, 1, 2, 3], "faces": 4, "failed_faces": [],
    });
    let parts = json!([
        { "definition": 100, "name": "Frame", "level": 0, "volume": 2, "centroid": [49.875, -0.125, 25.75] },
        { "definition": 200, "name": "Wedge", "level": 1, "volume": 1, "caveats": [] },
    ]);
    assert_matches(
        &report,
        &json!({ "format": 1, "solids": [solid], "sheets": [], "parts": parts }),
    );
}

#[test]
fn an_absent_figure_has_its_reason() {
    let report = measured(&two_wedges().replace("#1042=POLY_LOOP", "#1042=NO_LOOP"), None);
    let (solid, part) = (&report["solids"][0], &report["parts"][0]);
    assert_matches(solid, &json!({ "volume": null, "area": null, "failed_faces": [1040] }));
    assert_eq!(solid["causes"].as_array().unwrap().len(), 1);
    assert_eq!(column(&solid["caveats"], "code"), json!(["failed-faces"]));
    assert_eq!(column(&part["caveats"], "code"), json!(["unmeasured-solid"]));
}

#[test]
fn sheets_are_apart_and_a_part_brings_only_its_own_and_its_twins() {
    let more = [
        &wedge(2000, 40.0),
        &shaped_part(600, "Shim", "#2000", "#1"),
        "#710=SHELL_BASED_SURFACE_MODEL('',(#711)); #711=OPEN_SHELL('',(#2010));",
        &shaped_part(700, "Label", "#710", "#1"),
    ];
    let data = two_wedges() + &more.concat();
    let [whole, shim, label] = [None, Some(600), Some(700)].map(|part| measured(&data, part));
    assert_eq!(column(&whole["solids"], "instance"), json!([1000, 2000]));
    assert_matches(&whole["sheets"], &json!([{ "instance": 710, "volume": null, "area": 1 }]));

    assert_eq!(column(&shim["solids"], "instance"), json!([2000]));
    assert_eq!(column(&shim["parts"], "name"), json!(["Shim"]));
    assert_eq!(column(&shim["same_shape"][0], "name"), json!(["Wedge", "Shim"]));
    assert_eq!([&label["solids"], &label["same_shape"]], [&json!([]); 2]);
}
