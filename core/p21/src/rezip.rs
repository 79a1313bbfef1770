//! Writes zip archives (PKWARE's APPNOTE, section 4.3).
//!
//! An entry is replaced within the archive's own bytes. A writer would spell the names anew, and drop
//! the modes, the comments and the extra fields that it does not know.

use std::{
    io::{self, Write},
    ops::Range,
};

use flate2::{Compression, write::DeflateEncoder};
use rawzip::{CompressionMethod, DataDescriptorOutput, ZipArchive, ZipArchiveWriter};

use crate::{container, zip};

/// Where a kind of header has its fields.
struct HeaderLayout {
    /// The flags, which the method, the time, the checksum, the two sizes and two lengths follow.
    flags: usize,
    /// The length of the fixed part, which the name and the extra fields follow.
    length: usize,
}

const LOCAL: HeaderLayout = HeaderLayout { flags: 6, length: 30 };
const CENTRAL: HeaderLayout = HeaderLayout { flags: 8, length: 46 };

/// The flag that says that the sizes follow the data.
const HAS_DESCRIPTOR: u64 = 8;

/// The id of the extra field that holds the numbers that do not fit 32 bits.
const ZIP64_FIELD: u64 = 1;
const ZIP64_LOCATOR: &[u8] = b"PK\x06\x07";
const ZIP64_LOCATOR_LENGTH: usize = 20;

/// The numbers that Zip64 may widen, in the order in which it has them.
#[derive(Clone, Copy)]
enum Wide {
    Size,
    PackedSize,
    Offset,
}

pub fn of_one_file(name: &str, text: &[u8]) -> io::Result<Vec<u8>> {
    let mut archive = ZipArchiveWriter::new(Vec::new());
    let file = archive.new_file(name).compression_method(CompressionMethod::DEFLATE);
    let (mut writer, _) = file.start().map_err(io::Error::other)?;
    writer.write_all(&deflated(text)?)?;
    let described = DataDescriptorOutput::new(rawzip::crc32(text), text.len() as u64);
    writer.finish(described).map_err(io::Error::other)?;
    archive.finish().map_err(io::Error::other)
}

/// The archive with `text` in the entry that is read from it.
pub fn with_root_replaced(original: &[u8], text: &[u8]) -> io::Result<Vec<u8>> {
    let root = zip::with_listing(original, |listing| {
        listing.entries.element_offset(container::root_entry(&listing.entries)?)
    });
    let data = deflated(text)?;
    let replaced = root.and_then(|root| replace(original, root, text, &data));
    replaced.ok_or_else(|| io::ErrorKind::InvalidData.into())
}

fn deflated(text: &[u8]) -> io::Result<Vec<u8>> {
    let mut encoder = DeflateEncoder::new(Vec::new(), Compression::default());
    encoder.write_all(text)?;
    encoder.finish()
}

/// `None` if the offsets of the archive do not hold together.
fn replace(original: &[u8], index: usize, text: &[u8], data: &[u8]) -> Option<Vec<u8>> {
    let archive = ZipArchive::from_slice(original).ok()?;
    let offsets = archive.entries().map(|header| {
        header.ok().map(|it| (it.local_header_offset() as usize, it.central_directory_offset()))
    });
    let offsets: Vec<(usize, u64)> = offsets.collect::<Option<_>>()?;
    let (start, directory) = (offsets.get(index)?.0, archive.directory_offset() as usize);
    let later = offsets.iter().map(|&(local, _)| local).filter(|&local| local > start);
    let end = later.chain([directory]).min()?;

    let mut out = original.get(..LOCAL.extra_fields(original, start)?.end)?.to_vec();
    out.extend_from_slice(data);
    let new_end = out.len();
    out.extend_from_slice(original.get(end..)?);
    let moved = |offset: usize| offset.checked_sub(end).map_or(offset, |past| new_end + past);

    LOCAL.describe(&mut out, start, text, data)?;
    for (local, central) in offsets {
        let header = moved(central as usize);
        if local == start {
            CENTRAL.describe(&mut out, header, text, data)?;
        }
        let field = CENTRAL.wide_field(&out, header, Wide::Offset)?;
        put(&mut out, field, moved(local) as u64)?;
    }
    let end_record = moved(archive.eocd_offset() as usize);
    if get(&out, end_record + 16..end_record + 20)? != u64::from(u32::MAX) {
        put(&mut out, end_record + 16..end_record + 20, moved(directory) as u64)?;
    }
    let locator = end_record.saturating_sub(ZIP64_LOCATOR_LENGTH);
    if out[locator..].starts_with(ZIP64_LOCATOR) {
        let record = moved(u32::try_from(get(&out, locator + 8..locator + 16)?).ok()? as usize);
        put(&mut out, locator + 8..locator + 16, record as u64)?;
        put(&mut out, record.checked_add(48)?..record.checked_add(56)?, moved(directory) as u64)?;
    }
    Some(out)
}

impl HeaderLayout {
    /// Makes the header at `at` that of `text`, which is deflated to `data`.
    fn describe(&self, bytes: &mut [u8], at: usize, text: &[u8], data: &[u8]) -> Option<()> {
        let field = |offset, width| at + self.flags + offset..at + self.flags + offset + width;
        let flags = get(bytes, field(0, 2))? & !HAS_DESCRIPTOR;
        put(bytes, field(0, 2), flags)?;
        put(bytes, field(2, 2), CompressionMethod::DEFLATE.as_u16().into())?;
        put(bytes, field(8, 4), rawzip::crc32(text).into())?;
        for (size, length) in [(Wide::Size, text.len()), (Wide::PackedSize, data.len())] {
            put(bytes, self.wide_field(bytes, at, size)?, length as u64)?;
        }
        Some(())
    }

    fn extra_fields(&self, bytes: &[u8], at: usize) -> Option<Range<usize>> {
        let lengths = at.checked_add(self.flags + 20)?;
        let start = at + self.length + get(bytes, lengths..lengths + 2)? as usize;
        Some(start..start + get(bytes, lengths + 2..lengths + 4)? as usize)
    }

    /// Where the header at `at` has a number: in its own field or, if that is all ones, in Zip64's.
    fn wide_field(&self, bytes: &[u8], at: usize, number: Wide) -> Option<Range<usize>> {
        let own = [16, 12, 34].map(|it| at + self.flags + it..at + self.flags + it + 4);
        let is_widened =
            |field: &&Range<usize>| get(bytes, (*field).clone()) == Some(u32::MAX.into());
        let (earlier, field) = (&own[..number as usize], &own[number as usize]);
        if !is_widened(&field) {
            return Some(field.clone());
        }
        let mut extra = self.extra_fields(bytes, at)?;
        while get(bytes, extra.start..extra.start + 2)? != ZIP64_FIELD {
            extra.start += 4 + get(bytes, extra.start + 2..extra.start + 4)? as usize;
            (extra.start < extra.end).then_some(())?;
        }
        let start = extra.start + 4 + 8 * earlier.iter().filter(is_widened).count();
        Some(start..start + 8).filter(|it| it.end <= extra.end)
    }
}

fn get(bytes: &[u8], field: Range<usize>) -> Option<u64> {
    Some(bytes.get(field)?.iter().rev().fold(0, |value, &byte| value << 8 | u64::from(byte)))
}

/// `None` if the value does not fit the field.
fn put(bytes: &mut [u8], field: Range<usize>, value: u64) -> Option<()> {
    let value = value.to_le_bytes();
    let (low, high) = value.split_at(field.len());
    bytes.get_mut(field)?.copy_from_slice(low);
    high.iter().all(|&byte| byte == 0).then_some(())
}
