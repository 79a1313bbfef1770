//! Changes to a text, and the changes that take them back.

use std::ops::Range;

use steplens_base::{Error, limits, message};
use steplens_p21::{Lexer, Token, is_line_break};

#[derive(Debug)]
pub struct Splice {
    pub range: Range<usize>,
    pub bytes: Vec<u8>,
}

impl Splice {
    pub fn new(range: Range<usize>, bytes: impl Into<Vec<u8>>) -> Self {
        Self { range, bytes: bytes.into() }
    }
}

/// The new text, and the splices that make the old one of it.
pub fn spliced(text: &[u8], splices: &mut [Splice]) -> Result<(Vec<u8>, Vec<Splice>), Error> {
    splices.sort_by_key(|splice| (splice.range.start, splice.range.end));
    let (mut out, mut inverse, mut copied) = (Vec::new(), Vec::new(), 0);
    let most = text.len() + splices.iter().map(|splice| splice.bytes.len()).sum::<usize>();
    out.try_reserve_exact(most).map_err(|_| limits::out_of_memory())?;
    for Splice { range, bytes } in splices {
        out.extend_from_slice(text.get(copied..range.start).ok_or_else(would_damage)?);
        inverse.push(Splice::new(out.len()..out.len() + bytes.len(), &text[range.clone()]));
        out.extend_from_slice(bytes);
        copied = range.end;
    }
    out.extend_from_slice(&text[copied..]);
    Ok((out, inverse))
}

pub fn would_damage() -> Error {
    message!("would-damage").into()
}

/// The line end that is nearest before `offset`. A file that is one line has none.
pub fn line_end_before(text: &[u8], offset: usize) -> &[u8] {
    match memchr::memrchr2(b'\n', b'\r', &text[..offset]) {
        Some(at) if text[..=at].ends_with(b"\r\n") => b"\r\n",
        Some(at) => &text[at..=at],
        None => b"",
    }
}

/// The end of the line, if nothing but blanks and comments follows `offset` on it.
pub fn past_comments(text: &[u8], offset: usize) -> usize {
    let end = memchr::memchr2(b'\n', b'\r', &text[offset..]).map_or(text.len(), |at| offset + at);
    if Lexer::new(&text[..end], offset).next_token() == Token::End { end } else { offset }
}

/// A record that has its lines to itself takes the line end before it along, and so leaves no gap.
pub fn with_its_line(text: &[u8], record: Range<usize>) -> Range<usize> {
    let is_space = |byte: &&u8| matches!(byte, b' ' | b'\t');
    let start = record.start - text[..record.start].iter().rev().take_while(is_space).count();
    let end = record.end + text[record.end..].iter().take_while(is_space).count();
    let is_edge = |byte: Option<&u8>| byte.is_some_and(|&byte| is_line_break(byte));
    match is_edge(text[..start].last()) && is_edge(text.get(end)) {
        true => start - line_end_before(text, start).len()..end,
        false => record,
    }
}
