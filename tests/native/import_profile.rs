//! The profile `import` and baselines, on the samples and on real exports.

use std::{collections::BTreeMap, fs, path::Path};

use steplens::report::Severity;
use steplens_base::Language::English;
use steplens_check::{
    Baseline, Profile, Settings,
    report::{self, Check},
};
use steplens_model::Model;
use steplens_test_support::*;

use crate::damage::{DAMAGES, Damaged};

/// The real files that will not import intact, each with what its records or Open CASCADE show.
const FAULTY: [(&str, &[&str]); 18] = [
    // The faces of a solid point inwards.
    ("caxif-tr8-bv1-sy.stp.gz", &["import.inside_out"]),
    ("idfstep-board-swapped.step", &["import.inside_out"]),
    ("vendor-tactal-switch-smd-12mmx12mmx8-5mm.stp.gz", &["import.inside_out"]),
    // Open CASCADE gets an invalid shape, with a tolerance of 1 mm.
    (
        "caxif-trj3-s1-al-214.stp.gz",
        &["import.broken_face", "import.broken_loop", "import.inside_out", "import.stray_edge"],
    ),
    // A line misses its vertex by 0.018 mm in a small surface, and Open CASCADE widens its tolerance to that.
    ("caxif-trj3-s1-db-214.stp.gz", &["import.stray_edge"]),
    // Open CASCADE computes what steplens does, and not what the file states.
    ("caxif-trj1-t4m-pe.stp.gz", &["import.validation"]),
    ("caxif-trj4-k1-geo-ac-214.stp.gz", &["import.validation"]),
    ("caxif-trj4-s1-ai-214.stp.gz", &["import.validation"]),
    ("caxif-trj7-as1-hc-214.stp.gz", &["import.validation"]),
    ("ideas-dm1-id-214.stp", &["import.validation"]),
    // It states ten views, and has two cameras.
    ("nist-ctc-05-ap242.stp", &["import.validation"]),
    // The files of the parts are not beside them.
    ("caxif-trj4-xr1-id-214.stp.gz", &["import.missing_file"]),
    ("caxif-trj4-xr1-pe-214.stp.gz", &["import.missing_file"]),
    ("caxif-trj4-xr1-tu-214.stp.gz", &["import.missing_file"]),
    // Open CASCADE gets no shape from these.
    ("expressengine-arm-path.p21", &["syntax.damaged_record"]),
    ("ideas-orientation-203.stp", &["practice.cyclic_assembly"]),
    ("idf-ap210-board.210", &["practice.unplaced_usage"]),
    ("nist-ap210-package-materials.stp", &["import.missing_unit"]),
];

/// The number of real files that each kind of damage is done to, in one round.
const FILES: usize = 20;

pub fn checked(model: &Model, profile: Profile) -> Check {
    let mut settings = Settings::default();
    settings.profile = profile;
    report::check(model, &settings, None, English)
}

fn check_of(bytes: Vec<u8>, profile: Profile) -> Check {
    checked(&Model::open(bytes).unwrap(), profile)
}

fn errors(check: &Check) -> Vec<&str> {
    let errors = check.findings.iter().filter(|it| it.severity == Severity::Error);
    let mut rules = Vec::from_iter(errors.map(|it| it.rule.as_str()));
    rules.sort_unstable();
    rules.dedup();
    rules
}

fn name(file: &Path) -> &str {
    file.file_name().unwrap().to_str().unwrap()
}

/// Does each kind of damage to at most `wanted` sound files. Returns to how many it could be done.
fn damage(files: &[impl AsRef<Path>], wanted: usize) -> BTreeMap<&'static str, usize> {
    let (mut done, mut missed) = (BTreeMap::new(), Vec::new());
    for (choice, file) in files.iter().map(AsRef::as_ref).enumerate() {
        let bytes = gunzip(fs::read(file).unwrap());
        let is_due = |done: &BTreeMap<_, usize>, kind| done.get(kind).is_none_or(|&it| it < wanted);
        let document = Document::new(&bytes);
        let is_validated = || document.to_string().to_lowercase().contains("validation");
        let due = DAMAGES.iter().filter(|(kind, ..)| is_due(&done, kind));
        let due = Vec::from_iter(due.filter(|it| it.2 != ["import.validation"] || is_validated()));
        if due.is_empty() {
            continue;
        }
        let sound = check_of(bytes, Profile::Import);
        let figures = sound.files[0].validation.iter().flat_map(|it| &it.figures);
        let agreeing = figures.filter(|it| it.agrees == Some(true)).map(|it| it.instance);
        for &(kind, damage, rules) in due.into_iter().filter(|_| errors(&sound).is_empty()) {
            let mut damaged = Damaged::new(document.clone(), choice * 7);
            damaged.agreeing.extend(agreeing.clone());
            if damage(&mut damaged).is_some() {
                *done.entry(kind).or_default() += 1;
                let check = check_of(damaged.document.bytes(), Profile::Import);
                let found = errors(&check);
                if !rules.iter().any(|rule| found.contains(rule)) {
                    missed.push(format!("{kind} in {} gives {found:?}", name(file)));
                }
            }
        }
    }
    assert!(missed.is_empty(), "{}", missed.join("\n"));
    done
}

