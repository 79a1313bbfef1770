//! The files of the project, and the real ones beside it.

use std::{
    env, fs,
    path::{Path, PathBuf},
};

/// A path from the root of the workspace.
pub fn path(relative: &str) -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).ancestors().nth(2).unwrap().join(relative)
}

/// The bytes of a file of `www/samples`.
pub fn sample(name: &str) -> Vec<u8> {
    fs::read(path("www/samples").join(name)).unwrap()
}

/// The text of a file of `tests/fixtures`.
pub fn fixture(name: &str) -> String {
    fs::read_to_string(path("tests/fixtures").join(name)).unwrap()
}

/// The samples, and the fixtures that have each entity, each value and each form of PMI.
pub fn own_files() -> Vec<PathBuf> {
    let fixtures = ["every-entity.stp", "pmi.stp", "values.stp"];
    let fixtures = fixtures.map(|name| path("tests/fixtures").join(name));
    files_under(&path("www/samples")).into_iter().chain(fixtures).collect()
}

pub fn files_under(folder: &Path) -> Vec<PathBuf> {
    let mut entries: Vec<PathBuf> =
        fs::read_dir(folder).unwrap().map(|entry| entry.unwrap().path()).collect();
    entries.sort();
    entries
        .into_iter()
        .flat_map(|entry| if entry.is_dir() { files_under(&entry) } else { vec![entry] })
        .collect()
}

/// The folder of real exports, which are other people's files and so are not in the project.
pub fn corpus() -> PathBuf {
    PathBuf::from(env::var_os("STEPLENS_CORPUS").unwrap())
}

/// The files of the [`corpus`], up to a size.
pub fn real_files(max_bytes: u64) -> Vec<PathBuf> {
    let mut files = files_under(&corpus());
    files.retain(|file| file.extension().is_none_or(|extension| extension != "json"));
    files.retain(|file| file.metadata().unwrap().len() <= max_bytes);
    assert!(!files.is_empty());
    files
}

/// The files of the [`corpus`] and the real solids beside it, without those in folders, by their size.
pub fn real_exports() -> Vec<PathBuf> {
    let folders = [corpus(), corpus().join("../../shapes/files")];
    let entries = folders.iter().flat_map(|folder| fs::read_dir(folder).unwrap());
    let mut files = Vec::from_iter(entries.map(|entry| entry.unwrap().path()));
    files.retain(|file| file.is_file() && file.extension().is_none_or(|it| it != "json"));
    files.sort_by_cached_key(|file| (file.metadata().unwrap().len(), file.clone()));
    files
}
