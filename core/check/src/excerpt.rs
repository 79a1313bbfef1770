//! The piece of the file that a finding shows, cut around what it underlines.

use std::ops::Range;

use serde::{Deserialize, Serialize};
use steplens_base::limits::EXCERPT_BYTES;
use steplens_model::Model;
use steplens_p21::{Exchange, Lexer, Token, is_line_break};

use crate::breach::Breach;

/// How far back the start of a line is looked for. Some files are one line.
const MAX_LOOK_BEHIND: usize = 16_384;

/// The source around a finding: `before`, `marked` and `after` in a row. `…` stands where it is cut.
#[derive(Debug, Clone, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(feature = "json-schema", derive(schemars::JsonSchema))]
#[non_exhaustive]
pub struct Excerpt {
    /// The line that `marked` begins on.
    pub line: usize,
    /// The character of that line that it begins at, counted from 1. Far into a very long line, it is null.
    pub column: Option<usize>,
    /// The record up to what is wrong. Lines end in a line feed, whatever the file has.
    pub before: String,
    /// What is wrong.
    pub marked: String,
    /// The rest of the line.
    pub after: String,
}

pub fn of_breach(model: &Model, breach: &Breach) -> Option<Excerpt> {
    let exchange = &model.files()[breach.file].exchange;
    let record = breach.row.map(|row| model.at(row).record());
    let name = |mut body: Lexer| {
        // A complex instance has no one name, so its number is marked.
        let is_simple = body.next_token() == Token::Keyword;
        is_simple.then(|| body.start()..body.position())
    };
    let marked = breach.span.clone().or_else(|| {
        let record = record?;
        let own = record.is_instance().then(|| name(exchange.body(record))).flatten();
        Some(own.unwrap_or_else(|| token_at(exchange, record.start())))
    })?;
    Some(cut(exchange, record.map(|record| record.start()), marked))
}

/// The token that begins at `offset`, or at least its first byte.
pub fn token_at(exchange: &Exchange, offset: usize) -> Range<usize> {
    let text = exchange.text();
    let line = text[offset..].iter().take(EXCERPT_BYTES).take_while(|&&it| !is_line_break(it));
    let mut lexer = Lexer::new(&text[..offset + line.count()], offset);
    lexer.next_token();
    offset..lexer.position().max(offset + 1).min(text.len())
}

fn cut(exchange: &Exchange, record: Option<usize>, marked: Range<usize>) -> Excerpt {
    let text = exchange.text();
    let show = |span: Range<usize>| {
        let shown = exchange.verbatim(&text[span]).replace("\r\n", "\n").replace('\r', "\n");
        shown.trim_matches(['\u{fffd}', '\u{feff}']).to_owned()
    };
    let earliest = marked.start.saturating_sub(MAX_LOOK_BEHIND);
    let line_start = memchr::memrchr2(b'\n', b'\r', &text[earliest..marked.start])
        .map(|at| earliest + at + 1)
        .or((earliest == 0).then_some(0));
    let start = record.filter(|&start| start <= marked.start).or(line_start).unwrap_or(earliest);
    let from = start.max(marked.start.saturating_sub(EXCERPT_BYTES));
    let until = marked.end.min(marked.start + EXCERPT_BYTES);

    let rest = &text[marked.end..text.len().min(marked.end + EXCERPT_BYTES)];
    let record_end = memchr::memmem::find(rest, b");").map(|at| at + 2);
    let end = memchr::memchr2(b'\n', b'\r', rest).into_iter().chain(record_end).min();
    let ellipsis = |is_cut: bool| if is_cut { "…" } else { "" };
    let is_cut_after = end.is_none() && rest.len() == EXCERPT_BYTES;
    Excerpt {
        line: exchange.line(marked.start),
        column: line_start.map(|start| 1 + show(start..marked.start).chars().count()),
        before: ellipsis(from > start).to_owned() + &show(from..marked.start),
        marked: show(marked.start..until) + ellipsis(until < marked.end),
        after: show(marked.end..marked.end + end.unwrap_or(rest.len())) + ellipsis(is_cut_after),
    }
}
