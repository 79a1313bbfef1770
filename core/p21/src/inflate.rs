//! Unpacks one stream, and stops as soon as it passes a limit.

use std::{io, io::Read};

use flate2::{
    Crc,
    bufread::{DeflateDecoder, MultiGzDecoder},
};
use steplens_base::{Error, limits, message};

/// How much is unpacked between two looks at the limits.
const STEP_BYTES: usize = 4 << 20;

pub struct Packed<'a> {
    stream: Stream<'a>,
    length: usize,
    /// What the archive says the text's size is. It may lie.
    size_hint: u64,
    checksum: Option<u32>,
}

enum Stream<'a> {
    Gzip(Box<MultiGzDecoder<&'a [u8]>>),
    Deflate(DeflateDecoder<&'a [u8]>),
    Stored(&'a [u8]),
}

pub struct Unpacked {
    /// All that came out before any damage.
    pub text: Vec<u8>,
    pub damage: Option<io::Error>,
}

impl<'a> Packed<'a> {
    pub fn gzip(data: &'a [u8]) -> Self {
        let size_hint = data.last_chunk().map_or(0, |size| u32::from_le_bytes(*size)).into();
        let stream = Stream::Gzip(Box::new(MultiGzDecoder::new(data)));
        Self { stream, length: data.len(), size_hint, checksum: None }
    }

    /// `stated` is the size and the CRC-32 of the text.
    pub fn stored(data: &'a [u8], stated: Option<(u64, u32)>) -> Self {
        let (size_hint, checksum) = stated.unzip();
        let size_hint = size_hint.unwrap_or_default();
        Self { stream: Stream::Stored(data), length: data.len(), size_hint, checksum }
    }

    pub fn deflated(data: &'a [u8], stated: Option<(u64, u32)>) -> Self {
        Self { stream: Stream::Deflate(DeflateDecoder::new(data)), ..Self::stored(data, stated) }
    }

    /// The first bytes. Damage shows again when the whole is read.
    pub fn beginning(mut self, bytes: usize) -> Vec<u8> {
        let mut text = Vec::new();
        let _ = self.append(&mut text, bytes);
        text
    }

    pub fn unpack(mut self) -> Result<Unpacked, Error> {
        let mut text = Vec::new();
        // Growing would hold the text twice in a browser. If the hint cannot be had, growing is still there.
        let is_credible = self.size_hint <= most_from(self.length).min(limits::TEXT_BYTES) as u64;
        let _ = text.try_reserve_exact(if is_credible { self.size_hint as usize } else { 0 });
        let damage = loop {
            match self.append(&mut text, STEP_BYTES) {
                _ if text.len() > limits::TEXT_BYTES => return Err(limits::too_large()),
                _ if text.len() > most_from(self.length - self.unread()) => return Err(bomb()),
                Ok(0) => break self.checksum.and_then(|stated| mismatch(&text, stated)),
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

/// The most text that so many packed bytes may give.
pub fn most_from(packed: usize) -> usize {
    packed.saturating_mul(limits::PACKING_RATIO).max(limits::FREELY_UNPACKED_BYTES)
}

fn bomb() -> Error {
    message!("unpacks-too-far", ratio = limits::PACKING_RATIO).into()
}

fn mismatch(text: &[u8], stated: u32) -> Option<io::Error> {
    let mut crc = Crc::new();
    crc.update(text);
    (crc.sum() != stated).then(|| io::Error::other("CRC-32"))
}
