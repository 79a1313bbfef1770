//! Takes the text out of gzip and zip. The content decides, never the file's name.

use bytes::Bytes;
use serde::Serialize;
use steplens_base::{Error, limits, message};

use crate::{
    encoding,
    inflate::{self, Packed, Unpacked},
    problem::Problems,
    scanner,
    zip::{self, Entry},
};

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

/// The name that edition 3 of ISO 10303-21 gives the root file of an archive.
const ROOT_NAME: &str = "ISO-10303.p21";

/// How much of an entry is unpacked to tell whether it is an exchange structure.
const PROBE_BYTES: usize = 4096;

pub fn unpack(bytes: Bytes, problems: &mut Problems) -> Result<(Bytes, Option<Container>), Error> {
    match bytes[..] {
        [0x1f, 0x8b, ..] => Ok((salvage(Packed::gzip(&bytes), problems)?, Some(Container::Gzip))),
        [b'P', b'K', 3, 4, ..] | [b'P', b'K', 5, 6, ..] => {
            Ok((zip::with_entries(&bytes, |all| unzip(all, problems))?, Some(Container::Zip)))
        }
        _ if bytes.len() > limits::TEXT_BYTES => Err(limits::too_large()),
        _ => Ok((bytes, None)),
    }
}

/// The path and the bytes of each STEP file in a zip archive, if it has more than one.
pub fn archive_members(bytes: &[u8]) -> Option<Vec<(String, Vec<u8>)>> {
    zip::with_entries(bytes.starts_with(b"PK").then_some(bytes)?, |entries| {
        let found: Vec<&Entry> = entries.iter().filter(|it| holds_exchange_structure(it)).collect();
        // Entries may share their packed bytes. Past a limit, the archive is read as one file.
        let mut room = inflate::max_unpacked_size(bytes.len()).min(limits::TEXT_BYTES);
        let member = |entry: &&Entry| {
            // A damaged entry is later reported as a truncated file.
            let text = entry.open().ok()?.unpack().ok()?.text;
            room = room.checked_sub(text.len())?;
            Some((entry.path(), text))
        };
        (found.len() > 1).then(|| found.iter().map(member).collect())?
    })
}

fn unzip(entries: &[Entry], problems: &mut Problems) -> Result<Bytes, Error> {
    let unreadable = || entries.iter().find(|entry| entry.open().is_err());
    let chosen = root_entry(entries).or_else(unreadable);
    let chosen = chosen.ok_or_else(|| message!("archive-without-step"))?;
    let count = entries.iter().filter(|it| holds_exchange_structure(it)).count();
    if count > 1 {
        let message = message!("archive-has-more", name = chosen.path(), count = count);
        problems.warning(None, None, message);
    }
    salvage(chosen.open()?, problems)
}

/// The entry that is read when the archive is taken for one file.
pub fn root_entry<'a, 'e>(entries: &'a [Entry<'e>]) -> Option<&'a Entry<'e>> {
    let named = entries.iter().find(|entry| entry.path() == ROOT_NAME);
    named.or_else(|| entries.iter().find(|it| holds_exchange_structure(it)))
}

fn holds_exchange_structure(entry: &Entry) -> bool {
    let start = entry.open().map(|packed| packed.prefix(PROBE_BYTES)).unwrap_or_default();
    scanner::find_start(&encoding::normalize(start.into(), None).0).is_some()
}

/// Unpacks a stream, and keeps the text that came out before any damage.
fn salvage(packed: Packed, problems: &mut Problems) -> Result<Bytes, Error> {
    let Unpacked { text, damage } = packed.unpack()?;
    match damage.map(|cause| message!("damaged-archive", cause = cause.to_string())) {
        Some(damage) if text.is_empty() => return Err(damage.into()),
        Some(damage) => problems.error(None, None, damage),
        None => {}
    }
    Ok(text.into())
}
