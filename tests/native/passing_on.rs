//! Extracted parts and anonymous files, from the samples and from real exports.

use std::{
    collections::{BTreeMap, BTreeSet},
    fs,
    path::{Path, PathBuf},
};

use serde_json::Value;
use steplens_base::Language::English;
use steplens_check::Profile;
use steplens_edit::{Editor, extract};
use steplens_model::{
    Address, Model, Reader, composed,
    computed::Measuring,
    dictionary::{attribute, entity},
    entities::{bodies::Bodies, product::Definition},
    population::Instance,
};
use steplens_shape::measure_all;
use steplens_test_support::*;

use crate::import_profile::checked;

/// What must be the same in a file and in its extract, by instance number.
struct Facts {
    report: Value,
    measures: BTreeMap<u64, String>,
    findings: BTreeSet<(String, Option<u64>)>,
}

impl Facts {
    fn of(model: &Model) -> Self {
        let Measuring::Done(shapes) = measure_all(model) else { unreachable!() };
        let measures = shapes.parts.iter().map(|(&part, it)| {
            let figures = format!("{:.6?}", (it.volume.value, it.area, it.centroid, it.bounds));
            (model.instance(part).unwrap().number(), figures)
        });
        let checks = [Profile::Standard, Profile::Import].map(|it| checked(model, it));
        let findings = checks.into_iter().flat_map(|it| it.findings).flat_map(|it| {
            let records = it.repeats.into_iter().map(Some).chain([it.instance]);
            records.map(move |record| (it.rule.clone(), record))
        });
        Self { report: json_of(model), measures: measures.collect(), findings: findings.collect() }
    }

    /// The entries of a list of the report that are about one of `records`.
    fn about(&self, list: &str, records: &BTreeSet<u64>) -> Vec<String> {
        let entries = self.report[list].as_array().into_iter().flatten();
        let about = entries.filter(|it| it["of"].as_u64().is_some_and(|it| records.contains(&it)));
        let words = |it: &Value| {
            ["instance", "of", "name", "label", "text", "values"]
                .map(|key| it[key].to_string())
                .join(" ")
        };
        // A relationship goes with its other end.
        about
            .filter(|it| it["topic"] != "relating" && it["topic"] != "related")
            .map(words)
            .collect()
    }
}

/// A part and all parts in it.
fn parts_below<'a>(model: &'a Model, part: Definition<'a>) -> BTreeSet<u64> {
    let (mut found, mut pending) = (BTreeSet::new(), vec![part]);
    while let Some(part) = pending.pop() {
        if found.insert(part.number()) {
            pending.extend(model.structure().usages(part).filter_map(|it| it.component()));
        }
    }
    found
}

/// How the extract of `part` differs from the part in its file.
fn faults_of_extract<'a>(model: &'a Model, whole: &Facts, part: Definition<'a>) -> Vec<String> {
    let extracted = Model::open(extract(model, part, English).unwrap().bytes).unwrap();
    let (own, parts) = (Facts::of(&extracted), parts_below(model, part));
    let mut faults = Vec::new();

    let is_goods = |it: &Definition| own.measures.contains_key(&it.number()) && !it.is_stock();
    let others =
        extracted.all().filter(is_goods).filter(|it: &Definition| !parts.contains(&it.number()));
    faults.extend(others.map(|it| format!("the part #{} came along", it.number())));
    let changed = parts.iter().filter(|it| own.measures.get(it) != whole.measures.get(it));
    faults.extend(changed.map(|it| format!("#{it} measures {:?}", own.measures.get(it))));

    let records = BTreeSet::from_iter(extracted.population.records().map(Instance::number));
    for list in ["properties", "statements", "annotations"] {
        let kept = BTreeSet::from_iter(own.about(list, &records));
        let lost = whole.about(list, &records).into_iter().find(|it| !kept.contains(it));
        faults.extend(lost.map(|it| format!("{list} lack {it}")));
    }
    let styled =
        |it: &Instance| Some(it.follow::<Instance>(attribute!(styled_item.item))?.number());
    let styles = model.all_of(entity!(styled_item)).filter(|it| !records.contains(&it.number()));
    let mut styles =
        styles.filter(|it| !it.is_a(entity!(context_dependent_over_riding_styled_item)));
    let lost = styles.find(|it| styled(it).is_some_and(|it| records.contains(&it)));
    faults.extend(lost.map(|it| format!("the style #{} is lost", it.number())));
    faults.extend(own.findings.difference(&whole.findings).map(|it| format!("{it:?} is new")));
    faults
}

