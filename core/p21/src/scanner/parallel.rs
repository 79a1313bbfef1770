//! Scans a long text on several threads.
//!
//! The main scan takes chunks from the front and helpers take them from the back, so all finish
//! together. A helper guesses that a record starts where its chunk does, and reads up to the first
//! problem. Its records count only if the main scan arrives at that very byte, so the result never
//! depends on which thread took which chunk.

use std::{
    iter,
    ops::Range,
    sync::{Mutex, PoisonError},
};

use steplens_base::{
    Error,
    order::Order,
    threads::{self, Queue},
};

use super::{Scanner, Section, recovery::next_statement};
use crate::{lexer::Token, problem::Problems, records::Records, signature::Signatures};

const CHUNK_BYTES: usize = 2 << 20;

/// The records that a helper has found in one part of the text.
struct Chunk {
    records: Records,
    signatures: Signatures,
    ascii: Vec<Range<usize>>,
    span: Range<usize>,
}

/// The chunks that helpers may take: all but the beginning of the text.
fn spans(text: &[u8]) -> Vec<Range<usize>> {
    let offsets = (CHUNK_BYTES..text.len()).step_by(CHUNK_BYTES);
    let cut = |at: usize| next_statement(&text[..text.len().min(at + CHUNK_BYTES)], at);
    let cuts: Vec<usize> = offsets.filter_map(cut).chain([text.len()]).collect();
    cuts.array_windows().map(|&[start, end]| start..end).collect()
}

impl Scanner<'_, '_> {
    pub(super) fn statements_in_parallel(
        &mut self,
        progress: &mut dyn FnMut(f32),
    ) -> Result<(), Error> {
        let text = self.text;
        let helpers = threads::available().min(text.len() / CHUNK_BYTES).saturating_sub(1);
        if helpers == 0 {
            return self.statements(usize::MAX, progress);
        }
        let queue = Queue::new(spans(text).into_iter());
        let finished = Mutex::new(Vec::new());
        let from_the_back = || {
            let own = Vec::from_iter(
                iter::from_fn(|| queue.pop_back()).map(|span| scan_chunk(text, span)),
            );
            finished.lock().unwrap_or_else(PoisonError::into_inner).extend(own);
        };
        threads::with_helpers(helpers, from_the_back, || {
            iter::from_fn(|| queue.pop_front())
                .try_for_each(|span| self.statements(span.end, progress))
        })?;
        let mut chunks = finished.into_inner().unwrap_or_else(PoisonError::into_inner);
        chunks.order_by_key(|chunk| chunk.span.start);
        self.merge_chunks(chunks, progress)
    }

    fn merge_chunks(
        &mut self,
        chunks: Vec<Chunk>,
        progress: &mut dyn FnMut(f32),
    ) -> Result<(), Error> {
        for chunk in chunks {
            self.statements(chunk.span.start, progress)?;
            if self.lexer.position() == chunk.span.start && self.section == Section::Data {
                self.report(chunk.span.start, progress);
                self.append_chunk(chunk)?;
            }
        }
        self.statements(usize::MAX, progress)
    }

    fn append_chunk(&mut self, chunk: Chunk) -> Result<(), Error> {
        let ids = self.signatures.merge(&chunk.signatures, self.contents.records.len());
        let ids = ids.ok_or_else(|| self.too_many_signatures(self.lexer.position()))?;
        self.contents.records.append(&chunk.records, &ids);
        self.contents.ascii.extend(chunk.ascii);
        self.lexer.seek(chunk.span.end);
        Ok(())
    }
}

fn scan_chunk(text: &[u8], chunk: Range<usize>) -> Chunk {
    let mut problems = Problems::default();
    let mut scanner = Scanner::new(text, chunk.clone(), &mut problems);
    (scanner.section, scanner.next_report) = (Section::Data, usize::MAX);
    let valid_count = loop {
        let token = scanner.begin_statement(chunk.end);
        let valid_count = scanner.contents.records.len();
        let goes_on = token == Some(Token::Instance)
            && scanner.instance(scanner.lexer.start()).is_ok()
            && scanner.scopes.is_empty()
            && scanner.problems.iter().next().is_none();
        if !goes_on {
            break valid_count;
        }
    };
    scanner.contents.records.truncate(valid_count);
    Chunk {
        records: scanner.contents.records,
        signatures: scanner.signatures,
        ascii: scanner.contents.ascii,
        span: chunk.start..scanner.previous_end,
    }
}

#[test]
fn no_choice_of_cuts_changes_the_result() {
    let text = b"ISO-10303-21;DATA;#1=A(1);#2=(B()C(2));#3=A('x;#9=Z();');/* #8=Y(); */#4=D(1 2);#5=E('O'Neil');\
        #6=&SCOPE #7=F(); ENDSCOPE G(#7);#10=A()#11=H(.T.);ENDSEC;END-ISO-10303-21;#12=I();";
    // The fast path reads whole blocks.
    let text = &[&text[..], &[b' '; 64]].concat();
    let scan = |cuts: &[usize]| {
        let mut problems = Problems::default();
        let mut scanner = Scanner::new(text, 0..text.len(), &mut problems);
        scanner.opening(0);
        let ends = cuts.iter().copied().skip(1).chain([text.len()]);
        let chunks = cuts.iter().zip(ends).map(|(&cut, end)| scan_chunk(text, cut..end));
        scanner.merge_chunks(chunks.collect(), &mut |_| ()).unwrap();
        let found = format!("{:?} {:?}", scanner.contents.records, scanner.signatures.all);
        format!("{found} {problems:?}")
    };
    let alone = scan(&[]);
    let offsets: Vec<usize> = memchr::memchr_iter(b'#', text).collect();
    for (index, &first) in offsets.iter().enumerate() {
        for &second in &offsets[index + 1..] {
            assert_eq!(scan(&[first, second]), alone, "cuts at {first} and {second}");
        }
    }
}
