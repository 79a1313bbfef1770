//! Every entity of the four standards reaches the report, under its owner.

use std::{
    collections::{BTreeMap, BTreeSet},
    fs,
};

use serde_json::Value;
use steplens_test_support::*;

/// The names that the standards declare, by schema.
fn declared() -> BTreeMap<String, Vec<String>> {
    let text = fixture("entities.txt");
    text.lines()
        .map(|line| line.split_once(": ").unwrap())
        .map(|(schema, names)| (schema.into(), names.split(' ').map(Into::into).collect()))
        .collect()
}

/// The entities that some records instantiate, with their supertypes.
fn instantiated(records: &str) -> BTreeSet<String> {
    let table = fs::read_to_string(path("core/model/src/dictionary/table/entities.tsv")).unwrap();
    let mut pending: Vec<String> = records
        .split(|c: char| !c.is_ascii_uppercase() && !c.is_ascii_digit() && c != '_')
        .map(str::to_lowercase)
        .collect();
    let mut all = BTreeSet::new();
    while let Some(name) = pending.pop() {
        if all.insert(name.clone()) {
            let lines = table.lines().filter_map(|line| {
                line.strip_prefix(&name)?.strip_prefix('\t')?.split('\t').nth(1)
            });
            pending.extend(lines.flat_map(str::split_whitespace).map(Into::into));
        }
    }
    all
}

/// For each list of the report: the fields that name an entry's owner, and those that name what is under it.
const OWNERSHIP: [(&str, &[&str], &[&str]); 10] = [
    ("products", &["instance"], &["versions", "definitions"]),
    ("usages", &["assembly"], &["instance", "component"]),
    ("relationships", &["relating"], &["instance"]),
    ("properties", &["of"], &["instance", "general_property", "representations", "values"]),
    ("shape_aspects", &["of"], &["instance"]),
    ("statements", &["of"], &["instance", "sources"]),
    ("links", &["usage"], &["instance", "relationship", "sub_element"]),
    ("representations", &["instance"], &["context", "uncertainties"]),
    ("contexts", &["instance"], &["units", "uncertainties"]),
    ("connections", &["representations"], &["instance", "representations", "operator"]),
];

/// Entities that stand alone by their nature, so they own and are not owned.
const OWNERS: [&str; 10] = [
    "PRODUCT(",
    "CHARACTERIZED_",
    "PRODUCT_CONCEPT(",
    "EXTERNALLY_DEFINED_ITEM(",
    "EXTERNALLY_DEFINED_ITEM_WITH",
    "PRE_DEFINED_ITEM(",
    "ADDRESS(",
    "CARTESIAN_POINT(",
    "AXIS2_PLACEMENT_3D(",
    "(NAMED_UNIT(",
];

/// Entities that only tie two things, and show as the tie: the property's `general_property` and `representations`.
const TIES: [&str; 3] = [
    "GENERAL_PROPERTY_ASSOCIATION(",
    "PROPERTY_DEFINITION_REPRESENTATION(",
    "SHAPE_DEFINITION_REPRESENTATION(",
];

fn numbers(value: &Value) -> Vec<u64> {
    match value {
        Value::Array(members) => members.iter().flat_map(numbers).collect(),
        Value::Object(fields) => numbers(fields.get("instance").or(fields.get("item")).unwrap()),
        other => other.as_u64().into_iter().collect(),
    }
}

