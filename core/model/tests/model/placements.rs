//! Links and mapped items: an inch bolt (#20) in a millimetre bracket (#30), used by #50.
//! They are the standards' worked examples T1 to T3, T5, T8 and T10.

use serde_json::Value;
use steplens_test_support::*;

fn placed(rest: &str) -> Value {
    report(&bolt_in_bracket("#42", rest))
}

#[test]
fn a_link_gives_both_shapes_both_frames_and_the_transformation() {
    let report = placed(&link(50, 24, 34, "#44"));
    assert_json!(report["occurrences"], [{ "path": [50], "definition": 20, "world": BOLT_PLACEMENT }]);
    assert_json!(report["links"], [{
        "instance": 52, "usage": 50, "kind": "transformation", "reversed": false, "items_swapped": false, "transformation": BOLT_PLACEMENT,
        "component": { "representation": 24, "context": 25, "item": 40, "frame": [1, 0, 0, 25.4, 0, 1, 0, 0, 0, 0, 1, 0] },
        "assembly": { "representation": 34, "context": 35, "item": 42, "frame": [0, -1, 0, 10, 1, 0, 0, 0, 0, 0, 1, 25] },
    }]);
}

#[test]
fn swapped_representations_and_items_are_put_right_and_reported() {
    for (rep_1, rep_2, operator, reversed, swapped) in
        [(34, 24, "#45", true, false), (24, 34, "#45", false, true), (34, 24, "#44", true, true)]
    {
        let report = placed(&link(50, rep_1, rep_2, operator));
        assert_json!(report, { "links": [{ "reversed": reversed, "items_swapped": swapped }], "occurrences": [{ "world": BOLT_PLACEMENT }] });
    }
}

#[test]
fn a_reversed_link_is_seen_through_a_plain_relationship() {
    let related =
        [shape(60, "#40", "#2"), shape(62, "#42", "#1"), link(50, 62, 60, "#45")].concat();
    let report = placed(
        &(related
            + "#64=SHAPE_REPRESENTATION_RELATIONSHIP('',$,#24,#60); #65=SHAPE_REPRESENTATION_RELATIONSHIP('',$,#62,#34);"),
    );
    assert_json!(report, { "links": [{ "reversed": true }], "occurrences": [{ "world": BOLT_PLACEMENT }] });
}

#[test]
fn a_frame_outside_its_representation_is_used_as_it_is() {
    let report = report(&bolt_in_bracket("#11", &link(50, 24, 34, "#44")));
    assert_json!(report, { "links": [{ "items_swapped": false }], "occurrences": [{ "world": BOLT_PLACEMENT }] });
}

#[test]
fn a_gasket_is_placed_by_its_deformed_shape() {
    let report = placed(
        &[
            &shape(60, "#40", "#2"),
            "#62=REPRESENTATION_RELATIONSHIP('deformed',$,#24,#60);",
            &link(50, 60, 34, "#44"),
        ]
        .concat(),
    );
    assert_json!(report["links"], [{ "reversed": false, "component": { "representation": 60 }, "transformation": BOLT_PLACEMENT }]);
}

#[test]
fn an_explicit_operator_may_scale_and_is_inverted_when_reversed() {
    let operator = |scale: &str| {
        format!("#60=CARTESIAN_TRANSFORMATION_OPERATOR_3D('','',$,#6,#47,#43,{scale},#7);")
    };
    let world = |scale: &str, rep_1, rep_2| {
        placed(&(operator(scale) + &link(50, rep_1, rep_2, "#60")))["occurrences"][0]["world"]
            .clone()
    };
    assert_json!(world("$", 24, 34), [0, -1, 0, 10, 1, 0, 0, 0, 0, 0, 1, 25]);
    assert_json!(world("2.", 24, 34), [0, -2, 0, 10, 2, 0, 0, 0, 0, 0, 2, 25]);
    assert_json!(world("$", 34, 24), [0, 1, 0, 0, -1, 0, 0, 254, 0, 0, 1, -635]);
    assert_json!(world("0.", 34, 24), null);
}

