//! Puts a changed text back into the form that the file came in: UTF-16, gzip or zip.

use std::io::{self, Write};

use bytes::Bytes;
use encoding_rs::{Encoding, UTF_16BE};
use flate2::{Compression, GzBuilder, bufread::GzDecoder, write::DeflateEncoder};
use rawzip::{CompressionMethod, ZipArchiveWriter};
use steplens_base::{Error, message};

use crate::{
    container::{self, Container},
    encoding::Charset,
    exchange::Exchange,
    inflate::Declared,
    problem::{Problems, Severity},
    zip::{self, Entry},
};

impl Exchange {
    /// The text in the encoding of `original`, the file that it was first read from.
    pub fn encoded_like(&self, original: &Bytes) -> Result<Vec<u8>, Error> {
        let Charset::Transcoded(encoding) = self.charset else { return Ok(self.text().to_vec()) };
        let (wide, _) = container::unpack(original.clone(), &mut Problems::default())?;
        if encoding.decode_with_bom_removal(&wide).1 {
            return Err(message!("broken-utf16").into());
        }
        let mark = Encoding::for_bom(&wide).map(|_| 0xfeff);
        let text = String::from_utf8_lossy(self.text());
        let bytes = if encoding == UTF_16BE { u16::to_be_bytes } else { u16::to_le_bytes };
        Ok(mark.into_iter().chain(text.encode_utf16()).flat_map(bytes).collect())
    }

    /// The text re-encoded and put back into the archive of `original`. Other entries are copied.
    pub fn packed_like(&self, original: &Bytes) -> Result<Vec<u8>, Error> {
        let (text, mut problems) = (self.encoded_like(original)?, Problems::default());
        container::unpack(original.clone(), &mut problems)?;
        // Entries that were not read are copied as they are.
        let mut errors = problems.iter().filter(|it| it.severity == Severity::Error);
        if let Some(damage) = errors.find(|it| it.message.key != "entries-not-read") {
            return Err(message!("cannot-repack", cause = damage.message.clone()).into());
        }
        let packed = match self.container {
            None => return Ok(text),
            Some(Container::Gzip) => gzip(original, &text),
            Some(Container::Zip) => zip::with_listing(original, |it| rezip(&it.entries, &text)),
        };
        packed.map_err(|cause| message!("cannot-repack", cause = cause.to_string()).into())
    }
}

fn gzip(original: &[u8], text: &[u8]) -> io::Result<Vec<u8>> {
    let decoder = GzDecoder::new(original);
    let name = decoder.header().and_then(|header| header.filename());
    let header = name.into_iter().fold(GzBuilder::new(), GzBuilder::filename);
    let mut encoder = header.write(Vec::new(), Compression::default());
    encoder.write_all(text)?;
    encoder.finish()
}

fn rezip(entries: &[Entry], text: &[u8]) -> io::Result<Vec<u8>> {
    let changed = container::root_entry(entries);
    let mut archive = ZipArchiveWriter::new(Vec::new());
    for entry in entries {
        let path = entry.path();
        let written = if path.ends_with('/') {
            archive.new_dir(&path).create().map(drop)
        } else if changed.is_some_and(|changed| std::ptr::eq(changed, entry)) {
            let mut encoder = DeflateEncoder::new(Vec::new(), Compression::default());
            encoder.write_all(text)?;
            let data = encoder.finish()?;
            let declared = Declared { size: text.len() as u64, crc32: rawzip::crc32(text) };
            let method = CompressionMethod::DEFLATE;
            add(&mut archive, &Entry { data: &data, declared: Some(declared), method, ..*entry })
        } else if entry.is_encrypted {
            return Err(io::Error::other(format!("{path}: {}", io::ErrorKind::PermissionDenied)));
        } else {
            add(&mut archive, entry)
        };
        written.map_err(io::Error::other)?;
    }
    archive.finish().map_err(io::Error::other)
}

fn add(archive: &mut ZipArchiveWriter<Vec<u8>>, entry: &Entry) -> Result<(), rawzip::Error> {
    let (path, Declared { size, crc32 }) = (entry.path(), entry.declared.unwrap_or_default());
    let file = archive.new_file(&path).compression_method(entry.method);
    let file = entry.modified.into_iter().fold(file, |file, time| file.last_modified(time));
    let (mut writer, _) = file.start()?;
    writer.write_all(entry.data)?;
    writer.finish(rawzip::DataDescriptorOutput::new(crc32, size)).map(drop)
}
