//! Kinds of usage, and the bill of materials. S1 to S8 are worked examples of the standards.

use serde_json::{Value, from_value, json, to_value};
use steplens_base::Language::English;
use steplens_model::{Model, computed::Computed};
use steplens_test_support::*;

fn bill(model: &Model, options: Value) -> Value {
    to_value(
        steplens_report::bill(model, Computed::none(), &from_value(options).unwrap(), English)
            .unwrap(),
    )
    .unwrap()
}

const KILOGRAM: &str = "#90=SI_UNIT(*,.KILO.,.GRAM.); #91=CONTEXT_DEPENDENT_UNIT($,'each'); #92=SI_UNIT(*,.CENTI.,.METRE.);
    #93=DERIVED_UNIT((#94)); #94=DERIVED_UNIT_ELEMENT(#92,3.); #95=DERIVED_UNIT((#96,#97)); #96=DERIVED_UNIT_ELEMENT(#90,1.); #97=DERIVED_UNIT_ELEMENT(#92,-3.);";

/// A property #n of `owner` with one measure.
fn measured(n: u64, name: &str, owner: u64, value: f64, unit: u64) -> String {
    property(n, name, owner, &format!("#{}", n + 3))
        + &format!("#{}=MEASURE_REPRESENTATION_ITEM('',NUMERIC_MEASURE({value:?}),#{unit});", n + 3)
}

fn quantified(n: u64, assembly: u64, component: u64, value: f64, unit: u64) -> String {
    format!(
        "#{n}=QUANTIFIED_ASSEMBLY_COMPONENT_USAGE('','',$,#{assembly},#{component},'B{n}',#{0}); #{0}=MEASURE_WITH_UNIT(COUNT_MEASURE({value:?}),#{unit});",
        n + 1
    )
}

/// A car with two axles, each with five bolts and half a millilitre of oil; and a bolt and a badge of its own.
fn car() -> String {
    let parts =
        [part(20, "Car"), part(30, "Axle"), part(40, "Bolt"), part(50, "Oil"), part(60, "Badge")];
    let usages = [
        usage(100, 20, 30),
        usage(110, 20, 30),
        quantified(120, 30, 40, 5.0, 91),
        quantified(130, 30, 50, 0.5, 93),
        usage(140, 20, 40),
        usage(150, 20, 60),
    ];
    let properties = [
        measured(200, "Масса", 40, 0.02, 90),
        measured(210, "density", 50, 0.0009, 95),
        measured(220, "payload mass", 60, 9.0, 90),
    ];
    parts.concat() + &usages.concat() + &properties.concat() + KILOGRAM
}

#[test]
fn s1_s2_a_quantified_usage_is_one_occurrence_with_its_quantity() {
    let report = report(&car());
    assert_json!(entry(&report["usages"], 120)["quantity"], { "value": 5, "unit": "each", "si": null });
    assert_json!(entry(&report["usages"], 130)["quantity"], { "value": 0.5, "si": 5e-7 });
    assert_eq!(
        column(&report["occurrences"], "path")
            .as_array()
            .unwrap()
            .iter()
            .filter(|path| **path == json!([100, 120]))
            .count(),
        1
    );
}

#[test]
fn the_indented_bill_rolls_mass_up_and_says_what_it_lacks() {
    assert_json!(bill(&open(&car()), json!({})), {
        "format": 1, "mass": 0.2209, "without_mass": [{ "name": "Badge" }],
        "rows": [
            { "level": 0, "name": "Car", "quantity": 1, "mass": 0.2209, "mass_source": "partial" },
            { "level": 1, "name": "Axle", "quantity": 2, "mass": 0.10045, "total_mass": 0.2009, "mass_source": "rolled_up" },
            { "level": 2, "name": "Bolt", "quantity": 5, "mass": 0.02, "mass_source": "stated", "designators": ["B120"] },
            { "level": 2, "name": "Oil", "quantity": 0.5, "unit": "cm³", "total_mass": 0.00045, "mass_source": "computed" },
            { "level": 1, "name": "Bolt", "quantity": 1 },
            { "level": 1, "name": "Badge", "mass": null },
        ],
    });
}

#[test]
fn the_flat_bill_has_each_leaf_once_with_chosen_properties() {
    assert_json!(bill(&open(&car()), json!({ "flat": true, "columns": ["МАССА", "colour"] }))["rows"], [
        { "id": "Bolt", "quantity": 11, "total_mass": 0.22, "properties": { "МАССА": "0.02 kg" } }, { "id": "Badge", "quantity": 1 }, { "id": "Oil", "quantity": 1 },
    ]);
}

