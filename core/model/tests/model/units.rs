//! Units: SI, converted and derived.

use serde_json::Value;
use steplens_test_support::*;

/// The report of `value` in the unit #50, which `units` defines.
fn measure(value: &str, units: &str) -> Value {
    let item = format!("#40=MEASURE_REPRESENTATION_ITEM('',{value},#50);");
    entry(&report(&[&part(20, "P"), &property(30, "p", 20, "#40"), &item, units].concat())["properties"], 30)["values"][0].clone()
}

fn power(unit: &str, exponent: &str) -> String {
    format!("#50=DERIVED_UNIT((#51)); #51=DERIVED_UNIT_ELEMENT({unit},{exponent});")
}

#[test]
fn the_kilogram_is_the_coherent_unit_of_mass() {
    assert_json!(measure("MASS_MEASURE(2.)", "#50=SI_UNIT(*,.KILO.,.GRAM.);"), { "unit": "kg", "si": 2 });
    assert_json!(measure("MASS_MEASURE(250.)", "#50=(NAMED_UNIT($)MASS_UNIT()SI_UNIT($,.GRAM.));"), { "unit": "g", "si": 0.25 });
}

#[test]
fn a_power_applies_to_the_prefix_and_the_factor_too() {
    assert_json!(measure("AREA_MEASURE(150.)", &power("#1", "2.")), { "unit": "mm²", "si": 1.5e-4 });
    assert_json!(measure("VOLUME_MEASURE(125.)", &power("#1", "3.")), { "unit": "mm³", "si": 1.25e-7 });
    assert_json!(measure("VOLUME_MEASURE(125.)", &power("#2", "3.")), { "unit": "in³", "si": 0.002048383 });
    assert_json!(measure("NUMERIC_MEASURE(4.)", &power("#1", "-0.5")), { "unit": "mm^-0.5", "si": 4.0 / 0.001f64.sqrt() });
}

#[test]
fn a_factor_may_lack_its_type_and_a_unit_its_dimensions() {
    let foot = "#50=(CONVERSION_BASED_UNIT('foot',#51)LENGTH_UNIT()NAMED_UNIT(*)); #51=LENGTH_MEASURE_WITH_UNIT(12.,#2);";
    assert_json!(measure("2.", foot), { "value": 2, "unit": "ft", "si": 0.6096 });
}

#[test]
fn a_name_never_overrules_the_factor() {
    let false_inch =
        "#50=CONVERSION_BASED_UNIT(#4,'INCH',#51); #51=MEASURE_WITH_UNIT(LENGTH_MEASURE(1.),#1);";
    assert_json!(measure("LENGTH_MEASURE(1.)", false_inch), { "unit": "INCH", "si": 0.001 });
}

#[test]
fn celsius_has_an_offset_alone_and_none_in_a_product() {
    assert_json!(measure("CELSIUS_TEMPERATURE_MEASURE(-40.)", "#50=SI_UNIT(*,$,.DEGREE_CELSIUS.);"), { "unit": "°C", "si": 233.15 });
    let per_degree = power("#52", "-1.") + "#52=SI_UNIT(*,$,.DEGREE_CELSIUS.);";
    assert_json!(measure("NUMERIC_MEASURE(2.4E-5)", &per_degree), { "unit": "°C⁻¹", "si": 2.4e-5 });
}

#[test]
fn a_unit_with_no_size_gives_no_si_value() {
    assert_json!(measure("COUNT_MEASURE(3.5)", "#50=CONTEXT_DEPENDENT_UNIT(#4,'French Franc');"), { "value": 3.5, "unit": "French Franc", "si": null });
    let circular =
        "#50=CONVERSION_BASED_UNIT(#4,'cubit',#51); #51=MEASURE_WITH_UNIT(LENGTH_MEASURE(2.),#50);";
    assert_json!(measure("LENGTH_MEASURE(1.)", circular), { "value": 1, "unit": "cubit", "si": null });
    assert_json!(measure("LENGTH_MEASURE(1.)", ""), { "value": 1, "unit": null, "si": null });
}

// The rest are worked examples of ISO 10303-41, annex F. U1, U4, U5, U7 and U9 are above.

