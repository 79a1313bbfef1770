//! Properties, their owners and their values.

use steplens_test_support::*;

#[test]
fn a_property_has_its_type_and_none_one_or_many_representations() {
    let properties = &report_of_file(sample("shackle.stp"))["properties"];
    assert_json!(entry(properties, 30), { "name": "mass", "of": 8, "general_property": 31, "representations": [34] });
    assert_json!(entry(properties, 70), { "general_property": null, "representations": [], "values": [] });
    assert_json!(entry(properties, 50), { "representations": [52, 55], "values": [{ "value": 2000, "unit": "lbf" }, { "value": "WLL 0.9 t", "si": null }] });
    assert_json!(entry(properties, 9), { "entity": "product_definition_shape", "of": 8 });
}

#[test]
fn every_sort_of_item_gives_its_value_and_geometry_gives_none() {
    let items = "#40=INTEGER_REPRESENTATION_ITEM('n',4); #41=REAL_REPRESENTATION_ITEM('r',1.5); #42=BOOLEAN_REPRESENTATION_ITEM('b',.F.);
        #43=LOGICAL_REPRESENTATION_ITEM('l',.U.); #44=VALUE_REPRESENTATION_ITEM('c',COUNT_MEASURE(3.));
        #45=COMPOUND_REPRESENTATION_ITEM('pair',LIST_REPRESENTATION_ITEM((#46,#45))); #47=REPRESENTATION_ITEM('bare');
        #46=(LENGTH_MEASURE_WITH_UNIT()MEASURE_REPRESENTATION_ITEM()MEASURE_WITH_UNIT(LENGTH_MEASURE(2.),#2)REPRESENTATION_ITEM('d'));
        #48=DESCRIPTIVE_REPRESENTATION_ITEM('Titanium 6-4');";
    let report = report(
        &[&part(20, "P"), items, &property(30, "all", 20, "#10,#40,#41,#42,#43,#44,#45,#47,#48")]
            .concat(),
    );
    assert_json!(entry(&report["properties"], 30)["values"], [
        { "name": "n", "kind": "number", "value": 4, "unit": null, "si": null },
        { "value": 1.5 },
        { "kind": "logical", "value": "false" },
        { "value": "unknown" },
        { "value": 3, "si": null },
        { "item": 45, "kind": "compound", "value": null },
        { "item": 46, "within": 45, "name": "d", "value": 2, "unit": "in", "si": 0.0508 },
        { "kind": "other", "value": null },
        { "kind": "text", "value": "Titanium 6-4" },
    ]);
}

#[test]
fn a_value_item_takes_its_unit_from_its_context() {
    let items = "#40=VALUE_REPRESENTATION_ITEM('',POSITIVE_LENGTH_MEASURE(2.)); #41=VALUE_REPRESENTATION_ITEM('',AREA_MEASURE(150.));
        #42=VALUE_REPRESENTATION_ITEM('',MASS_MEASURE(1.));";
    let report = report(&(shaped_part(20, "P", "#40,#41,#42", "#2") + items));
    assert_json!(report["properties"][0]["values"], [{ "unit": "in", "si": 0.0508 }, { "unit": "in²", "si": 0.096774 }, { "unit": null }]);
}

#[test]
fn a_density_with_wrong_exponents_is_shown_as_written_with_a_warning() {
    let faulty = report_of_file(sample("faulty-export.stp"));
    assert_json!(entry(&faulty["properties"], 30)["values"], [{ "value": 1.14, "unit": "g³·cm²", "false_density": true }]);
    let sound = report_of_file(sample("shackle.stp"));
    assert_json!(entry(&sound["properties"], 44)["values"], [{ "unit": "kg/dm³", "si": 7980, "false_density": false }]);
}

#[test]
fn a_context_has_its_dimension_units_and_uncertainty() {
    let report = report_of_file(sample("hatch.stp"));
    let inch = report["contexts"]
        .as_array()
        .unwrap()
        .iter()
        .find(|context| context["identifier"] == "АБВГ.753125.004")
        .unwrap();
    assert_json!(inch, {
        "dimension": 3, "length_unit": { "symbol": "in", "si": 0.0254 },
        "units": [{ "symbol": "in" }, { "symbol": "rad" }, { "symbol": "sr" }],
        "uncertainties": [{ "name": "distance_accuracy_value", "value": 0.0001, "unit": "in", "si": 2.54e-6 }],
    });
}

// P1 to P11 are worked examples of the standards.

fn text_item(n: u64, text: &str) -> String {
    format!("#{n}=DESCRIPTIVE_REPRESENTATION_ITEM('','{text}');")
}

