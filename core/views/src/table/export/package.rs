//! The zip archive around a workbook.

use std::io::Write;

use flate2::{Compression, write::DeflateEncoder};
use rawzip::{CompressionMethod, ZipArchiveWriter, time::UtcDateTime};

/// 1980-01-01 in Unix time, the earliest date of a zip. With a fixed date, a table always gives the
/// same bytes.
const MODIFIED: i64 = 315_532_800;

/// Each entry is a path and its bytes.
pub fn zip(entries: &[(String, Vec<u8>)]) -> Result<Vec<u8>, rawzip::Error> {
    let mut archive = ZipArchiveWriter::new(Vec::new());
    for (path, bytes) in entries {
        let (mut entry, config) = archive
            .new_file(path.as_str())
            .compression_method(CompressionMethod::DEFLATE)
            .last_modified(UtcDateTime::from_unix(MODIFIED))
            .start()?;
        let mut writer = config.wrap(DeflateEncoder::new(&mut entry, Compression::default()));
        writer.write_all(bytes)?;
        let (encoder, descriptor) = writer.finish()?;
        encoder.finish()?;
        entry.finish(descriptor)?;
    }
    archive.finish()
}

#[cfg(all(test, not(target_arch = "wasm32")))]
mod tests {
    use std::io::{Cursor, read_to_string};

    #[test]
    fn entries_are_deflated_with_a_fixed_date_and_read_back() {
        let entries = [("a.xml", "щ".repeat(1_000)), ("b/c.xml", String::new())];
        let bytes =
            super::zip(&entries.clone().map(|(path, text)| (path.to_owned(), text.into_bytes())))
                .unwrap();
        assert!(bytes.len() < 400);
        let mut archive = zip::ZipArchive::new(Cursor::new(bytes)).unwrap();
        for (path, text) in &entries {
            let entry = archive.by_name(path).unwrap();
            assert_eq!(entry.last_modified(), Some(zip::DateTime::default()));
            assert_eq!(&read_to_string(entry).unwrap(), text);
        }
    }
}
