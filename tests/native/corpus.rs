//! Real exports.

use std::fs;

use steplens::{Language::English, Model, Reader};

use crate::{explorer::exercise, support::*};

#[test]
#[ignore = "needs STEPLENS_CORPUS, a folder of STEP files"]
fn everything_in_every_real_file_can_be_reached() {
    for file in real_files(u64::MAX) {
        exercise(&Model::open(fs::read(&file).unwrap()).unwrap(), &file.display().to_string());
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
        let model =
            Reader::new().read_all(&names, |name| fs::read(folder.join(name)).ok()).unwrap();
        exercise(&model, &folder.display().to_string());
        model.inspect(English).unwrap()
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
