//! The tokens of ISO 10303-21.
//!
//! The standard lets a line break fall anywhere, even inside a number or a keyword, and some
//! writers do wrap at a fixed column. So a token's bytes may hold line breaks: see [`unwrapped`].

use crate::{
    lines::{is_line_break, unwrapped},
    string,
    swar::{ByteMask, Swar64, parse_digits},
};

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Token {
    Open,
    Close,
    Comma,
    Semicolon,
    Equals,
    /// `$`
    Unset,
    /// `*`
    Derived,
    Keyword,
    Number(Notation),
    String,
    Enumeration,
    Binary,
    /// `#12`
    Instance,
    /// `@12`, `#NAME` or `@NAME`: a value or a constant defined elsewhere.
    External,
    /// `<uri>`
    Resource,
    MalformedNumber,
    UnclosedString,
    UnclosedComment,
    /// A byte that starts no token.
    Stray,
    End,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Notation {
    Integer,
    Real,
    /// `1E5`, `.5` or `1.e5`, which the standard does not have.
    NonStandard,
}

#[derive(Debug, Clone)]
pub struct Lexer<'a> {
    text: &'a [u8],
    start: usize,
    at: usize,
    /// The offset of the latest apostrophe inside a string that its writer did not double.
    pub lone_apostrophe: Option<usize>,
    /// The offset of the latest number that the grammar has found to be beyond the range of a double.
    pub(crate) overflow: Option<usize>,
}

impl<'a> Lexer<'a> {
    pub fn new(text: &'a [u8], at: usize) -> Self {
        Self { text, start: at, at, lone_apostrophe: None, overflow: None }
    }

    /// Where the last token began.
    pub fn start(&self) -> usize {
        self.start
    }

    pub fn position(&self) -> usize {
        self.at
    }

    pub fn seek(&mut self, at: usize) {
        self.at = at;
    }

