//! Contexts, uncertainty, and how two items are related. C1 to T13 are worked examples of the standards.

use serde_json::{Value, to_value};
use steplens_model::Model;
use steplens_test_support::*;

fn relate(model: &Model, first: u64, second: u64) -> Value {
    to_value(steplens_report::relate(model, first, second).unwrap()).unwrap()
}

const POINTS: &str = "#60=CARTESIAN_POINT('',(0.,0.,0.)); #61=CARTESIAN_POINT('',(1.,0.,0.));";

#[test]
fn c1_an_item_is_founded_through_the_items_that_use_it() {
    let model = open(
        &[
            &shape(20, "#63", "#1"),
            POINTS,
            "#62=POLYLINE('',(#60,#61)); #63=GEOMETRIC_CURVE_SET('',(#62));",
        ]
        .concat(),
    );
    assert_json!(to_value(steplens_report::item(&model, 61).unwrap()).unwrap()["founded_in"], [{ "representation": 20, "context": 21, "through": [62, 63] }]);
    assert!(steplens_report::item(&model, 11).unwrap().founded_in.is_empty());
}

#[test]
fn c2_two_points_in_one_context_have_a_distance() {
    let relation = relate(&open(&(shape(20, "#60,#61", "#1") + POINTS)), 60, 61);
    assert_json!(relation, { "related": true, "comparable": true, "answers": [{ "contexts": [21], "steps": [], "distance": 1 }] });
}

#[test]
fn c3_c6_contexts_that_nothing_joins_are_unrelated_however_alike() {
    let data = [
        &shaped_part(20, "P", "#60", "#1"),
        &shape(30, "#61", "#1"),
        POINTS,
        "#32=PROPERTY_DEFINITION_REPRESENTATION(#23,#30);",
    ]
    .concat();
    assert_json!(relate(&open(&data), 60, 61), { "related": false, "comparable": false, "answers": [] });
    assert_json!(column(&report(&data)["contexts"], "island"), [9, 25, 31]);
}

#[test]
fn c4_t1_a_point_is_carried_from_the_component_into_the_assembly() {
    let data = bolt_in_bracket(
        "#42,#61",
        &[
            &link(50, 24, 34, "#44"),
            POINTS,
            "#62=CARTESIAN_POINT('',(2.,0.,0.)); #63=SHAPE_REPRESENTATION('',(#60,#62),#25);",
        ]
        .concat(),
    );
    let model = open(&data);
    assert_json!(relate(&model, 60, 61)["answers"], [{
        "contexts": [25, 35], "transformation": BOLT_PLACEMENT, "distance": 1351.16f64.sqrt(),
        "steps": [{ "via": { "number": 53 }, "kind": "transformation", "usage": 50, "inverted": false }],
    }]);
    assert_json!(relate(&model, 62, 61)["answers"], [{ "position": [10, 25.4, 25] }]);
    assert_json!(relate(&model, 61, 60)["answers"], [{ "transformation": [0, 1, 0, 25.4, -1, 0, 0, 10, 0, 0, 1, -25], "steps": [{ "inverted": true }] }]);
    assert_json!(column(&report(&data)["contexts"], "island"), [9, 25, 25]);
}

/// Part #20 with the point #60 and part #70 with #61, in the assembly #30 at each of `places` along X.
fn side_by_side(places: &[(u64, f64)]) -> String {
    let placed = places.iter().zip((100..).step_by(10)).map(|(&(part, x), n)| {
        let [operator, frame, origin] = [n + 4, n + 5, n + 6];
        let own = format!("#{operator}=ITEM_DEFINED_TRANSFORMATION('',$,#11,#{frame}); #{frame}=AXIS2_PLACEMENT_3D('',#{origin},$,$); #{origin}=CARTESIAN_POINT('',({x:?},0.,0.));");
        usage(n, 30, part) + &link(n, part + 4, 34, &format!("#{operator}")) + &own
    });
    [
        &shaped_part(20, "Bolt", "#11,#60", "#1"),
        &shaped_part(70, "Nut", "#11,#61", "#1"),
        &shaped_part(30, "Frame", "", "#1"),
        POINTS,
        &placed.collect::<String>(),
    ]
    .concat()
}