#[test]
fn p1_p2_a_type_of_property_lists_every_object_that_has_it_whatever_the_names() {
    let typed = "#50=GENERAL_PROPERTY('','kinematic viscosity',$); #51=GENERAL_PROPERTY_ASSOCIATION('',$,#50,#60); #52=GENERAL_PROPERTY_ASSOCIATION('',$,#50,#70);";
    let report = report(
        &[
            &part(20, "Oil"),
            &part(30, "Fuel"),
            &property(60, "kinematic viscosity", 20, ""),
            &property(70, "renamed", 30, ""),
            typed,
        ]
        .concat(),
    );
    assert_json!(report["general_properties"], [{ "instance": 50, "properties": [60, 70], "objects": [20, 30] }]);
    assert_json!(entry(&report["properties"], 70), { "name": "renamed", "general_property": 50 });
}

#[test]
fn p4_p5_p6_a_shape_may_be_a_text_come_twice_or_have_two_representations() {
    let data = [
        &shaped_part(20, "P", "#40", "#1"),
        &text_item(40, "fits in a 5 cm cube"),
        &shape(50, "#11", "#1"),
        "#52=SHAPE_DEFINITION_REPRESENTATION(#23,#50); #60=PRODUCT_DEFINITION_SHAPE('',$,#20);",
    ];
    assert_json!(report(&data.concat())["properties"], [{ "of": 20, "representations": [24, 50], "values": [{ "value": "fits in a 5 cm cube" }] }, { "instance": 60, "of": 20 }]);
}

#[test]
fn p7_one_representation_may_be_the_value_of_many_properties() {
    let second =
        "#50=PROPERTY_DEFINITION('colour',$,#30); #51=PROPERTY_DEFINITION_REPRESENTATION(#50,#41);";
    let report = report(
        &[
            &part(20, "Chair"),
            &part(30, "Stool"),
            &property(40, "colour", 20, "#60"),
            &text_item(60, "white"),
            second,
        ]
        .concat(),
    );
    [40, 50].into_iter().for_each(
        |n| assert_json!(entry(&report["properties"], n)["values"], [{ "item": 60, "value": "white" }]),
    );
}

#[test]
fn p8_a_finish_belongs_to_its_aspect_and_only_the_thread_is_on_the_boundary() {
    let aspects = "#30=SHAPE_ASPECT('thread',$,#23,.T.); #31=SHAPE_ASPECT('centre line',$,#23,.F.); #32=GEOMETRIC_ITEM_SPECIFIC_USAGE('',$,#30,#24,#11);";
    let report = report(
        &[&shaped_part(20, "Bolt", "#11", "#1"), aspects, &property(40, "finish", 30, "")].concat(),
    );
    assert_json!(report["shape_aspects"], [{ "name": "thread", "of": 20, "on_boundary": true, "items": [11] }, { "on_boundary": false }]);
    assert_json!(entry(&report["properties"], 40), { "of": 30 });
}

#[test]
fn p9_p10_p11_the_defining_property_is_marked_and_a_proxy_leads_to_its_object() {
    let defining = property(30, "requirement", 20, "#60").replacen(
        "PROPERTY_DEFINITION(",
        "SINGLE_PROPERTY_IS_DEFINITION(",
        1,
    );
    let more = "#33=PROPERTY_DEFINITION_REPRESENTATION(#30,#34); #34=REPRESENTATION('',(#61),#9); #61=MEASURE_REPRESENTATION_ITEM('',MASS_MEASURE(4.),#62);
        #62=SI_UNIT(*,.KILO.,.GRAM.); #63=REPRESENTATION_PROXY_ITEM('step',#64); #64=ACTION_METHOD('weigh it',$,'','');";
    let report = report(
        &[
            &part(20, "R-1"),
            &defining,
            &text_item(60, "weight shall be 4 kg"),
            more,
            &property(40, "procedure", 20, "#63"),
        ]
        .concat(),
    );
    assert_json!(entry(&report["properties"], 30), { "defining": true, "values": [{ "si": null }, { "si": 4 }] });
    assert_json!(entry(&report["properties"], 40), { "defining": false, "values": [{ "kind": "proxy", "stands_for": 64, "text": "→ weigh it" }] });
}

#[test]
fn material_density_and_mass_are_recognised() {
    assert_json!(report_of_file(sample("shackle.stp"))["products"][0]["definitions"], [{ "material": "1.4401", "material_description": "Stainless steel 316", "density": 7980, "mass": 0.25 }]);
    assert_json!(report_of_file(sample("hatch.stp"))["products"][1]["definitions"], [{ "material": "Сталь 20 ГОСТ 1050-2013", "density": 7850, "mass": 0.876 }]);
    assert_json!(report_of_file(sample("faulty-export.stp"))["products"][1]["definitions"], [{ "density": null }]);
}
