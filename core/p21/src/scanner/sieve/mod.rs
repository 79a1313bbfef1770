//! Takes in plainly written records without tokens, with the widest vectors that the processor has.
//!
//! The sieve only ever says yes. Whatever it does not recognise, such as a comment, an escape, a complex
//! instance or a fault, is left to [`syntax`](crate::syntax), which has the whole grammar and the last word.

mod head;
mod marks;

use std::ops::Range;

use fearless_simd::{Level, Simd, dispatch};
use steplens_base::limits;

use crate::{records::Records, signature::Signatures};
use head::{Head, RecentNames};
use marks::{BLOCK, Carries, Marks};

pub struct Sieve {
    level: Level,
    names: RecentNames,
}

impl Sieve {
    pub fn new() -> Self {
        Self { level: Level::new(), names: RecentNames::new() }
    }

    /// Adds the run of plain records that start `within` the text.
    ///
    /// It gives the offset past the last, and whether they are surely all ASCII.
    pub fn sift(
        &mut self,
        text: &[u8],
        within: Range<usize>,
        records: &mut Records,
        signatures: &mut Signatures,
    ) -> (usize, bool) {
        let (end, names) = (within.start, &mut self.names);
        let mut run = Run { text, end, beyond_ascii: 0, records, signatures, names };
        dispatch!(self.level, simd => run.until_doubt(simd, within.end));
        (run.end, run.beyond_ascii == 0)
    }
}

struct Run<'a> {
    text: &'a [u8],
    /// Past the last record that was taken.
    end: usize,
    beyond_ascii: u64,
    records: &'a mut Records,
    signatures: &'a mut Signatures,
    names: &'a mut RecentNames,
}

impl Run<'_> {
    #[inline(always)]
    fn until_doubt<S: Simd>(&mut self, simd: S, limit: usize) -> Option<()> {
        let text = self.text;
        let mut head = Head::read(simd, text, self.end)?;
        let (mut base, mut depth, mut carries) = (head.bracket, 0, Carries::default());
        while head.start < limit {
            let mut marks = Marks::new(simd, text.get(base..)?.first_chunk()?, &mut carries);
            self.beyond_ascii |= marks.beyond_ascii;
            loop {
                let own = through_lowest(marks.semicolons);
                depth = marks.take(own, depth)?;
                if marks.semicolons == 0 {
                    break;
                }
                let end = base + marks.semicolons.trailing_zeros() as usize + 1;
                if depth != 0 || head.start >= limit || end - head.start > limits::STRING_BYTES {
                    return None;
                }
                let id =
                    self.names.intern(simd, text, &head, self.signatures, self.records.len())?;
                self.records.push(head.number, head.start, id);
                self.end = end;
                head = Head::read(simd, text, end)?;
                marks.semicolons &= !own;
            }
            base += BLOCK;
        }
        Some(())
    }
}

impl Marks {
    /// The depth of brackets after the bytes of `own`, unless there is a doubt among them.
    #[inline(always)]
    fn take(&mut self, own: u64, depth: i32) -> Option<i32> {
        if self.doubts & own != 0 || depth > (limits::NESTING - BLOCK) as i32 {
            return None;
        }
        while self.rejoins & own != 0 {
            if depth + self.deepening(through_lowest(self.rejoins)) <= 0 {
                return None;
            }
            self.rejoins &= self.rejoins - 1;
        }
        let depth = depth + self.deepening(own);
        self.opens &= !own;
        self.closes &= !own;
        Some(depth)
    }

    #[inline(always)]
    fn deepening(&self, span: u64) -> i32 {
        (self.opens & span).count_ones() as i32 - (self.closes & span).count_ones() as i32
    }
}

/// The bits up to and including the lowest one that is set; all of them if none is.
#[inline(always)]
fn through_lowest(bits: u64) -> u64 {
    bits ^ bits.wrapping_sub(1)
}

#[cfg(all(test, not(target_arch = "wasm32")))]
mod tests {
    use proptest::prelude::*;

