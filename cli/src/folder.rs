//! Finds the files that an assembly refers to, and never leaves its folder.

use std::{
    collections::HashMap,
    fs,
    path::{Path, PathBuf},
};

use steplens_model::{comparable_name, composed};

pub struct Folder {
    root: PathBuf,
    /// The entries of each folder that was searched, by their comparable names. Each is listed once.
    listings: HashMap<PathBuf, HashMap<String, PathBuf>>,
}

impl Folder {
    pub fn of(file: &Path) -> Option<Self> {
        let parent = file.parent().filter(|parent| !parent.as_os_str().is_empty());
        let root = parent.unwrap_or(Path::new(".")).canonicalize().ok()?;
        Some(Self { root, listings: HashMap::new() })
    }

    /// The regular file at a relative path, in any letter case and form of Unicode. A link that leads
    /// outside finds nothing.
    pub fn find(&mut self, relative: &str) -> Option<PathBuf> {
        let path = relative.split('/').try_fold(self.root.clone(), |folder, name| {
            let path = self.entry(folder, name)?.canonicalize().ok()?;
            path.starts_with(&self.root).then_some(path)
        })?;
        path.is_file().then_some(path)
    }

    fn entry(&mut self, folder: PathBuf, name: &str) -> Option<PathBuf> {
        let exact = folder.join(name);
        if exact.exists() {
            return Some(exact);
        }
        let listing = self.listings.entry(folder).or_insert_with_key(|folder| listing(folder));
        listing.get(&comparable_name(name, composed)).cloned()
    }
}

/// Of names that compare equal, the least one is kept, so that the order of the disk plays no part.
fn listing(folder: &Path) -> HashMap<String, PathBuf> {
    let mut entries = Vec::from_iter(fs::read_dir(folder).into_iter().flatten().flatten());
    entries.sort_by_cached_key(fs::DirEntry::file_name);
    let key =
        |entry: &fs::DirEntry| comparable_name(&entry.file_name().to_string_lossy(), composed);
    entries.iter().rev().map(|entry| (key(entry), entry.path())).collect()
}
