//! Scans a long text on several threads.
//!
//! A helper guesses that a record starts at its cut, and reads on while all is sound. Its records
//! count only if the main scan arrives at that very byte, so the result never depends on the cuts.

use std::{ops::Range, thread};

use super::{Scanner, Section, recovery::next_statement};
use crate::{
    Error,
    exchange::{contents::Record, lexer::Token, problem::Problems, signature::Signatures},
};

/// Less text than this is not worth a thread.
const STRETCH_BYTES: usize = 4 << 20;

struct Stretch {
    records: Vec<Record>,
    signatures: Signatures,
    end: usize,
}

/// Where helpers should start. Without threads, as in a browser, there is nowhere.
pub fn cuts(text: &[u8]) -> Vec<usize> {
    let threads = || thread::available_parallelism().map_or(1, usize::from);
    let count = Some(text.len() / STRETCH_BYTES)
        .filter(|&most| most > 1)
        .map_or(1, |most| most.min(threads()));
    let mut cuts: Vec<usize> =
        (1..count).filter_map(|index| next_statement(text, text.len() / count * index)).collect();
    cuts.dedup();
    cuts
}

impl Scanner<'_, '_> {
    pub(super) fn statements_with_help(
        &mut self,
        cuts: &[usize],
        progress: &mut dyn FnMut(f32),
    ) -> Result<(), Error> {
        if cuts.is_empty() {
            return self.statements(usize::MAX, progress);
        }
        let text = self.text;
        let ends = cuts.iter().copied().skip(1).chain([text.len()]);
        thread::scope(|scope| {
            let spawn = |(&cut, end)| {
                Some((
                    cut,
                    thread::Builder::new()
                        .spawn_scoped(scope, move || help(text, cut..end))
                        .ok()?,
                ))
            };
            let helpers: Vec<_> = cuts.iter().zip(ends).filter_map(spawn).collect();
            for (cut, helper) in helpers {
                self.statements(cut, progress)?;
                let has_arrived = self.lexer.position() == cut && self.section == Section::Data;
                if let Some(stretch) = helper.join().ok().filter(|_| has_arrived) {
                    self.adopt(stretch)?;
                }
            }
            self.statements(usize::MAX, progress)
        })
    }

    fn adopt(&mut self, stretch: Stretch) -> Result<(), Error> {
        let ids = self.signatures.merge(&stretch.signatures, self.contents.records.len());
        let ids = ids.ok_or_else(|| self.too_many_signatures(self.lexer.position()))?;
        let renamed = stretch.records.iter().map(|record| {
            Record::new(record.number, record.start(), ids[record.signature.index()])
        });
        self.contents.records.extend(renamed);
        self.lexer.seek(stretch.end);
        Ok(())
    }
}

fn help(text: &[u8], stretch: Range<usize>) -> Stretch {
    let mut problems = Problems::default();
    let mut scanner = Scanner::new(text, stretch.clone(), &mut problems);
    let mut sound = 0;
    while scanner.begin_statement(stretch.end) == Some(Token::Instance)
        && scanner.instance(scanner.lexer.start()).is_ok()
        && scanner.scopes.is_empty()
        && scanner.problems.iter().next().is_none()
    {
        sound += 1;
    }
    scanner.contents.records.truncate(sound);
    Stretch {
        records: scanner.contents.records,
        signatures: scanner.signatures,
        end: scanner.previous_end,
    }
}

#[test]
fn no_choice_of_cuts_changes_the_result() {
    let text = b"ISO-10303-21;DATA;#1=A(1);#2=(B()C(2));#3=A('x;#9=Z();');/* #8=Y(); */#4=D(1 2);#5=E('O'Neil');\
        #6=&SCOPE #7=F(); ENDSCOPE G(#7);#10=A()#11=H(.T.);ENDSEC;END-ISO-10303-21;#12=I();";
    let scan = |cuts: &[usize]| {
        let mut problems = Problems::default();
        let mut scanner = Scanner::new(text, 0..text.len(), &mut problems);
        scanner.opening(0);
        scanner.statements_with_help(cuts, &mut |_| ()).unwrap();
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
