//! Walks the grammar of values through 64 bytes at once.
//!
//! Each class of characters becomes a mask with one bit for each byte. A mask of cursors then stands for
//! all the values of a block: a shift steps over one character, and an addition carries a cursor
//! through a run (R. Cameron's parallel bit streams).

use fearless_simd::{prelude::*, u8x64};

pub const BLOCK: usize = 64;

/// The number of moves that a [`Walk`] makes in each block.
const MOVES: usize = 21;

/// Bit masks of the punctuation in one block, outside strings.
pub struct BlockMasks {
    pub opens: u64,
    pub closes: u64,
    /// Commas that follow a closing bracket.
    pub commas_after_close: u64,
    pub semicolons: u64,
    /// Bytes that the fast path cannot prove correct.
    pub suspect: u64,
    /// Non-ASCII bytes, inside strings too.
    pub non_ascii: u64,
}

impl BlockMasks {
    #[inline(always)]
    pub fn new<S: Simd>(simd: S, block: &[u8; BLOCK], carries: &mut Carries) -> Self {
        let bytes = u8x64::simd_from(simd, *block);
        // A closure would not be compiled with the caller's vector instructions.
        macro_rules! any_of {
            ($($byte:literal)|+) => { ($(bytes.simd_eq($byte))|+).to_bitmask() };
        }
        let quotes = any_of!(b'\'');
        let strings = carries.between(quotes) | quotes;
        let [opens, closes] = [any_of!(b'(') & !strings, any_of!(b')') & !strings];
        let [commas, semicolons] = [any_of!(b',') & !strings, any_of!(b';') & !strings];
        let [dots, hashes] = [any_of!(b'.') & !strings, any_of!(b'#') & !strings];
        let [signs, unset] = [any_of!(b'-' | b'+') & !strings, any_of!(b'$' | b'*') & !strings];
        let exponents = (bytes | 0x20).simd_eq(b'e').to_bitmask() & !strings;
        let blanks = bytes.simd_le(b' ').to_bitmask() & !strings;
        let digits = within(bytes, b'0', b'9').to_bitmask() & !strings;
        let letters =
            (within(bytes | 0x20, b'a', b'z') | bytes.simd_eq(b'_')).to_bitmask() & !strings;
        let words = letters | digits;
        let mut suspect = any_of!(b'\\') | any_of!(b'/') & !strings;

        let mut walk = Walk { carries: &mut carries.cursors, next: 0 };
        let first = walk.step_and_skip(opens, blanks);
        let value = first & !closes | walk.step_and_skip(commas, blanks);
        suspect |= value & !(hashes | signs | words | dots | strings | unset | opens);

        // References and numbers both go on with digits.
        let reference = walk.step(value & hashes);
        let whole = walk.step(value & signs) | value & digits;
        let after_whole = walk.skip(whole, digits);
        let after_fraction = walk.step_and_skip(after_whole & dots, digits);
        let after_e = walk.step(after_fraction & exponents);
        let exponent = walk.step(after_e & signs) | after_e & !signs;
        let last_digits = exponent | reference;
        suspect |= (whole | last_digits) & !digits;

        // A number may overflow if its exponent has three digits besides a leading zero, or if it fills a block.
        let zeros = any_of!(b'0');
        let first = exponent & !zeros | walk.step(exponent & zeros) & digits;
        let second = walk.step(first) & digits;
        suspect |= walk.step(second) & digits | u64::from(digits == u64::MAX);

        let enumeration = walk.step(value & dots);
        let after_enumeration = walk.skip(enumeration, words);
        let after_type = walk.skip(value & letters, words);
        suspect |= enumeration & !letters | after_enumeration & !dots | after_type & !opens;

        // `MASS_MEASURE(2,5)` has a decimal comma.
        let typed = walk.step(after_type);
        suspect |= walk.skip(typed, signs | digits) & commas;

        let ended = walk.skip(last_digits, digits)
            | after_whole & !dots
            | after_fraction & !exponents
            | walk.step(after_enumeration & dots | value & unset)
            | walk.skip(value & strings, strings);
        let after_value = walk.skip(ended, blanks);
        let after_list = walk.step_and_skip(closes, blanks);
        suspect |= after_value & !(commas | closes) | after_list & !(commas | closes | semicolons);

        let non_ascii = bytes.simd_ge(0x80).to_bitmask();
        Self {
            opens,
            closes,
            commas_after_close: after_list & commas,
            semicolons,
            suspect,
            non_ascii,
        }
    }
}

#[inline(always)]
pub fn within<S: Simd, V: SimdInt<S, Element = u8>>(bytes: V, low: u8, high: u8) -> V::Mask {
    (bytes - low).simd_le(high - low)
}

/// The state that carries over from one block to the next.
#[derive(Default)]
pub struct Carries {
    is_in_string: bool,
    cursors: [bool; MOVES],
}

impl Carries {
    /// The bytes from each opening quote up to its closing one. A doubled quote closes and opens again.
    #[inline(always)]
    fn between(&mut self, quotes: u64) -> u64 {
        let mut parity = quotes ^ quotes << 1;
        parity ^= parity << 2;
        parity ^= parity << 4;
        parity ^= parity << 8;
        parity ^= parity << 16;
        parity ^= parity << 32;
        let inside = if self.is_in_string { !parity } else { parity };
        self.is_in_string = inside >> 63 == 1;
        inside
    }
}

/// Moves masks of cursors. Every block makes the same moves in the same order, so each finds its own carry.
struct Walk<'a> {
    carries: &'a mut [bool; MOVES],
    next: usize,
}

impl Walk<'_> {
    #[inline(always)]
    fn add(&mut self, a: u64, b: u64, overflows: bool) -> u64 {
        let (sum, carry) = a.carrying_add(b, self.carries[self.next]);
        self.carries[self.next] = overflows | carry;
        self.next += 1;
        sum
    }

    /// Advances each cursor by one byte.
    #[inline(always)]
    fn step(&mut self, cursors: u64) -> u64 {
        let carried = std::mem::replace(&mut self.carries[self.next], cursors >> 63 == 1);
        self.next += 1;
        cursors << 1 | u64::from(carried)
    }

    /// Advances each cursor to the first byte that is not in `run`.
    #[inline(always)]
    fn skip(&mut self, cursors: u64, run: u64) -> u64 {
        self.add(cursors, run, false) & !run
    }

    #[inline(always)]
    fn step_and_skip(&mut self, cursors: u64, run: u64) -> u64 {
        self.add(cursors << 1, run, cursors >> 63 == 1) & !run
    }
}