    /// The bytes of the last token.
    #[inline]
    pub fn slice(&self) -> &'a [u8] {
        &self.text[self.start..self.at]
    }

    /// The text before the last token.
    pub(crate) fn before(&self) -> &'a [u8] {
        &self.text[..self.start]
    }

    /// The text after the last token.
    #[inline(always)]
    pub(crate) fn after(&self) -> &'a [u8] {
        &self.text[self.at..]
    }

    /// The number of the last token, which is an instance's name. `None` if it needs more than 64 bits.
    #[inline(always)]
    pub fn instance_number(&self) -> Option<u64> {
        match parse_digits(self.text, self.start + 1) {
            Some((number, end)) if end == self.at => Some(number),
            _ => instance_number(self.slice()),
        }
    }

    /// The next byte, or zero at the end of the text.
    #[inline(always)]
    fn byte(&self) -> u8 {
        self.text.get(self.at).copied().unwrap_or(0)
    }

    /// Steps over `byte` if it is the very next one.
    #[inline(always)]
    pub fn eat_adjacent(&mut self, byte: u8) -> bool {
        let found = self.byte() == byte;
        self.at += usize::from(found);
        found
    }

    /// Steps over the punctuation `byte` if it is the next token.
    #[inline(always)]
    pub fn eat(&mut self, byte: u8) -> bool {
        self.eat_adjacent(byte) || {
            self.skip_blanks();
            self.eat_adjacent(byte)
        }
    }

    /// Steps over `word`, in any letter case, if it comes next.
    pub(crate) fn eat_word(&mut self, word: &str) -> bool {
        self.skip_blanks();
        let start = self.at;
        let found = word.bytes().all(|wanted| {
            self.skip_line_breaks();
            self.eat_adjacent(wanted) || self.eat_adjacent(wanted.to_ascii_lowercase())
        });
        if !found {
            self.at = start;
        }
        found
    }

    /// Skips white space, control characters, closed comments and print directives.
    #[inline(always)]
    pub(crate) fn skip_blanks(&mut self) {
        loop {
            match self.text.get(self.at) {
                Some(0..=b' ') => self.at += 1,
                Some(b'/' | b'\\') => match comment_length(&self.text[self.at..]) {
                    Some(length) => self.at += length,
                    None => return,
                },
                _ => return,
            }
        }
    }

    #[inline(always)]
    fn skip_line_breaks(&mut self) {
        while is_line_break(self.byte()) {
            self.at += 1;
        }
    }

    #[inline(always)]
    pub fn next_token(&mut self) -> Token {
        self.skip_blanks();
        self.start = self.at;
        let Some(&first) = self.text.get(self.at) else { return Token::End };
        self.at += 1;
        match first {
            b'#' if self.digits() => Token::Instance,
            b'0'..=b'9' => self.number(true),
            b'-' | b'+' => self.number(false),
            b'\'' => self.string(),
            b'(' => Token::Open,
            b')' => Token::Close,
            b',' => Token::Comma,
            b';' => Token::Semicolon,
            b'=' => Token::Equals,
            b'$' => Token::Unset,
            b'*' => Token::Derived,
            b'A'..=b'Z' | b'a'..=b'z' | b'_' | b'!' => {
                self.skip_run(Swar64::words);
                Token::Keyword
            }
            b'.' => self.enumeration(),
            _ => self.rare_token(first),
        }
    }

    #[cold]
    fn rare_token(&mut self, first: u8) -> Token {
        match first {
            b'#' | b'@' if self.skip_run(Swar64::words) => Token::External,
            b'"' => {
                self.skip_run(Swar64::words);
                if self.eat_adjacent(b'"') { Token::Binary } else { Token::Stray }
            }
            b'<' => {
                let rest = &self.text[self.at..];
                self.at += memchr::memchr3(b'>', b'<', b' ', rest).unwrap_or(0);
                if self.eat_adjacent(b'>') { Token::Resource } else { Token::Stray }
            }
            b'/' if comment_opening(&self.text[self.start..]).is_some() => {
                self.at = self.text.len();
                Token::UnclosedComment
            }
            _ => Token::Stray,
        }
    }

    /// Steps over the bytes of a class, and over line breaks among them.
    #[inline(always)]
    fn skip_run(&mut self, class: impl Fn(Swar64) -> ByteMask) -> bool {
        let mut found = 0;
        loop {
            let length = class(Swar64::at(self.text, self.at)).leading();
            self.at += length;
            found |= length;
            if length < 8 {
                if !is_line_break(self.byte()) {
                    return found != 0;
                }
                self.at += 1;
            }
        }
    }

    #[inline(always)]
    fn digits(&mut self) -> bool {
        self.skip_run(Swar64::digits)
    }

    #[inline(always)]
    fn number(&mut self, mut has_digit: bool) -> Token {
        has_digit |= self.digits();
        let mut notation = Notation::Integer;
        if self.eat_adjacent(b'.') {
            notation = if has_digit { Notation::Real } else { Notation::NonStandard };
            has_digit |= self.digits();
        }
        if let letter @ (b'E' | b'e') = self.byte() {
            if letter == b'e' || notation == Notation::Integer {
                notation = Notation::NonStandard;
            }
            self.at += 1;
            self.skip_line_breaks();
            self.at += usize::from(matches!(self.byte(), b'+' | b'-'));
            has_digit &= self.digits();
        }
        if has_digit { Token::Number(notation) } else { Token::MalformedNumber }
    }

    #[inline(always)]
    fn enumeration(&mut self) -> Token {
        let has_name = self.skip_run(Swar64::words);
        if has_name && self.eat_adjacent(b'.') {
            return Token::Enumeration;
        }
        self.at = self.start;
        self.number(false)
    }

    #[inline(always)]
    fn string(&mut self) -> Token {
        // Most strings have neither an escape nor an apostrophe in them.
        let (mut at, mut length) = (self.at, 8);
        while length == 8 {
            length = Swar64::at(self.text, at).string_stops().before_first();
            at += length;
        }
        if matches!(self.text[at..], [b'\'', b',' | b')', ..]) {
            self.at = at + 1;
            return Token::String;
        }
        let end = string::find_end(self.text, self.at, &mut self.lone_apostrophe);
        self.at = end.unwrap_or(self.text.len());
        if end.is_some() { Token::String } else { Token::UnclosedString }
    }
}

/// The number in `#123`, or `None` if it needs more than 64 bits.
pub fn instance_number(token: &[u8]) -> Option<u64> {
    unwrapped(token.get(1..)?).try_fold(0u64, |number, digit| {
        number.checked_mul(10)?.checked_add(u64::from(digit - b'0'))
    })
}

/// The length of the two-byte mark at the start of `text`, which a line break may split.
fn digraph_length(text: &[u8], [first, second]: [u8; 2]) -> Option<usize> {
    let gap = text.strip_prefix(&[first])?.iter().take_while(|&&byte| is_line_break(byte)).count();
    (text.get(1 + gap) == Some(&second)).then_some(2 + gap)
}

/// The length of the closed comment or the print directive that opens `text`.
#[cold]
fn comment_length(text: &[u8]) -> Option<usize> {
    match text {
        [b'\\', b'N' | b'F', b'\\', ..] => Some(3),
        _ => comment_opening(text)
            .and_then(|opening| Some(opening + comment_rest(&text[opening..])?)),
    }
}

fn comment_opening(text: &[u8]) -> Option<usize> {
    digraph_length(text, *b"/*")
}

fn comment_rest(text: &[u8]) -> Option<usize> {
    memchr::memchr_iter(b'*', text)
        .find_map(|star| Some(star + digraph_length(&text[star..], *b"*/")?))
}
