//! Vouches for plainly written records, 64 bytes at a time and without tokens.
//!
//! Each class of characters becomes a mask with one bit for each byte. A mask of cursors then walks
//! the grammar for all the values of a block at once: a shift steps over one character, and an
//! addition carries a cursor through a run (R. Cameron's parallel bit streams).
//!
//! The sieve only ever says yes. Whatever it does not recognise, such as a comment, an escape or
//! a fault, is left to [`syntax`](crate::exchange::syntax), which has the whole grammar and the last word.

use wide::u8x16;

use crate::{
    exchange::lexer::{within, word_bytes},
    limits,
};

const BLOCK: usize = 64;

#[derive(Default)]
pub struct Sieve {
    /// The offset of the current block.
    base: usize,
    /// Where the last record that was vouched for ends, if the block is still good for the next.
    end: Option<usize>,
    marks: Marks,
    carries: Carries,
}

/// What is left of the current block, outside strings.
#[derive(Default)]
struct Marks {
    opens: u64,
    closes: u64,
    /// Commas that follow a closing bracket.
    rejoins: u64,
    semicolons: u64,
    doubts: u64,
}

impl Sieve {
    /// The offset past the semicolon, if the values that open at `bracket` are sound and end the record.
    ///
    /// `previous_end` is where the statement before this one ended.
    #[inline]
    pub fn vouch(&mut self, text: &[u8], previous_end: usize, bracket: usize) -> Option<usize> {
        if self.end.take() != Some(previous_end) {
            self.carries = Carries::default();
            self.load(text, bracket)?;
        }
        let mut depth = 0;
        loop {
            let marks = &mut self.marks;
            let own = through_lowest(marks.semicolons);
            let depth_after = |span: u64| {
                depth + (marks.opens & span).count_ones() as i32
                    - (marks.closes & span).count_ones() as i32
            };
            if marks.doubts & own != 0 || depth > (limits::NESTING - BLOCK) as i32 {
                return None;
            }
            while marks.rejoins & own != 0 {
                if depth_after(through_lowest(marks.rejoins)) <= 0 {
                    return None;
                }
                marks.rejoins &= marks.rejoins - 1;
            }
            depth = depth_after(own);
            if marks.semicolons != 0 {
                let end = self.base + marks.semicolons.trailing_zeros() as usize + 1;
                for mask in [&mut marks.opens, &mut marks.closes, &mut marks.semicolons] {
                    *mask &= !own;
                }
                self.end = (depth == 0 && end > bracket).then_some(end);
                return self.end;
            }
            self.load(text, self.base + BLOCK)?;
        }
    }

    fn load(&mut self, text: &[u8], base: usize) -> Option<()> {
        self.marks = Marks::new(text.get(base..)?.first_chunk()?, &mut self.carries);
        self.base = base;
        Some(())
    }
}

/// The bits up to and including the lowest one that is set; all of them if none is.
fn through_lowest(bits: u64) -> u64 {
    bits ^ bits.wrapping_sub(1)
}

impl Marks {
    #[inline(always)]
    fn new(block: &[u8; BLOCK], carries: &mut Carries) -> Self {
        let lanes: [u8x16; 4] = std::array::from_fn(|lane| u8x16::new(block.as_chunks().0[lane]));
        let is = |lane: u8x16, byte: u8| lane.simd_eq(u8x16::splat(byte));

        let quotes = mask(lanes, |lane| is(lane, b'\''));
        let strings = carries.between(quotes) | quotes;
        let only = |byte: u8| mask(lanes, |lane| is(lane, byte)) & !strings;
        let either = |a: u8, b: u8| mask(lanes, |lane| is(lane, a) | is(lane, b)) & !strings;
        let (opens, closes, commas, semicolons, dots) =
            (only(b'('), only(b')'), only(b','), only(b';'), only(b'.'));
        let (hashes, exponents, signs, unset) =
            (only(b'#'), either(b'E', b'e'), either(b'-', b'+'), either(b'$', b'*'));
        let blanks = mask(lanes, |lane| within(lane, 0, b' ')) & !strings;
        let digits = mask(lanes, |lane| within(lane, b'0', b'9')) & !strings;
        let words = mask(lanes, word_bytes) & !strings;
        let letters = words & !digits;
        let mut doubts = mask(lanes, |lane| is(lane, b'\\')) | only(b'/');

        let mut walk = Walk { carries: &mut carries.cursors, next: 0 };
        let first = walk.step_and_skip(opens, blanks);
        let value = first & !closes | walk.step_and_skip(commas, blanks);
        doubts |= value & !(hashes | signs | words | dots | strings | unset | opens);

        // References and numbers both go on with digits.
        let reference = walk.step(value & hashes);
        let whole = walk.step(value & signs) | value & digits;
        let after_whole = walk.skip(whole, digits);
        let after_fraction = walk.step_and_skip(after_whole & dots, digits);
        let after_e = walk.step(after_fraction & exponents);
        let last_digits = walk.step(after_e & signs) | after_e & !signs | reference;
        doubts |= (whole | last_digits) & !digits;

        let enumeration = walk.step(value & dots);
        let after_enumeration = walk.skip(enumeration, words);
        let after_type = walk.skip(value & letters, words);
        doubts |= enumeration & !letters | after_enumeration & !dots | after_type & !opens;

        let ended = walk.skip(last_digits, digits)
            | after_whole & !dots
            | after_fraction & !exponents
            | walk.step(after_enumeration & dots | value & unset)
            | walk.skip(value & strings, strings);
        let after_value = walk.skip(ended, blanks);
        let after_list = walk.step_and_skip(closes, blanks);
        doubts |= after_value & !(commas | closes) | after_list & !(commas | closes | semicolons);

        Self { opens, closes, rejoins: after_list & commas, semicolons, doubts }
    }
}

