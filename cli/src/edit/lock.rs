//! Keeps an edit in place from undoing what another program writes meanwhile.

use std::{
    fs::{self, File, Metadata},
    io,
    path::Path,
    thread,
    time::{Duration, Instant, SystemTime},
};

use steplens_base::message;

use crate::error::InputError;

const LONGEST_WAIT: Duration = Duration::from_secs(60);
const RETRY_AFTER: Duration = Duration::from_millis(20);

/// Other runs of `edit` wait until this is dropped.
pub struct Lock<'p> {
    path: &'p Path,
    stamp: Stamp,
    _file: File,
}

/// What tells one state of a file from another: its length, its time, and its inode where there is one.
#[derive(PartialEq)]
struct Stamp(u64, Option<SystemTime>, u64);

impl From<Metadata> for Stamp {
    fn from(metadata: Metadata) -> Self {
        #[cfg(unix)]
        let inode = std::os::unix::fs::MetadataExt::ino(&metadata);
        #[cfg(not(unix))]
        let inode = 0;
        Self(metadata.len(), metadata.modified().ok(), inode)
    }
}

impl<'p> Lock<'p> {
    /// Call it before the file is read.
    pub fn acquire(path: &'p Path) -> Result<Self, InputError> {
        let start = Instant::now();
        while start.elapsed() < LONGEST_WAIT {
            match Self::try_once(path).map_err(|error| InputError::unreadable(path, &error))? {
                Some(lock) => return Ok(lock),
                None => thread::sleep(RETRY_AFTER),
            }
        }
        Err(InputError::new(path, message!("edit-in-progress")))
    }

    fn try_once(path: &'p Path) -> io::Result<Option<Self>> {
        let file = File::open(path)?;
        // A lock on Windows would stop this very program from reading, and some file systems have none.
        // There the stamp alone guards the file.
        if cfg!(unix) && matches!(file.try_lock(), Err(fs::TryLockError::WouldBlock)) {
            return Ok(None);
        }
        let lock = Self { path, stamp: file.metadata()?.into(), _file: file };
        // The holder of the lock may have replaced the file since it was opened.
        Ok(lock.is_unchanged().then_some(lock))
    }

    fn is_unchanged(&self) -> bool {
        fs::metadata(self.path).is_ok_and(|now| Stamp::from(now) == self.stamp)
    }

    /// Fails if a program that takes no lock has written the file.
    pub fn require_unchanged(&self) -> Result<(), InputError> {
        match self.is_unchanged() {
            true => Ok(()),
            false => Err(InputError::new(self.path, message!("changed-meanwhile"))),
        }
    }
}

#[test]
fn a_write_by_another_program_is_noticed() -> io::Result<()> {
    let file = tempfile::NamedTempFile::new()?;
    let lock = Lock::try_once(file.path())?.ok_or(io::ErrorKind::WouldBlock)?;
    assert!(lock.require_unchanged().is_ok());
    fs::write(file.path(), "new")?;
    assert!(lock.require_unchanged().is_err());
    Ok(())
}
