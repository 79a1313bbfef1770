//! The application protocols' own schemas, on real files and against the built-in rules.

use std::{
    collections::{BTreeMap, BTreeSet},
    env, fs,
    path::PathBuf,
};

use steplens_base::Language::English;
use steplens_check::{
    Schema, Settings,
    report::{self, Check},
};
use steplens_edit::{
    Edit, Editor,
    build::{Builder, Placement},
};
use steplens_express::Source;
use steplens_model::{Model, Reader};
use steplens_test_support::*;

const EDITIONS: [(&str, &str); 9] = [
    ("AP203e1", "ap203e1_aim_lf.exp"),
    ("AP203e2", "ap203e2_mim_lf.exp"),
    ("AP209e2", "ap209e2_mim_lf.exp"),
    ("AP210e3", "ap210e3_mim_lf.exp"),
    ("AP214e3", "ap214e3_aim_lf.exp"),
    ("AP239e1", "ap239e1_mim_lf.exp"),
    ("AP242e1", "ap242e1_mim_lf.exp"),
    ("AP242e4", "ap242e4_mim_lf.exp"),
    ("PDM 1.2", "pdm_schema_12.exp"),
];

/// Where a schema's text differs from the edition that a built-in rule follows. docs/express.md says how.
const DIFFERENCES: [&str; 4] = [
    "AP210e3 product_definition_shape.UR1",
    "AP242e1 item_identified_representation_usage.WR1",
    "AP242e4 time_interval_with_bounds.WR3",
    "AP242e4 time_interval_with_bounds.WR4",
];

fn schemas(load: fn(&str, &[u8]) -> Schema) -> BTreeMap<&'static str, Schema> {
    let folder = PathBuf::from(env::var_os("STEPLENS_SCHEMAS").unwrap());
    EDITIONS
        .map(|(edition, name)| (edition, load(name, &fs::read(folder.join(name)).unwrap())))
        .into()
}

fn with_shortcuts(name: &str, bytes: &[u8]) -> Schema {
    Schema::load(&[(name, bytes)]).unwrap()
}

fn without_shortcuts(name: &str, bytes: &[u8]) -> Schema {
    let text = &String::from_utf8_lossy(bytes);
    Schema::new(
        steplens_express::Schema::without_shortcuts(&[Source { text }]).unwrap(),
        vec![name.into()],
    )
}

/// The file's edition, and its check against the schema of that.
fn check(bytes: Vec<u8>, schemas: &BTreeMap<&str, Schema>) -> Option<(String, Check)> {
    let mut nothing = Settings::default();
    nothing.ignore("*").unwrap();
    let edition = report::check(&Model::open(bytes.clone()).ok()?, &nothing, None, English)
        .files
        .remove(0)
        .schema?;
    let schema = &schemas[&*edition];
    let model =
        Reader { protocol: Some(schema.protocol()), ..Reader::default() }.read(bytes).unwrap();
    Some((edition, report::check(&model, &Settings::default(), Some(schema), English)))
}

#[test]
#[ignore = "needs STEPLENS_CORPUS and STEPLENS_SCHEMAS"]
fn the_engine_completes_its_rules_and_agrees_with_the_built_in_ones() {
    let schemas = schemas(with_shortcuts);
    assert!(schemas.values().all(|schema| schema.warnings().is_empty()));
    let built_in = report::rules(English);
    let (mut differences, mut agreed) = (BTreeSet::new(), BTreeSet::new());
    let (mut completed, mut halted) = (0, 0);
    for file in real_files(u64::MAX).into_iter().chain(files_under(&path("tests/rules"))) {
        let Some((edition, check)) = check(fs::read(&file).unwrap(), &schemas) else { continue };
        let evaluations = check.files[0].evaluations.as_ref().unwrap();
        completed += evaluations.completed;
        let own: u64 = evaluations.halted.iter().map(|it| it.count).sum();
        // The AP210 files follow editions whose schemas are not at hand.
        let is_exempt = edition.starts_with("AP210") || file.starts_with(path("tests/rules"));
        assert!(is_exempt || own <= evaluations.completed / 1_000, "{}: {own}", file.display());
        for it in &evaluations.halted {
            halted += it.count;
            // Only a fault of the file may stop a rule.
            let is_of_file =
                ["it depends on", "it goes by"].iter().any(|start| it.reason.starts_with(start));
            let is_ring = it.reason.contains("too deep") && file.starts_with(path("tests/rules"));
            assert!(is_of_file || is_ring, "{}: {it:?}", file.display());
        }
        for finding in
            check.findings.iter().filter(|it| built_in.find(&it.rule).is_ok_and(|it| it.formal))
        {
            let is_engines_alone = finding.clause.contains(".exp, line");
            let is_built_in_alone =
                finding.note.as_ref().is_some_and(|it| it.starts_with("The given schema"));
            if is_engines_alone || is_built_in_alone {
                differences.insert(format!("{edition} {}", finding.rule));
            } else if finding.note.is_none() {
                agreed.insert(finding.rule.clone());
            }
        }
    }
    println!("{completed} completed, {halted} halted, {} rules broken alike", agreed.len());
    assert_eq!(Vec::from_iter(differences), DIFFERENCES);
    assert!(agreed.len() > 200, "{}", agreed.len());
    assert!(halted < completed / 1_000, "{halted} of {completed}");
}

