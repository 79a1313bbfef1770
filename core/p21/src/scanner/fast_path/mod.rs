//! The scanner's fast path: checks simple records without tokens, with the widest SIMD available.
//!
//! It only accepts, and never rejects. Anything else, such as a comment, an escape, a complex
//! instance or an error, is left to [`syntax`](crate::syntax), which has the whole grammar.

mod head;
mod masks;

use std::ops::Range;

use fearless_simd::{Level, Simd, dispatch};
use steplens_base::limits;

use crate::{records::Records, signature::Signatures};
use head::{NameCache, RecordHead};
use masks::{BLOCK, BlockMasks, Carries};

pub struct FastPath {
    level: Level,
    names: NameCache,
}

/// The extent of a run of accepted records.
pub struct Scanned {
    /// The offset past the last record.
    pub end: usize,
    /// Whether the records are known to be all ASCII.
    pub is_ascii: bool,
}

impl FastPath {
    pub fn new() -> Self {
        Self { level: Level::new(), names: NameCache::new() }
    }

    /// Adds the run of simple records that start `within` the text.
    pub fn scan(
        &mut self,
        text: &[u8],
        within: Range<usize>,
        records: &mut Records,
        signatures: &mut Signatures,
    ) -> Scanned {
        let (end, names) = (within.start, &mut self.names);
        let mut run = Run { text, end, non_ascii: 0, records, signatures, names };
        dispatch!(self.level, simd => run.scan_until(simd, within.end));
        Scanned { end: run.end, is_ascii: run.non_ascii == 0 }
    }
}

struct Run<'a> {
    text: &'a [u8],
    /// The offset past the last accepted record.
    end: usize,
    non_ascii: u64,
    records: &'a mut Records,
    signatures: &'a mut Signatures,
    names: &'a mut NameCache,
}

impl Run<'_> {
    #[inline(always)]
    fn scan_until<S: Simd>(&mut self, simd: S, limit: usize) -> Option<()> {
        let text = self.text;
        let mut head = RecordHead::read(simd, text, self.end)?;
        let (mut base, mut depth, mut carries) = (head.bracket, 0, Carries::default());
        while head.start < limit {
            let mut masks = BlockMasks::new(simd, text.get(base..)?.first_chunk()?, &mut carries);
            self.non_ascii |= masks.non_ascii;
            loop {
                let span = through_lowest(masks.semicolons);
                depth = masks.consume(span, depth)?;
                if masks.semicolons == 0 {
                    break;
                }
                let end = base + masks.semicolons.trailing_zeros() as usize + 1;
                if depth != 0 || head.start >= limit || end - head.start > limits::STRING_BYTES {
                    return None;
                }
                let id =
                    self.names.intern(simd, text, &head, self.signatures, self.records.len())?;
                self.records.push(head.number, head.start, id);
                self.end = end;
                head = RecordHead::read(simd, text, end)?;
                masks.semicolons &= !span;
            }
            base += BLOCK;
        }
        Some(())
    }
}

impl BlockMasks {
    /// The depth of brackets after the bytes in `span`, or `None` if any of them is suspect.
    #[inline(always)]
    fn consume(&mut self, span: u64, depth: i32) -> Option<i32> {
        if self.suspect & span != 0 || depth > (limits::NESTING - BLOCK) as i32 {
            return None;
        }
        while self.commas_after_close & span != 0 {
            if depth + self.depth_change(through_lowest(self.commas_after_close)) <= 0 {
                return None;
            }
            self.commas_after_close &= self.commas_after_close - 1;
        }
        let depth = depth + self.depth_change(span);
        self.opens &= !span;
        self.closes &= !span;
        Some(depth)
    }

    #[inline(always)]
    fn depth_change(&self, span: u64) -> i32 {
        (self.opens & span).count_ones() as i32 - (self.closes & span).count_ones() as i32
    }
}

/// The bits up to and including the lowest one that is set; all of them if none is.
#[inline(always)]
fn through_lowest(bits: u64) -> u64 {
    bits ^ bits.wrapping_sub(1)
}

#[cfg(test)]
#[cfg(not(target_arch = "wasm32"))]
mod tests {
    use proptest::prelude::*;

    use super::*;
    use crate::{
        lexer::{Lexer, Token, instance_number},
        syntax,
    };

    const VALID: [&str; 5] = [
        "#1=CARTESIAN_POINT('',(0.,-1.5E-3,+2.25e7,12));",
        "\r\n #123456789 = cartesian_paint ( 'it''s; (#1', #12 , #345 ,.T., $ ,*,()) ;",
        "#77=A('',LENGTH_MEASURE(1.E0),((#1,#2),\r\n  (#3)),.UNSPECIFIED.,N(2));",
        "#9876543210=CONTEXT_DEPENDENT_SHAPE_REPRESENTATION();",
        "#5=CARTESIAN_PAINT('Ось /* 45°',((1,2,3),(4,5,6),(7,8,9),(10,11,12),(13,14,15),(16,17,18),(19,20,21)));",
    ];

    /// Where a record starts, its number and its name.
    type Row = (usize, u64, String);

    fn by_fast_path(level: Level, text: &[u8]) -> (Vec<Row>, usize) {
        let (mut records, mut signatures) = (Records::default(), Signatures::new());
        let Scanned { end, is_ascii } = FastPath { level, ..FastPath::new() }.scan(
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
            let is_valid = syntax::parameters(&mut lexer).is_ok() && lexer.eat(b';');
            (is_valid && lexer.lone_apostrophe.or(lexer.overflow).is_none())
                .then_some((start, number, name))
        };
        Some(((0..count).map(row).collect::<Option<_>>()?, lexer.position()))
    }

    #[test]
    fn plain_records_pass_wherever_the_blocks_cut_them() {
        for (shift, level) in
            (0..BLOCK).flat_map(|it| [(it, Level::baseline()), (it, Level::new())])
        {
            let text = format!("#1=A('{}');{}{:BLOCK$}", "x".repeat(shift), VALID.concat(), "");
            assert_eq!(Some(by_fast_path(level, text.as_bytes())), by_tokens(text.as_bytes(), 6));
        }
    }

    proptest! {
        #![proptest_config(ProptestConfig { cases: 30_000, rng_seed: proptest::test_runner::RngSeed::Fixed(21), ..Default::default() })]

        #[test]
        fn it_never_accepts_what_the_grammar_rejects(
            record in prop::sample::select(&VALID[..]),
            edits in prop::collection::vec((any::<prop::sample::Index>(), 0..3usize, r#"[(),;.#$*'E1a_+ \n/\\"=-]{0,2}"#), 1..4),
            shift in 0..BLOCK,
        ) {
            let mut record = record.as_bytes().to_vec();
            for (place, removed, inserted) in edits {
                let at = place.index(record.len() + 1);
                record.splice(at..record.len().min(at + removed), inserted.bytes());
            }
            let text = [format!("#1=A({:shift$});", "").as_bytes(), &record, &[b' '; BLOCK]].concat();
            let scanned = by_fast_path(Level::new(), &text);
            prop_assert_eq!(by_tokens(&text, scanned.0.len()), Some(scanned), "{}", text.escape_ascii());
        }
    }
}
