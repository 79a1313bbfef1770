//! The zip around a workbook.
//!
//! A library's writer would cost the viewer as much as all its tables do.
//! A few entries of known size need only three kinds of record.

use std::io::Write;

use flate2::{Compression, Crc, write::DeflateEncoder};

const STORED: u16 = 0;
const DEFLATED: u16 = 8;

/// 2.0, which has deflate.
const VERSION: u16 = 20;

/// 1980-01-01, the earliest, so that one table always gives the same bytes.
const DATE: u16 = 0x21;

/// Each entry is a path and its text. `None` if they pass the 4 GB of a plain zip.
///
/// `DEFLATES` is a constant so that a build that does not compress links no compressor.
pub fn zip<const DEFLATES: bool>(entries: &[(&str, String)]) -> Option<Vec<u8>> {
    let short = |count: usize| u16::try_from(count).ok().map(u16::to_le_bytes);
    let long = |count: usize| u32::try_from(count).ok().map(u32::to_le_bytes);
    let (mut out, mut directory) = (Vec::new(), Vec::new());
    for (path, text) in entries {
        let deflated = if DEFLATES { Some(deflate(text)?) } else { None };
        let data = deflated.as_deref().unwrap_or(text.as_bytes());
        let mut crc = Crc::new();
        crc.update(text.as_bytes());
        // What both headers have, from the version that is needed to the length of the extra field.
        let mut shared = Vec::new();
        for word in [VERSION, 0, if DEFLATES { DEFLATED } else { STORED }, 0, DATE] {
            shared.extend(word.to_le_bytes());
        }
        let sizes = [crc.sum().to_le_bytes(), long(data.len())?, long(text.len())?];
        put(&mut shared, &[sizes.as_flattened(), &short(path.len())?, &[0; 2]]);

        // The zeros are a comment's length, a disk's number and the attributes.
        let (made_by, offset) = (VERSION.to_le_bytes(), long(out.len())?);
        put(
            &mut directory,
            &[b"PK\x01\x02", &made_by, &shared, &[0; 10], &offset, path.as_bytes()],
        );
        put(&mut out, &[b"PK\x03\x04", &shared, path.as_bytes(), data]);
    }
    let (count, size, offset) = (short(entries.len())?, long(directory.len())?, long(out.len())?);
    put(&mut out, &[&directory, b"PK\x05\x06", &[0; 4], &count, &count, &size, &offset, &[0; 2]]);
    Some(out)
}

fn put(out: &mut Vec<u8>, pieces: &[&[u8]]) {
    pieces.iter().for_each(|piece| out.extend_from_slice(piece));
}

fn deflate(text: &str) -> Option<Vec<u8>> {
    let mut encoder = DeflateEncoder::new(Vec::new(), Compression::default());
    encoder.write_all(text.as_bytes()).and_then(|()| encoder.finish()).ok()
}

#[cfg(all(test, not(target_arch = "wasm32")))]
mod tests {
    use std::io::{Cursor, read_to_string};

    #[test]
    fn both_forms_are_read_back_with_their_checksums() {
        let entries = [("a.xml", "щ".repeat(1_000)), ("b/c.xml", String::new())];
        let files = [super::zip::<false>(&entries).unwrap(), super::zip::<true>(&entries).unwrap()];
        assert!(files[0].len() > 2_000 && files[1].len() < 300);
        for file in files {
            let mut archive = zip::ZipArchive::new(Cursor::new(file)).unwrap();
            for (path, text) in &entries {
                assert_eq!(&read_to_string(archive.by_name(path).unwrap()).unwrap(), text);
            }
        }
    }
}
