//! Reads files, and asks each question of them.

use steplens::{
    Address, Encoding, Error,
    Language::{self, English, Russian},
    Model, Reader, Schema, Settings,
    report::{
        BillOptions, Check, Container, Joint, LinkKind, MassSource, Meaning, Scalar, Severity,
        UncertaintyLevel, ValueKind,
    },
};

fn has_finding(check: &Check, rule: &str, severity: Severity) -> bool {
    check.findings.iter().any(|it| it.rule == rule && it.severity == severity)
}

#[test]
fn a_file_is_inspected() -> Result<(), Error> {
    let model = Model::open(file_bytes!("inputs/shackle.stp"))?;
    assert_eq!(model.header().name, "shackle.stp");
    assert!(model.problems(English).is_empty() && model.schema().is_none());

    let report = model.inspect(English)?;
    assert_eq!((report.format, report.products[0].id.as_str()), (1, "SH-12"));
    let mass = report.properties.iter().find(|it| it.meaning == Some(Meaning::Mass)).unwrap();
    let value = &mass.values[0];
    assert_eq!((mass.instance, mass.of, value.kind), (30, Some(8), ValueKind::Number));
    assert_eq!(value.value, Some(Scalar::Number(250.0)));
    assert_eq!((value.unit.as_deref(), value.si), (Some("g"), Some(0.25)));

    let zipped = Model::open(file_bytes!("inputs/zipped.stpZ"))?.inspect(English)?;
    assert_eq!((zipped.container, zipped.instances), (Some(Container::Zip), 31));
    let gasket = Model::open(file_bytes!("inputs/gasket-association.stp"))?.inspect(English)?;
    assert_eq!((gasket.links[0].kind, gasket.links[0].usage), (LinkKind::Association, Some(30)));
    Ok(())
}

#[test]
fn a_reader_takes_an_encoding_and_a_borrowing_callback() -> Result<(), Error> {
    let bytes = b"ISO-10303-21;DATA;#1=PRODUCT('','\xc2\xe0\xeb','',());ENDSEC;END-ISO-10303-21;";
    let encoding: Encoding = "cp1251".parse()?;
    assert_eq!(encoding.to_string(), "windows-1251");
    let mut fractions = Vec::new();
    let model =
        Reader::new().encoding(encoding).on_progress(|it| fractions.push(it)).read(bytes)?;
    assert_eq!(model.inspect(English)?.products[0].name, "Вал");
    assert!(fractions.iter().all(|it| (0.0..=1.0).contains(it)));
    Ok(())
}

#[test]
fn an_assembly_in_two_files_is_one_model() -> Result<(), Error> {
    let load = |path: &str| match path {
        "top.stp" => Some(file_bytes!("inputs/top.stp")),
        "uncertainty.stp" => Some(file_bytes!("inputs/uncertainty.stp")),
        _ => None,
    };
    let followed = Reader::new().read_following("top.stp", file_bytes!("inputs/top.stp"), load)?;
    let gathered = Reader::default().read_all(&["uncertainty.stp", "top.stp"], load)?;
    for model in [followed, gathered] {
        let names = [0, 1, 2].map(|file| model.file_name(file));
        assert_eq!(names, [Some("top.stp"), Some("uncertainty.stp"), None]);
        let item = model.item(Address { file: 1, number: 35 })?;
        let uncertainty = item.founded_in[0].uncertainty.as_ref().unwrap();
        assert_eq!((uncertainty.level, uncertainty.value), (UncertaintyLevel::Item, Some(0.0002)));
    }
    Ok(())
}

#[test]
fn two_items_are_related() -> Result<(), Error> {
    let relation = Model::open(file_bytes!("inputs/mirrored-part.stp"))?.relate(27, 17)?;
    let answer = &relation.answers[0];
    assert!(relation.related && relation.comparable);
    assert_eq!((answer.position, answer.distance), (Some([100.0, -700.0, 300.0]), Some(0.0)));
    assert_eq!((answer.steps[0].via.number, answer.steps[0].kind), (32, Joint::Transformation));
    Ok(())
}

