//! The text of a file as rows: its own lines, coloured, with each attribute named.

use std::ops::Range;

use serde::{Deserialize, Serialize};
use steplens_model::{
    Address, Model,
    population::{File, Instance},
};
use steplens_p21::{Lexer, Token};

use super::{Span, Style};
use crate::{display::DisplayOptions, outline::caption::Captions};

/// The longest row. A longer line continues in the next row: a whole file may be one line.
const MAX_ROW_BYTES: usize = 400;

#[derive(Debug, Clone, Default, PartialEq, Serialize, Deserialize)]
pub struct SourcePage {
    /// The names of the files, if there are several.
    pub files: Vec<String>,
    pub file: usize,
    pub total: usize,
    /// The index of the first of `rows`.
    pub start: usize,
    pub rows: Vec<SourceRow>,
    /// The rows of the selected record.
    pub selected: Range<usize>,
    pub neighbours: Neighbours,
}

/// The records that the keyboard reaches from the selected one.
#[derive(Debug, Clone, Copy, Default, PartialEq, Serialize, Deserialize)]
pub struct Neighbours {
    pub first: Option<Address>,
    pub page_up: Option<Address>,
    pub previous: Option<Address>,
    pub next: Option<Address>,
    pub page_down: Option<Address>,
    pub last: Option<Address>,
}

#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
pub struct SourceRow {
    /// The line number; `None` where the row continues a long line.
    pub line: Option<usize>,
    pub record: Option<Address>,
    pub spans: Vec<Span>,
}

/// Where each row of one file starts.
pub struct SourceRows {
    pub file: usize,
    starts: Vec<u32>,
}

impl SourceRows {
    pub fn new(model: &Model, file: usize) -> Self {
        let file = file.min(model.files().len() - 1);
        let (source, mut starts, mut start) = (&model.files()[file], Vec::new(), 0);
        while start < source.exchange.text().len() {
            starts.push(start as u32);
            start = row_end(source, start);
        }
        Self { file, starts }
    }

    pub fn page(
        &self,
        model: &Model,
        window: Range<usize>,
        screenful: usize,
        selected: Option<Address>,
        display: DisplayOptions,
    ) -> SourcePage {
        let (source, total) = (&model.files()[self.file], self.starts.len());
        let start = window.start.min(total.saturating_sub(window.len()));
        let selected = selected.filter(|it| it.file == self.file).and_then(|it| model.instance(it));
        let row_at =
            |offset: usize| self.starts.partition_point(|&start| start as usize <= offset) - 1;
        let span = selected.map(|instance| source.exchange.span(instance.index()));
        let index = selected.map(Instance::index);
        let address = |index: Option<usize>| self.address(source, index?);
        let last = source.records().len().checked_sub(1);
        // The record so many rows away, or the nearest one in that direction.
        let paged = |rows: isize| {
            let row =
                span.as_ref().map_or(0, |span| row_at(span.start)).saturating_add_signed(rows);
            let offset = *self.starts.get(row).or(self.starts.last())? as usize;
            let (found, own) =
                (source.records().index_at_offset(offset).unwrap_or(0), index.unwrap_or(0));
            Some(if rows > 0 {
                found.max(own + 1).min(last?)
            } else {
                found.min(own.saturating_sub(1))
            })
        };
        let neighbours = Neighbours {
            first: address(Some(0)),
            page_up: address(paged(-(screenful as isize))),
            previous: address(index.map_or(Some(0), |index| index.checked_sub(1))),
            next: address(Some(index.map_or(0, |index| index + 1))),
            page_down: address(paged(screenful as isize)),
            last: address(last),
        };
        let names = model.files().iter().map(|file| file.name.clone());
        SourcePage {
            files: names.filter(|_| model.files().len() > 1).collect(),
            file: self.file,
            total,
            start,
            rows: self.rows(model, start..total.min(start + window.len()), display),
            selected: span.map_or(0..0, |span| row_at(span.start)..row_at(span.end - 1) + 1),
            neighbours,
        }
    }

    fn address(&self, source: &File, index: usize) -> Option<Address> {
        let records = source.records();
        (index < records.len()).then(|| Address { file: self.file, number: records.number(index) })
    }

    fn rows(&self, model: &Model, rows: Range<usize>, display: DisplayOptions) -> Vec<SourceRow> {
        let (source, words) = (&model.files()[self.file], Captions::new(model, display));
        let (exchange, text) = (&source.exchange, source.exchange.text());
        let offset = |row: usize| self.starts.get(row).map_or(text.len(), |&start| start as usize);
        let mut pieces = pieces(model, source, offset(rows.start)).peekable();
        let row = |row: usize| {
            let (start, end) = (offset(row), offset(row + 1));
            let mut spans = Vec::new();
            while let Some(piece) = pieces.peek().filter(|piece| piece.bytes.start < end) {
                let name = piece.name.filter(|_| piece.bytes.start >= start);
                spans.extend(name.map(|name| Span { text: name.to_owned(), style: Style::Hint }));
                let bytes = &text[piece.bytes.start.max(start)..piece.bytes.end.clamp(start, end)];
                let style = match piece.token {
                    Some(token) => words.token_style(self.file, token, &text[piece.bytes.clone()]),
                    None if bytes.trim_ascii().is_empty() => Style::Plain,
                    None => Style::Muted,
                };
                Span::append(&mut spans, exchange.verbatim(bytes).replace(['\r', '\n'], ""), style);
                if piece.bytes.end > end {
                    break;
                }
                pieces.next();
            }
            let begins_line = start == 0 || matches!(text[start - 1], b'\r' | b'\n');
            let record = source
                .records()
                .index_at_offset(end - 1)
                .and_then(|index| self.address(source, index));
            SourceRow { line: begins_line.then(|| exchange.line(start)), record, spans }
        };
        rows.map(row).collect()
    }
}

