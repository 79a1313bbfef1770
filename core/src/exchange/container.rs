//! Takes the text out of gzip and zip. The content decides, never the file's name.

use std::io::{self, Cursor, Read};

use flate2::bufread::MultiGzDecoder;
use serde::Serialize;
use zip::ZipArchive;

use super::{detect::Guess, encoding, problem::Problems, scanner};
use crate::{Error, limits, message};

/// The archive that held the text.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize)]
#[cfg_attr(feature = "json-schema", derive(schemars::JsonSchema))]
#[serde(rename_all = "lowercase")]
#[non_exhaustive]
pub enum Container {
    /// RFC 1952, as in `.stp.gz`.
    Gzip,
    /// PKWARE's format, as in `.stpZ`.
    Zip,
}

/// The name that edition 3 gives the root file of an archive.
const ROOT_NAME: &str = "ISO-10303.p21";

/// How much of an entry is unpacked to tell whether it is an exchange structure.
const PROBE_BYTES: u64 = 4096;

pub fn unpack(
    bytes: Vec<u8>,
    problems: &mut Problems,
) -> Result<(Vec<u8>, Option<Container>), Error> {
    match bytes.as_slice() {
        [0x1f, 0x8b, ..] => {
            Ok((inflate(MultiGzDecoder::new(&bytes[..]), problems)?, Some(Container::Gzip)))
        }
        [b'P', b'K', 3, 4, ..] | [b'P', b'K', 5, 6, ..] => {
            Ok((unzip(&bytes, problems)?, Some(Container::Zip)))
        }
        _ if bytes.len() > limits::TEXT_BYTES => Err(too_large()),
        _ => Ok((bytes, None)),
    }
}

/// The path and the bytes of each STEP file in a zip archive, if it has more than one.
pub fn archive_members(bytes: &[u8]) -> Option<Vec<(String, Vec<u8>)>> {
    let mut archive =
        ZipArchive::new(Cursor::new(bytes.starts_with(b"PK").then_some(bytes)?)).ok()?;
    let found: Vec<usize> = (0..archive.len())
        .filter(|&index| archive.by_index(index).is_ok_and(holds_exchange_structure))
        .collect();
    let mut room = limits::TEXT_BYTES as u64;
    let mut members = Vec::new();
    for &index in found.get(..).filter(|found| found.len() > 1)? {
        let entry = archive.by_index(index).ok()?;
        let path = entry_path(entry.name_raw());
        let mut text = Vec::new();
        // What is lost to damage shows as a file cut short. Past the limit, the archive is read as one file.
        let _ = entry.take(room).read_to_end(&mut text);
        room = Some(room - text.len() as u64).filter(|&left| left > 0)?;
        members.push((path, text));
    }
    Some(members)
}

/// A name that is not UTF-8 is in the code page of the machine that packed it. In Russian Windows that is 866.
fn entry_path(raw: &[u8]) -> String {
    let in_866 = encoding_rs::IBM866.decode_without_bom_handling(raw).0;
    let is_russian = str::from_utf8(raw).is_err()
        && in_866.chars().all(|c| c.is_ascii() || matches!(c, 'А'..='я' | 'Ё' | 'ё' | '№'));
    let guessed = || Guess::new(raw).for_string(raw).decode_without_bom_handling(raw).0;
    (if is_russian { in_866 } else { guessed() }).replace('\\', "/")
}

fn unzip(bytes: &[u8], problems: &mut Problems) -> Result<Vec<u8>, Error> {
    let Ok(mut archive) = ZipArchive::new(Cursor::new(bytes)) else {
        return unzip_without_directory(bytes, problems);
    };
    let mut found = Vec::new();
    let mut unreadable = None;
    for index in 0..archive.len() {
        match archive.by_index(index).map(holds_exchange_structure) {
            Ok(true) => found.push(index),
            Ok(false) => {}
            Err(cause) => unreadable = Some(damaged(&cause)),
        }
    }
    let chosen = archive.index_for_name(ROOT_NAME).or(found.first().copied());
    let chosen = chosen
        .ok_or_else(|| unreadable.unwrap_or_else(|| message!("archive-without-step").into()))?;
    let entry = archive.by_index(chosen).map_err(|cause| damaged(&cause))?;
    if found.len() > 1 {
        let name = entry_path(entry.name_raw());
        problems.warning(
            None,
            None,
            message!("archive-has-more", name = name, count = found.len()),
        );
    }
    inflate(entry, problems)
}

/// A zip's directory is at its end, so a cut-off download has lost it. The first entry may still be there.
fn unzip_without_directory(mut bytes: &[u8], problems: &mut Problems) -> Result<Vec<u8>, Error> {
    match zip::read::read_zipfile_from_stream(&mut bytes) {
        Ok(Some(entry)) => inflate(entry, problems),
        Ok(None) => Err(message!("archive-without-step").into()),
        Err(cause) => Err(damaged(&cause)),
    }
}

fn holds_exchange_structure(entry: impl Read) -> bool {
    let mut start = Vec::new();
    // Damage shows again, and is reported, when the whole entry is read.
    let _ = entry.take(PROBE_BYTES).read_to_end(&mut start);
    scanner::find_start(&encoding::settle(start, None).0).is_some()
}

/// Keeps what came out before any damage.
fn inflate(stream: impl Read, problems: &mut Problems) -> Result<Vec<u8>, Error> {
    let mut text = Vec::new();
    match stream.take(limits::TEXT_BYTES as u64 + 1).read_to_end(&mut text) {
        Ok(length) if length > limits::TEXT_BYTES => return Err(too_large()),
        Ok(_) => {}
        Err(cause) if cause.kind() == io::ErrorKind::OutOfMemory => {
            return Err(message!("out-of-memory").into());
        }
        Err(cause) if text.is_empty() => return Err(damaged(&cause)),
        Err(cause) => {
            problems.error(None, None, message!("damaged-archive", cause = cause.to_string()))
        }
    }
    text.shrink_to_fit();
    Ok(text)
}

fn damaged(cause: &dyn std::error::Error) -> Error {
    message!("damaged-archive", cause = cause.to_string()).into()
}

fn too_large() -> Error {
    message!("too-large", gigabytes = limits::TEXT_BYTES / 1_000_000_000).into()
}
