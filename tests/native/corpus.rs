//! Real exports, which are other people's files and so are not in the project.

use std::{env, fs, path::PathBuf};

use steplens::{Language::English, Model, Reader};

use crate::{explorer::exercise, support::files_under};

#[test]
#[ignore = "needs STEPLENS_CORPUS, a folder of STEP files"]
fn everything_in_every_real_file_can_be_reached() {
    let mut files = files_under(&PathBuf::from(env::var_os("STEPLENS_CORPUS").unwrap()));
    files.retain(|file| file.extension().is_none_or(|extension| extension != "json"));
    assert!(!files.is_empty());
    for file in files {
        exercise(&Model::open(fs::read(&file).unwrap()).unwrap(), &file.display().to_string());
    }
}

#[test]
#[ignore = "needs STEPLENS_CORPUS, a folder of STEP files"]
fn the_assemblies_in_many_files_are_whole() {
    let read = |folder: &str| {
        let folder = PathBuf::from(env::var_os("STEPLENS_CORPUS").unwrap()).join(folder);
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
