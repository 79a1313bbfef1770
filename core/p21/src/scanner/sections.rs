//! Everything around the instances: the start, the sections and their markers, and the end.

use steplens_base::{limits, message};

use super::{ScanError, Scanner, Section};
use crate::{
    contents::Binding,
    lexer::{Lexer, Token},
    signature::SignatureId,
    syntax::{self, Expected, SyntaxError},
};

/// Where the exchange structure begins: at `ISO-10303-21;`, or at `HEADER;` if that line is lost.
pub fn find_start(text: &[u8]) -> Option<usize> {
    let preamble = &text[..text.len().min(limits::PREAMBLE_BYTES)];
    let opens = |at: usize, words: &[&str]| {
        let mut lexer = Lexer::new(&preamble[..preamble.len().min(at + 4096)], at);
        words.iter().all(|word| lexer.eat_word(word))
    };
    let mut first = Lexer::new(text, usize::from(text.starts_with(b"\xef\xbb\xbf")) * 3);
    first.skip_blanks();
    let first = first.position().min(preamble.len());
    if opens(first, &["ISO-10303-21"]) || opens(first, &["HEADER", ";"]) {
        return Some(first);
    }
    let is_closing = |at: usize| at > 0 && text[at - 1] == b'-';
    memchr::memchr2_iter(b'I', b'i', preamble)
        .find(|&at| !is_closing(at) && opens(at, &["ISO-10303-21", ";"]))
}

impl Scanner<'_, '_> {
    pub(super) fn opening(&mut self, start: usize) {
        let before = &self.text[..start];
        let before = before.strip_prefix(b"\xef\xbb\xbf").unwrap_or(before);
        if Lexer::new(before, 0).next_token() != Token::End {
            self.problems.warning(0, None, message!("text-before-start"));
        }
        if !self.lexer.eat_word("ISO-10303-21") {
            self.problems.warning(
                start,
                None,
                message!("missing-marker", marker = "ISO-10303-21;"),
            );
        }
    }

    #[cold]
    pub(super) fn other_statement(&mut self, token: Token, start: usize) -> Result<(), ScanError> {
        match (token, self.section) {
            (Token::Semicolon, _) => Ok(()),
            (Token::Instance | Token::External, Section::Reference)
            | (Token::Resource, Section::Anchor) => Ok(self.binding(token, start)?),
            (Token::Instance, _) => {
                self.problems.warning(start, None, message!("missing-marker", marker = "DATA;"));
                self.section = Section::Data;
                self.instance(start)
            }
            (Token::Keyword, _) => self.keyword_statement(start),
            _ => Err(Expected::Record.but_found(token).into()),
        }
    }

    fn keyword_statement(&mut self, start: usize) -> Result<(), ScanError> {
        let keyword = self.lexer.clone();
        self.lexer.seek(start);
        let markers = [
            ("ENDSEC", Section::None),
            ("HEADER", Section::Header),
            ("ANCHOR", Section::Anchor),
            ("REFERENCE", Section::Reference),
            ("DATA", Section::Data),
            ("END-ISO-10303-21", Section::Finished),
        ];
        if let Some((_, section)) = markers.into_iter().find(|(word, _)| self.eat_marker(word)) {
            return Ok(self.enter(section, start)?);
        }
        if !self.scopes.is_empty() && self.lexer.eat_word("ENDSCOPE") {
            syntax::skip_exports(&mut self.lexer);
            self.current = self.scopes.pop();
            return self.entity(self.current.unwrap_or_default(), start);
        }
        self.lexer = keyword;
        if self.section == Section::Data {
            return Err(Expected::Record.but_found(Token::Keyword).into());
        }
        syntax::parameters(&mut self.lexer)?;
        syntax::expect(&mut self.lexer, ";")?;
        if let Some(at) = self.lexer.lone_apostrophe.take() {
            self.problems.warning(at, None, message!("lone-apostrophe"));
        }
        self.contents.header.push(start);
        Ok(())
    }

    /// Like [`Lexer::eat_word`], but not where `word` only begins a longer one.
    fn eat_marker(&mut self, word: &str) -> bool {
        let mut ahead = self.lexer.clone();
        let continues = |byte: &u8| byte.is_ascii_alphanumeric() || *byte == b'_';
        let found = ahead.eat_word(word) && !self.text.get(ahead.position()).is_some_and(continues);
        if found {
            self.lexer = ahead;
        }
        found
    }

    fn enter(&mut self, section: Section, start: usize) -> Result<(), SyntaxError> {
        if section != Section::None && self.section != Section::None {
            self.problems.warning(start, None, message!("missing-marker", marker = "ENDSEC;"));
        }
        self.section = section;
        if section == Section::Data {
            let parameters = self.lexer.clone().eat(b'(').then(|| self.lexer.position());
            parameters.map(|_| syntax::parameters(&mut self.lexer)).transpose()?;
            self.contents.data_sections.push(parameters);
        } else if section == Section::Finished {
            self.epilogue();
        }
        Ok(())
    }

    fn binding(&mut self, token: Token, start: usize) -> Result<(), SyntaxError> {
        let name = start..self.lexer.position();
        let number = (token == Token::Instance).then(|| self.number()).transpose()?;
        syntax::expect(&mut self.lexer, "=")?;
        self.lexer.skip_blanks();
        let value_start = self.lexer.position();
        loop {
            match self.lexer.next_token() {
                Token::Semicolon => break,
                found @ (Token::End
                | Token::Equals
                | Token::UnclosedString
                | Token::UnclosedComment) => {
                    return Err(Expected::Symbol(";").but_found(found));
                }
                _ => {}
            }
        }
        let binding = Binding { name, value: value_start..self.lexer.start() };
        match self.section {
            Section::Anchor => self.contents.anchors.push(binding),
            _ => self.contents.references.push(binding),
        }
        if let Some(number) = number {
            self.add(number, start, SignatureId::EXTERNAL);
        }
        Ok(())
    }

    /// Scans what follows the end marker. Digital signatures there are counted, not verified.
    fn epilogue(&mut self) {
        self.lexer.eat(b';');
        while self.lexer.eat_word("SIGNATURE") {
            let rest = &self.text[self.lexer.position()..];
            // Base64 has no semicolon, so the first one after its text closes the section.
            let skipped = usize::from(rest.starts_with(b";"));
            let Some(length) = memchr::memchr(b';', &rest[skipped..]) else { break };
            self.lexer.seek(self.lexer.position() + skipped + length + 1);
            self.contents.signature_sections += 1;
        }
        if self.lexer.next_token() != Token::End {
            self.problems.warning(self.lexer.start(), None, message!("text-after-end"));
        }
    }
}