#[test]
fn a_lone_part_is_its_own_bill_and_its_mass_may_come_from_its_stock() {
    let stock = part(30, "Steel 45") + "#40=MAKE_FROM_USAGE_OPTION('','',$,#20,#30,1,'',$);";
    let model = open(
        &[
            &part(20, "Shaft"),
            &stock,
            &measured(200, "volume", 23, 100.0, 93),
            &measured(210, "density", 30, 0.00785, 95),
            KILOGRAM,
        ]
        .concat(),
    );
    assert_json!(bill(&model, json!({ "flat": true }))["rows"], [{ "name": "Shaft", "material": "Steel 45", "mass": 0.785, "mass_source": "computed" }]);
}

#[test]
fn the_flat_bill_multiplies_where_the_indented_one_is_refused() {
    let model = open(&tower(12, 10));
    assert_json!(bill(&model, json!({ "flat": true }))["rows"], [{ "name": "Leaf", "quantity": 1e12 }]);
    let forked = |n: u64| {
        part(n, "A")
            + &part(n + 50, "B")
            + &[(n, n + 100), (n, n + 150), (n + 50, n + 100), (n + 50, n + 150)]
                .iter()
                .zip((n + 10..).step_by(2))
                .map(|(&(a, b), id)| usage(id, a, b))
                .collect::<String>()
    };
    let model = open(&(1..40).map(|level| forked(level * 100)).collect::<String>());
    assert_eq!(
        steplens_report::bill(&model, Computed::none(), &Default::default(), English)
            .unwrap_err()
            .code(),
        "bill-too-long"
    );
}

#[test]
fn effectivities_filter_by_serial_number_lot_and_date() {
    let model = Model::open(sample("effectivities.stp")).unwrap();
    let ids = |mut options: Value| {
        options["flat"] = true.into();
        let ids = column(&bill(&model, options)["rows"], "id");
        ids.as_array().unwrap().iter().map(|id| &id.as_str().unwrap()[4..]).collect::<String>()
    };
    assert_eq!(ids(json!({})), "123657");
    assert_eq!(
        [
            ids(json!({ "serial": "9" })),
            ids(json!({ "serial": "099" })),
            ids(json!({ "serial": "1000" }))
        ],
        ["13657", "13657", "23657"]
    );
    assert_eq!([ids(json!({ "lot": "EX-7" })), ids(json!({ "lot": "EX-8" }))], ["123657", "12357"]);
    assert_eq!(
        [ids(json!({ "date": "2025-06-30" })), ids(json!({ "date": "01.07.2025" }))],
        ["123657", "124657"]
    );
    assert_eq!(
        steplens_report::bill(
            &model,
            Computed::none(),
            &from_value(json!({ "date": "7/1/25" })).unwrap(),
            English
        )
        .unwrap_err()
        .code(),
        "not-a-date"
    );
}

#[test]
fn an_effectivity_may_be_the_usages_own_a_period_or_an_exclusion() {
    let base = [
        part(20, "Set"),
        part(30, "Item"),
        usage(50, 20, 30),
        "#70=CALENDAR_DATE(2025,1,3); #71=ORDINAL_DATE(2025,90);".into(),
    ]
    .concat();
    let assigned = |effectivity: &str| {
        format!("#60={effectivity}; #61=APPLIED_EFFECTIVITY_ASSIGNMENT(#60,(#50));")
    };
    let period = "#72=TIME_INTERVAL_WITH_BOUNDS('','',$,#70,$,#73); #73=TIME_MEASURE_WITH_UNIT(TIME_MEASURE(2592000.),#74); #74=SI_UNIT(*,$,.SECOND.);";
    for (data, in_march) in [
        (
            "#60=(DATED_EFFECTIVITY(#71,#70)EFFECTIVITY('')PRODUCT_DEFINITION_EFFECTIVITY(#50));"
                .to_owned(),
            true,
        ),
        (assigned("TIME_INTERVAL_BASED_EFFECTIVITY('',#72)") + period, true),
        (
            assigned("DATED_EFFECTIVITY('',#71,#70)")
                .replace("_EFFECTIVITY_ASS", "_INEFFECTIVITY_ASS"),
            false,
        ),
    ] {
        let model = open(&(base.clone() + &data));
        let has_item = |date: &str| {
            bill(&model, json!({ "date": date }))["rows"].as_array().unwrap().len() == 2
        };
        assert_eq!(
            ["2025-02-28", "2025-03-01", "2025-03-31", "2025-04-01"].map(has_item),
            [!in_march, in_march, in_march, !in_march],
            "{data}"
        );
    }
}

