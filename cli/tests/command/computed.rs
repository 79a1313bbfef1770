//! Densities from flags and settings, and requirements on computed figures.

use std::fs;

use serde_json::{Value, json};
use steplens_edit::build::{Builder, Placement};

use crate::process::*;

/// An assembly of a steel plate of 10 cm³, a cube of 1 cm³ with no material, and a label with no shape.
fn assembly() -> Vec<u8> {
    let mut file = Builder::new();
    let [top, plate, cube, label] =
        ["Top", "Plate", "Cube", "Label"].map(|it| file.part(it, it).unwrap());
    file.block(plate, [0.0; 3], [2.0, 100.0, 50.0]).unwrap();
    file.block(cube, [0.0; 3], [10.0; 3]).unwrap();
    file.property(plate, "material", "Сталь 45").unwrap();
    for component in [plate, cube, label] {
        file.place(top, component, Placement::at([0.0; 3])).unwrap();
    }
    file.finish().into()
}

/// Runs a command on the assembly, with these settings.
fn with_settings(settings: &str, arguments: &[&str]) -> Outcome {
    let folder = tempfile::tempdir().unwrap();
    let [file, config] = ["top.stp", "steplens.toml"].map(|name| folder.path().join(name));
    fs::write(&file, assembly()).unwrap();
    fs::write(&config, settings).unwrap();
    let paths = [file.to_str().unwrap(), "--config", config.to_str().unwrap()];
    run(&[arguments, &paths].concat(), b"")
}

fn json_of(outcome: Outcome) -> Value {
    serde_json::from_str(&outcome.out).unwrap_or_else(|_| panic!("{}", outcome.errors))
}

const STEEL: &str = "[densities]\n'сталь*' = '7,85 г/см³'\n";

/// Each finding of one requirement, as `product: message`.
fn findings(requirement: &str, flags: &[&str]) -> Vec<String> {
    let settings = format!("{STEEL}[[require]]\nid = 'it'\n{requirement}");
    let arguments = [&["check", "--json", "--select", "team.*"], flags].concat();
    let report = json_of(with_settings(&settings, &arguments));
    let line = |it: &Value| format!("{}: {}", it["product"]["id"], it["message"]).replace('"', "");
    report["findings"].as_array().unwrap().iter().map(line).collect()
}

#[test]
fn the_bill_prints_as_its_snapshot() {
    let [english, russian] = ["en", "ru"]
        .map(|it| with_settings(STEEL, &["bom", "--density", "2.7 g/cm3", "--lang", it]).out);
    assert_snapshot("bom-computed", &[english, russian].join("\n"));
}

#[test]
fn measure_weighs_by_the_same_densities() {
    let report = json_of(with_settings(STEEL, &["measure", "--density", "2700 kg/m3", "--json"]));
    let fields = |part: &Value| json!([part["mass"], part["mass_source"], part["density_source"]]);
    assert_eq!(
        Vec::from_iter(report["parts"].as_array().unwrap().iter().map(fields)),
        [
            json!([0.0812, "partial", null]),
            json!([0.0785, "estimated", "material"]),
            json!([0.0027, "estimated", "default"]),
        ]
    );
}

#[test]
fn json_of_inspect_computes_only_when_asked_and_keeps_stated_fields_stated() {
    let plate = |flags: &[&str]| {
        let mut report = json_of(with_settings(STEEL, &[&["inspect", "--json"], flags].concat()));
        let mut products = report["products"].as_array_mut().unwrap().iter_mut();
        products.find(|it| it["id"] == "Plate").unwrap()["definitions"][0].take()
    };
    assert_eq!(plate(&[]).get("computed"), None);
    let measured = plate(&["--measure"]);
    assert_eq!([&measured["mass"], &measured["density"], &measured["volume"]], [&Value::Null; 3]);
    assert_eq!(
        [&measured["computed"]["mass"], &measured["computed"]["size"]],
        [&json!(0.0785), &json!([100.0, 50.0, 2.0])]
    );
}