#[test]
fn flat_frames_and_operators_work_in_the_xy_plane() {
    let flat = "#60=CARTESIAN_POINT('',(3.,4.)); #61=DIRECTION('',(0.,2.)); #62=AXIS2_PLACEMENT_2D('',#60,#61);
        #63=ITEM_DEFINED_TRANSFORMATION('',$,#11,#62); #64=DIRECTION('',(1.,0.));
        #65=CARTESIAN_TRANSFORMATION_OPERATOR_2D('','',$,#61,#64,#60,$); #66=CARTESIAN_TRANSFORMATION_OPERATOR_2D('','',$,$,#64,#60,$);";
    let world = |operator| {
        placed(&[flat, &link(50, 24, 34, operator)].concat())["occurrences"][0]["world"].clone()
    };
    assert_json!(world("#63"), [0, -1, 0, 3, 1, 0, 0, 4, 0, 0, 1, 0]);
    assert_json!(world("#65"), [0, 1, 0, 3, 1, 0, 0, 4, 0, 0, 1, 0]);
    assert_json!(world("#66"), [0, 1, 0, 3, -1, 0, 0, 4, 0, 0, 1, 0]);
}

#[test]
fn an_association_places_nothing() {
    let report = placed(&link(50, 24, 34, "SET_ITEM_DEFINED_TRANSFORMATION((#44,#45))"));
    assert_json!(report, { "links": [{ "kind": "association", "transformation": null }], "occurrences": [{ "world": null }] });
}

#[test]
fn a_bare_relationship_places_only_within_one_context() {
    let related = |rep_1: u64| {
        placed(&format!(
            "#60=SHAPE_REPRESENTATION('',(#11),#35); #53=SHAPE_REPRESENTATION_RELATIONSHIP('',$,#{rep_1},#34);
             #52=CONTEXT_DEPENDENT_SHAPE_REPRESENTATION(#53,#51);"
        ))
    };
    assert_json!(related(24), { "links": [{ "kind": "relationship" }], "occurrences": [{ "world": null }] });
    assert_json!(related(60)["occurrences"], [{ "world": [1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1, 0] }]);
}

#[test]
fn a_mapped_item_places_its_usage_tied_or_not() {
    let mapped = "#60=MAPPED_ITEM('',#46,#42);";
    let tie =
        "#61=SHAPE_REPRESENTATION('',(#60),#35); #62=SHAPE_DEFINITION_REPRESENTATION(#51,#61);";
    for rest in [[mapped, tie].concat(), mapped.to_owned()] {
        let data = bolt_in_bracket("#42,#60", &rest);
        assert_json!(report(&data), { "usages": [{ "placed_by": 60, "unit_assumed": false }], "occurrences": [{ "world": BOLT_PLACEMENT }] });
    }
}

#[test]
fn one_loose_mapped_item_cannot_place_two_usages() {
    let report = report(&bolt_in_bracket(
        "#42,#60",
        &format!("#60=MAPPED_ITEM('',#46,#42);{}", usage(70, 30, 20)),
    ));
    assert_json!(column(&report["occurrences"], "world"), [null, null]);
}

#[test]
fn a_context_with_no_unit_takes_the_assemblys_and_says_so() {
    let data = [
        &shaped_part(20, "Wheel", "#11", "#1"),
        &shaped_part(30, "Cart", "#11", "#2"),
        &usage(50, 30, 20),
        "#40=AXIS2_PLACEMENT_3D('',#41,$,$); #41=CARTESIAN_POINT('',(2.,0.,0.)); #46=REPRESENTATION_MAP(#11,#24);
         #60=MAPPED_ITEM('',#46,#40); #61=SHAPE_REPRESENTATION('',(#60),#63); #62=SHAPE_DEFINITION_REPRESENTATION(#51,#61);
         #63=GEOMETRIC_REPRESENTATION_CONTEXT('','external',3);",
    ];
    assert_json!(report(&data.concat())["usages"], [{ "unit_assumed": true, "transformation": [1, 0, 0, 50.8, 0, 1, 0, 0, 0, 0, 1, 0] }]);
}