#[test]
fn c5_two_parts_are_related_through_their_assembly_once_for_each_occurrence() {
    let relation = relate(&open(&side_by_side(&[(20, 10.0), (20, 30.0), (70, 100.0)])), 60, 61);
    assert_json!(relation["answers"], [
        { "contexts": [25, 35, 75], "steps": [{ "usage": 100 }, { "usage": 120, "inverted": true }], "distance": 91 },
        { "steps": [{ "usage": 110 }, { "usage": 120 }], "distance": 71 },
    ]);
}

#[test]
fn t4_parts_that_all_share_one_context_are_still_told_apart() {
    let data = side_by_side(&[(20, 10.0), (70, 100.0)])
        .replace("),#25);", "),#35);")
        .replace("),#75);", "),#35);");
    assert_json!(relate(&open(&data), 60, 61)["answers"], [{ "contexts": [35, 35, 35], "distance": 91 }]);
    assert_json!(report(&data)["connections"][0], { "contexts": [35, 35], "kind": "transformation" });
}

#[test]
fn geometry_that_hangs_off_a_parts_shape_is_in_that_part() {
    let hung = shape(80, "#62", "#1")
        + "#62=CARTESIAN_POINT('',(5.,0.,0.)); #82=SHAPE_REPRESENTATION_RELATIONSHIP('',$,#24,#80);";
    let relation = relate(&open(&(side_by_side(&[(20, 10.0), (70, 100.0)]) + &hung)), 62, 61);
    assert_json!(relation["answers"], [{ "contexts": [81, 25, 35, 75], "steps": [{ "kind": "same_shape" }, {}, {}], "distance": 86 }]);
}

#[test]
fn c7_the_item_overrules_the_representation_and_that_the_context() {
    let model = Model::open(sample("uncertainty.stp")).unwrap();
    for (item, level, value) in
        [(26, "context", 0.005), (34, "representation", 0.001), (35, "item", 0.0002)]
    {
        assert_json!(to_value(steplens_report::item(&model, item).unwrap()).unwrap()["founded_in"], [{ "uncertainty": { "level": level, "value": value, "unit": "mm", "si": value / 1e3 } }]);
    }
}

#[test]
fn an_uncertainty_of_length_says_nothing_of_a_mass() {
    let text =
        String::from_utf8(sample("uncertainty.stp")).unwrap().replace("(#34,#35),#20", "(#40),#20");
    let mass = "#40=MEASURE_REPRESENTATION_ITEM('',MASS_MEASURE(1.),#41); #41=SI_UNIT(*,$,.GRAM.);\nENDSEC;\nEND-";
    assert_json!(entry(&report_of_file(text.replace("ENDSEC;\nEND-", mass))["properties"], 30)["values"], [{ "uncertainty": null }]);
}

#[test]
fn c8_a_context_gives_its_three_units() {
    let angles = "#60=(NAMED_UNIT(*)PLANE_ANGLE_UNIT()SI_UNIT($,.RADIAN.)); #61=(NAMED_UNIT(*)SI_UNIT($,.STERADIAN.)SOLID_ANGLE_UNIT());";
    assert_json!(entry(&report(&(shape(20, "#11", "#60,#1,#61") + angles))["contexts"], 21), { "dimension": 3, "length_unit": { "symbol": "mm", "si": 0.001 } });
}

#[test]
fn t6_one_item_as_both_origin_and_target_is_the_identity() {
    let data = shape(20, "#11", "#1")
        + "#30=REPRESENTATION_MAP(#11,#20); #31=MAPPED_ITEM('',#30,#11); #32=SHAPE_REPRESENTATION('',(#31),#21);";
    assert_json!(report(&data)["connections"], [{ "kind": "mapping", "definitional": true, "transformation": [1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1, 0] }]);
}

#[test]
fn t7_two_representations_that_map_each_other_end_the_walk() {
    let maps = "#40=REPRESENTATION_MAP(#11,#30); #41=MAPPED_ITEM('',#40,#11); #42=REPRESENTATION_MAP(#11,#20); #43=MAPPED_ITEM('',#42,#11);";
    let model =
        open(&[&shape(20, "#41,#60", "#1"), &shape(30, "#43,#61", "#1"), maps, POINTS].concat());
    assert_json!(relate(&model, 60, 61), { "cut_short": false, "answers": [{ "distance": 1 }, { "distance": 1 }] });
}