#[test]
fn damage_to_the_samples_is_an_error() {
    assert!(damage(&own_files(), usize::MAX).len() >= 17);
}

#[test]
#[ignore = "needs STEPLENS_CORPUS, a folder of real exports"]
fn each_kind_of_damage_to_twenty_real_files_is_an_error() {
    let mut files = real_exports();
    files.retain(|file| !name(file).starts_with("made-"));
    let done = damage(&files, FILES * rounds() as usize);
    // Only ten real files state a count.
    let wanted = |kind| if kind == "a false count" { 10 } else { FILES };
    let few = DAMAGES.map(|(kind, ..)| (kind, done.get(kind).copied().unwrap_or_default()));
    assert_eq!(Vec::from_iter(few.into_iter().filter(|&(kind, count)| count < wanted(kind))), []);
}

#[test]
#[ignore = "needs STEPLENS_CORPUS, a folder of real exports"]
fn only_the_real_files_that_are_faulty_have_an_error() {
    let files = real_exports();
    for file in &files {
        let wanted = FAULTY.iter().find(|it| it.0 == name(file)).map_or(&[][..], |it| it.1);
        assert_eq!(errors(&check_of(fs::read(file).unwrap(), Profile::Import)), wanted, "{file:?}");
    }
    assert!(FAULTY.len() * 10 <= files.len());
}

/// The findings of `bytes` that a baseline of `accepted` leaves.
fn left_by(accepted: &Check, bytes: Vec<u8>, profile: Profile) -> Vec<String> {
    let mut checks = [check_of(bytes, profile)];
    let baseline = Baseline::new(std::slice::from_ref(accepted), str::to_owned);
    baseline.subtract_from(&mut checks, str::to_owned);
    checks[0].findings.iter().map(|it| format!("{}: {}", it.rule, it.message)).collect()
}

fn a_baseline_takes_a_renumbered_copy_and_no_new_fault(files: &[impl AsRef<Path>]) {
    let mut wrong = Vec::new();
    for file in files.iter().map(AsRef::as_ref) {
        let document = Document::new(&gunzip(fs::read(file).unwrap()));
        for profile in [Profile::Standard, Profile::Import] {
            let Ok(model) = Model::open(document.bytes()) else { continue };
            let (accepted, mut copy) = (checked(&model, profile), document.clone().shuffled());
            let left = left_by(&accepted, copy.bytes(), profile);
            wrong.extend(left.first().map(|it| format!("{}: {} as {it}", name(file), left.len())));

            copy.records.extend(Document::new(b"#7=VERTEX_POINT('',#8);").records);
            let left = left_by(&accepted, copy.bytes(), profile);
            if !left.iter().any(|it| it.starts_with("structure.dangling_reference")) {
                wrong.push(format!("{}: a new fault gives {left:?}", name(file)));
            }
        }
    }
    assert!(wrong.is_empty(), "{}", wrong.join("\n"));
}

#[test]
fn a_baseline_survives_renumbering() {
    a_baseline_takes_a_renumbered_copy_and_no_new_fault(&own_files());
}

#[test]
#[ignore = "needs STEPLENS_CORPUS, a folder of real exports"]
fn a_baseline_of_a_real_file_survives_renumbering() {
    let mut files = real_files(1_000_000);
    files.retain(|file| !fs::read(file).unwrap().starts_with(b"PK"));
    a_baseline_takes_a_renumbered_copy_and_no_new_fault(&files);
}
