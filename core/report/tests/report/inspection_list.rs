//! The inspection list.

use serde_json::{Value, to_value};
use steplens_base::Language::English;
use steplens_model::Model;
use steplens_test_support::*;

fn list(bytes: impl Into<Vec<u8>>) -> Value {
    to_value(steplens_report::pmi(&Model::open(bytes.into()).unwrap(), English)).unwrap()
}

#[test]
fn each_frame_follows_its_dimension_with_count_limits_datums_and_faces() {
    let list = list(sample("bushing.stp"));
    assert_json!(list["characteristics"], [
        { "number": 1, "characteristic": "diameter", "nominal": 80, "lower": 79.7, "upper": 80.3, "unit": "mm", "count": 1 },
        { "nominal": 44 },
        { "nominal": 28, "lower": 27.98, "upper": 28.02 },
        { "number": 4, "characteristic": "perpendicularity", "nominal": null, "lower": 0, "upper": 0.03, "datums": ["A"], "dimension": 3 },
        { "nominal": 7, "count": 4 },
        { "characteristic": "position", "count": 4, "datums": ["A", "B"], "dimension": 5 },
        { "nominal": 36 },
        { "nominal": 10 },
        { "number": 9, "characteristic": "flatness", "dimension": null },
    ]);
    let faces = list["characteristics"]
        .as_array()
        .unwrap()
        .iter()
        .map(|it| it["faces"].as_array().unwrap().len());
    assert_eq!(
        (Vec::from_iter(faces), &list["unlisted_callouts"]),
        (vec![2, 2, 2, 2, 8, 8, 2, 2, 1], &0.into())
    );
}

#[test]
fn a_line_without_limits_or_with_a_bonus_says_why() {
    let list = list(sample("tolerances.stp"));
    let notes = |instance| entry(&list["characteristics"], instance)["notes"].to_string();
    assert_json!(entry(&list["characteristics"], 40), { "nominal": 6, "lower": null, "upper": null });
    assert!(
        notes(40).contains("only the class H7")
            && notes(50).contains("basic")
            && notes(70).contains("zone grows")
    );
}

#[test]
fn limits_are_in_millimetres_whatever_units_the_file_mixes() {
    let inch = "#8=(CONVERSION_BASED_UNIT('INCH',#9)LENGTH_UNIT()NAMED_UNIT(*)); #9=LENGTH_MEASURE_WITH_UNIT(LENGTH_MEASURE(25.4),#6);\n#10=";
    let text = replaced(
        &String::from_utf8(sample("tolerances.stp")).unwrap(),
        &[["\n#10=", inch], ["(25.),#6)", "(1.),#8)"]],
    );
    let line = entry(&list(text)["characteristics"], 30).clone();
    assert_json!(line, { "nominal": 25.4, "lower": 25.35, "upper": 25.5, "unit": "mm" });
}

#[test]
fn a_callout_that_is_only_drawn_is_counted() {
    let text = String::from_utf8(sample("bushing.stp")).unwrap().replacen(
        "=DRAUGHTING_MODEL_ITEM_ASSOCIATION(",
        "=OTHER(",
        2,
    );
    assert_json!(list(text), { "unlisted_callouts": 2 });
}

#[test]
fn a_callout_whose_text_and_leader_are_listed_apart_is_counted_once() {
    let note =
        "#9000=DRAUGHTING_MODEL('',(#9002,#9003),$); #9001=DRAUGHTING_CALLOUT('',(#9002,#9003));
        #9002=ANNOTATION_TEXT_OCCURRENCE('',(),$); #9003=ANNOTATION_CURVE_OCCURRENCE('',(),$);";
    let text = String::from_utf8(sample("bushing.stp")).unwrap().replacen(
        "DATA;",
        &format!("DATA;{note}"),
        1,
    );
    assert_json!(list(text), { "unlisted_callouts": 1 });
}