#[test]
fn t9_a_mirrored_part_is_comparable_and_is_no_occurrence() {
    let model = Model::open(sample("mirrored-part.stp")).unwrap();
    assert_json!(relate(&model, 27, 17)["answers"], [{ "position": [100, -700, 300], "transformation": [1, 0, 0, 0, 0, -1, 0, 0, 0, 0, 1, 0], "distance": 0 }]);
    assert_json!(json_of(&model), { "occurrences": [], "relationships": [{ "kind": "geometrical", "relating": 12, "related": 22 }] });
}

#[test]
fn an_explicit_operator_between_bare_representations_scales_in_2d() {
    let data = shape(20, "#60", "#1") + &shape(30, "#61", "#1") + "#60=CARTESIAN_POINT('',(1.,2.)); #61=CARTESIAN_POINT('',(0.,0.));
        #62=CARTESIAN_TRANSFORMATION_OPERATOR_2D('','',$,$,$,#60,2.); #63=REPRESENTATION_RELATIONSHIP_WITH_TRANSFORMATION('',$,#20,#30,#62);";
    assert_json!(relate(&open(&data), 60, 61)["answers"], [{ "position": [3, 6, 0], "distance": 45f64.sqrt() }]);
}

#[test]
fn t11_t12_an_association_relates_and_never_places_or_defines() {
    let text = String::from_utf8(sample("gasket-association.stp")).unwrap();
    for text in [text.replace("#34=(", "#34=(DEFINITIONAL_REPRESENTATION_RELATIONSHIP()"), text] {
        let model = Model::open(text.into()).unwrap();
        assert_json!(json_of(&model), {
            "links": [{ "kind": "association", "definitional": false }], "occurrences": [{ "world": null }],
            "connections": [{ "kind": "association", "definitional": false, "pairs": [[27, 17], [28, 18]], "transformation": null }],
        });
        assert_json!(relate(&model, 27, 17), { "related": true, "comparable": false, "answers": [{ "distance": null }] });
    }
}

#[test]
fn t13_a_relationship_is_definitional_only_if_it_says_so() {
    let data = |tie: &str| {
        shape(20, "#11", "#1")
            + &format!("#30=REPRESENTATION('position',(#10),#9); #31={tie}('',$,#20,#30);")
    };
    assert_json!(report(&data("SHAPE_REPRESENTATION_RELATIONSHIP"))["connections"], [{ "representations": [20, 30], "definitional": false }]);
    assert_json!(report(&data("DEFINITIONAL_REPRESENTATION_RELATIONSHIP"))["connections"], [{ "kind": "relationship", "definitional": true }]);
}

#[test]
fn a_question_about_something_else_is_refused() {
    let model = Model::open(sample("uncertainty.stp")).unwrap();
    assert_eq!(
        steplens_report::relate(&model, 25, 999).unwrap_err().to_string(),
        "the file has no #999"
    );
    assert_eq!(
        steplens_report::item(&model, 10).unwrap_err().to_string(),
        "line 15: #10 is no representation item: its entity is product"
    );
}

#[test]
fn astronomically_many_occurrences_cut_the_answer_short() {
    let level = |n: u64| {
        let uses = (0..10)
            .map(|index| n + 10 + 4 * index)
            .map(|id| usage(id, n, n + 100) + &link(id, n + 104, n + 4, "#62"));
        shaped_part(n, "Level", if n == 100 { "#60" } else { "" }, "#1") + &uses.collect::<String>()
    };
    let data = (1..=12).map(|index| level(index * 100)).collect::<String>()
        + &shaped_part(1300, "Leaf", "#61", "#1")
        + POINTS;
    let relation = steplens_report::relate(
        &open(&(data + "#62=ITEM_DEFINED_TRANSFORMATION('',$,#11,#11);")),
        61,
        60,
    )
    .unwrap();
    assert!(relation.cut_short && relation.comparable && relation.answers[0].steps.len() == 12);
}
