//! Classifies eight bytes of text at a time in a `u64`: SWAR, or SIMD within a register.

const ONES: u64 = 0x0101_0101_0101_0101;
const TOPS: u64 = 0x80 * ONES;

/// Eight bytes of text, the first in the lowest bits.
#[derive(Clone, Copy)]
pub struct Swar64(u64);

/// A mask with the top bit set in each byte that matches.
#[derive(Clone, Copy)]
pub struct ByteMask(u64);

impl ByteMask {
    /// The number of matching bytes at the start.
    #[inline(always)]
    pub fn leading(self) -> usize {
        (!self.0 & TOPS).trailing_zeros() as usize / 8
    }

    /// The number of bytes before the first match.
    #[inline(always)]
    pub fn before_first(self) -> usize {
        self.0.trailing_zeros() as usize / 8
    }
}

impl Swar64 {
    /// The eight bytes at `offset`, padded with zeros past the end.
    #[inline(always)]
    pub fn at(text: &[u8], offset: usize) -> Self {
        #[cold]
        fn padded(rest: &[u8]) -> [u8; 8] {
            std::array::from_fn(|index| rest.get(index).copied().unwrap_or(0))
        }
        let rest = &text[offset..];
        Self(u64::from_le_bytes(match rest.first_chunk() {
            Some(&bytes) => bytes,
            None => padded(rest),
        }))
    }

    #[inline(always)]
    fn within(self, low: u8, high: u8) -> u64 {
        let ascii = self.0 & !TOPS;
        let reaches = |byte: u8| ascii + u64::from(0x80 - byte) * ONES;
        reaches(low) & !reaches(high + 1) & !self.0 & TOPS
    }

    #[inline(always)]
    pub fn digits(self) -> ByteMask {
        ByteMask(self.within(b'0', b'9'))
    }

    /// Letters, digits and underscores.
    #[inline(always)]
    pub fn words(self) -> ByteMask {
        let letters = Self(self.0 | (0x20 * ONES)).within(b'a', b'z');
        ByteMask(letters | self.within(b'0', b'9') | self.within(b'_', b'_'))
    }

    /// The bytes that end the fast path through a string: apostrophes, backslashes and NULs.
    #[inline(always)]
    pub fn string_stops(self) -> ByteMask {
        ByteMask(self.within(b'\'', b'\'') | self.within(b'\\', b'\\') | self.within(0, 0))
    }

    /// Brackets, and the bytes that open a string, a comment or a resource.
    #[inline(always)]
    pub fn structure(self) -> ByteMask {
        ByteMask(self.within(b'\'', b')') | self.within(b'/', b'/') | self.within(b'<', b'<'))
    }

    #[inline(always)]
    pub fn structure_and_commas(self) -> ByteMask {
        ByteMask(self.structure().0 | self.within(b',', b','))
    }

    /// The number that the first `count` bytes spell. They must be digits, and at least one.
    #[inline(always)]
    pub fn decimal(self, count: usize) -> u64 {
        // Neighbours are joined into pairs, the pairs into fours, and the fours into one.
        let digits = (self.0 & (0x0f * ONES)) << (64 - 8 * count);
        let pairs = digits.wrapping_mul(10 << 8 | 1) >> 8 & 0x00ff_00ff_00ff_00ff;
        let fours = pairs.wrapping_mul(100 << 16 | 1) >> 16 & 0x0000_ffff_0000_ffff;
        fours.wrapping_mul(10_000 << 32 | 1) >> 32
    }
}

/// The number that the digits at `offset` spell, and where they end. There must be 1 to 16 of them.
#[inline(always)]
pub fn parse_digits(text: &[u8], offset: usize) -> Option<(u64, usize)> {
    let first = Swar64::at(text, offset);
    let count = first.digits().leading();
    if count < 8 {
        return if count == 0 { None } else { Some((first.decimal(count), offset + count)) };
    }
    let second = Swar64::at(text, offset + 8);
    match second.digits().leading() {
        0 => Some((first.decimal(8), offset + 8)),
        8 if text.get(offset + 16).is_some_and(u8::is_ascii_digit) => None,
        more => {
            let number = first.decimal(8) * 10_u64.pow(more as u32) + second.decimal(more);
            Some((number, offset + 8 + more))
        }
    }
}

#[test]
fn every_byte_is_classed_as_it_is_alone() {
    for byte in 0..=255_u8 {
        let bytes = Swar64::at(&[b'7', b'7', byte, 0xff], 0);
        assert_eq!(bytes.digits().leading() == 3, byte.is_ascii_digit());
        assert_eq!(bytes.words().leading() == 3, byte.is_ascii_alphanumeric() || byte == b'_');
        assert_eq!(bytes.string_stops().before_first() == 2, b"'\\\0".contains(&byte));
        assert_eq!(bytes.structure_and_commas().before_first() == 2, b"'()/<,".contains(&byte));
    }
}

#[test]
fn numbers_of_every_length_are_read_or_left() {
    for length in 0..20 {
        let digits = &"98765432109876543210"[..length];
        let wanted = digits.parse().ok().filter(|_| length <= 16).map(|it| (it, 1 + length));
        assert_eq!(parse_digits(format!("#{digits}=9").as_bytes(), 1), wanted);
    }
}
