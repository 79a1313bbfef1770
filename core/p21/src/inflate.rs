//! Unpacks one stream, and stops as soon as it passes a limit.

use std::io::{self, Read};

use flate2::{
    Crc,
    bufread::{DeflateDecoder, MultiGzDecoder},
};
use steplens_base::{Error, limits, message};

/// Bytes that are unpacked between two checks of the limits.
const STEP_BYTES: usize = 4 << 20;

/// The size and the checksum that a zip archive declares for an unpacked entry.
#[derive(Clone, Copy, Default)]
pub struct Declared {
    pub size: u64,
    pub crc32: u32,
}

/// A stream that is ready to be unpacked.
pub struct Packed<'a> {
    stream: Stream<'a>,
    length: usize,
    /// The unpacked size that the archive declares, which may be false.
    size_hint: u64,
    checksum: Option<u32>,
}

enum Stream<'a> {
    Gzip(Box<MultiGzDecoder<&'a [u8]>>),
    Deflate(DeflateDecoder<&'a [u8]>),
    Stored(&'a [u8]),
}

pub struct Unpacked {
    /// The bytes that came out before any damage.
    pub text: Vec<u8>,
    pub damage: Option<io::Error>,
}

impl<'a> Packed<'a> {
    pub fn gzip(data: &'a [u8]) -> Self {
        let size_hint = data.last_chunk().map_or(0, |size| u32::from_le_bytes(*size)).into();
        let stream = Stream::Gzip(Box::new(MultiGzDecoder::new(data)));
        Self { stream, length: data.len(), size_hint, checksum: None }
    }

    pub fn stored(data: &'a [u8], declared: Option<Declared>) -> Self {
        let (size_hint, checksum) = (declared.map_or(0, |it| it.size), declared.map(|it| it.crc32));
        Self { stream: Stream::Stored(data), length: data.len(), size_hint, checksum }
    }

    pub fn deflated(data: &'a [u8], declared: Option<Declared>) -> Self {
        Self { stream: Stream::Deflate(DeflateDecoder::new(data)), ..Self::stored(data, declared) }
    }

    /// The first bytes. An error is ignored here, since [`unpack`](Self::unpack) reports it.
    pub fn prefix(mut self, bytes: usize) -> Vec<u8> {
        let mut text = Vec::new();
        let _ = self.append(&mut text, bytes);
        text
    }

    pub fn unpack(mut self) -> Result<Unpacked, Error> {
        let mut text = Vec::new();
        // Growing would hold the text twice in a browser. If the reservation fails, the vector still grows.
        let is_credible =
            self.size_hint <= max_unpacked_size(self.length).min(limits::TEXT_BYTES) as u64;
        let _ = text.try_reserve_exact(if is_credible { self.size_hint as usize } else { 0 });
        let damage = loop {
            match self.append(&mut text, STEP_BYTES) {
                _ if text.len() > limits::TEXT_BYTES => return Err(limits::too_large()),
                _ if text.len() > max_unpacked_size(self.length - self.unread()) => {
                    return Err(zip_bomb_error());
                }
                Ok(0) => break self.checksum.and_then(|declared| crc_mismatch(&text, declared)),
                Ok(_) => {}
                Err(cause) if cause.kind() == io::ErrorKind::OutOfMemory => {
                    return Err(limits::out_of_memory());
                }
                Err(cause) => break Some(cause),
            }
        };
        text.shrink_to_fit();
        Ok(Unpacked { text, damage })
    }

    fn append(&mut self, text: &mut Vec<u8>, most: usize) -> io::Result<usize> {
        let stream: &mut dyn Read = match &mut self.stream {
            Stream::Gzip(stream) => stream,
            Stream::Deflate(stream) => stream,
            Stream::Stored(stream) => stream,
        };
        stream.take(most as u64).read_to_end(text)
    }

    fn unread(&self) -> usize {
        match &self.stream {
            Stream::Gzip(stream) => stream.get_ref().len(),
            Stream::Deflate(stream) => stream.get_ref().len(),
            Stream::Stored(rest) => rest.len(),
        }
    }
}

/// The largest size that `packed` bytes may unpack to.
pub fn max_unpacked_size(packed: usize) -> usize {
    packed.saturating_mul(limits::PACKING_RATIO).max(limits::FREELY_UNPACKED_BYTES)
}

fn zip_bomb_error() -> Error {
    message!("unpacks-too-far", ratio = limits::PACKING_RATIO).into()
}

fn crc_mismatch(text: &[u8], declared: u32) -> Option<io::Error> {
    let mut crc = Crc::new();
    crc.update(text);
    (crc.sum() != declared).then(|| io::Error::other("CRC-32"))
}