#[test]
fn s3_higher_and_promissory_usages_name_things_and_add_no_occurrence() {
    let parts = [
        part(20, "Car"),
        part(30, "Axle"),
        part(40, "Wheel"),
        part(50, "Bolt"),
        usage(60, 20, 30),
        usage(62, 30, 40),
        usage(64, 40, 50),
    ];
    let others = "#70=SPECIFIED_HIGHER_USAGE_OCCURRENCE('','',$,#20,#40,$,#60,#62); #71=SPECIFIED_HIGHER_USAGE_OCCURRENCE('','',$,#20,#50,'B7',#70,#64);
        #72=PROMISSORY_USAGE_OCCURRENCE('','',$,#20,#50,$); #73=PRODUCT_DEFINITION_RELATIONSHIP('','tool part relationship',$,#40,#50);";
    let report = report(&(parts.concat() + others));
    assert_json!(column(&report["occurrences"], "path"), [[60], [60, 62], [60, 62, 64]]);
    assert_json!(report["relationships"], [{ "path": [60, 62] }, { "kind": "higher", "path": [60, 62, 64], "designator": "B7" }, { "kind": "promissory" }, { "kind": "tool" }]);
    assert_eq!(
        statements_about(&report, 50),
        [
            "Has a named occurrence in: Car (Axle / Wheel / Bolt, B7)",
            "Will be used in: Car",
            "Made with: Wheel"
        ]
    );
}

#[test]
fn a_selected_instance_usage_takes_its_quantity_from_its_criteria() {
    let selected = "#50=ASSEMBLY_COMPONENT_USAGE('','selected instance usage',$,#20,#30,$); #51=PROPERTY_DEFINITION('occurrence selection',$,#50);
        #52=PROPERTY_DEFINITION_REPRESENTATION(#51,#53); #53=REPRESENTATION('selection criteria',(#54),#9);
        #54=VALUE_RANGE('selection quantity',SET_REPRESENTATION_ITEM((#55,#56)));
        #55=MEASURE_REPRESENTATION_ITEM('upper limit',COUNT_MEASURE(5.),#91); #56=MEASURE_REPRESENTATION_ITEM('lower limit',COUNT_MEASURE(2.),#91);";
    let data = [&part(20, "Gearbox"), &part(30, "Shim"), selected, KILOGRAM].concat();
    assert_json!(report(&data)["usages"], [{ "selection": [2, 5], "quantity": { "value": 2 } }]);
    assert_json!(entry(&report(&data)["properties"], 51)["values"][0], { "kind": "range", "text": "2 each … 5 each" });
}

#[test]
fn s4_a_replacement_with_no_effectivity_replaces_nothing() {
    let data = [
        &part(20, "Pump"),
        &part(30, "Old"),
        &part(40, "New"),
        &usage(50, 20, 30),
        "#60=PRODUCT_DEFINITION_RELATIONSHIP('','definition replacement',$,#30,#40);",
    ]
    .concat();
    assert_json!(report(&data)["relationships"], [{ "kind": "replacement" }]);
    assert_json!(
        column(&bill(&open(&data), json!({ "date": "2030-01-01" }))["rows"], "id"),
        ["Pump", "Old"]
    );
}

#[test]
fn s5_s6_s7_a_product_may_have_several_definitions_and_a_definition_several_contexts() {
    let more = "#30=PRODUCT_DEFINITION_CONTEXT('assembly definition',$,''); #31=PRODUCT_DEFINITION_CONTEXT('analysis',$,'');
        #32=PRODUCT_DEFINITION('',$,#22,#30); #33=PRODUCT_DEFINITION('',$,#22,#31); #34=PRODUCT_RELATED_PRODUCT_CATEGORY('part',$,(#21));
        #35=PRODUCT_DEFINITION_CONTEXT_ASSOCIATION(#20,#30,$); #36=PRODUCT_DEFINITION_CONTEXT_ASSOCIATION(#20,#31,$);";
    assert_json!(report(&(part(20, "P") + more))["products"], [{ "categories": ["part"], "definitions": [
        { "context": "part definition", "further_contexts": ["assembly definition", "analysis"] }, { "context": "assembly definition" }, { "context": "analysis" },
    ] }]);
}

