//! The bytes of a file. A large one is mapped into memory, which is several times as fast as
//! copying it.

use std::{
    io::{self, Read},
    path::Path,
};

use memmap2::Mmap;

use crate::inputs;

/// A smaller file is read as quickly as it is mapped.
const MIN_MAPPED_BYTES: u64 = 8 << 20;

pub enum Contents {
    Read(Vec<u8>),
    Mapped(Mmap),
}

impl Contents {
    pub fn of(path: &Path) -> io::Result<Self> {
        let file = inputs::open(path)?;
        let length = file.metadata()?.len();
        if length > steplens_base::limits::TEXT_BYTES as u64 {
            return Err(io::ErrorKind::FileTooLarge.into());
        }
        // SAFETY: the mapping is sound as long as no other program writes to the file, which
        // `docs/cli.md` asks.
        #[expect(unsafe_code, reason = "there is no safe way to map a file")]
        let mapped = (length >= MIN_MAPPED_BYTES).then(|| unsafe { Mmap::map(&file) });
        match mapped {
            Some(Ok(mapped)) => Ok(Self::Mapped(mapped)),
            // Some file systems cannot map.
            _ => Self::read(file, length),
        }
    }

    pub fn of_stdin() -> io::Result<Self> {
        Self::read(io::stdin().lock(), 0)
    }

    /// A stream may have no end, so reading stops one byte past the limit, which the parser then
    /// reports.
    fn read(stream: impl Read, expected: u64) -> io::Result<Self> {
        let mut bytes = Vec::new();
        bytes.try_reserve_exact(expected as usize)?;
        stream.take(steplens_base::limits::TEXT_BYTES as u64 + 1).read_to_end(&mut bytes)?;
        Ok(Self::Read(bytes))
    }
}

impl AsRef<[u8]> for Contents {
    fn as_ref(&self) -> &[u8] {
        match self {
            Self::Read(bytes) => bytes,
            Self::Mapped(bytes) => bytes,
        }
    }
}
