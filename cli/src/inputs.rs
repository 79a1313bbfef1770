//! Reads the user's files, and remembers which they were, so that no output replaces one of them.
//!
//! Settings are found by a search, and the files of an assembly by its references. Only the place
//! that reads them knows them all.

use std::{
    fs::{self, File},
    io,
    path::{Path, PathBuf},
    sync::{Mutex, PoisonError},
};

static OPENED: Mutex<Vec<PathBuf>> = Mutex::new(Vec::new());

pub fn open(path: &Path) -> io::Result<File> {
    remember(path);
    File::open(path)
}

pub fn read(path: &Path) -> io::Result<Vec<u8>> {
    remember(path);
    fs::read(path)
}

fn remember(path: &Path) {
    OPENED.lock().unwrap_or_else(PoisonError::into_inner).push(path.to_owned());
}

/// Whether `path` leads to a file that this run has read.
pub fn contains(path: &Path) -> bool {
    path.is_file()
        && OPENED
            .lock()
            .unwrap_or_else(PoisonError::into_inner)
            .iter()
            .any(|it| is_same_file(path, it))
}

/// Whether both paths lead to one existing file.
pub fn is_same_file(first: &Path, second: &Path) -> bool {
    fs::canonicalize(first).is_ok_and(|it| fs::canonicalize(second).ok() == Some(it))
}