/// Extracts a root, a subassembly and a leaf of each file. Returns the number of extracts.
fn extracts_keep_all(files: Vec<PathBuf>) -> usize {
    let (mut wrong, mut count) = (Vec::new(), 0);
    for file in files {
        let Ok(model) = Model::open(fs::read(&file).unwrap()) else { continue };
        let structure = model.structure();
        let is_here = |it: &Definition| it.address().file == 0 && it.external_file().is_none();
        let components =
            || structure.parts().filter(is_here).filter(|&it| structure.first_usage(it).is_some());
        let subassembly = components().find(|&it| structure.is_assembly(it));
        let leaf = components().find(|&it| !structure.is_assembly(it));
        let root = structure.roots().find(is_here).filter(|_| model.instance_count() < 20_000);
        let mut parts = Vec::from_iter([root, subassembly, leaf].into_iter().flatten());
        parts.retain(|it| {
            structure.is_assembly(*it) || Bodies::of_part(*it).items().any(|it| it.is_body())
        });
        if parts.is_empty() || model.files().len() > 1 || model.files()[0].has_lost_records() {
            continue;
        }
        count += parts.len();
        let whole = Facts::of(&model);
        for part in parts {
            let faults = faults_of_extract(&model, &whole, part).into_iter().take(3);
            wrong.extend(
                faults
                    .map(|it| format!("{:?} #{}: {it}", file.file_name().unwrap(), part.number())),
            );
        }
    }
    assert!(wrong.is_empty(), "{}", wrong.join("\n"));
    count
}

#[test]
fn an_extract_of_a_sample_has_all_of_its_part_and_no_other() {
    assert!(extracts_keep_all(own_files()) >= 5);
}

#[test]
#[ignore = "needs STEPLENS_CORPUS, a folder of real exports"]
fn an_extract_of_a_real_file_has_all_of_its_part_and_no_other() {
    assert!(extracts_keep_all(real_files(u64::MAX)) >= 80);
}

/// The name, the place and the volume of each occurrence.
fn occurrences(model: &Model) -> BTreeSet<String> {
    let (report, Measuring::Done(shapes)) = (json_of(model), measure_all(model)) else {
        unreachable!()
    };
    let line = |it: &Value| {
        let file =
            it["files"].as_array().and_then(|it| it.last()?.as_u64()).unwrap_or_default() as usize;
        let part = Address { file, number: it["definition"].as_u64().unwrap() };
        let name =
            model.instance(part).unwrap().cast::<Definition>().unwrap().product().unwrap().name();
        format!("{name} {} {:.3?}", it["world"], shapes.parts.get(&part).map(|it| it.volume.value))
    };
    report["occurrences"].as_array().unwrap().iter().map(line).collect()
}

/// The extract of the first root of a model in several files, which must show the same.
fn joined(files: &BTreeMap<String, Vec<u8>>) -> (Model, Vec<String>) {
    let paths = Vec::from_iter(files.keys().map(String::as_str));
    let model = Reader::default().read_all(&paths, composed, |it| files.get(it).cloned()).unwrap();
    let extract = extract(&model, model.structure().roots().next().unwrap(), English).unwrap();
    let one = Model::open(extract.bytes).unwrap();
    assert!(model.files().len() > 1 && !occurrences(&one).is_empty());
    assert_eq!(occurrences(&one), occurrences(&model));
    assert_eq!(crate::edits::new_findings(&model, &one), [""; 0]);
    (one, extract.warnings)
}

