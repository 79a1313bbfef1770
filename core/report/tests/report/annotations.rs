//! Semantic PMI is typed data, with the text of a drawing and its faces. The numbers are those of `pmi.stp`.

use serde_json::Value;
use steplens_test_support::*;

/// One annotation of the fixture, after each first text is replaced by the second.
fn changed(instance: u64, replacements: &[[&str; 2]]) -> Value {
    let report = report_of_file(replaced(&fixture("pmi.stp"), replacements));
    entry(&report["annotations"], instance).clone()
}

fn annotation(instance: u64) -> Value {
    changed(instance, &[])
}

#[test]
fn a_frame_has_its_zone_projection_maximum_and_modified_datums() {
    assert_json!(annotation(100), {
        "text": "2X ⌖ ⌀0.8 mm Ⓜ Ⓟ 3.2 mm ⌀1.1 mm MAX | A | B Ⓜ [⌀5.9 mm], upper segment of a composite frame",
        "of": 12, "faces": [22, 23], "count": 2, "count_inferred": false, "datums": ["A", "B"], "other": [],
        "tolerance": {
            "magnitude": { "value": 0.8, "unit": "mm", "si": 0.0008 },
            "zone": "within a cylinder",
            "projection": { "si": 0.0032 },
            "maximum": { "si": 0.0011 },
            "modifiers": [{ "name": "maximum_material_requirement", "value": null }],
            "datums": [
                [{ "letter": "A", "modifiers": [] }],
                [{ "letter": "B", "modifiers": [
                    { "name": "circular_or_cylindrical", "value": { "si": 0.0059 } },
                    { "name": "maximum_material_requirement" },
                ] }],
            ],
            "relations": [{ "name": "composite", "other": 120, "first": true }],
        },
    });
}

#[test]
fn the_lower_segment_of_a_composite_frame_may_have_a_common_datum() {
    assert_json!(annotation(120), {
        "text": "2X ⌖ 0.25 mm | A-C, lower segment of a composite frame",
        "tolerance": { "datums": [[{ "letter": "A" }, { "letter": "C" }]], "relations": [{ "other": 100, "first": false }] },
    });
}

#[test]
fn a_profile_may_be_unequal_all_around_between_or_all_over() {
    assert_json!(annotation(130), {
        "text": "⌓ 0.6 mm Ⓤ 0.2 mm, all around", "all_around": true, "faces": [20, 21],
        "tolerance": { "displacement": { "si": 0.0002 } },
    });
    assert_json!(annotation(135), { "text": "⌒ 0.3 mm, between top ↔ right hole", "between": [30, 36], "faces": [20, 23] });
    assert_json!(annotation(138), { "text": "⌓ 1.5 mm, all over", "all_over": true, "faces": [20, 21, 22, 23] });
}

#[test]
fn a_tolerance_may_hold_for_a_unit_length_or_area() {
    assert_json!(annotation(140), { "text": "⏤ 0.05 mm / 100 mm", "tolerance": { "per": { "size": { "si": 0.1 }, "area": null } } });
    assert_json!(annotation(145), {
        "text": "⏥ 0.04 mm / 20 mm × 70 mm",
        "tolerance": { "per": { "size": { "si": 0.02 }, "second_size": { "si": 0.07 }, "area": "rectangular" } },
    });
    assert_json!(changed(145, &[[".RECTANGULAR.,#148", ".CIRCULAR.,$"]]), { "text": "⏥ 0.04 mm / ⌀20 mm" });
}

#[test]
fn ap214_orders_datums_by_precedence_and_has_conditions_for_modifiers() {
    assert_json!(annotation(150), {
        "text": "⌖ 0.15 mm Ⓛ | A | B Ⓜ",
        "tolerance": { "modifiers": [{ "name": "least_material_requirement" }] },
    });
}

