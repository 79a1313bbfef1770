//! The entries of a zip archive.

use std::iter;

use memchr::memmem;
use rawzip::{CompressionMethod, ZipArchive, ZipSliceArchive};
use steplens_base::{Message, message};

use crate::{
    detect::EncodingGuess,
    inflate::{Declared, Packed},
};

const LOCAL_HEADER: &[u8] = b"PK\x03\x04";

pub struct Entry<'a> {
    pub name: &'a [u8],
    pub method: CompressionMethod,
    pub is_encrypted: bool,
    pub data: &'a [u8],
    /// The size and the checksum, or `None` if they are lost with the central directory.
    pub declared: Option<Declared>,
}

/// The entries of an archive, as far as they can be found.
pub struct Listing<'a> {
    pub entries: Vec<Entry<'a>>,
    /// Whether the central directory was read to its end, so that no entry is missing.
    pub is_whole: bool,
}

/// Calls `visit` with the entries. Without a whole central directory they are found by their local
/// headers, since a truncated download has lost the directory at its end.
pub fn with_listing<T>(bytes: &[u8], visit: impl FnOnce(&Listing) -> T) -> T {
    let archive = ZipArchive::from_slice(bytes).ok();
    visit(&match archive.as_ref().and_then(listed_entries) {
        Some(entries) => Listing { entries, is_whole: true },
        None => {
            let found = iter::successors(Entry::at(bytes), |&(_, rest)| Entry::at(rest));
            Listing { entries: found.map(|(entry, _)| entry).collect(), is_whole: false }
        }
    })
}

fn listed_entries<'a>(archive: &'a ZipSliceArchive<&[u8]>) -> Option<Vec<Entry<'a>>> {
    let entries = archive.entries().map(|header| {
        let header = header.ok()?;
        Some(Entry {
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
    entries.collect()
}

impl<'a> Entry<'a> {
    /// The entry whose local header opens `bytes`, and the bytes from the next header on.
    fn at(bytes: &'a [u8]) -> Option<(Self, &'a [u8])> {
        let (header, rest) = bytes.split_first_chunk::<30>()?;
        header.starts_with(LOCAL_HEADER).then_some(())?;
        let word = |at: usize| u16::from_le_bytes([header[at], header[at + 1]]);
        let long = |at: usize| u32::from(word(at)) | u32::from(word(at + 2)) << 16;
        let (name, rest) = rest.split_at_checked(word(26).into())?;
        let rest = rest.get(word(28).into()..)?;
        // A streaming packer writes the sizes after the data, and Zip64 has them in an extra field.
        let has_sizes = word(6) & 8 == 0 && long(18) != u32::MAX;
        let length = match has_sizes {
            true => long(18) as usize,
            false => memmem::find(rest, LOCAL_HEADER).unwrap_or(usize::MAX),
        };
        let (data, rest) = rest.split_at(length.min(rest.len()));
        let declared = has_sizes.then(|| Declared { size: long(22).into(), crc32: long(14) });
        let (method, is_encrypted) = (word(8).into(), word(6) & 1 == 1);
        Some((Self { name, method, is_encrypted, data, declared }, rest))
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
