//! Takes the text out of gzip and zip. The content decides, never the file's name.

use bytes::Bytes;
use serde::Serialize;
use steplens_base::{Error, Message, limits, message};

use crate::{
    encoding,
    inflate::{self, Packed, Unpacked},
    problem::Problems,
    scanner,
    zip::{self, Entry, Listing},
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

const STEP_ENDINGS: [&str; 8] =
    [".stp", ".step", ".p21", ".stpz", ".stp.gz", ".step.gz", ".stp.z", ".210"];

/// How much of a zip within a zip is unpacked to see the names of its entries.
const NESTED_PROBE_BYTES: usize = 1 << 20;

/// The most entries that a message names.
const NAMED_ENTRIES: usize = 5;

/// The STEP files of a zip archive that has several.
pub struct Members {
    /// The path and the bytes of each file.
    pub files: Vec<(String, Vec<u8>)>,
    /// What is lost or damaged, as problems of reading.
    pub losses: Vec<Message>,
}

pub fn unpack(bytes: Bytes, problems: &mut Problems) -> Result<(Bytes, Option<Container>), Error> {
    match bytes[..] {
        [0x1f, 0x8b, ..] => Ok((salvage(Packed::gzip(&bytes), problems)?, Some(Container::Gzip))),
        [b'P', b'K', 3, 4, ..] | [b'P', b'K', 5, 6, ..] => {
            Ok((zip::with_listing(&bytes, |all| unzip(all, problems))?, Some(Container::Zip)))
        }
        _ if bytes.len() > limits::TEXT_BYTES => Err(limits::too_large()),
        _ => Ok((bytes, None)),
    }
}

/// Unpacks the STEP files of a zip archive, if it has more than one.
pub fn archive_members(bytes: &[u8]) -> Option<Members> {
    zip::with_listing(bytes.starts_with(b"PK").then_some(bytes)?, |listing| {
        // A file that only has the name of a STEP file is among them, so that its own fault is reported.
        let is_member =
            |it: &&Entry| holds_exchange_structure(it) || has_step_name(it) && it.open().is_ok();
        let found = Vec::from_iter(listing.entries.iter().filter(is_member));
        (found.len() > 1).then_some(())?;
        let mut members = Members { files: Vec::new(), losses: losses(listing).collect() };
        // Entries may share their packed bytes. Past a limit, the archive is read as one file.
        let mut room = inflate::max_unpacked_size(bytes.len()).min(limits::TEXT_BYTES);
        for entry in found {
            let Unpacked { text, damage } = entry.open().ok()?.unpack().ok()?;
            room = room.checked_sub(text.len())?;
            let cause = damage.map(|cause| format!("{}: {cause}", entry.path()));
            members.losses.extend(cause.map(|cause| message!("damaged-archive", cause = cause)));
            members.files.push((entry.path(), text));
        }
        Some(members)
    })
}

fn unzip(listing: &Listing, problems: &mut Problems) -> Result<Bytes, Error> {
    let entries = &listing.entries;
    let unreadable = || entries.iter().find(|entry| entry.open().is_err());
    let Some(chosen) = root_entry(entries).or_else(unreadable) else {
        let cause = losses(listing).next().unwrap_or_else(|| message!("archive-without-step"));
        return Err(cause.into());
    };
    let text = salvage(chosen.open()?, problems)?;
    losses(listing).for_each(|loss| problems.error(None, None, loss));
    let is_other = |it: &&Entry| !std::ptr::eq(*it, chosen) && holds_exchange_structure(it);
    let others = Vec::from_iter(entries.iter().filter(is_other));
    if !others.is_empty() {
        let (name, count) = (chosen.path(), others.len() + 1);
        let message = message!("archive-has-more", name = name, count = count);
        problems.warning(None, None, message.with("others", names(&others)));
    }
    Ok(text)
}

/// What no reading of the archive gives: the entries after a cut, and STEP files that cannot be opened.
fn losses(Listing { entries, is_whole }: &Listing) -> impl Iterator<Item = Message> {
    let is_unread = |entry: &&Entry| {
        let holds_step_files = || {
            let start = entry.open().map(|it| it.prefix(NESTED_PROBE_BYTES)).unwrap_or_default();
            zip::with_listing(&start, |inner| inner.entries.iter().any(has_step_name))
        };
        let is_zip = entry.path().to_lowercase().ends_with(".zip");
        has_step_name(entry) && !holds_exchange_structure(entry) || is_zip && holds_step_files()
    };
    let unread = Vec::from_iter(entries.iter().filter(is_unread));
    let unread = (!unread.is_empty()).then(|| message!("entries-not-read", names = names(&unread)));
    (!is_whole).then(|| message!("archive-cut-short")).into_iter().chain(unread)
}

/// Whether a file name is a STEP file's, and not that of a drawing or a native model.
pub fn is_step_name(name: &str) -> bool {
    let name = name.trim_end().to_lowercase();
    STEP_ENDINGS.iter().any(|ending| name.ends_with(ending))
}

fn has_step_name(entry: &Entry) -> bool {
    let path = entry.path();
    // macOS packs a file's metadata under the file's own name, with this prefix.
    is_step_name(&path) && !path.rsplit('/').next().is_some_and(|name| name.starts_with("._"))
}

pub fn names(entries: &[&Entry]) -> String {
    let named = entries.iter().take(NAMED_ENTRIES).map(|entry| entry.path());
    Vec::from_iter(named.chain(entries.get(NAMED_ENTRIES).map(|_| "…".to_owned()))).join(", ")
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
