//! What a bill must say of itself: which filter made it, and what it leaves out.

use foldhash::HashSet;
use steplens_base::{Message, message, order::Order, say};
use steplens_model::{
    Model,
    computed::bill::{Bill, uncontrolled_usages},
    entities::effectivity::EffectivityFilter,
    wording::{Words, joined, listed},
};

/// The files that hold some of the bill's parts and were not read, each once.
pub fn unread_files<'a>(model: &'a Model, bill: &Bill<'a>) -> Vec<String> {
    let mut seen = HashSet::default();
    let names = bill.parts.iter().filter_map(|part| part.unread_file(model));
    let mut names = Vec::from_iter(names.filter(|name| seen.insert(name.clone())));
    names.order();
    names
}

pub fn notes<'a>(
    words: Words<'a>,
    bill: &Bill<'a>,
    filter: &EffectivityFilter,
    unread_files: &[String],
) -> Vec<String> {
    let model = words.model;
    let criteria = [
        filter.date.map(|day| say!(words, "for-date", date = words.day(day))),
        filter.serial.as_deref().map(|serial| say!(words, "for-serial", serial = serial)),
        filter.lot.as_deref().map(|lot| say!(words, "lot", lot = lot)),
    ];
    let criteria = joined(criteria.into_iter().flatten(), ", ");
    let uncontrolled = bill.parts.iter().flat_map(|&part| uncontrolled_usages(model, part));
    let uncontrolled = Vec::from_iter(uncontrolled.map(|usage| words.usage(usage)));
    let uncounted = Vec::from_iter(bill.uncounted.iter().map(|&part| words.part(part).0));
    let unowned = Vec::from_iter(model.unowned_bodies().map(|body| words.name(*body)));
    let is_damaged = model.files().iter().any(|file| file.may_lack_parts());

    let list = |note: Message, names: &[String]| {
        let mut names = names.to_vec();
        names.order();
        let note = note.with("count", names.len()).with("names", listed(names.iter().cloned()));
        (!names.is_empty()).then(|| note.text(words))
    };
    let notes = [
        filter.is_set().then(|| say!(words, "filtered-bill", criteria = criteria)),
        bill.parts
            .iter()
            .any(|&part| bill.mixes_variants(part, filter))
            .then(|| say!(words, "bill-of-variants")),
        match filter.is_set() {
            true => list(message!("uncontrolled-left-out"), &uncontrolled),
            false => list(message!("uncontrolled-counted"), &uncontrolled),
        },
        list(message!("files-not-read"), unread_files),
        is_damaged.then(|| say!(words, "bill-of-damaged-file")),
        list(message!("not-counted"), &uncounted),
        list(message!("bodies-without-part"), &unowned),
    ];
    notes.into_iter().flatten().collect()
}
