//! One pass over the text: finds the sections and the records, and checks their syntax.

use std::ops::Range;

use super::{
    lexer::{Lexer, Token, instance_number},
    lines::line_ends,
    problem::Problems,
    recovery,
    sieve::Sieve,
    signature::{Signature, SignatureId, Signatures},
    syntax::{self, Expected, Fault},
};
use crate::{Error, limits, message};

/// Below the average record of nearly every file.
const SHORT_RECORD_BYTES: usize = 48;

const PROGRESS_STEP: usize = 4 << 20;

/// A numbered record. Its end is found again when needed, which keeps a row at sixteen bytes.
#[derive(Debug, Clone, Copy)]
pub struct Record {
    pub number: u64,
    start: u32,
    pub signature: SignatureId,
}

impl Record {
    pub fn start(&self) -> usize {
        self.start as usize
    }

    /// Whether it is a sound record of a DATA section.
    pub fn is_instance(&self) -> bool {
        !matches!(self.signature, SignatureId::DAMAGED | SignatureId::EXTERNAL)
    }
}

/// `name = value;` in an ANCHOR or a REFERENCE section.
#[derive(Debug)]
pub struct Binding {
    pub name: Range<usize>,
    pub value: Range<usize>,
}

#[derive(Debug, Default)]
pub struct Contents {
    /// Where each sound header record starts.
    pub header: Vec<usize>,
    pub anchors: Vec<Binding>,
    pub references: Vec<Binding>,
    /// For each DATA section, where its parameters start if it has any.
    pub data_sections: Vec<Option<usize>>,
    pub signature_sections: usize,
    /// In the order of the text.
    pub records: Vec<Record>,
    pub signatures: Vec<Signature>,
}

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

pub fn scan(
    text: &[u8],
    start: usize,
    problems: &mut Problems,
    progress: &mut dyn FnMut(f32),
) -> Result<Contents, Error> {
    let mut scanner = Scanner {
        text,
        lexer: Lexer::new(text, start),
        section: Section::None,
        contents: Contents::default(),
        signatures: Signatures::new(),
        spelling: Vec::new(),
        scopes: Vec::new(),
        current: None,
        reread: 0,
        sieve: Sieve::default(),
        previous_end: 0,
        problems,
    };
    // Growing the table would copy it. If the guess cannot be had, growing is still there.
    let _ = scanner.contents.records.try_reserve(text.len() / SHORT_RECORD_BYTES);
    scanner.opening(start);
    scanner.statements(progress)?;
    scanner.contents.records.shrink_to_fit();
    Ok(Contents { signatures: scanner.signatures.all, ..scanner.contents })
}

#[derive(Clone, Copy, PartialEq)]
enum Section {
    None,
    Header,
    Anchor,
    Reference,
    Data,
    /// Past `END-ISO-10303-21;`.
    Finished,
}

/// Why a statement was not taken in.
enum Stop {
    Damaged(Fault),
    TooManySignatures,
}

impl From<Fault> for Stop {
    fn from(fault: Fault) -> Self {
        Self::Damaged(fault)
    }
}

struct Scanner<'a, 'p> {
    text: &'a [u8],
    lexer: Lexer<'a>,
    section: Section,
    contents: Contents,
    signatures: Signatures,
    /// The names of the complex instance being read.
    spelling: Vec<u8>,
    /// The instances whose `&SCOPE` is open.
    scopes: Vec<u64>,
    /// The number of the record being read.
    current: Option<u64>,
    /// Bytes gone over a second time after damage.
    reread: usize,
    sieve: Sieve,
    /// Where the statement before this one ended.
    previous_end: usize,
    problems: &'p mut Problems,
}

