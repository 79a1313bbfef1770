//! Trees that are not made of next_assembly_usage_occurrences alone.

use serde_json::{Value, to_value};
use steplens_test_support::*;

/// The translation of each occurrence.
fn positions(report: &Value) -> Value {
    let position = |it: &Value| Value::from_iter([3, 7, 11].map(|at| it["world"][at].clone()));
    report["occurrences"].as_array().unwrap().iter().map(position).collect()
}

fn machine() -> String {
    machine_with_a_specified_lever("#60") + "#60=CARTESIAN_POINT('',(1.,0.,0.));"
}

#[test]
fn a_link_for_a_specified_occurrence_moves_that_occurrence_alone() {
    let report = report(&machine());
    assert_json!(positions(&report), [[100, 0, 0], [110, 0, 0], [200, 0, 0], [200, 50, 0]]);
    assert_json!(column(&report["occurrences"], "specified_by"), [null, null, null, 140]);
    assert_json!(entry(&report["links"], 140), { "usage": 110, "sub_element": 53, "reversed": false });
}

#[test]
fn so_does_a_link_of_a_higher_usage() {
    let higher = "#150=SPECIFIED_HIGHER_USAGE_OCCURRENCE('','',$,#20,#52,$,#110,#120); #151=PRODUCT_DEFINITION_SHAPE('',$,#150);
        #140=CONTEXT_DEPENDENT_SHAPE_REPRESENTATION(#141,#151);";
    let specified =
        "#140=SPECIFIED_OCCURRENCE_CONTEXT_DEPENDENT_SHAPE_REPRESENTATION(#141,#111,#53);";
    let report = report(&replaced(&machine(), &[[specified, higher]]));
    assert_json!(positions(&report), [[100, 0, 0], [110, 0, 0], [200, 0, 0], [200, 50, 0]]);
}

#[test]
fn items_are_related_where_a_specified_occurrence_is() {
    let relation = to_value(steplens_report::relate(&open(&machine()), 60, 106).unwrap()).unwrap();
    assert_json!(column(&relation["answers"], "distance"), [101.0_f64.hypot(50.0), 11]);
}

#[test]
fn mapped_items_alone_make_an_assembly() {
    let mapped = "#60=MAPPED_ITEM('',#46,#42); #61=MAPPED_ITEM('',#46,#11);";
    let data = replaced(&bolt_in_bracket("#60,#61", mapped), &[[&usage(50, 30, 20), ""]]);
    let report = report(&data);
    assert_json!(report, { "roots": [30], "usages": [{ "instance": 60, "assembly": 30, "component": 20 }, { "instance": 61 }] });
    assert_json!(report["occurrences"][0]["world"], BOLT_PLACEMENT);
}

#[test]
fn a_bare_assembly_component_usage_is_a_level_of_the_tree() {
    let data =
        part(20, "Hinge") + &part(30, "Pin") + "#40=ASSEMBLY_COMPONENT_USAGE('1','',$,#20,#30,$);";
    assert_json!(report(&data), { "roots": [20], "occurrences": [{ "path": [40], "definition": 30 }] });
}

#[test]
fn a_parts_bodies_stop_at_the_shape_of_another_part() {
    let data = [
        &shaped_part(20, "Plug", "#40", "#1"),
        &shaped_part(30, "Socket", "#41", "#1"),
        "#40=MANIFOLD_SOLID_BREP('',$); #41=MANIFOLD_SOLID_BREP('',$); #42=SHAPE_REPRESENTATION_RELATIONSHIP('','',#24,#34);",
    ];
    let model = open(&data.concat());
    let plug = model.instance(20.into()).unwrap().cast().unwrap();
    let bodies = steplens_model::entities::bodies::Bodies::of_part(plug);
    assert_eq!(Vec::from_iter(bodies.items().map(|it| it.number())), [40]);
}

#[test]
fn the_same_coordinates_across_a_plain_relationship_are_an_assumption() {
    let data = [
        &shaped_part(20, "Cast", "#60", "#1"),
        &shape(30, "#61", "#1"),
        "#60=CARTESIAN_POINT('',(0.,0.,0.)); #61=CARTESIAN_POINT('',(3.,4.,0.)); #40=SHAPE_REPRESENTATION_RELATIONSHIP('scan','',#30,#24);",
    ];
    let relation =
        to_value(steplens_report::relate(&open(&data.concat()), 60, 61).unwrap()).unwrap();
    assert_json!(relation["answers"], [{ "distance": 5, "assumed": true }]);
}