#[test]
#[ignore = "needs STEPLENS_CORPUS and STEPLENS_SCHEMAS"]
fn the_shortcuts_change_no_finding() {
    let [with_shortcuts, without_shortcuts] = [with_shortcuts, without_shortcuts].map(schemas);
    let mut compared = 0;
    for file in real_files(60_000).into_iter().filter(|it| it.extension().unwrap() != "gz") {
        let Some(((_, fast), (_, slow))) = check(fs::read(&file).unwrap(), &with_shortcuts)
            .zip(check(fs::read(&file).unwrap(), &without_shortcuts))
        else {
            continue;
        };
        let unchecked = [&fast, &slow].map(|it| &it.files[0].unchecked[..]).concat();
        let [fast, slow] = [fast, slow].map(|check| {
            let findings = check.findings.into_iter().filter(|it| !unchecked.contains(&it.rule));
            Vec::from_iter(findings.map(|it| (it.rule, it.instance)))
        });
        assert_eq!(fast, slow, "{}", file.display());
        compared += fast.len();
    }
    assert!(compared > 500, "{compared}");
}

#[test]
#[ignore = "needs STEPLENS_LEDGERS, which also has the text of GOST R 77.304"]
fn the_messages_on_annex_a_point_at_its_misprints() {
    let folder = PathBuf::from(env::var_os("STEPLENS_LEDGERS").unwrap());
    let text = fs::read_to_string(folder.join("texts/77.304.txt")).unwrap();
    // The prose between the schemas becomes empty lines, which keeps the numbers of the others.
    let express = text.lines().scan(false, |is_inside, line| {
        *is_inside |= line.starts_with("SCHEMA ");
        let kept = if *is_inside { line } else { "" };
        *is_inside &= !line.starts_with("END_SCHEMA");
        Some(format!("{kept}\n"))
    });
    let mistakes = Schema::load(&[("annex.exp", String::from_iter(express))]).err().unwrap();
    // A select that breaks off, and the first text after a schema that is never ended.
    assert_eq!(Vec::from_iter(mistakes.iter().map(|it| it.line())), [182, 594]);
}

#[test]
#[ignore = "needs STEPLENS_SCHEMAS"]
fn a_built_file_keeps_every_rule_of_its_edition() -> Result<(), steplens_base::Error> {
    let (schemas, mut file) = (schemas(with_shortcuts), Builder::new());
    let (joint, bolt, gasket) =
        (file.part("J", "Joint")?, file.part("B", "Bolt")?, file.part("G", "Gasket")?);
    file.block(bolt, [0.0; 3], [4.0, 4.0, 30.0])?;
    let usage = file.place(joint, bolt, Placement::at([1.0, 0.0, 0.0]))?;
    file.property(bolt, "mass", "12 g")?;
    file.property(bolt, "density", "7.8 g/cm3")?;
    file.property(usage, "greased", true)?;
    let placed = file.finish();
    file.associate(joint, gasket, &[[[0.0; 3], [0.0, 0.0, 12.0]]])?;

    for (text, wanted) in [(placed, "AP242e1"), (file.finish(), "AP242e4")] {
        let (edition, check) = check(text.into(), &schemas).unwrap();
        assert_eq!(
            (&*edition, check.findings, check.files[0].unchecked.len()),
            (wanted, Vec::new(), 0)
        );
    }
    Ok(())
}

#[test]
#[ignore = "needs STEPLENS_CORPUS and STEPLENS_SCHEMAS"]
fn an_edit_breaks_no_further_rule_of_the_whole_schema() {
    let (schemas, mut new, mut edited) = (schemas(with_shortcuts), BTreeSet::new(), 0);
    for file in real_files(200_000) {
        let bytes = fs::read(&file).unwrap();
        let Some((edition, before)) = check(bytes.clone(), &schemas) else { continue };
        let mut editor = Editor::open(bytes).unwrap();
        let products = steplens_report::inspect(editor.model(), English).unwrap().products;
        let Some(part) = products.iter().flat_map(|it| &it.definitions).next() else { continue };
        let part = format!("#{}", part.instance);
        editor
            .apply(&[Edit::set(&part, "weight", "2.5 kg"), Edit::set(&part, "coating", "Цинк")])
            .unwrap();

        let (_, after) = check(editor.save().unwrap(), &schemas).unwrap();
        let old = BTreeSet::from_iter(before.findings.into_iter().map(|it| (it.rule, it.instance)));
        let added =
            after.findings.into_iter().filter(|it| !old.contains(&(it.rule.clone(), it.instance)));
        new.extend(added.map(|it| format!("{edition} {}", it.rule)));
        edited += 1;
    }
    assert!(edited > 30, "{edited}");
    // Edition 1 of AP203 allows shapes alone, which is why an edit adds edition 2 to the header.
    assert_eq!(Vec::from_iter(new), ["AP203e1 subtype_mandatory_representation.WR1"]);
}
