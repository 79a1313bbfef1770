//! Replaces a file in one step. Whatever happens meanwhile, it is wholly the old one or wholly the new.

use std::{
    fs,
    io::{self, Write},
    path::Path,
};

use crate::shared_args::is_stdio;

/// Writes the file that `-o` names, or standard output.
pub fn write_output(output: &Path, bytes: &[u8]) -> io::Result<()> {
    if is_stdio(output) {
        return io::stdout().write_all(bytes).and_then(|()| io::stdout().flush());
    }
    let named = |error| io::Error::other(format!("{}: {error}", output.display()));
    replace(output, bytes).map_err(named)
}

fn replace(path: &Path, bytes: &[u8]) -> io::Result<()> {
    // A link keeps leading to the file.
    let path = fs::canonicalize(path).or_else(|_| std::path::absolute(path))?;
    let old = fs::metadata(&path).ok();
    match &old {
        // A pipe or a device has nothing to lose, and must not be replaced.
        Some(old) if !old.is_file() => return fs::write(path, bytes),
        Some(old) if old.permissions().readonly() => {
            return Err(io::ErrorKind::PermissionDenied.into());
        }
        _ => {}
    }
    // Unlike a temporary file, an ordinary one gets the permissions that the user expects.
    let create = |path: &Path| fs::File::create_new(path);
    let folder = path.parent().unwrap_or(&path);
    let mut temporary = tempfile::Builder::new().prefix(".steplens-").make_in(folder, create)?;
    old.into_iter().try_for_each(|old| temporary.as_file().set_permissions(old.permissions()))?;
    temporary.as_file_mut().write_all(bytes)?;
    temporary.as_file().sync_all()?;
    temporary.persist(&path).map(drop).map_err(|failed| failed.error)
}
