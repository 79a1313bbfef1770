//! Scans a long text on several threads.
//!
//! The main scan takes stretches from the front and helpers take them from the back, so all finish
//! together. A helper guesses that a record starts where its stretch does, and reads on while all is
//! sound. Its records count only if the main scan arrives at that very byte, so the result never
//! depends on who took what.

use std::{
    iter,
    ops::Range,
    sync::{Mutex, PoisonError},
};

use steplens_base::{Error, threads, threads::Queue};

use super::{Scanner, Section, recovery::next_statement};
use crate::{lexer::Token, problem::Problems, records::Records, signature::Signatures};

const STRETCH_BYTES: usize = 2 << 20;

struct Stretch {
    records: Records,
    signatures: Signatures,
    ascii: Vec<Range<usize>>,
    span: Range<usize>,
}

/// What helpers may take: all but the beginning of the text.
fn spans(text: &[u8]) -> Vec<Range<usize>> {
    let places = (STRETCH_BYTES..text.len()).step_by(STRETCH_BYTES);
    let cut = |at: usize| next_statement(&text[..text.len().min(at + STRETCH_BYTES)], at);
    let cuts: Vec<usize> = places.filter_map(cut).chain([text.len()]).collect();
    cuts.array_windows().map(|&[start, end]| start..end).collect()
}

impl Scanner<'_, '_> {
    pub(super) fn statements_with_help(
        &mut self,
        progress: &mut dyn FnMut(f32),
    ) -> Result<(), Error> {
        let text = self.text;
        let helpers = threads::available().min(text.len() / STRETCH_BYTES).saturating_sub(1);
        if helpers == 0 {
            return self.statements(usize::MAX, progress);
        }
        let queue = Queue::new(spans(text).into_iter());
        let finished = Mutex::new(Vec::new());
        let from_the_back = || {
            let own =
                Vec::from_iter(iter::from_fn(|| queue.pop_back()).map(|span| help(text, span)));
            finished.lock().unwrap_or_else(PoisonError::into_inner).extend(own);
        };
        threads::with_helpers(helpers, &from_the_back, || {
            iter::from_fn(|| queue.pop_front())
                .try_for_each(|span| self.statements(span.end, progress))
        })?;
        let mut stretches = finished.into_inner().unwrap_or_else(PoisonError::into_inner);
        stretches.sort_unstable_by_key(|stretch| stretch.span.start);
        self.statements_among(stretches, progress)
    }

    fn statements_among(
        &mut self,
        stretches: Vec<Stretch>,
        progress: &mut dyn FnMut(f32),
    ) -> Result<(), Error> {
        for stretch in stretches {
            self.statements(stretch.span.start, progress)?;
            if self.lexer.position() == stretch.span.start && self.section == Section::Data {
                self.report(stretch.span.start, progress);
                self.adopt(stretch)?;
            }
        }
        self.statements(usize::MAX, progress)
    }

    fn adopt(&mut self, stretch: Stretch) -> Result<(), Error> {
        let ids = self.signatures.merge(&stretch.signatures, self.contents.records.len());
        let ids = ids.ok_or_else(|| self.too_many_signatures(self.lexer.position()))?;
        self.contents.records.append(&stretch.records, &ids);
        self.contents.ascii.extend(stretch.ascii);
        self.lexer.seek(stretch.span.end);
        Ok(())
    }
}

fn help(text: &[u8], stretch: Range<usize>) -> Stretch {
    let mut problems = Problems::default();
    let mut scanner = Scanner::new(text, stretch.clone(), &mut problems);
    (scanner.section, scanner.next_report) = (Section::Data, usize::MAX);
    let sound = loop {
        let token = scanner.begin_statement(stretch.end);
        let sound = scanner.contents.records.len();
        let goes_on = token == Some(Token::Instance)
            && scanner.instance(scanner.lexer.start()).is_ok()
            && scanner.scopes.is_empty()
            && scanner.problems.iter().next().is_none();
        if !goes_on {
            break sound;
        }
    };
    scanner.contents.records.truncate(sound);
    Stretch {
        records: scanner.contents.records,
        signatures: scanner.signatures,
        ascii: scanner.contents.ascii,
        span: stretch.start..scanner.previous_end,
    }
}

#[test]
fn no_choice_of_cuts_changes_the_result() {
    let text = b"ISO-10303-21;DATA;#1=A(1);#2=(B()C(2));#3=A('x;#9=Z();');/* #8=Y(); */#4=D(1 2);#5=E('O'Neil');\
        #6=&SCOPE #7=F(); ENDSCOPE G(#7);#10=A()#11=H(.T.);ENDSEC;END-ISO-10303-21;#12=I();";
    // The sieve reads whole blocks.
    let text = &[&text[..], &[b' '; 64]].concat();
    let scan = |cuts: &[usize]| {
        let mut problems = Problems::default();
        let mut scanner = Scanner::new(text, 0..text.len(), &mut problems);
        scanner.opening(0);
        let ends = cuts.iter().copied().skip(1).chain([text.len()]);
        let stretches = cuts.iter().zip(ends).map(|(&cut, end)| help(text, cut..end));
        scanner.statements_among(stretches.collect(), &mut |_| ()).unwrap();
        let found = format!("{:?} {:?}", scanner.contents.records, scanner.signatures.all);
        format!("{found} {problems:?}")
    };
    let alone = scan(&[]);
    let places: Vec<usize> = memchr::memchr_iter(b'#', text).collect();
    for (index, &first) in places.iter().enumerate() {
        for &second in &places[index + 1..] {
            assert_eq!(scan(&[first, second]), alone, "cuts at {first} and {second}");
        }
    }
}