#[test]
fn every_entity_but_the_units_is_reached_from_its_owner_with_its_words() {
    let text = fixture("every-entity.stp");
    let present = instantiated(&text);
    let wanted = declared()
        .into_iter()
        .filter(|(schema, _)| schema != "measure_schema")
        .flat_map(|(_, names)| names);
    assert_eq!(wanted.filter(|name| !present.contains(name)).collect::<Vec<_>>(), [""; 0]);

    let records: Vec<(u64, &str)> =
        (text.lines().filter_map(|line| line.strip_prefix('#')?.split_once('=')))
            .map(|(number, record)| (number.parse().unwrap(), record))
            .collect();
    let is_any = |record: &str, kinds: &[&str]| kinds.iter().any(|kind| record.starts_with(kind));
    let report = report_of_file(text.as_str());
    assert_json!(report["problems"], []);

    let mut reached: BTreeSet<u64> = records
        .iter()
        .filter(|(_, record)| is_any(record, &OWNERS))
        .map(|(number, _)| *number)
        .collect();
    let mut words = String::new();
    for _ in 0..8 {
        for (list, owners, owned) in OWNERSHIP {
            for entry in report[list].as_array().unwrap() {
                if owners
                    .iter()
                    .flat_map(|&field| numbers(&entry[field]))
                    .any(|owner| reached.contains(&owner))
                {
                    reached.extend(owned.iter().flat_map(|&field| numbers(&entry[field])));
                    words += &entry.to_string();
                }
            }
        }
    }
    words += &report["general_properties"].to_string();
    let is_worded = |record: &str| {
        let mut marks = record.split('\'').filter(|piece| piece.starts_with('@')).peekable();
        marks.peek().is_none() || is_any(record, &OWNERS) || marks.any(|mark| words.contains(mark))
    };
    let lost = records.iter().filter(|(number, record)| {
        !(is_any(record, &TIES) || reached.contains(number) && is_worded(record))
    });
    assert_eq!(lost.collect::<Vec<_>>(), [&(0, ""); 0]);

    let has_ties = |property: &Value| {
        property["general_property"].is_u64() && !property["values"].as_array().unwrap().is_empty()
    };
    assert!(report["properties"].as_array().unwrap().iter().any(has_ties));
}

/// The kind of quantity, its SI unit, that unit's symbol, and its dimensions.
#[rustfmt::skip]
const QUANTITIES: [(&str, &str, &str, [i8; 7]); 28] = [
    ("length", "METRE", "m", [1, 0, 0, 0, 0, 0, 0]), ("mass", "GRAM", "g", [0, 1, 0, 0, 0, 0, 0]),
    ("time", "SECOND", "s", [0, 0, 1, 0, 0, 0, 0]), ("electric_current", "AMPERE", "A", [0, 0, 0, 1, 0, 0, 0]),
    ("thermodynamic_temperature", "KELVIN", "K", [0, 0, 0, 0, 1, 0, 0]), ("amount_of_substance", "MOLE", "mol", [0, 0, 0, 0, 0, 1, 0]),
    ("luminous_intensity", "CANDELA", "cd", [0, 0, 0, 0, 0, 0, 1]), ("plane_angle", "RADIAN", "rad", [0; 7]),
    ("solid_angle", "STERADIAN", "sr", [0; 7]), ("luminous_flux", "LUMEN", "lm", [0, 0, 0, 0, 0, 0, 1]),
    ("celsius_temperature", "DEGREE_CELSIUS", "°C", [0, 0, 0, 0, 1, 0, 0]),
    ("frequency", "HERTZ", "Hz", [0, 0, -1, 0, 0, 0, 0]), ("force", "NEWTON", "N", [1, 1, -2, 0, 0, 0, 0]),
    ("pressure", "PASCAL", "Pa", [-1, 1, -2, 0, 0, 0, 0]), ("energy", "JOULE", "J", [2, 1, -2, 0, 0, 0, 0]),
    ("power", "WATT", "W", [2, 1, -3, 0, 0, 0, 0]), ("electric_charge", "COULOMB", "C", [0, 0, 1, 1, 0, 0, 0]),
    ("electric_potential", "VOLT", "V", [2, 1, -3, -1, 0, 0, 0]), ("capacitance", "FARAD", "F", [-2, -1, 4, 2, 0, 0, 0]),
    ("resistance", "OHM", "Ω", [2, 1, -3, -2, 0, 0, 0]), ("conductance", "SIEMENS", "S", [-2, -1, 3, 2, 0, 0, 0]),
    ("magnetic_flux", "WEBER", "Wb", [2, 1, -2, -1, 0, 0, 0]), ("magnetic_flux_density", "TESLA", "T", [0, 1, -2, -1, 0, 0, 0]),
    ("inductance", "HENRY", "H", [2, 1, -2, -2, 0, 0, 0]), ("illuminance", "LUX", "lx", [-2, 0, 0, 0, 0, 0, 1]),
    ("radioactivity", "BECQUEREL", "Bq", [0, 0, -1, 0, 0, 0, 0]), ("absorbed_dose", "GRAY", "Gy", [2, 0, -2, 0, 0, 0, 0]),
    ("dose_equivalent", "SIEVERT", "Sv", [2, 0, -2, 0, 0, 0, 0]),
];

