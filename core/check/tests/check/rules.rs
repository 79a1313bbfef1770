//! The catalogue of rules against its examples and the standards' ledgers.

use std::{collections::BTreeSet, env, fs, path::PathBuf};

use steplens_base::Language::English;
use steplens_check::{Profile, Settings, report};
use steplens_model::Model;
use steplens_test_support::*;

fn broken_by(file: PathBuf, profile: Profile) -> BTreeSet<String> {
    let mut settings = Settings::default();
    settings.profile = profile;
    let check =
        report::check(&Model::open(fs::read(file).unwrap()).unwrap(), &settings, None, English);
    check.findings.into_iter().map(|finding| finding.rule).collect()
}

#[test]
fn each_rule_is_broken_by_its_file_and_kept_by_the_twin() {
    let mut without_file = Vec::new();
    for rule in report::rules(English).rules {
        let [failing, valid] =
            ["rules", "rules/valid"].map(|folder| path(&format!("tests/{folder}/{}.stp", rule.id)));
        if failing.exists() {
            let profile = if rule.standard { Profile::Standard } else { Profile::Import };
            assert!(broken_by(failing, profile).contains(&rule.id), "{} is not found", rule.id);
            assert!(!broken_by(valid, profile).contains(&rule.id), "{} is a false alarm", rule.id);
        } else if rule.checked_as.is_none() {
            without_file.push(rule.id);
        }
    }
    assert_eq!(
        without_file,
        ["syntax.damaged_archive", "syntax.unread_files", "practice.missing_file"]
    );
}

#[test]
fn the_samples_have_no_finding_but_the_faulty_one() {
    for file in files_under(&path("www/samples")) {
        let is_faulty = file.ends_with("faulty-export.stp");
        for broken in [Profile::Standard, Profile::Import].map(|it| broken_by(file.clone(), it)) {
            assert_eq!(broken.is_empty(), !is_faulty, "{}: {broken:?}", file.display());
        }
    }
}

#[test]
#[ignore = "needs STEPLENS_LEDGERS, the folder of rules.tsv and informal.tsv"]
fn every_decidable_rule_of_the_ledgers_is_known() {
    let folder = PathBuf::from(env::var_os("STEPLENS_LEDGERS").unwrap());
    let known = report::rules(English);
    for (ledger, count) in [("rules.tsv", 235), ("informal.tsv", 40)] {
        let text = fs::read_to_string(folder.join(ledger)).unwrap();
        let decidable = text.lines().skip(1).filter(|row| !row.ends_with("\tnone"));
        let ids: Vec<&str> = decidable.map(|row| row.split('\t').next().unwrap()).collect();
        assert_eq!(ids.len(), count);
        let is_missing = |id: &&str| known.rules.iter().all(|rule| rule.id != *id);
        assert_eq!(ids.into_iter().filter(is_missing).collect::<Vec<_>>(), [""; 0]);
    }
}