fn row_end(source: &File, start: usize) -> usize {
    let rest = &source.exchange.text()[start..];
    let room = &rest[..rest.len().min(MAX_ROW_BYTES)];
    start
        + match memchr::memchr2(b'\n', b'\r', room) {
            Some(at) => at + 1 + usize::from(rest[at..].starts_with(b"\r\n")),
            None if room.len() == rest.len() => rest.len(),
            // No encoding that we read has these three bytes inside a character.
            None => (memchr::memchr(b';', room).or_else(|| memchr::memrchr2(b',', b' ', room)))
                .map(|at| at + 1)
                .or_else(|| {
                    room.iter().rposition(|byte| !(0x80..0xc0).contains(byte)).filter(|&at| at > 0)
                })
                .unwrap_or(MAX_ROW_BYTES),
        }
}

/// A token, or what lies between two.
struct Piece {
    bytes: Range<usize>,
    token: Option<Token>,
    /// The name of the attribute that starts here.
    name: Option<&'static str>,
}

/// The pieces that end after `from`. They are read from the start of a record, as only there is it
/// known that no string or comment is open.
fn pieces<'a>(model: &'a Model, source: &'a File, from: usize) -> impl Iterator<Item = Piece> + 'a {
    let (text, records) = (source.exchange.text(), source.records());
    let start_of = |index: usize| records.get(index).map_or(text.len(), |record| record.start());
    let first = records.index_at_offset(from);
    let header = first.is_none().then(|| (0..start_of(0), None));
    let ranges = (first.unwrap_or(0)..records.len()).map(move |index| {
        let instance = model.at(source.first_row + index as u32);
        (
            start_of(index)..start_of(index + 1),
            Some(instance).filter(|it| it.record().is_instance()),
        )
    });
    let pieces = header.into_iter().chain(ranges).flat_map(move |(range, instance)| {
        let (mut lexer, mut attributes) =
            (Lexer::new(&text[..range.end], range.start), AttributeTracker::new(instance));
        let pairs = std::iter::from_fn(move || {
            let gap = Some(lexer.position()).filter(|&at| at < range.end)?;
            let token = lexer.next_token();
            // A stray byte may be half of a character.
            if token == Token::Stray {
                let rest = &text[lexer.position()..range.end];
                lexer.seek(
                    lexer.position() + rest.iter().take_while(|byte| !byte.is_ascii()).count(),
                );
            }
            Some([
                Piece { bytes: gap..lexer.start(), token: None, name: None },
                Piece {
                    bytes: lexer.start()..lexer.position(),
                    token: Some(token),
                    name: attributes.read(token),
                },
            ])
        });
        pairs.flatten()
    });
    pieces.filter(move |piece| piece.bytes.end > from && !piece.bytes.is_empty())
}

/// Follows the brackets of one record, to tell which attribute each token starts.
struct AttributeTracker<'a> {
    instance: Option<Instance<'a>>,
    depth: usize,
    /// The depth of the attributes: one, or two in a complex record. The first keyword sets it.
    attribute_depth: Option<usize>,
    parts: usize,
    position: usize,
    is_at_start: bool,
}

impl<'a> AttributeTracker<'a> {
    fn new(instance: Option<Instance<'a>>) -> Self {
        Self {
            instance,
            depth: 0,
            attribute_depth: None,
            parts: 0,
            position: 0,
            is_at_start: false,
        }
    }

    fn read(&mut self, token: Token) -> Option<&'static str> {
        let layout = self.instance?.layout();
        let starts = std::mem::take(&mut self.is_at_start) && token != Token::Close;
        let place = (self.parts.wrapping_sub(1), self.position);
        match token {
            Token::Keyword => _ = self.attribute_depth.get_or_insert(self.depth + 1),
            Token::Open => self.depth += 1,
            Token::Close => self.depth = self.depth.saturating_sub(1),
            Token::Semicolon => self.instance = None,
            _ => {}
        }
        match (token, self.attribute_depth == Some(self.depth)) {
            (Token::Open, true) => {
                (self.parts, self.position, self.is_at_start) = (self.parts + 1, 0, true)
            }
            (Token::Comma, true) => (self.position, self.is_at_start) = (self.position + 1, true),
            _ => {}
        }
        let slots = layout.slots().iter().filter(|_| starts);
        slots.filter(|slot| (slot.part, slot.position) == place).map(|slot| slot.name).next()
    }
}
