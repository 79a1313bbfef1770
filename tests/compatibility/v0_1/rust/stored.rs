//! The files and the settings that the release stored open whole.

use steplens::{
    Error,
    Language::English,
    Model, Settings,
    report::{Inspection, LinkKind, Scalar, Severity},
};

/// The report of a file that is read with no problem and has no error.
fn inspect_whole(bytes: Vec<u8>, instances: usize) -> Result<Inspection, Error> {
    let model = Model::open(bytes)?;
    assert_eq!(model.check(&Settings::default(), English).files[0].errors, 0);
    let report = model.inspect(English)?;
    assert_eq!((&report.problems[..], report.instances), (&[][..], instances));
    Ok(report)
}

/// Each value as the file has it, with its unit.
fn values(report: &Inspection) -> Vec<String> {
    let values = report.properties.iter().flat_map(|it| &it.values);
    let shown = values.map(|it| match (it.value.as_ref().unwrap(), &it.unit) {
        (Scalar::Number(number), Some(unit)) => format!("{}: {number} {unit}", it.name),
        (Scalar::Number(number), None) => format!("{}: {number}", it.name),
        (Scalar::Text(text), _) => format!("{}: {text}", it.name),
    });
    shown.collect()
}

#[test]
fn the_edited_file_opens_whole() -> Result<(), Error> {
    let report = inspect_whole(file_bytes!("stored/edited.stp"), 105)?;
    assert_eq!([&report.products[0].id, &report.products[0].name], ["SH-16", "Скоба"]);
    let found = values(&report);
    let edited = [
        "mass: 0.3 kg",
        "diameter: 0.625 in",
        "покрытие: Цинк «горячий»",
        "tested: true",
        "pins: 2",
        "conductivity: 15 W/(m·K)",
        "code: 007",
    ];
    assert!(edited.iter().all(|&it| found.contains(&it.to_owned())), "{found:?}");
    assert!(report.representations.iter().any(|it| it.name == "bulk density"));
    Ok(())
}

#[test]
fn the_built_file_opens_whole() -> Result<(), Error> {
    let report = inspect_whole(file_bytes!("stored/built.stp"), 194)?;
    assert_eq!(Vec::from_iter(report.products.iter().map(|it| &it.name)), ["Петля", "Leaf", "Pin"]);
    assert_eq!(values(&report), ["holes: 3", "mass: 12 g", "greased: true"]);
    let links = Vec::from_iter(report.links.iter().map(|it| it.kind));
    assert_eq!(links, [LinkKind::Transformation, LinkKind::Association]);
    let placement = report.usages[0].transformation.unwrap().map(f64::round);
    assert_eq!(placement, [1., 0., 0., 0., 0., 0., -1., 0., 0., 1., 0., 25.]);
    let mut units = report.contexts.iter().filter_map(|it| it.length_unit.as_ref());
    assert!(units.any(|it| it.symbol == "in"));
    Ok(())
}

#[test]
fn each_setting_has_its_effect() -> Result<(), Error> {
    use Severity::{Error, Note, Warning};
    let settings = Settings::from_bytes(&file_bytes!("stored/steplens.toml"))?;
    let pump = Model::open(file_bytes!("inputs/effectivities.stp"))?.check(&settings, English);
    let team = pump.findings.iter().filter(|it| it.rule.starts_with("team."));
    let mut found =
        Vec::from_iter(team.map(|it| (&*it.rule, &*it.product.as_ref().unwrap().id, it.severity)));
    found.sort();
    let wanted = [
        ("team.description", "P-100", Error),
        ("team.designation", "P-100", Error),
        ("team.designation", "P-107", Error),
        ("team.length", "P-101", Note),
        ("team.mass", "P-101", Warning),
        ("team.mass", "P-105", Warning),
        ("team.mass", "P-106", Warning),
        ("team.name", "P-100", Error),
        ("team.version", "P-100", Error),
    ];
    assert_eq!(found, wanted);
    assert!(pump.findings.iter().any(|it| it.mend == "Weigh it again."));

    let cart = Model::open(file_bytes!("inputs/faulty-export.stp"))?.check(&settings, English);
    for (rule, severity) in [
        ("practice.density_unit", Some(Error)),
        ("syntax.damaged_record", Some(Warning)),
        ("measure_with_unit.WR1", Some(Note)),
        ("1345.transform_item_order", None),
        ("41.si_unit.kilogram_in_derived_unit", None),
        ("team.name", None),
    ] {
        let finding = cart.findings.iter().find(|it| it.rule == rule);
        assert_eq!(finding.map(|it| it.severity), severity, "{rule}");
    }
    Ok(())
}
