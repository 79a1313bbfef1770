//! Files that are made from nothing.

use steplens_base::Error;
use steplens_edit::build::{Builder, Placement};
use steplens_model::Model;
use steplens_test_support::*;

use crate::support::finding_counts;

fn clean_report(file: &Builder) -> serde_json::Value {
    let model = Model::open(file.finish().into()).unwrap();
    assert_eq!(finding_counts(&model), [].into());
    json_of(&model)
}

#[test]
fn an_assembly_in_two_units_is_valid_and_says_what_it_was_told() -> Result<(), Error> {
    let mut file = Builder::new();
    file.header("петля.stp", "2026-03-05T14:30:00")?;
    file.general_property("M-1", "mass", "Without coating")?;
    let inches = file.context("in", 1e-4)?;
    let (door, hinge) = (file.part("Д-1", "Дверь")?, file.part_in(inches, "HG-1", "Hinge")?);
    let pin = file.part("PN-1", "Pin")?;
    file.block(pin, [0.0; 3], [4.0, 4.0, 30.0])?;
    file.place(door, hinge, Placement::at([10.0, 0.0, 0.0]).turned([0.0, 0.0, 2.0], 90.0))?;
    let usage = file.place(hinge, pin, Placement::at([1.0, 0.0, 0.0]))?;
    file.property(pin, "mass", "12 g")?;
    file.property(usage, "greased", true)?;

    let report = clean_report(&file);
    assert_json!(column(&report["products"], "name"), ["Дверь", "Hinge", "Pin"]);
    assert_json!(report["occurrences"][1]["world"], [0, -1, 0, 10, 1, 0, 0, 25.4, 0, 0, 1, 0]);
    assert_json!(report["general_properties"][0], { "id": "M-1", "name": "mass", "description": "Without coating" });
    assert_json!(report["contexts"][1], { "length_unit": { "symbol": "in" }, "uncertainties": [{ "si": 2.54e-6 }] });
    let values = report["properties"].as_array().unwrap().iter().filter(|it| it["name"] != "");
    assert_json!(values.map(|it| it["values"][0].clone()).collect(), [{ "si": 0.012 }, { "kind": "logical", "text": "yes" }]);
    Ok(())
}

#[test]
fn an_association_places_nothing() -> Result<(), Error> {
    let mut file = Builder::new();
    let (joint, gasket, bolt) =
        (file.part("J", "Joint")?, file.part("G", "Gasket")?, file.part("B", "Bolt")?);
    file.associate(joint, gasket, &[[[0.0; 3], [0.0, 0.0, 12.0]]])?;
    file.place(joint, bolt, Placement::default())?;
    let report = clean_report(&file);
    assert_json!(report["links"], [{ "kind": "association", "definitional": false }, { "kind": "transformation", "definitional": true }]);
    assert_json!(report["occurrences"][0]["world"], null);
    Ok(())
}

#[test]
fn what_would_make_the_file_invalid_is_refused() -> Result<(), Error> {
    let mut file = Builder::new();
    let (outer, inner) = (file.part("A", "")?, file.part("B", "")?);
    file.place(outer, inner, Placement::default())?;
    file.property(inner, "mass", "1 kg")?;
    let before = file.finish();
    let errors = [
        file.part("A", "Again").map(drop),
        file.place(inner, outer, Placement::default()).map(drop),
        file.place(outer, inner, Placement::default().turned([0.0; 3], 10.0)).map(drop),
        file.associate(outer, inner, &[]).map(drop),
        file.block(inner, [0.0; 3], [1.0, 0.0, 1.0]),
        file.context("kg", 1.0).map(drop),
        file.context("mm", 0.0).map(drop),
        file.property(inner, "mass", "2 kg"),
        file.property(inner, "size", "2 cubits"),
        file.header("", "5 March"),
        Builder::new().property(inner, "mass", 1.0),
    ];
    let codes = "id-taken contains-itself not-finite no-pairs not-a-size no-length-unit-named not-a-size \
                 property-exists unknown-unit-or-text no-time-stamp wrong-handle";
    assert_eq!(errors.map(|it| it.unwrap_err().code()).join(" "), codes);
    assert_eq!(file.finish(), before);
    Ok(())
}