#[test]
fn no_measure_leaves_the_shapes_alone() {
    for command in ["inspect", "bom", "table"] {
        assert!(with_settings(STEEL, &[command]).out.contains("100 × 50 × 2 mm"), "{command}");
        assert!(!with_settings(STEEL, &[command, "--no-measure"]).out.contains(" × "), "{command}");
    }
}

#[test]
fn a_wrong_density_is_refused_with_its_place() {
    for (settings, flags, error) in [
        ("", &["--density", "7.85"][..], "--density 7.85: error: add a unit"),
        ("", &["--density", "-1 g/cm3"], "above zero"),
        (
            "\n[densities]\nsteel = 7850",
            &[],
            "steplens.toml:3: error: the density of \"steel\": add a unit",
        ),
        ("[densities]\nsteel = '7850 g/cm3'", &[], "no material is so dense"),
    ] {
        for command in ["bom", "table", "check", "measure"] {
            let Outcome { status, errors, .. } =
                with_settings(settings, &[&[command], flags].concat());
            assert!(status == 2 && errors.contains(error), "{command}: {errors}");
        }
    }
}

#[test]
fn only_check_minds_the_rules_of_the_settings() {
    let settings = "[rules]\nignore = ['of_another_schema.WR1']";
    assert_eq!(["bom", "check"].map(|it| with_settings(settings, &[it]).status), [0, 2]);
}

#[test]
fn a_size_is_held_against_one_limit_or_against_a_box() {
    let size = |limits: &str| findings(&format!("field = 'size'\noptional = true\n{limits}"), &[]);
    assert_eq!(size("max = '10 x 100 x 50 mm'"), [""; 0]);
    assert_eq!(size("max = 0.1"), [""; 0]);
    assert_eq!(
        size("max = '10 × 4,9 × 1 cm'"),
        ["Plate: size is ≈ 100 × 50 × 2 mm (computed), and must be at most 10 × 4,9 × 1 cm"]
    );
    assert_eq!(size("min = '3 mm'").len(), 1);
}

#[test]
fn a_field_may_be_computed_and_a_property_must_be_stated() {
    let missing = "the product has no mass";
    assert_eq!(findings("property = 'mass'", &["--density", "1 g/cm3"]).len(), 3);
    let unweighed = findings("field = 'mass'\nmax = '78 g'", &[]);
    assert_eq!(
        unweighed[0],
        "Plate: mass is ≈ 78.5 g (assumed density × volume), and must be at most 78 g"
    );
    assert!(unweighed[1].starts_with(&format!("Cube: {missing}: none is stated")), "{unweighed:?}");
    assert_eq!(findings("field = 'mass'\nexcept = ['Label']", &["--density", "1 g/cm3"]), [""; 0]);
}

#[test]
fn an_incomplete_sum_can_fail_a_limit_and_never_pass_one() {
    let mass = |limit: &str| findings(&format!("field = 'mass'\nof = 'assemblies'\n{limit}"), &[]);
    assert!(mass("max = '50 g'")[0].contains("≳ 78.5 g (incomplete sum"));
    for limit in ["max = '1 kg'", "min = '1 kg'"] {
        assert!(mass(limit)[0].contains("only known to be ≳ 78.5 g"), "{limit}");
    }
}

#[test]
fn a_requirement_that_nothing_could_meet_is_refused() {
    for (requirement, error) in [
        ("field = 'mass'\nmax = '5 mm'", "does not fit mass"),
        ("field = 'volume'\nmax = '1 x 2 x 3 mm'", "does not fit volume"),
        ("field = 'size'\nmax = '1 x 2 mm'", "is not a limit"),
        ("field = 'size'\npattern = '1.*'", "takes min and max"),
    ] {
        let outcome = with_settings(&format!("[[require]]\nid = 'it'\n{requirement}"), &["check"]);
        assert!(outcome.status == 2 && outcome.errors.contains(error), "{}", outcome.errors);
    }
}
