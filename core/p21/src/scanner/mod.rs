//! One pass over the text: finds the sections and the records, and checks their syntax.

mod fast_path;
mod parallel;
mod records;
mod recovery;
mod sections;

use steplens_base::{Error, limits, message};

use crate::{
    contents::Contents,
    lexer::{Lexer, Token},
    lines::line_ends,
    problem::Problems,
    records::Records,
    signature::Signatures,
    syntax::SyntaxError,
};
use fast_path::{FastPath, Scanned};
pub use sections::find_start;

/// A low estimate of the average record's size, by which the table is reserved.
const SHORT_RECORD_BYTES: usize = 48;

/// The shortest ASCII range that is worth noting for encoding detection.
const MIN_ASCII_RANGE_BYTES: usize = 1024;

/// Bytes between two reports of progress.
const PROGRESS_STEP: usize = 4 << 20;

pub fn scan(
    text: &[u8],
    start: usize,
    problems: &mut Problems,
    progress: &mut dyn FnMut(f32),
) -> Result<Contents, Error> {
    let mut scanner = Scanner::new(text, start..text.len(), problems);
    scanner.opening(start);
    scanner.statements_in_parallel(progress)?;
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

/// The reason that a statement was not accepted.
enum ScanError {
    Damaged(SyntaxError),
    TooManySignatures,
}

impl From<SyntaxError> for ScanError {
    fn from(error: SyntaxError) -> Self {
        Self::Damaged(error)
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
    /// Bytes that error recovery has scanned a second time.
    rescanned_bytes: usize,
    fast_path: FastPath,
    /// Where the statement before this one ended.
    previous_end: usize,
    next_report: usize,
    problems: &'p mut Problems,
}

impl<'a, 'p> Scanner<'a, 'p> {
    fn new(text: &'a [u8], span: std::ops::Range<usize>, problems: &'p mut Problems) -> Self {
        let records = Records::with_capacity(span.len() / SHORT_RECORD_BYTES);
        Self {
            text,
            lexer: Lexer::new(text, span.start),
            section: Section::None,
            contents: Contents { records, ..Contents::default() },
            signatures: Signatures::new(),
            spelling: Vec::new(),
            scopes: Vec::new(),
            current: None,
            rescanned_bytes: 0,
            fast_path: FastPath::new(),
            previous_end: 0,
            next_report: PROGRESS_STEP,
            problems,
        }
    }

    /// Runs the fast path, then gives the first token of the next statement if it begins before `limit`.
    fn begin_statement(&mut self, limit: usize) -> Option<Token> {
        if self.section == Section::Data {
            let within = self.lexer.position()..limit.min(self.next_report);
            let (records, signatures) = (&mut self.contents.records, &mut self.signatures);
            let Scanned { end, is_ascii } =
                self.fast_path.scan(self.text, within.clone(), records, signatures);
            if is_ascii && end - within.start > MIN_ASCII_RANGE_BYTES {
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
                Err(ScanError::Damaged(error)) => self.recover(start, error),
                Err(ScanError::TooManySignatures) => return Err(self.too_many_signatures(start)),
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
