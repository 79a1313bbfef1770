//! Finds the STEP files that paths stand for.

use std::{
    collections::HashSet,
    io,
    path::{Path, PathBuf},
};

use steplens_base::message;
use steplens_p21::is_step_name;
use walkdir::{DirEntry, WalkDir};

use crate::error::InputError;

/// A file to read, or the reason why a folder gave none.
pub type Found = Result<Box<Path>, InputError>;

/// A file is taken whatever its name, and once. A folder gives its STEP files, at any depth.
pub fn find(paths: &[PathBuf]) -> Vec<Found> {
    let expand = |path: &PathBuf| {
        if path.is_dir() { in_folder(path) } else { vec![Ok(path.as_path().into())] }
    };
    let mut seen = HashSet::new();
    let is_new = |found: &Found| found.as_ref().ok().is_none_or(|path| seen.insert(path.clone()));
    paths.iter().flat_map(expand).filter(is_new).collect()
}

/// A folder with no STEP file is an error, or a mistyped path would pass in CI.
fn in_folder(folder: &Path) -> Vec<Found> {
    let name = |entry: &DirEntry| entry.file_name().to_string_lossy().into_owned();
    let is_visible = |entry: &DirEntry| entry.depth() == 0 || !name(entry).starts_with('.');
    let entries = WalkDir::new(folder).sort_by_file_name().into_iter().filter_entry(is_visible);
    let found = entries.filter_map(|entry| match entry {
        Ok(entry) => (is_step_name(&name(&entry)) && entry.path().is_file())
            .then(|| Ok(entry.into_path().into())),
        Err(error) => {
            let path = error.path().unwrap_or(folder).to_owned();
            Some(Err(InputError::unreadable(&path, &io::Error::from(error))))
        }
    });
    let mut found: Vec<Found> = found.collect();
    if found.is_empty() {
        found.push(Err(InputError::new(folder, message!("empty-folder"))));
    }
    found
}
