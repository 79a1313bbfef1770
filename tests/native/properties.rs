//! Properties, their owners and their values.

use steplens::outline::View;

use crate::{explorer::exercise, support::*};

#[test]
fn a_property_may_belong_to_any_kind_of_owner() {
    let owners = [
        &part(20, "Pump"),
        &part(30, "Seal"),
        &usage(40, 20, 30),
        "#50=SHAPE_ASPECT('lip',$,#33,.T.); #51=SHAPE_ASPECT('seat',$,#23,.T.); #52=SHAPE_ASPECT_RELATIONSHIP('fit',$,#50,#51);
         #53=CHARACTERIZED_OBJECT('bench',$); #54=PRODUCT_DEFINITION_RELATIONSHIP('','spare',$,#20,#30);
         #55=PRODUCT_DEFINITION_OCCURRENCE('s1',$,$,#30,$); #56=ACME_THING('x'); #60=DESCRIPTIVE_REPRESENTATION_ITEM('','white');",
    ];
    let numbered = || {
        [20, 23, 40, 41, 50, 52, 53, 54, 55, 56, 21, 22, 999].into_iter().zip((100..).step_by(10))
    };
    let data = owners.concat()
        + &numbered()
            .map(|(owner, n)| property(n, &format!("p{owner}"), owner, "#60"))
            .collect::<String>();
    let (report, shown) = (report(&data), rows(&open(&data), View::Properties));
    for (owner, n) in numbered() {
        check!(entry(&report["properties"], n), { "of": (owner != 999).then_some(owner), "values": [{ "item": 60, "value": "white" }] });
        assert!(shown.contains(&format!("p{owner}: white")), "p{owner} in {shown:#?}");
    }
    exercise(&open(&data), "owners");
}

#[test]
fn a_property_has_its_type_and_none_one_or_many_representations() {
    let properties = &inspect(sample("shackle.stp"))["properties"];
    check!(entry(properties, 30), { "name": "mass", "of": 8, "general_property": 31, "representations": [34] });
    check!(entry(properties, 70), { "general_property": null, "representations": [], "values": [] });
    check!(entry(properties, 50), { "representations": [52, 55], "values": [{ "value": 2000, "unit": "lbf" }, { "value": "WLL 0.9 t", "si": null }] });
    check!(entry(properties, 9), { "entity": "product_definition_shape", "of": 8 });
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
    check!(entry(&report["properties"], 30)["values"], [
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
    check!(report["properties"][0]["values"], [{ "unit": "in", "si": 0.0508 }, { "unit": "in²", "si": 0.096774 }, { "unit": null }]);
}

#[test]
fn a_density_with_wrong_exponents_is_shown_as_written_with_a_warning() {
    let faulty = inspect(sample("faulty-export.stp"));
    check!(entry(&faulty["properties"], 30)["values"], [{ "value": 1.14, "unit": "g³·cm²", "false_density": true }]);
    let sound = inspect(sample("shackle.stp"));
    check!(entry(&sound["properties"], 44)["values"], [{ "unit": "g/cm³", "si": 7980, "false_density": false }]);
}

#[test]
fn a_context_has_its_dimension_units_and_uncertainty() {
    let report = inspect(sample("hatch.stp"));
    let inch = report["contexts"]
        .as_array()
        .unwrap()
        .iter()
        .find(|context| context["identifier"] == "АБВГ.753125.004")
        .unwrap();
    check!(inch, {
        "dimension": 3, "length_unit": { "symbol": "in", "si": 0.0254 },
        "units": [{ "symbol": "in" }, { "symbol": "rad" }, { "symbol": "sr" }],
        "uncertainties": [{ "name": "distance_accuracy_value", "value": 0.0001, "unit": "in", "si": 2.54e-6 }],
    });
}
