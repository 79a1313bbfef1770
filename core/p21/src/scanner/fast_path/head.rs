//! The `#12=NAME` that opens a plainly written record.

use fearless_simd::{prelude::*, u8x32};

use super::masks::within;
use crate::{
    signature::{SignatureId, Signatures},
    swar::parse_digits,
};

/// The bytes of one vector. Longer names are rare, and bypass the cache.
const SHORT_NAME: usize = 32;

const CACHE_SLOTS: usize = 512;

pub struct RecordHead {
    pub start: usize,
    pub number: u64,
    name: usize,
    name_length: usize,
    pub bracket: usize,
}

impl RecordHead {
    #[inline(always)]
    pub fn read<S: Simd>(simd: S, text: &[u8], from: usize) -> Option<Self> {
        let start = find(text, from, b'#')?;
        let (number, number_end) = parse_digits(text, start + 1)?;
        let name = skip_blanks(text, find(text, number_end, b'=')? + 1);
        let mut name_length = 0;
        loop {
            let bytes = u8x32::simd_from(simd, *text.get(name + name_length..)?.first_chunk()?);
            let words = within(bytes | 0x20, b'a', b'z') | within(bytes, b'0', b'9');
            let length = (words | bytes.simd_eq(b'_')).to_bitmask().trailing_ones() as usize;
            name_length += length;
            if length < SHORT_NAME {
                break;
            }
        }
        let bracket = find(text, name + name_length, b'(')?;
        (name_length > 0 && text[name] >= b'A').then_some(Self {
            start,
            number,
            name,
            name_length,
            bracket,
        })
    }
}

#[inline(always)]
fn skip_blanks(text: &[u8], mut at: usize) -> usize {
    while at < text.len() && text[at] <= b' ' {
        at += 1;
    }
    at
}

/// The offset of `symbol`, if only blanks come before it.
#[inline(always)]
fn find(text: &[u8], from: usize, symbol: u8) -> Option<usize> {
    let at = skip_blanks(text, from);
    if at < text.len() && text[at] == symbol { Some(at) } else { None }
}

#[derive(Clone, Copy)]
struct CachedName {
    /// The name, and whatever followed it.
    bytes: [u8; SHORT_NAME],
    length: u8,
    id: SignatureId,
}

/// A direct-mapped cache from entity names to signatures. A hit takes one vector comparison.
pub struct NameCache(Vec<CachedName>);

impl NameCache {
    pub fn new() -> Self {
        let none = CachedName { bytes: [0; SHORT_NAME], length: 0, id: SignatureId::DAMAGED };
        Self(vec![none; CACHE_SLOTS])
    }

    /// Like [`Signatures::intern`], but tries the cache first.
    #[inline(always)]
    pub fn intern<S: Simd>(
        &mut self,
        simd: S,
        text: &[u8],
        &RecordHead { name, name_length: length, .. }: &RecordHead,
        signatures: &mut Signatures,
        record: usize,
    ) -> Option<SignatureId> {
        let bytes: &[u8; SHORT_NAME] = text[name..].first_chunk()?;
        let spelling = &text[name..name + length];
        if length >= SHORT_NAME {
            return signatures.intern(spelling, record);
        }
        let key = [bytes[0], bytes[length / 2], bytes[length - 1], length as u8];
        let slot = u32::from_le_bytes(key).wrapping_mul(0x9e37_79b1) as usize >> 23;
        let cached = &mut self.0[slot];
        let same = u8x32::simd_from(simd, *bytes).simd_eq(u8x32::simd_from(simd, cached.bytes));
        if usize::from(cached.length) != length
            || (same.to_bitmask().trailing_ones() as usize) < length
        {
            let id = signatures.intern(spelling, record)?;
            *cached = CachedName { bytes: *bytes, length: length as u8, id };
        }
        Some(cached.id)
    }
}
