//! Skips values without decoding them, by brackets and commas. The syntax must be valid.

use crate::{
    lexer::Lexer,
    swar::{ByteMask, Swar64},
};

/// The offset past the next opening bracket.
#[inline]
pub fn past_opening(text: &[u8], at: usize) -> usize {
    next_delimiter(text, at, Swar64::structure).map_or(text.len(), |delimiter| delimiter + 1)
}

/// The offset past the bracket that closes the list in which `at` is.
pub fn past_closing(text: &[u8], mut at: usize) -> usize {
    let mut depth = 1;
    while depth > 0 {
        let Some(delimiter) = next_delimiter(text, at, Swar64::structure) else {
            return text.len();
        };
        depth += if text[delimiter] == b'(' { 1 } else { -1 };
        at = delimiter + 1;
    }
    at
}

/// The offset past `count` commas of the list in which `at` is, or else that of its closing bracket.
#[inline]
pub fn past_commas(text: &[u8], mut at: usize, mut count: usize) -> usize {
    while count > 0 {
        let Some(delimiter) = next_delimiter(text, at, Swar64::structure_and_commas) else {
            return text.len();
        };
        match text[delimiter] {
            b',' => (at, count) = (delimiter + 1, count - 1),
            b'(' => at = past_closing(text, delimiter + 1),
            _ => return delimiter,
        }
    }
    at
}

/// The next bracket or comma of `class` that is in no string, comment or resource.
#[inline(always)]
fn next_delimiter(text: &[u8], mut at: usize, class: impl Fn(Swar64) -> ByteMask) -> Option<usize> {
    while at < text.len() {
        let plain = class(Swar64::at(text, at)).before_first();
        at += plain;
        if plain < 8 {
            match text[at..] {
                [b'(' | b')' | b',', ..] => return Some(at),
                [b'\'', b'\'', b',', ..] => at += 2,
                _ => at = past_quoted(text, at),
            }
        }
    }
    None
}

/// The offset past the string, the resource, the comments or the lone slash at `at`.
fn past_quoted(text: &[u8], at: usize) -> usize {
    let mut lexer = Lexer::new(text, at);
    lexer.skip_blanks();
    if lexer.position() == at {
        lexer.next_token();
    }
    lexer.position()
}

#[test]
fn brackets_and_commas_count_only_outside_strings_comments_and_resources() {
    let text = r"#1/*(*/=A('',''',(',/* ) *//*,*/(1,(2),'\S\',)'),<a,b)>,B(3),END);";
    let inside = past_opening(text.as_bytes(), 0);
    let member = |index| &text[past_commas(text.as_bytes(), inside, index)..][..2];
    assert_eq!([0, 1, 2, 3, 4, 5, 6].map(member), ["''", "''", "/*", "<a", "B(", "EN", ");"]);
    assert_eq!(&text[past_closing(text.as_bytes(), inside)..], ";");
}
