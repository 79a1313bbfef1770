//! The paths of checked files as the settings and a baseline have them: from their own folder, with slashes.

use std::path::{Component, Path, PathBuf};

/// The folder that paths are relative to.
pub struct Base(Vec<String>);

impl Base {
    pub fn working_folder() -> Self {
        Self(names(Path::new(".")))
    }

    pub fn beside(file: &Path) -> Self {
        let mut names = names(file);
        names.pop();
        Self(names)
    }

    pub fn relative(&self, path: impl AsRef<Path>) -> String {
        let names = names(path.as_ref());
        let common = self.0.iter().zip(&names).take_while(|(own, other)| own == other).count();
        let up = self.0[common..].iter().map(|_| "..");
        Vec::from_iter(up.chain(names[common..].iter().map(String::as_str))).join("/")
    }
}

/// The names from the root down. Links are not resolved, so a file is where the user sees it.
fn names(path: &Path) -> Vec<String> {
    let mut names = Vec::new();
    for component in std::path::absolute(path).unwrap_or_else(|_| PathBuf::from(path)).components()
    {
        match component {
            Component::ParentDir => _ = names.pop(),
            Component::CurDir | Component::RootDir => {}
            _ => names.push(component.as_os_str().to_string_lossy().into_owned()),
        }
    }
    names
}
