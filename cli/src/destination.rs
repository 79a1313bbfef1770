//! The file that `-o` names. Whatever happens while it is written, it is wholly the old one or wholly the new.

use std::{
    fs::{self, File, Metadata},
    io::{self, Write},
    path::Path,
};

use steplens_base::{message, say};
use steplens_p21::is_step_name;

use crate::{
    error::{CommandError, InputError},
    inputs,
    shared_args::is_stdio,
    terminal::Terminal,
};

/// Writes a report, a table or a mesh to `path`, or to standard output for `-`.
pub fn write_report(
    path: &Path,
    terminal: Terminal,
    write: impl FnOnce(&mut dyn Write) -> io::Result<()>,
) -> Result<(), CommandError> {
    require_safe_for_report(path)?;
    Ok(replace(path, terminal, write)?)
}

/// A report replaces no input, and no STEP file: that may be the one that is piped in.
pub fn require_safe_for_report(path: &Path) -> Result<(), InputError> {
    if is_step_name(&path.to_string_lossy()) && path.is_file() {
        return Err(InputError::new(path, message!("export-over-step")));
    }
    require_no_input(path)
}

pub fn require_no_input(path: &Path) -> Result<(), InputError> {
    match !is_stdio(path) && inputs::contains(path) {
        true => Err(InputError::new(path, message!("output-is-input"))),
        false => Ok(()),
    }
}

/// Writes `path`, whatever it is, or standard output for `-`.
pub fn replace(
    path: &Path,
    terminal: Terminal,
    write: impl FnOnce(&mut dyn Write) -> io::Result<()>,
) -> io::Result<()> {
    if is_stdio(path) {
        let mut out = io::stdout().lock();
        return write(&mut out).and_then(|()| out.flush());
    }
    let named = |error| io::Error::other(format!("{}: {error}", path.display()));
    if !replace_file(path, write).map_err(named)? {
        terminal.warning(&path.display().to_string(), None, &say!(terminal, "owner-changed"));
    }
    Ok(())
}

/// Returns whether the file has the owner that it had.
fn replace_file(
    path: &Path,
    write: impl FnOnce(&mut dyn Write) -> io::Result<()>,
) -> io::Result<bool> {
    let old = fs::metadata(path).ok();
    match &old {
        // A pipe or a device has nothing to lose, and must not be replaced.
        Some(old) if !old.is_file() => return write(&mut File::create(path)?).map(|()| true),
        Some(old) if old.permissions().readonly() => {
            return Err(io::ErrorKind::PermissionDenied.into());
        }
        _ => {}
    }
    // A link keeps leading to the file.
    let path = fs::canonicalize(path).or_else(|_| std::path::absolute(path))?;
    // Unlike a temporary file, an ordinary one gets the permissions that the user expects.
    let create = |path: &Path| File::create_new(path);
    let folder = path.parent().unwrap_or(&path);
    let mut temporary = tempfile::Builder::new().prefix(".steplens-").make_in(folder, create)?;
    let has_owner = old.as_ref().is_none_or(|old| give_to_owner(temporary.as_file(), old));
    old.into_iter().try_for_each(|old| temporary.as_file().set_permissions(old.permissions()))?;
    write(temporary.as_file_mut())?;
    temporary.as_file().sync_all()?;
    temporary.persist(&path).map(|_| has_owner).map_err(|failed| failed.error)
}

/// Only root may give a file away, but a member of a group may keep it in that group.
#[cfg(unix)]
fn give_to_owner(file: &File, old: &Metadata) -> bool {
    use std::os::unix::fs::{MetadataExt, fchown};
    let _ = fchown(file, None, Some(old.gid()));
    let _ = fchown(file, Some(old.uid()), None);
    file.metadata().is_ok_and(|new| (new.uid(), new.gid()) == (old.uid(), old.gid()))
}

/// Elsewhere a new file takes its rights from its folder.
#[cfg(not(unix))]
fn give_to_owner(_: &File, _: &Metadata) -> bool {
    true
}