#[test]
fn a_bill_follows_its_options() -> Result<(), Error> {
    let mut options = BillOptions::default();
    (options.flat, options.si, options.columns) = (true, true, vec!["mass".into()]);
    [options.date, options.serial, options.lot] =
        ["2025-08-01", "120", "EX-7"].map(|it| Some(it.into()));
    let bill = Model::open(file_bytes!("inputs/effectivities.stp"))?.bill(&options, English)?;
    let rows = Vec::from_iter(bill.rows.iter().map(|it| (it.id.as_str(), it.quantity)));
    let in_effect = [("P-102", 1.), ("P-104", 1.), ("P-106", 1.), ("P-105", 6.), ("P-107", 0.25)];
    assert_eq!(rows, in_effect);
    assert_eq!(bill.rows[0].mass_source, Some(MassSource::Stated));
    assert_eq!(bill.rows[0].properties["mass"], "0.9 kg");
    Ok(())
}

#[test]
fn a_check_follows_its_settings() -> Result<(), Error> {
    let model = Model::open(file_bytes!("inputs/faulty-export.stp"))?;
    let usual = model.check(&Settings::default(), English);
    assert!(has_finding(&usual, "syntax.damaged_record", Severity::Error));
    assert_eq!(model.problems(English)[0].line, Some(65));

    let mut settings: Settings = "[rules]\nnote = ['syntax.*']".parse()?;
    settings.select(&["syntax.damaged_record", "1345.rep_1_is_component", "practice.density_*"])?;
    settings.ignore("1345.*")?;
    settings.set_severity("practice.*", Severity::Error)?;
    let check = model.check(&settings, English);
    let found = Vec::from_iter(check.findings.iter().map(|it| (it.instance, it.severity)));
    assert_eq!(found, [(Some(33), Severity::Error), (Some(61), Severity::Note)]);

    let both = Check::from_iter([check, Check::unreadable("gone.stp", "no such file".into())]);
    assert_eq!(both.files[1].unreadable.as_deref(), Some("no such file"));
    Ok(())
}

#[test]
fn a_schema_is_loaded_and_checked_by() -> Result<(), Error> {
    let files = [
        ("fasteners.exp", file_bytes!("inputs/fasteners.exp")),
        ("fastener_measures.exp", file_bytes!("inputs/fastener_measures.exp")),
    ];
    let schema = Schema::load(&files).unwrap();
    assert!(schema.warnings().is_empty());
    let model = Reader::new().schema(&schema).read(file_bytes!("inputs/joint.stp"))?;
    assert_eq!(model.schema().map(Schema::name), Some("FASTENERS"));
    let settings = Settings::for_schema(b"[rules]\nwarning = ['joint.*']", Some(&schema))?;
    assert!(has_finding(&model.check(&settings, English), "joint.WR2", Severity::Warning));

    let faulty = Schema::load(&[("halting.exp", file_bytes!("inputs/halting.exp"))]).unwrap();
    assert_eq!(faulty.warnings()[0].line(), 9);
    let mistake = &Schema::load(&files[..1]).unwrap_err()[0];
    assert_eq!((mistake.file(), mistake.line()), ("fasteners.exp", 4));
    assert_eq!(mistake.code(), "express-missing-schema");
    assert!(mistake.message(Russian).contains(&mistake.cause(Russian)));
    assert_eq!(mistake.to_string(), mistake.message(English));
    Ok(())
}

#[test]
fn the_rules_are_listed_with_examples() -> Result<(), Error> {
    let rules = steplens::rules(English);
    let rule = rules.find("si_unit.WR1")?;
    assert_eq!((rule.severity, rule.formal), (Severity::Error, true));
    let failing = steplens::rule_example(&rule.id).unwrap().failing;
    let check = Reader::new().read(failing)?.check(&Settings::default(), English);
    assert!(check.findings.iter().any(|it| it.rule == rule.id));
    Ok(())
}

#[test]
fn an_error_has_its_code_its_line_and_two_languages() {
    let error = Model::open(b"solid cube\n".to_vec()).unwrap_err();
    assert_eq!((error.code(), error.line()), ("other-format", Some(1)));
    assert!(error.message(Russian).contains(&error.cause(Russian)));
    assert_ne!(error.message(Russian), error.message(English));
    assert_eq!(error.to_string(), error.message(English));
    assert_eq!(Model::open(Vec::new()).unwrap_err().code(), "empty-file");
    assert_eq!(Settings::default().ignore("no.such_rule").unwrap_err().code(), "unknown-rule");

    assert_eq!(Language::from_tag("ru_RU.UTF-8").map(Language::code), Some("ru"));
    assert_eq!(Language::default(), English);
}
