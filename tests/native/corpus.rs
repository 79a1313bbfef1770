//! Real exports, which are other people's files and so are not in the project.

use std::{env, fs, path::PathBuf};

use steplens::Model;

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