/// Where the derived SI units begin among [`QUANTITIES`].
const NAMED: usize = 11;

#[test]
fn every_unit_and_every_measure_gives_its_value_in_si() {
    let mut cases: Vec<(String, String, String, f64, Value)> = Vec::new();
    for (index, (kind, name, symbol, dimensions)) in QUANTITIES.into_iter().enumerate() {
        let upper = kind.to_uppercase().replace("CELSIUS", "THERMODYNAMIC");
        let unit = if index < NAMED {
            format!("({upper}_UNIT()NAMED_UNIT(*)SI_UNIT(.KILO.,.{name}.))")
        } else {
            format!("SI_{upper}_UNIT((#51),*,.KILO.,.{name}.)")
        };
        let si = match name {
            "GRAM" => 2.0,
            "DEGREE_CELSIUS" => 2273.15,
            _ => 2000.0,
        };
        cases.push((kind.into(), unit, format!("k{symbol}"), si, dimensions.into()));
    }
    for (kind, unit, symbol, si, dimensions) in [
        ("area", "AREA_UNIT((#52))", "mm²", 2e-6, [2, 0, 0, 0, 0, 0, 0]),
        ("volume", "VOLUME_UNIT((#53))", "mm³", 2e-9, [3, 0, 0, 0, 0, 0, 0]),
        ("velocity", "VELOCITY_UNIT((#51,#55))", "mm/s", 2e-3, [1, 0, -1, 0, 0, 0, 0]),
        ("acceleration", "ACCELERATION_UNIT((#51,#56))", "mm/s²", 2e-3, [1, 0, -2, 0, 0, 0, 0]),
        ("ratio", "RATIO_UNIT(#57)", "", 2.0, [0; 7]),
        (
            "positive_length",
            "CONVERSION_BASED_UNIT(#4,'inch',#3)",
            "in",
            0.0508,
            [1, 0, 0, 0, 0, 0, 0],
        ),
        ("positive_plane_angle", "SI_UNIT(*,.MILLI.,.RADIAN.)", "mrad", 2e-3, [0; 7]),
    ] {
        cases.push((kind.into(), unit.into(), symbol.into(), si, dimensions.into()));
    }
    let elements = "#51=DERIVED_UNIT_ELEMENT(#1,1.); #52=DERIVED_UNIT_ELEMENT(#1,2.); #53=DERIVED_UNIT_ELEMENT(#1,3.); #54=SI_UNIT(*,$,.SECOND.);
        #55=DERIVED_UNIT_ELEMENT(#54,-1.); #56=DERIVED_UNIT_ELEMENT(#54,-2.); #57=DIMENSIONAL_EXPONENTS(0.,0.,0.,0.,0.,0.,0.);";
    let mut records = String::new();
    for (kind, unit, symbol, si, dimensions) in cases {
        let kind = kind.to_uppercase();
        let data = format!(
            "{}{}{elements} #50={unit};
             #40=({kind}_MEASURE_WITH_UNIT()MEASURE_REPRESENTATION_ITEM()MEASURE_WITH_UNIT({kind}_MEASURE(2.),#50)REPRESENTATION_ITEM(''));",
            part(20, "P"),
            property(30, "p", 20, "#40")
        );
        assert_json!(entry(&report(&data)["properties"], 30), { "of": 20, "values": [{ "value": 2, "unit": symbol, "si": si, "dimensions": dimensions }] });
        records += &data;
    }
    // These two have their own tests, in `units` and `properties`.
    let present = instantiated(&(records + "CONTEXT_DEPENDENT_UNIT GLOBAL_UNIT_ASSIGNED_CONTEXT"));
    assert_eq!(
        declared()["measure_schema"]
            .iter()
            .filter(|name| !present.contains(*name))
            .collect::<Vec<_>>(),
        [""; 0]
    );
}
