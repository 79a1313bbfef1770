//! The entries of a zip archive.

use rawzip::{CompressionMethod, ZipArchive, time::UtcDateTime};
use steplens_base::{Message, message};

use crate::{detect::Guess, inflate::Packed};

pub struct Entry<'a> {
    pub name: &'a [u8],
    pub method: CompressionMethod,
    pub is_encrypted: bool,
    pub modified: Option<UtcDateTime>,
    pub data: &'a [u8],
    /// The size and the CRC-32 of its text, unless the directory is lost.
    pub stated: Option<(u64, u32)>,
}

/// Shows `visit` the entries, up to any damage to the directory.
pub fn with_entries<T>(bytes: &[u8], visit: impl FnOnce(&[Entry]) -> T) -> T {
    let Ok(archive) = ZipArchive::from_slice(bytes) else {
        return visit(Entry::first(bytes).as_slice());
    };
    let entries = archive.entries().map_while(Result::ok).filter_map(|header| {
        let at = header.last_modified_dos();
        let (year, month, day) = (at.year(), at.month(), at.day());
        let (hour, minute, second) = (at.hour(), at.minute(), at.second());
        Some(Entry {
            modified: UtcDateTime::from_components(year, month, day, hour, minute, second, 0),
            name: header.file_path().as_bytes(),
            method: header.compression_method(),
            is_encrypted: header.flags().is_encrypted(),
            data: archive.get_entry(header.wayfinder()).ok()?.data(),
            stated: Some((header.uncompressed_size_hint(), header.crc32())),
        })
    });
    visit(&Vec::from_iter(entries))
}

impl<'a> Entry<'a> {
    /// The directory is at the end, so a cut-off download has lost it. The first entry may still be there.
    fn first(bytes: &'a [u8]) -> Option<Self> {
        let (header, rest) = bytes.split_first_chunk::<30>()?;
        let word = |at: usize| u16::from_le_bytes([header[at], header[at + 1]]);
        let (name, rest) = rest.split_at_checked(word(26).into())?;
        let data = rest.get(word(28).into()..)?;
        let (method, is_encrypted) = (word(8).into(), word(6) & 1 == 1);
        Some(Self { name, method, is_encrypted, modified: None, data, stated: None })
    }

    /// A name that is not UTF-8 is in the code page of the machine that packed it. In Russian Windows that is 866.
    pub fn path(&self) -> String {
        let raw = self.name;
        let in_866 = encoding_rs::IBM866.decode_without_bom_handling(raw).0;
        let is_russian = str::from_utf8(raw).is_err()
            && in_866.chars().all(|c| c.is_ascii() || matches!(c, 'А'..='я' | 'Ё' | 'ё' | '№'));
        let guessed = || Guess::new(raw).for_string(raw).decode_without_bom_handling(raw).0;
        (if is_russian { in_866 } else { guessed() }).replace('\\', "/")
    }

    pub fn open(&self) -> Result<Packed<'a>, Message> {
        match self.method {
            _ if self.is_encrypted => Err(message!("archive-encrypted")),
            CompressionMethod::STORE => Ok(Packed::stored(self.data, self.stated)),
            CompressionMethod::DEFLATE => Ok(Packed::deflated(self.data, self.stated)),
            other => Err(message!("archive-method", method = usize::from(other.as_u16()))),
        }
    }
}