#[test]
fn u2_u3_u6_u8_u10_converted_and_counted_units() {
    let converted = |name: &str, factor: &str, more: &str| {
        format!(
            "#50=CONVERSION_BASED_UNIT(#4,'{name}',#51); #51=MEASURE_WITH_UNIT({factor});{more}"
        )
    };
    assert_json!(measure("1.", &converted("inch", "25.4,#1", "")), { "si": 0.0254 });
    assert_json!(measure("1.", &converted("foot", "304.8,#1", "")), { "si": 0.3048 });
    assert_json!(measure("150.", &power("#2", "2.")), { "si": 0.096774 });
    assert_json!(measure("250.2", &converted("pound force", "4.4482216152605,#52", "#52=SI_UNIT(*,$,.NEWTON.);")), { "unit": "lbf", "si": 1_112.945_048_138_177 });
    assert_json!(measure("COUNT_MEASURE(3.)", "#50=CONTEXT_DEPENDENT_UNIT(#4,'parts');"), { "value": 3, "unit": "parts", "si": null });
}

#[test]
fn u11_a_unit_defined_by_an_expression_has_no_single_factor() {
    assert_json!(measure("212.", "#50=EXPRESSION_CONVERSION_BASED_UNIT(#4,'Fahrenheit');"), { "value": 212, "unit": "Fahrenheit", "si": null });
}

#[test]
fn a_chain_of_derived_si_units_gives_the_dimensions_of_its_elements() {
    for (elements, dimensions) in [
        ("METRE 1 GRAM 1 SECOND -2", [1, 1, -2, 0]),
        ("NEWTON 1 METRE -2", [-1, 1, -2, 0]),
        ("NEWTON 1 METRE 1", [2, 1, -2, 0]),
        ("JOULE 1 METRE -1", [1, 1, -2, 0]),
        ("JOULE 1 SECOND -1", [2, 1, -3, 0]),
        ("AMPERE 1 SECOND 1", [0, 0, 1, 1]),
        ("WATT 1 AMPERE -1", [2, 1, -3, -1]),
        ("COULOMB 1 VOLT -1", [-2, -1, 4, 2]),
        ("COULOMB 1 AMPERE -1", [0, 0, 1, 0]),
        ("VOLT 1 AMPERE -1", [2, 1, -3, -2]),
        ("OHM -1", [-2, -1, 3, 2]),
        ("COULOMB 1 SECOND 1", [0, 0, 2, 1]),
        ("VOLT 1 SECOND 1", [2, 1, -2, -1]),
        ("WEBER 1 METRE -2", [0, 1, -2, -1]),
        ("WEBER 1 AMPERE -1", [2, 1, -2, -2]),
    ] {
        let words: Vec<&str> = elements.split(' ').collect();
        let (mut numbers, mut records) = (Vec::new(), String::new());
        for (pair, n) in words.chunks(2).zip((60..).step_by(2)) {
            let prefix = if pair[0] == "GRAM" { ".KILO." } else { "$" };
            numbers.push(format!("#{n}"));
            records += &format!(
                "#{n}=DERIVED_UNIT_ELEMENT(#{0},{1}.); #{0}=SI_UNIT(*,{prefix},.{2}.);",
                n + 1,
                pair[1],
                pair[0]
            );
        }
        let value = measure("1.", &format!("#50=DERIVED_UNIT(({}));{records}", numbers.join(",")));
        assert_json!(value, { "si": 1, "dimensions": ([&dimensions[..], &[0; 3]].concat()) });
    }
}

#[test]
fn every_prefix_has_its_power_of_ten() {
    let prefixes = "ATTO a -18,FEMTO f -15,PICO p -12,NANO n -9,MICRO µ -6,MILLI m -3,CENTI c -2,DECI d -1,DECA da 1,HECTO h 2,KILO k 3,MEGA M 6,GIGA G 9,TERA T 12,PETA P 15,EXA E 18";
    for [name, symbol, power] in prefixes
        .split(',')
        .map(|row| <[&str; 3]>::try_from(row.split(' ').collect::<Vec<_>>()).unwrap())
    {
        let value = measure("LENGTH_MEASURE(1.)", &format!("#50=SI_UNIT(*,.{name}.,.METRE.);"));
        assert_json!(value, { "unit": format!("{symbol}m"), "si": 10f64.powi(power.parse().unwrap()) });
    }
}
