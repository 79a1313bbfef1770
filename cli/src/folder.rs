//! Finds the files that an assembly refers to, and never leaves its folder.

use std::{
    fs,
    path::{Path, PathBuf},
};

pub struct Folder(PathBuf);

impl Folder {
    pub fn of(file: &Path) -> Option<Self> {
        let parent = file.parent().filter(|parent| !parent.as_os_str().is_empty());
        parent.unwrap_or(Path::new(".")).canonicalize().ok().map(Self)
    }

    /// The regular file at a relative path, in any letter case. A link that leads outside finds
    /// nothing.
    pub fn find(&self, relative: &str) -> Option<PathBuf> {
        let path = relative.split('/').try_fold(self.0.clone(), |folder, name| {
            entry(&folder, name)?.canonicalize().ok().filter(|path| path.starts_with(&self.0))
        })?;
        path.is_file().then_some(path)
    }
}

fn entry(folder: &Path, name: &str) -> Option<PathBuf> {
    let in_any_case = || {
        let wanted = name.to_lowercase();
        let entries = fs::read_dir(folder).ok()?.flatten();
        entries
            .filter(|entry| entry.file_name().to_string_lossy().to_lowercase() == wanted)
            .map(|entry| entry.path())
            .min()
    };
    Some(folder.join(name)).filter(|exact| exact.exists()).or_else(in_any_case)
}