impl Scanner<'_, '_> {
    fn opening(&mut self, start: usize) {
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

    fn statements(&mut self, progress: &mut dyn FnMut(f32)) -> Result<(), Error> {
        let mut next_report = PROGRESS_STEP;
        while self.section != Section::Finished {
            self.current = None;
            self.previous_end = self.lexer.position();
            let token = self.lexer.next_token();
            let start = self.lexer.start();
            if start > next_report {
                progress(start as f32 / self.text.len() as f32);
                next_report = start.saturating_add(PROGRESS_STEP);
            }
            let outcome = match token {
                Token::Instance if self.section == Section::Data => self.instance(start),
                _ => self.other_statement(token, start),
            };
            match outcome {
                Ok(()) => {}
                Err(Stop::Damaged(fault)) => self.recover(start, fault),
                Err(Stop::TooManySignatures) => {
                    let line = 1 + line_ends(self.text, 0..start);
                    return Err(Error::at(
                        line,
                        message!("too-many-signatures", limit = limits::SIGNATURES),
                    ));
                }
            }
        }
        Ok(())
    }

    #[inline(always)]
    fn instance(&mut self, start: usize) -> Result<(), Stop> {
        let number = self.number()?;
        syntax::expect(&mut self.lexer, "=")?;
        self.entity(number, start)
    }

    #[inline(always)]
    fn number(&mut self) -> Result<u64, Fault> {
        self.current = instance_number(self.lexer.slice());
        self.current.ok_or(Fault::NumberTooLarge)
    }

    #[inline(always)]
    fn entity(&mut self, number: u64, start: usize) -> Result<(), Stop> {
        let spelling = match self.lexer.next_token() {
            Token::Keyword => {
                let name = self.lexer.slice();
                self.simple_values()?;
                name
            }
            Token::Open => {
                self.complex_parts()?;
                &self.spelling
            }
            Token::Stray if self.lexer.slice() == b"&" && self.lexer.eat_word("SCOPE") => {
                self.scopes.push(number);
                return Ok(());
            }
            found => return Err(Expected::EntityName.but(found).into()),
        };
        let signature = self
            .signatures
            .intern(spelling, self.contents.records.len())
            .ok_or(Stop::TooManySignatures)?;
        if !self.lexer.eat_adjacent(b';') {
            self.late_semicolon()?;
        }
        if let Some(at) = self.lexer.lone_apostrophe.take() {
            self.problems.warning(at, self.current, message!("lone-apostrophe"));
        }
        self.add(number, start, signature);
        Ok(())
    }

    /// Leaves the lexer at the record's semicolon.
    #[inline(always)]
    fn simple_values(&mut self) -> Result<(), Fault> {
        self.lexer.skip_blanks();
        let bracket = Some(self.lexer.position()).filter(|&at| self.text.get(at) == Some(&b'('));
        let Some(end) = bracket.and_then(|at| self.sieve.vouch(self.text, self.previous_end, at))
        else {
            return syntax::parameters(&mut self.lexer);
        };
        self.lexer.seek(end - 1);
        Ok(())
    }

    fn add(&mut self, number: u64, start: usize, signature: SignatureId) {
        self.contents.records.push(Record { number, start: start as u32, signature });
    }

    fn complex_parts(&mut self) -> Result<(), Fault> {
        self.spelling.clear();
        for index in 0..=limits::COMPLEX_PARTS {
            match self.lexer.next_token() {
                Token::Keyword => {
                    self.spelling.push(Signatures::PART_MARK);
                    self.spelling.extend_from_slice(self.lexer.slice());
                    syntax::parameters(&mut self.lexer)?;
                }
                Token::Close if index > 0 => return Ok(()),
                found => return Err(Expected::EntityName.but(found)),
            }
        }
        Err(Fault::TooManyParts)
    }

    /// A whole record that lacks only its semicolon is kept.
    fn late_semicolon(&mut self) -> Result<(), Fault> {
        let end = self.lexer.position();
        if self.lexer.eat(b';') {
            return Ok(());
        }
        if !recovery::opens_statement(&self.text[self.lexer.position()..]) {
            return syntax::expect(&mut self.lexer, ";");
        }
        self.problems.warning(end - 1, self.current, message!("missing-marker", marker = ";"));
        Ok(())
    }

    #[cold]
    fn other_statement(&mut self, token: Token, start: usize) -> Result<(), Stop> {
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
            _ => Err(Expected::Record.but(token).into()),
        }
    }

    fn keyword_statement(&mut self, start: usize) -> Result<(), Stop> {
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
            return Err(Expected::Record.but(Token::Keyword).into());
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

    fn enter(&mut self, section: Section, start: usize) -> Result<(), Fault> {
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

    fn binding(&mut self, token: Token, start: usize) -> Result<(), Fault> {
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
                    return Err(Expected::Symbol(";").but(found));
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

    /// Signatures may follow the end. They are counted, not verified.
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

    #[cold]
    fn recover(&mut self, start: usize, fault: Fault) {
        let (at, reached) = (self.lexer.start(), self.lexer.position());
        // Going back to the record's start could make the scan quadratic, so it has a budget.
        self.reread = self.reread.saturating_add(reached - start);
        let from =
            if self.reread / 8 < self.text.len() { start } else { reached.max(start + 1) - 1 };
        let next = recovery::next_statement(self.text, from);
        let is_cut_off =
            next.is_none() && (fault.is_at_end() || self.text[reached..].trim_ascii().is_empty());

        let cause = fault.explain(self.lexer.slice());
        // An apostrophe or a bracket left open shows only in a later record, which is not to blame.
        let at = if next.is_some_and(|next| at >= next) { start } else { at };
        let last_line = self.text.trim_ascii_end().len().saturating_sub(1);
        match (self.current, is_cut_off) {
            (Some(number), true) => self.problems.error(
                start,
                self.current,
                message!("truncated-record", number = number),
            ),
            (None, true) => self.problems.error(last_line, None, message!("truncated")),
            (Some(number), false) => {
                self.problems.error(
                    at,
                    self.current,
                    message!("damaged-record", number = number, cause = cause),
                );
            }
            (None, false) if self.section == Section::Header => {
                self.problems.error(at, None, message!("damaged-header", cause = cause));
            }
            (None, false) => self.problems.error(at, None, message!("damaged-text", cause = cause)),
        }
        if let Some(number) = self.current {
            self.add(number, start, SignatureId::DAMAGED);
        }
        self.lexer.lone_apostrophe = None;
        self.lexer.seek(next.unwrap_or(self.text.len()));
        if is_cut_off {
            self.section = Section::Finished;
        }
    }
}