#[test]
fn s8_a_document_is_a_product_and_no_part_to_buy() {
    let data = part(20, "Shaft")
        + &part(30, "Manual").replace(",#8)", ",#40)")
        + "#40=PRODUCT_DEFINITION_CONTEXT('digital document definition',$,''); #41=PRODUCT_RELATED_PRODUCT_CATEGORY('document',$,(#31));";
    assert_json!(report(&data)["products"][1], { "categories": ["document"], "definitions": [{ "context": "digital document definition" }] });
    assert_json!(column(&bill(&open(&data), json!({}))["rows"], "id"), ["Shaft"]);
}

fn default_bill(data: &str) -> Value {
    bill(&open(&(data.to_owned() + KILOGRAM)), json!({}))
}

/// A pump (#20) with a motor (#30) and a base (#40) of 5 kg. The motor has a rotor (#50) of 12 kg.
fn pump() -> String {
    let parts = [part(20, "Pump"), part(30, "Motor"), part(40, "Base"), part(50, "Rotor")];
    let usages = [usage(100, 20, 30), usage(110, 20, 40), usage(120, 30, 50)];
    let masses = [measured(200, "mass", 40, 5.0, 90), measured(210, "mass", 50, 12.0, 90)];
    parts.concat() + &usages.concat() + &masses.concat()
}

#[test]
fn an_assemblys_stated_mass_counts_and_stands_beside_the_sum() {
    let bill = default_bill(&(pump() + &measured(220, "mass", 30, 40.0, 90)));
    assert_json!(bill, { "mass": 45, "weighed_whole": [{ "name": "Motor" }], "without_mass": [] });
    assert_json!(bill["rows"][1], { "name": "Motor", "mass": 40, "mass_source": "stated", "computed": { "mass": 12, "disagreements": ["mass"] } });
}

#[test]
fn a_mass_of_zero_is_a_placeholder() {
    assert_json!(default_bill(&(pump() + &measured(220, "mass", 30, 0.0, 90))), { "mass": 17, "weighed_whole": [] });
    let light = replaced(&pump(), &[["MEASURE(5.0)", "MEASURE(0.0)"]]);
    assert_json!(default_bill(&light), { "mass": 12, "without_mass": [{ "name": "Base" }] });
    assert_json!(default_bill(&(light + &measured(220, "weight", 40, 6.0, 90))), { "mass": 18 });
}

#[test]
fn an_estimate_stays_marked_through_sums() {
    let estimate = "#213=(MEASURE_REPRESENTATION_ITEM()MEASURE_WITH_UNIT(MASS_MEASURE(12.),#90)QUALIFIED_REPRESENTATION_ITEM((#214))REPRESENTATION_ITEM(''));
        #214=TYPE_QUALIFIER('estimated');";
    let exact = "#213=MEASURE_REPRESENTATION_ITEM('',NUMERIC_MEASURE(12.0),#90);";
    let bill = default_bill(&replaced(&pump(), &[[exact, estimate]]));
    assert_json!(bill, { "mass": 17, "mass_basis": "computed" });
    assert_json!(
        column(&bill["rows"], "mass_basis"),
        ["computed", "computed", "computed", "stated"]
    );
}

#[test]
fn a_part_beside_an_assembly_is_counted_and_a_tool_is_named() {
    let tool = part(70, "Puller")
        + "#130=PRODUCT_DEFINITION_RELATIONSHIP('','tool part relationship',$,#70,#50);";
    let bill =
        default_bill(&[pump(), part(60, "Key"), measured(220, "mass", 60, 0.5, 90), tool].concat());
    assert_json!(bill, { "mass": 17.5, "uncounted": [{ "name": "Puller" }] });
    assert_json!(bill["rows"][4], { "name": "Key", "level": 0 });
    assert!(bill["notes"][0].as_str().unwrap().ends_with("not counted (1): Puller."));
}

#[test]
fn a_quantity_that_is_a_range_gives_a_range_of_mass() {
    let shims = "#130=ASSEMBLY_COMPONENT_USAGE('','selected instance usage',$,#20,#60,$);
        #140=PROPERTY_DEFINITION('selection criteria',$,#130); #141=PROPERTY_DEFINITION_REPRESENTATION(#140,#142);
        #142=REPRESENTATION('selection criteria',(#143),#9); #143=VALUE_RANGE('selection quantity',SET_REPRESENTATION_ITEM((#144,#145)));
        #144=MEASURE_REPRESENTATION_ITEM('lower limit',COUNT_MEASURE(1.),#91); #145=MEASURE_REPRESENTATION_ITEM('upper limit',COUNT_MEASURE(4.),#91);";
    let data = [&pump(), &part(60, "Shim"), &measured(220, "mass", 60, 0.25, 90), shims].concat();
    let bill = default_bill(&data);
    assert_json!(bill, { "mass": 17.25, "max_mass": 18 });
    assert_json!(bill["rows"][4], { "name": "Shim", "quantity": 1, "max_quantity": 4 });
    assert_json!(default_bill(&replaced(&data, &[["#144,#145", "#144"]])), { "mass": 17.25, "max_mass": null });
}