#[inline(always)]
fn mask(lanes: [u8x16; 4], class: impl Fn(u8x16) -> u8x16) -> u64 {
    (0..4).fold(0, |bits, lane| bits | u64::from(class(lanes[lane]).to_bitmask()) << (16 * lane))
}

/// What one block hands on to the next.
#[derive(Default)]
struct Carries {
    is_in_string: bool,
    /// One for each move of a [`Walk`].
    cursors: [bool; 16],
}

impl Carries {
    /// The bytes from each opening quote up to its closing one. A doubled quote closes and opens again.
    #[inline(always)]
    fn between(&mut self, quotes: u64) -> u64 {
        let parity =
            [1, 2, 4, 8, 16, 32].into_iter().fold(quotes, |bits, shift| bits ^ bits << shift);
        let inside = if self.is_in_string { !parity } else { parity };
        self.is_in_string = inside >> 63 == 1;
        inside
    }
}

/// Moves masks of cursors. Every block makes the same moves in the same order, so each finds its own carry.
struct Walk<'a> {
    carries: &'a mut [bool; 16],
    next: usize,
}

impl Walk<'_> {
    #[inline(always)]
    fn add(&mut self, a: u64, b: u64, overflows: bool) -> u64 {
        let (sum, first) = a.overflowing_add(b);
        let (sum, second) = sum.overflowing_add(self.carries[self.next].into());
        self.carries[self.next] = overflows | first | second;
        self.next += 1;
        sum
    }

    /// One byte on.
    #[inline(always)]
    fn step(&mut self, cursors: u64) -> u64 {
        self.add(cursors << 1, 0, cursors >> 63 == 1)
    }

    /// On to the first byte that is not in `run`.
    #[inline(always)]
    fn skip(&mut self, cursors: u64, run: u64) -> u64 {
        self.add(cursors, run, false) & !run
    }

    #[inline(always)]
    fn step_and_skip(&mut self, cursors: u64, run: u64) -> u64 {
        self.add(cursors << 1, run, cursors >> 63 == 1) & !run
    }
}

#[cfg(all(test, not(target_arch = "wasm32")))]
mod tests {
    use proptest::prelude::*;

    use super::*;
    use crate::exchange::{Lexer, syntax};

    const SOUND: [&str; 5] = [
        "('',(0.,-1.5E-3,+2.25e7,12));",
        " ( 'it''s; (#1', #12 , #345 ,.T., $ ,*,()) ;",
        "('',LENGTH_MEASURE(1.E0),((#1,#2),\r\n  (#3)),.UNSPECIFIED.);",
        "();",
        "('Ось /* 45°',((1,2,3),(4,5,6),(7,8,9),(10,11,12),(13,14,15),(16,17,18),(19,20,21)));",
    ];

    fn by_tokens(text: &[u8], at: usize) -> Option<usize> {
        let mut lexer = Lexer::new(text, at);
        (syntax::parameters(&mut lexer).is_ok()
            && lexer.eat(b';')
            && lexer.lone_apostrophe.is_none())
        .then(|| lexer.position())
    }

    #[test]
    fn plain_records_pass_wherever_the_blocks_cut_them() {
        for shift in 0..BLOCK {
            let records = SOUND.map(|values| format!("\n#1=A{values}")).concat();
            let text = format!("('{}');{records}{:BLOCK$}", "x".repeat(shift), "").into_bytes();
            let (mut sieve, mut end) = (Sieve::default(), 0);
            for _ in 0..=SOUND.len() {
                let bracket = end + memchr::memchr(b'(', &text[end..]).unwrap();
                end = sieve.vouch(&text, end, bracket).unwrap();
                assert_eq!(Some(end), by_tokens(&text, bracket));
            }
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
            let mut values = record.trim_start().as_bytes()[1..].to_vec();
            for (place, removed, inserted) in edits {
                let at = place.index(values.len() + 1);
                values.splice(at..values.len().min(at + removed), inserted.bytes());
            }
            let text = [format!("({:shift$}", "").as_bytes(), &values, &[b' '; BLOCK]].concat();
            if let Some(end) = Sieve::default().vouch(&text, 0, 0) {
                prop_assert_eq!(Some(end), by_tokens(&text, 0), "{}", text.escape_ascii());
            }
        }
    }
}