#[test]
fn an_extract_joins_the_files_that_were_read_and_names_the_others() {
    let (car, warnings) =
        joined(&car_folder().into_iter().map(|(name, it)| (name.into(), it)).collect());
    assert_eq!(Vec::from_iter(car.parts_elsewhere().map(|it| it.1)), ["seat.stp"]);
    assert!(warnings.len() == 1 && warnings[0].ends_with("seat.stp"), "{warnings:?}");

    let top = file(&[COMMON, &part(20, "Top"), &usage(50, 20, 30)].concat());
    let top = top.replace("DATA;", "REFERENCE;\n#30=<parts.stp#hub>;\nENDSEC;\nDATA;");
    let parts = file(&[COMMON, &part(20, "Hub")].concat())
        .replace("DATA;", "ANCHOR;\n<hub>=#20;\nENDSEC;\nDATA;");
    let (_, warnings) =
        joined(&[("a.stp".into(), top.into()), ("parts.stp".into(), parts.into())].into());
    assert_eq!(warnings, [""; 0]);
}

#[test]
#[ignore = "needs STEPLENS_CORPUS, a folder of real exports"]
fn an_extract_joins_the_files_of_a_real_assembly() {
    for folder in ["catia-s1-c5-214", "theorem-s1-tu-203"] {
        let named =
            |it: PathBuf| (it.file_name().unwrap().to_str().unwrap().into(), fs::read(it).unwrap());
        assert_eq!(
            joined(&files_under(&corpus().join(folder)).into_iter().map(named).collect()).1,
            [""; 0]
        );
    }
}

/// The words of a file's authors and persons, as its text has them.
fn names_in(text: &[u8]) -> BTreeSet<String> {
    let document = Document::new(text);
    let strings = |pieces: &[Piece]| {
        let words = pieces.iter().filter_map(|it| match it {
            Piece::Word(word) => word.strip_prefix('\'')?.strip_suffix('\''),
            _ => None,
        });
        Vec::from_iter(words.map(str::to_owned))
    };
    let persons = document.records.iter().filter(|it| it.name() == "PERSON");
    let mut names = Vec::from_iter(persons.flat_map(|it| strings(&it.body).into_iter().skip(1)));
    let header = Document::new(document.head.replace("FILE_NAME", "#1=FILE_NAME").as_bytes());
    let lists =
        header.records.iter().flat_map(|it| it.body.split(|it| *it == Piece::Mark('(')).nth(2));
    names.extend(
        lists.flat_map(|it| strings(it.split(|it| *it == Piece::Mark(')')).next().unwrap())),
    );
    names.retain(|it| {
        it.trim().len() > 3 && steplens_model::wording::meaningful(it.as_str()).is_some()
    });
    names.into_iter().collect()
}

/// Returns the number of names that the file had.
fn no_name_is_left(file: &Path, wrong: &mut Vec<String>) -> usize {
    let bytes = gunzip(fs::read(file).unwrap());
    let Ok(model) = Model::open(bytes.clone()) else { return 0 };
    let mut editor = Editor::open(bytes.clone()).unwrap();
    if let Err(error) = editor.anonymize() {
        let is_damaged = checked(&model, Profile::Import)
            .findings
            .iter()
            .any(|it| it.rule == "syntax.damaged_record");
        wrong.extend((!is_damaged).then(|| format!("{file:?}: {error}")));
        return 0;
    }
    let saved = editor.save().unwrap();
    let (names, text) =
        (names_in(&bytes), String::from_utf8_lossy(&saved).replace(['\r', '\n'], ""));
    let left = names.iter().filter(|name| {
        text.contains(&format!("'{name}'")) || name.contains(' ') && text.contains(*name)
    });
    wrong.extend(left.map(|name| format!("{file:?} still has {name}")));

    let anonymous = Model::open(saved).unwrap();
    let shape_of = |model: &Model| model.all_of(entity!(geometric_representation_item)).count();
    assert_eq!(shape_of(&anonymous), shape_of(&model), "{file:?}");
    wrong.extend(
        crate::edits::new_findings(&model, &anonymous)
            .iter()
            .map(|it| format!("{file:?}: {it} is new")),
    );
    names.len()
}

#[test]
#[ignore = "needs STEPLENS_CORPUS, a folder of real exports"]
fn no_name_is_left_in_a_real_file() {
    let mut wrong = Vec::new();
    let names: usize = real_exports().iter().map(|it| no_name_is_left(it, &mut wrong)).sum();
    assert!(wrong.is_empty() && names > 100, "{names}: {}", wrong.join("\n"));
}