#[test]
fn measures_of_one_part_add_up_across_their_units() {
    let wire = "#130=QUANTIFIED_ASSEMBLY_COMPONENT_USAGE('','',$,#20,#30,$,#131); #131=MEASURE_WITH_UNIT(LENGTH_MEASURE(250.),#92);
        #140=QUANTIFIED_ASSEMBLY_COMPONENT_USAGE('','',$,#20,#30,$,#141); #141=MEASURE_WITH_UNIT(LENGTH_MEASURE(300.),#1);";
    let bill = default_bill(&[&part(20, "Lamp"), &part(30, "Wire"), wire].concat());
    assert_json!(bill["rows"], [{ "name": "Lamp" }, { "name": "Wire", "quantity": 280, "unit": "cm" }]);
}

#[test]
fn a_bill_names_its_filter_and_the_files_that_were_not_read() {
    let filtered = bill(
        &Model::open(sample("effectivities.stp")).unwrap(),
        json!({ "serial": "120", "date": "2025-08-01" }),
    );
    assert_json!(filtered, { "serial": "120", "date": "2025-08-01", "lot": null });
    assert_eq!(
        filtered["notes"][0],
        "The bill has only what is in effect: on 2025-08-01, serial number 120."
    );

    let partial = bill(&Model::open(referring_part("Car", &["axle.stp"])).unwrap(), json!({}));
    assert_json!(partial["unread_files"], ["axle.stp"]);
    assert!(partial["notes"][0].as_str().unwrap().contains("--follow"));
}

#[test]
fn an_effectivity_controlled_assembly_needs_an_effectivity_on_each_usage() {
    let control = "#130=PRODUCT_DEFINITION_CONTEXT_ASSOCIATION(#20,#131,$); #131=PRODUCT_DEFINITION_CONTEXT('effectivity controlled assembly definition',$,'design');
        #132=LOT_EFFECTIVITY('','L7',$); #133=APPLIED_EFFECTIVITY_ASSIGNMENT(#132,(#100));";
    let model = open(&(pump() + control + KILOGRAM));
    let [all, of_lot] = [json!({}), json!({ "lot": "L7" })].map(|options| bill(&model, options));
    assert_json!([&all["mass"], &of_lot["mass"]].into_iter().cloned().collect::<Value>(), [17, 12]);
    assert!(all["notes"].to_string().contains("any filter leaves them out (1)"));
    assert!(of_lot["notes"].to_string().contains("are left out (1)"));
}

#[test]
fn a_material_is_its_grade_with_its_description_beside_it() {
    let material = |name: &str, description: &str| {
        let data = format!(
            "#30=PROPERTY_DEFINITION('material property','material name',#20); #31=PROPERTY_DEFINITION_REPRESENTATION(#30,#32);
             #32=REPRESENTATION('material name',(#33),#9); #33=DESCRIPTIVE_REPRESENTATION_ITEM('{name}','{description}');"
        );
        default_bill(&(part(20, "Pipe") + &data))["rows"][0].take()
    };
    assert_json!(material("AISI 304", "Stainless steel"), { "material": "AISI 304", "material_description": "Stainless steel" });
    for (name, description) in
        [("AISI 304", ""), ("AISI 304", "AISI 304"), ("Material", "AISI 304"), ("", "AISI 304")]
    {
        assert_json!(material(name, description), { "material": "AISI 304", "material_description": null });
    }
}

#[test]
fn the_volumes_of_a_parts_solids_count_if_each_has_one() {
    let stated = |n: u64, solid: u64, volume: f64| {
        format!(
            "#{n}=SHAPE_ASPECT('',$,#23,.F.); #{}=GEOMETRIC_ITEM_SPECIFIC_USAGE('',$,#{n},#24,#{solid});",
            n + 1
        ) + &measured(n + 2, "volume", n, volume, 93)
    };
    let part = shaped_part(20, "Knob", "#40,#41", "#1")
        + "#40=MANIFOLD_SOLID_BREP('',$); #41=MANIFOLD_SOLID_BREP('',$);"
        + &measured(50, "density", 20, 0.002, 95)
        + &stated(100, 40, 20.0);
    assert_json!(default_bill(&part), { "mass": null });
    assert_json!(default_bill(&(part + &stated(110, 41, 5.0))), { "mass": 0.05 });
}
