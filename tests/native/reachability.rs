//! Everything in a report has its row in the views: in our own files, and in real exports.

use std::fs;

use steplens_base::Language::English;
use steplens_model::{Model, Reader, composed};
use steplens_test_support::*;

use crate::views::assert_reachable;

#[test]
fn everything_in_the_samples_and_the_cases_can_be_reached() {
    let files = [
        files_under(&path("www/samples")),
        files_under(&path("tests/cases")),
        files_under(&path("tests/fixtures")),
    ]
    .concat();
    for file in
        files.iter().filter(|file| file.extension().unwrap().to_str().unwrap().starts_with("stp"))
    {
        assert_reachable(&Model::open(fs::read(file).unwrap()).unwrap(), file.to_str().unwrap());
    }
}

#[test]
#[ignore = "needs STEPLENS_CORPUS, a folder of STEP files"]
fn everything_in_every_real_file_can_be_reached() {
    for file in real_files(u64::MAX) {
        assert_reachable(
            &Model::open(fs::read(&file).unwrap()).unwrap(),
            &file.display().to_string(),
        );
    }
}

#[test]
#[ignore = "needs STEPLENS_CORPUS, a folder of STEP files"]
fn the_assemblies_in_many_files_are_whole() {
    let read = |folder: &str| {
        let folder = corpus().join(folder);
        let names: Vec<String> = files_under(&folder)
            .iter()
            .map(|file| file.file_name().unwrap().to_str().unwrap().into())
            .collect();
        let model = Reader::default()
            .read_all(&names, composed, |name| fs::read(folder.join(name)).ok())
            .unwrap();
        assert_reachable(&model, &folder.display().to_string());
        steplens_report::inspect(&model, English).unwrap()
    };
    for report in ["catia-s1-c5-214", "theorem-s1-tu-203"].map(read) {
        assert_eq!(
            (
                report.occurrences.iter().filter(|it| it.world.is_some()).count(),
                report.problems.len()
            ),
            (16, 0)
        );
    }
    let dog = read("nx-robodog");
    assert_eq!(
        (
            dog.files.len(),
            dog.problems.iter().filter(|problem| problem.code == "missing-file").count()
        ),
        (5, 182)
    );
}
