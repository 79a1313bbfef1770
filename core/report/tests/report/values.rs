//! Every item has a value, and every value an owner. The numbers are those of `values.stp`.

use serde_json::Value;
use steplens_test_support::*;

fn values() -> Value {
    report_of_file(fixture("values.stp"))
}

fn value_of(property: u64) -> Value {
    entry(&values()["properties"], property)["values"][0].clone()
}

#[test]
fn dates_fractions_and_long_whole_numbers_have_values() {
    assert_json!(value_of(100), { "kind": "date", "value": "2031-03-09" });
    assert_json!(value_of(110), { "kind": "date", "text": "2030-06-21 14:05:07 UTC+03:00" });
    assert_json!(value_of(120), { "kind": "number", "value": 0.375, "text": "3/8" });
    // A 64-bit real would end in 900.
    assert_json!(value_of(130), { "value": "46070012345678901" });
}

#[test]
fn every_qualifier_and_a_lone_limit_show() {
    assert_json!(value_of(140), { "qualifiers": ["±0.03, k = 2", "significant digits: 4", "measured"] });
    assert_json!(value_of(150), { "text": "≥ 1.25 mm" });
}

#[test]
fn an_item_with_no_wording_is_its_entity_and_its_attributes() {
    assert_json!(value_of(200), { "entity": "fea_mass_density", "value": 7850, "attributes": [{ "name": "fea_constant", "value": 7850 }] });
    assert_json!(value_of(210), { "text": "fea linear elasticity (fea constants = [210000, 0.3])" });
    assert_json!(value_of(220), {
        "entity": "vendor_hardness_item", "text": "vendor hardness item (case depth, vickers, 640, nitrided)",
        "attributes": [{ "value": "case depth" }, { "text": "vickers" }, { "value": 640 }, { "value": "nitrided" }],
    });
}

#[test]
fn a_shape_an_aspect_a_relationship_and_a_type_of_property_own_values() {
    let report = values();
    assert_json!(entry(&report["properties"], 13)["values"], [{ "name": "fits in a cube of edge", "si": 0.05 }]);
    let held = |number: u64| entry(&report["representations"], number);
    assert_json!(held(31), { "of": [14], "values": [{ "name": "coat", "value": "anodised" }] });
    assert_json!(held(41), { "of": [16], "values": [{ "si": 0.00035 }] });
    assert_json!(entry(&report["general_properties"], 17), { "values": [{ "value": 71.5 }] });
    assert_json!(held(60), { "values": [{ "value": "nobody" }] });
}

#[test]
fn bodies_and_layers_have_names_even_with_no_product() {
    let report = values();
    assert_json!(entry(&report["representations"], 301)["bodies"], [{ "instance": 302, "name": "Membrane" }]);
    assert_json!(report["layers"], [{ "name": "Seals", "description": "soft parts", "hidden": true, "items": [302] }]);
    assert_json!(report["unowned_bodies"], [{ "file": 0, "number": 311 }]);
}

#[test]
fn an_item_that_no_known_representation_holds_is_still_listed() {
    assert_json!(values()["unowned_values"], [{ "value": { "item": 62, "si": 0.009 } }, { "value": { "item": 64, "value": "false" } }]);
}

#[test]
fn a_measure_within_an_unknown_item_keeps_its_name() {
    assert_json!(value_of(230), { "text": "vendor pair ([measure representation item (name = basic, value = 4.7 mm), 0.47 mm])" });
}
