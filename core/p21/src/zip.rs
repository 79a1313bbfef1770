//! The entries of a zip archive.

use rawzip::{CompressionMethod, ZipArchive, time::UtcDateTime};
use steplens_base::{Message, message};

use crate::{
    detect::EncodingGuess,
    inflate::{Declared, Packed},
};

pub struct Entry<'a> {
    pub name: &'a [u8],
    pub method: CompressionMethod,
    pub is_encrypted: bool,
    pub modified: Option<UtcDateTime>,
    pub data: &'a [u8],
    /// The size and the checksum, or `None` if the central directory is lost.
    pub declared: Option<Declared>,
}

/// Calls `visit` with the entries, up to any damage to the central directory.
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
            declared: Some(Declared {
                size: header.uncompressed_size_hint(),
                crc32: header.crc32(),
            }),
        })
    });
    visit(&Vec::from_iter(entries))
}

impl<'a> Entry<'a> {
    /// The first entry, by its local header. A truncated download has lost the directory at its end.
    fn first(bytes: &'a [u8]) -> Option<Self> {
        let (header, rest) = bytes.split_first_chunk::<30>()?;
        let word = |at: usize| u16::from_le_bytes([header[at], header[at + 1]]);
        let (name, rest) = rest.split_at_checked(word(26).into())?;
        let data = rest.get(word(28).into()..)?;
        let (method, is_encrypted) = (word(8).into(), word(6) & 1 == 1);
        Some(Self { name, method, is_encrypted, modified: None, data, declared: None })
    }

    /// The decoded name. If it is not UTF-8, it is in the packer's code page: 866 on Russian Windows.
    pub fn path(&self) -> String {
        let raw = self.name;
        let in_866 = encoding_rs::IBM866.decode_without_bom_handling(raw).0;
        let is_russian = str::from_utf8(raw).is_err()
            && in_866.chars().all(|c| c.is_ascii() || matches!(c, 'А'..='я' | 'Ё' | 'ё' | '№'));
        let guessed = || EncodingGuess::new(raw).for_string(raw).decode_without_bom_handling(raw).0;
        (if is_russian { in_866 } else { guessed() }).replace('\\', "/")
    }

    pub fn open(&self) -> Result<Packed<'a>, Message> {
        match self.method {
            _ if self.is_encrypted => Err(message!("archive-encrypted")),
            CompressionMethod::STORE => Ok(Packed::stored(self.data, self.declared)),
            CompressionMethod::DEFLATE => Ok(Packed::deflated(self.data, self.declared)),
            other => Err(message!("archive-method", method = usize::from(other.as_u16()))),
        }
    }
}
