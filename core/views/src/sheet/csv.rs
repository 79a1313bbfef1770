//! Reads CSV with commas, semicolons or tabs.

use std::cmp::Reverse;

use steplens_base::message;

use super::{IsHeadings, Sheet, SheetRow};

/// Takes the separator that gives the earliest and the widest row of headings.
pub fn read(text: &str, is_headings: IsHeadings) -> Sheet {
    let text = text.replace("\r\n", "\n").replace('\r', "\n");
    let rank = |separator| {
        let headings = rows(&text, separator).find(is_headings)?;
        Some((headings.number, Reverse(headings.cells.len()), separator))
    };
    match [b';', b'\t', b','].into_iter().filter_map(rank).min() {
        Some((.., separator)) => Sheet {
            rows: rows(&text, separator).collect(),
            separator: Some(separator),
            warnings: Vec::new(),
        },
        None => Sheet::default(),
    }
}

/// Rows are numbered as a spreadsheet would: an empty line is one, and so is a record of several lines.
fn rows(text: &str, separator: u8) -> impl Iterator<Item = SheetRow> {
    let mut format = csv::ReaderBuilder::new();
    let mut reader =
        format.delimiter(separator).has_headers(false).flexible(true).from_reader(text.as_bytes());
    let (mut record, mut number) = (csv::StringRecord::new(), 0);
    std::iter::from_fn(move || {
        let start = reader.position().byte() as usize;
        reader.read_record(&mut record).ok().filter(|&has_record| has_record)?;
        let raw = &text.as_bytes()[start..reader.position().byte() as usize];
        let empty_lines = raw.iter().take_while(|&&byte| byte == b'\n').count();
        number += 1 + empty_lines;
        let is_sound = has_sound_quotes(&raw[empty_lines..], separator);
        let fault = (!is_sound).then(|| message!("unclosed-quote"));
        Some(SheetRow { fault, ..SheetRow::of_fields(number, &record) })
    })
}

/// Whether each field that opens with a quote ends with one. The reader takes anything, and a quote
/// that is left open swallows the rows below it.
fn has_sound_quotes(record: &[u8], separator: u8) -> bool {
    enum State {
        Start,
        Plain,
        Quoted,
        AfterQuote,
    }
    let end = record.iter().try_fold(State::Start, |state, &byte| match (state, byte) {
        (State::Quoted, b'"') => Some(State::AfterQuote),
        (State::Quoted, _) | (State::Start | State::AfterQuote, b'"') => Some(State::Quoted),
        (_, byte) if byte == separator || byte == b'\n' => Some(State::Start),
        (State::AfterQuote, b' ') => Some(State::AfterQuote),
        (State::AfterQuote, _) => None,
        (State::Start | State::Plain, _) => Some(State::Plain),
    });
    !matches!(end, None | Some(State::Quoted))
}
