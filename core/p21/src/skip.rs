//! Steps over values without reading them, from one bracket or comma to the next. The syntax is sound.

use crate::{
    lexer::Lexer,
    octet::{Class, Octet},
};

/// The offset past the next opening bracket.
#[inline]
pub fn past_opening(text: &[u8], at: usize) -> usize {
    next_mark(text, at, Octet::structure).map_or(text.len(), |mark| mark + 1)
}

/// The offset past the bracket that closes the list in which `at` is.
pub fn past_closing(text: &[u8], mut at: usize) -> usize {
    let mut depth = 1;
    while depth > 0 {
        let Some(mark) = next_mark(text, at, Octet::structure) else { return text.len() };
        depth += if text[mark] == b'(' { 1 } else { -1 };
        at = mark + 1;
    }
    at
}

/// The offset past `count` commas of the list in which `at` is, or else that of its closing bracket.
#[inline]
pub fn past_commas(text: &[u8], mut at: usize, mut count: usize) -> usize {
    while count > 0 {
        let Some(mark) = next_mark(text, at, Octet::structure_and_commas) else {
            return text.len();
        };
        match text[mark] {
            b',' => (at, count) = (mark + 1, count - 1),
            b'(' => at = past_closing(text, mark + 1),
            _ => return mark,
        }
    }
    at
}

/// The next bracket or comma of `class` that is in no string, comment or resource.
#[inline(always)]
fn next_mark(text: &[u8], mut at: usize, class: impl Fn(Octet) -> Class) -> Option<usize> {
    while at < text.len() {
        let plain = class(Octet::at(text, at)).before_first();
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

/// Past the string, the resource or the comments at `at`. A slash may also be just that.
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
