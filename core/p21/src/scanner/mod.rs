//! One pass over the text: finds the sections and the records, and checks their syntax.

mod parallel;
mod records;
mod recovery;
mod sections;
mod sieve;

use steplens_base::{Error, limits, message};

use crate::{
    contents::Contents,
    lexer::{Lexer, Token},
    lines::line_ends,
    problem::Problems,
    records::Records,
    signature::Signatures,
    syntax::Fault,
};
pub use sections::find_start;
use sieve::Sieve;

/// Below the average record of nearly every file.
const SHORT_RECORD_BYTES: usize = 48;

const LONG_STRETCH_BYTES: usize = 1024;

const PROGRESS_STEP: usize = 4 << 20;

pub fn scan(
    text: &[u8],
    start: usize,
    problems: &mut Problems,
    progress: &mut dyn FnMut(f32),
) -> Result<Contents, Error> {
    let mut scanner = Scanner::new(text, start..text.len(), problems);
    scanner.opening(start);
    scanner.statements_with_help(progress)?;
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
    next_report: usize,
    problems: &'p mut Problems,
}

impl<'a, 'p> Scanner<'a, 'p> {
    fn new(text: &'a [u8], stretch: std::ops::Range<usize>, problems: &'p mut Problems) -> Self {
        let records = Records::with_room(stretch.len() / SHORT_RECORD_BYTES);
        Self {
            text,
            lexer: Lexer::new(text, stretch.start),
            section: Section::None,
            contents: Contents { records, ..Contents::default() },
            signatures: Signatures::new(),
            spelling: Vec::new(),
            scopes: Vec::new(),
            current: None,
            reread: 0,
            sieve: Sieve::new(),
            previous_end: 0,
            next_report: PROGRESS_STEP,
            problems,
        }
    }

    /// Takes in plain records, and gives the first token of the next statement unless it begins at or after `limit`.
    fn begin_statement(&mut self, limit: usize) -> Option<Token> {
        if self.section == Section::Data {
            let within = self.lexer.position()..limit.min(self.next_report);
            let (records, signatures) = (&mut self.contents.records, &mut self.signatures);
            let (end, is_ascii) = self.sieve.sift(self.text, within.clone(), records, signatures);
            if is_ascii && end - within.start > LONG_STRETCH_BYTES {
                self.contents.ascii.push(within.start..end);
            }
            self.lexer.seek(end);
        }
        self.current = None;
        self.previous_end = self.lexer.position();
        self.lexer.skip_blanks();
        (self.lexer.position() < limit).then(|| self.lexer.next_token())
    }

    fn statements(&mut self, limit: usize, progress: &mut dyn FnMut(f32)) -> Result<(), Error> {
        while self.section != Section::Finished
            && let Some(token) = self.begin_statement(limit)
        {
            let start = self.lexer.start();
            self.report(start, progress);
            let outcome = match token {
                Token::Instance if self.section == Section::Data => self.instance(start),
                _ => self.other_statement(token, start),
            };
            match outcome {
                Ok(()) => {}
                Err(Stop::Damaged(fault)) => self.recover(start, fault),
                Err(Stop::TooManySignatures) => return Err(self.too_many_signatures(start)),
            }
        }
        Ok(())
    }

    #[inline(always)]
    fn report(&mut self, reached: usize, progress: &mut dyn FnMut(f32)) {
        if reached > self.next_report {
            progress(reached as f32 / self.text.len() as f32);
            self.next_report = reached.saturating_add(PROGRESS_STEP);
        }
    }

    fn too_many_signatures(&self, offset: usize) -> Error {
        message!("too-many-signatures", limit = limits::SIGNATURES)
            .at_line(1 + line_ends(self.text, 0..offset))
    }
}
