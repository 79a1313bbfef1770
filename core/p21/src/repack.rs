//! Puts a changed text back into the form that the file came in: UTF-16, gzip or zip.

use std::io::{self, Write};

use bytes::Bytes;
use encoding_rs::{Encoding, UTF_16BE};
use flate2::{Compression, GzBuilder, bufread::GzDecoder};
use steplens_base::{Error, Message, message};

use crate::{
    container::{self, Container},
    encoding::Charset,
    exchange::Exchange,
    problem::{Problems, Severity},
    rezip, zip,
};

/// The size of a tar header, and where it has its checksum.
const TAR_HEADER: usize = 512;
const TAR_CHECKSUM: std::ops::Range<usize> = 148..156;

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
            Some(Container::Gzip) => {
                let decoder = GzDecoder::new(&original[..]);
                gzip(decoder.header().and_then(|header| header.filename()), &text)
            }
            Some(Container::Zip) => rezip::with_root_replaced(original, &text),
        };
        packed.map_err(cannot_repack)
    }

    /// A warning that names the other files in the archive of `original`, for an output that lacks them.
    pub fn entries_left_out(&self, original: &Bytes) -> Option<Message> {
        self.container.filter(|&container| container == Container::Zip)?;
        zip::with_listing(original, |listing| {
            let root = container::root_entry(&listing.entries)?;
            let others = listing.entries.iter().filter(|&it| !std::ptr::eq(it, root));
            let others = Vec::from_iter(others.filter(|it| !it.path().ends_with('/')));
            (!others.is_empty())
                .then(|| message!("entries-left-out", names = container::names(&others)))
        })
    }

    /// Fails for a tar archive. Its first STEP file can be read, as text with something around it, but
    /// a change of length would break the archive.
    pub fn require_no_tar(&self) -> Result<(), Error> {
        let is_tar = self.text().first_chunk::<TAR_HEADER>().is_some_and(|header| {
            let blanked = |(at, &byte)| if TAR_CHECKSUM.contains(&at) { b' ' } else { byte };
            let sum: u32 = header.iter().enumerate().map(blanked).map(u32::from).sum();
            let stated = String::from_utf8_lossy(&header[TAR_CHECKSUM]);
            u32::from_str_radix(stated.trim_matches([' ', '\0']), 8) == Ok(sum)
        });
        if is_tar { Err(message!("tar-archive").into()) } else { Ok(()) }
    }
}

impl Container {
    /// A new archive of one text. A zip calls it `name`.
    pub fn pack(self, name: &str, text: &[u8]) -> Result<Vec<u8>, Error> {
        let packed = match self {
            Self::Gzip => gzip(None, text),
            Self::Zip => rezip::of_one_file(name, text),
        };
        packed.map_err(cannot_repack)
    }
}

fn cannot_repack(cause: io::Error) -> Error {
    message!("cannot-repack", cause = cause.to_string()).into()
}

fn gzip(name: Option<&[u8]>, text: &[u8]) -> io::Result<Vec<u8>> {
    let header = name.into_iter().fold(GzBuilder::new(), GzBuilder::filename);
    let mut encoder = header.write(Vec::new(), Compression::default());
    encoder.write_all(text)?;
    encoder.finish()
}
