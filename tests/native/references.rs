//! The index of references is the same whether a check or the population itself has built it.

use std::{fs, path::PathBuf};

use steplens_model::{Model, population::Row};
use steplens_test_support::*;

/// Gives the number of references that were compared.
fn assert_same_references(files: Vec<PathBuf>) -> usize {
    let mut count = 0;
    for file in files {
        let open = || Model::open(fs::read(&file).unwrap());
        let (Ok(checked), Ok(plain)) = (open(), open()) else { continue };
        steplens_check::run(&checked, &Default::default(), None);
        for row in 0..plain.population.record_count() as Row {
            let [surveyed, read] = [&checked, &plain]
                .map(|model| model.population.references().forward().neighbours(row));
            assert_eq!(surveyed, read, "row {row} of {}", file.display());
            count += read.len();
        }
    }
    count
}

#[test]
fn in_the_examples_of_the_rules() {
    assert!(assert_same_references(files_under(&path("tests/rules"))) > 1_000);
}

#[test]
#[ignore = "needs STEPLENS_CORPUS, a folder of STEP files"]
fn in_real_files() {
    assert!(assert_same_references(real_files(u64::MAX)) > 1_000);
}