    use super::*;
    use crate::{Lexer, Token, instance_number, syntax};

    const SOUND: [&str; 5] = [
        "#1=CARTESIAN_POINT('',(0.,-1.5E-3,+2.25e7,12));",
        "\r\n #123456789 = cartesian_paint ( 'it''s; (#1', #12 , #345 ,.T., $ ,*,()) ;",
        "#77=A('',LENGTH_MEASURE(1.E0),((#1,#2),\r\n  (#3)),.UNSPECIFIED.,N(2));",
        "#9876543210=CONTEXT_DEPENDENT_SHAPE_REPRESENTATION();",
        "#5=CARTESIAN_PAINT('Ось /* 45°',((1,2,3),(4,5,6),(7,8,9),(10,11,12),(13,14,15),(16,17,18),(19,20,21)));",
    ];

    /// Where a record starts, its number and its name.
    type Row = (usize, u64, String);

    fn by_sieve(level: Level, text: &[u8]) -> (Vec<Row>, usize) {
        let (mut records, mut signatures) = (Records::default(), Signatures::new());
        let (end, is_ascii) = Sieve { level, ..Sieve::new() }.sift(
            text,
            0..text.len(),
            &mut records,
            &mut signatures,
        );
        assert!(!is_ascii || text[..end].is_ascii());
        let row = |index| {
            let record = records.at(index);
            let name = signatures.all[record.signature.index()].names.concat();
            (record.start(), records.number(index), name)
        };
        ((0..records.len()).map(row).collect(), end)
    }

    fn by_tokens(text: &[u8], count: usize) -> Option<(Vec<Row>, usize)> {
        let mut lexer = Lexer::new(text, 0);
        let row = |_| {
            (lexer.next_token() == Token::Instance).then_some(())?;
            let (start, number) = (lexer.start(), instance_number(lexer.slice())?);
            (lexer.eat(b'=') && lexer.next_token() == Token::Keyword).then_some(())?;
            let name = String::from_utf8_lossy(lexer.slice().trim_ascii()).to_lowercase();
            let is_sound = syntax::parameters(&mut lexer).is_ok() && lexer.eat(b';');
            (is_sound && lexer.lone_apostrophe.is_none()).then_some((start, number, name))
        };
        Some(((0..count).map(row).collect::<Option<_>>()?, lexer.position()))
    }

    #[test]
    fn plain_records_pass_wherever_the_blocks_cut_them() {
        for (shift, level) in
            (0..BLOCK).flat_map(|it| [(it, Level::baseline()), (it, Level::new())])
        {
            let text = format!("#1=A('{}');{}{:BLOCK$}", "x".repeat(shift), SOUND.concat(), "");
            assert_eq!(Some(by_sieve(level, text.as_bytes())), by_tokens(text.as_bytes(), 6));
        }
    }

    proptest! {
        #![proptest_config(ProptestConfig { cases: 30_000, rng_seed: proptest::test_runner::RngSeed::Fixed(21), ..Default::default() })]

        #[test]
        fn it_never_vouches_for_what_the_grammar_refuses(
            record in prop::sample::select(&SOUND[..]),
            edits in prop::collection::vec((any::<prop::sample::Index>(), 0..3usize, r#"[(),;.#$*'E1a_+ \n/\\"=-]{0,2}"#), 1..4),
            shift in 0..BLOCK,
        ) {
            let mut record = record.as_bytes().to_vec();
            for (place, removed, inserted) in edits {
                let at = place.index(record.len() + 1);
                record.splice(at..record.len().min(at + removed), inserted.bytes());
            }
            let text = [format!("#1=A({:shift$});", "").as_bytes(), &record, &[b' '; BLOCK]].concat();
            let sifted = by_sieve(Level::new(), &text);
            prop_assert_eq!(by_tokens(&text, sifted.0.len()), Some(sifted), "{}", text.escape_ascii());
        }
    }
}