#[test]
fn what_a_frame_has_no_sign_for_follows_in_words() {
    assert_json!(annotation(160), {
        "text": "↗ 0.07 mm | A-C, between two coaxial cylinders, runout zone definition (orientation = runout zone orientation (angle = 0.5 rad))",
        "other": [{ "instance": 164, "entity": "runout_zone_definition", "attributes": [{ "name": "orientation" }] }],
    });
    let novel = [".LEAST_MATERIAL_CONDITION.", ".ANY_CROSS_SECTION."];
    assert_json!(changed(150, &[novel]), { "text": "⌖ 0.15 mm (any cross section) | A | B Ⓜ" });
}

#[test]
fn a_dimension_has_its_decimal_places_and_may_have_one_limit() {
    assert_json!(annotation(200), { "text": "2X ⌀6.00 mm", "notes": [], "dimension": { "nominal": { "value": 6, "decimals": 2 } } });
    assert_json!(annotation(210), { "text": "R0.4 mm MAX", "lower": null, "upper": 0.0004, "limits": null, "faces": [23] });
    assert_json!(annotation(220), { "text": "2.5 mm MIN", "lower": 0.0025, "upper": null });
}

#[test]
fn digits_that_the_stated_places_hide_are_noted() {
    let longer = ["LENGTH_MEASURE(6.),", "LENGTH_MEASURE(6.004),"];
    assert_json!(changed(200, &[longer]), { "text": "2X ⌀6.00 mm", "notes": ["6.00 is rounded from 6.004"], "si": 0.006004 });
}

#[test]
fn with_no_pattern_a_diameter_counts_the_faces_that_do_not_touch_and_says_so() {
    let bore = |face: u64, bound: u64, edge: u64| {
        let [path, oriented] = [bound + 1, bound + 2];
        format!(
            "#{bound}=FACE_BOUND('',#{path},.T.); #{path}=EDGE_LOOP('',(#{oriented})); #{oriented}=ORIENTED_EDGE('',*,*,#{edge},.T.);
             #{face}=ADVANCED_FACE('',(#{bound})"
        )
    };
    let with_edges = |second: u64| {
        let edges = "#900=EDGE_CURVE('',$,$,$,.T.); #901=EDGE_CURVE('',$,$,$,.T.);";
        let (left, right) = (edges.to_owned() + &bore(22, 910, 900), bore(23, 920, second));
        let faces = [["#22=ADVANCED_FACE('',()", &left], ["#23=ADVANCED_FACE('',()", &right]];
        changed(200, &[faces[0], faces[1], ["'pattern of features'", "''"]])
    };
    assert_json!(with_edges(901), { "text": "2X ⌀6.00 mm", "count_inferred": true, "notes": ["the count is taken from its geometry"] });
    assert_json!(with_edges(900), { "text": "⌀6.00 mm", "count": 1, "notes": [] });
}

#[test]
fn datums_and_their_targets_know_their_faces() {
    assert_json!(entry(&report_of_file(fixture("pmi.stp"))["shape_aspects"], 60), { "description": "circle" });
    assert_json!(annotation(50), { "label": "A", "faces": [21] });
    assert_json!(annotation(54), { "label": "C", "targets": [60], "faces": [20] });
    assert_json!(annotation(60), {
        "text": "C2, circle, orientation (0, 0, 0) mm, target diameter 12.5 mm", "label": "C2", "form": "circle", "faces": [20],
        "parameters": [{ "name": "orientation" }, { "name": "target diameter", "si": 0.0125 }],
    });
}

#[test]
fn a_texture_and_a_hole_have_their_parameters() {
    assert_json!(annotation(302), {
        "characteristic": "surface texture", "faces": [20],
        "parameters": [{ "name": "measuring method", "value": "Ra" }, { "name": "upper limit", "si": 3.2e-6 }],
    });
    assert_json!(annotation(400), {
        "characteristic": "counterbore hole", "faces": [22],
        "parameters": [
            { "name": "counterbore depth", "si": 0.004 },
            { "name": "counterbore diameter", "si": 0.011 },
            { "name": "drilled hole diameter", "text": "6.6 +0.2/−0.1 mm", "limits": [0.0065, 0.0068] },
            { "name": "through hole", "text": "yes" },
        ],
    });
    assert_json!(annotation(420), { "characteristic": "round hole", "text": "diameter 8 mm", "faces": [23] });
}
