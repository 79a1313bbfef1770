//! Finds the STEP files that paths stand for.

use std::{
    collections::{BTreeMap, HashSet},
    io,
    path::{Path, PathBuf},
};

use steplens_base::{message, say};
use steplens_p21::is_step_name;
use walkdir::{DirEntry, WalkDir};

use crate::{error::InputError, terminal::Terminal};

/// A file to read, or the reason why a folder gave none.
pub type Found = Result<Box<Path>, InputError>;

#[derive(Default)]
pub struct Search {
    pub files: Vec<Found>,
    /// Why some links were not followed, by their paths.
    pub skipped: BTreeMap<String, String>,
}

/// A file is taken whatever its name, and once. A folder gives its STEP files, at any depth. Each link
/// that is not followed gets a warning.
pub fn find(paths: &[PathBuf], terminal: Terminal) -> Search {
    find_named(paths, is_step_name, terminal)
}

/// The same, where a folder gives the files whose names `is_wanted` holds for.
pub fn find_named(paths: &[PathBuf], is_wanted: fn(&str) -> bool, terminal: Terminal) -> Search {
    let mut search = Search::default();
    for path in paths {
        match path.is_dir() {
            true => search.add_folder(path, is_wanted, terminal),
            false => search.files.push(Ok(path.as_path().into())),
        }
    }
    let mut seen = HashSet::new();
    search.files.retain(|found| found.as_ref().ok().is_none_or(|path| seen.insert(path.clone())));
    search.skipped.iter().for_each(|(path, cause)| terminal.warning(path, None, cause));
    search
}

impl Search {
    /// A folder with no STEP file is an error, or a mistyped path would pass in CI.
    fn add_folder(&mut self, folder: &Path, is_wanted: fn(&str) -> bool, terminal: Terminal) {
        let name = |entry: &DirEntry| entry.file_name().to_string_lossy().into_owned();
        let is_visible = |entry: &DirEntry| entry.depth() == 0 || !name(entry).starts_with('.');
        let count = self.files.len();
        for entry in WalkDir::new(folder).sort_by_file_name().into_iter().filter_entry(is_visible) {
            let entry = match entry {
                Ok(entry) => entry,
                Err(error) => {
                    let path = error.path().unwrap_or(folder).to_owned();
                    self.files.push(Err(InputError::unreadable(&path, &io::Error::from(error))));
                    continue;
                }
            };
            let (path, is_link) = (entry.path(), entry.depth() > 0 && entry.path_is_symlink());
            if is_wanted(&name(&entry)) && path.is_file() {
                self.files.push(Ok(entry.into_path().into()));
            } else if is_link && path.is_dir() {
                // It may lead in a circle, or out of the project.
                self.skipped
                    .insert(path.display().to_string(), say!(terminal, "skipped-folder-link"));
            } else if is_link && is_wanted(&name(&entry)) {
                self.skipped
                    .insert(path.display().to_string(), say!(terminal, "skipped-broken-link"));
            }
        }
        if self.files.len() == count {
            self.files.push(Err(InputError::new(folder, message!("empty-folder"))));
        }
    }
}
