//! Line breaks and line numbers. LF, CR LF and a lone CR each end a line.

use std::ops::Range;

use fearless_simd::{Level, dispatch, prelude::*, u8x64};

const BLOCK: usize = 4096;

#[inline(always)]
pub fn is_line_break(byte: u8) -> bool {
    matches!(byte, b'\n' | b'\r')
}

/// A token's bytes without the line breaks that wrap it.
pub fn unwrapped(token: &[u8]) -> impl DoubleEndedIterator<Item = u8> + Clone {
    token.iter().copied().filter(|&byte| !is_line_break(byte))
}

/// The number of line ends before each block of the text.
pub struct LineIndex(Vec<usize>);

impl LineIndex {
    pub fn new(text: &[u8]) -> Self {
        let totals = (0..=text.len()).step_by(BLOCK).scan(0, |total, start| {
            let before = *total;
            *total += line_ends(text, start..text.len().min(start + BLOCK));
            Some(before)
        });
        Self(totals.collect())
    }

    pub fn number(&self, text: &[u8], offset: usize) -> usize {
        let offset = offset.min(text.len());
        1 + self.0[offset / BLOCK] + line_ends(text, offset / BLOCK * BLOCK..offset)
    }
}

/// Counts the line ends whose last byte is `within` the text.
pub fn line_ends(text: &[u8], within: Range<usize>) -> usize {
    // A CR ends a line unless a LF follows, so each byte is looked at beside the next.
    let (blocks, _) = text[within.clone()].as_chunks();
    let (followers, _) = text.get(within.start + 1..).unwrap_or_default().as_chunks();
    let in_blocks = dispatch!(Level::new(), simd => ends_in_blocks(simd, blocks, followers));
    let rest = within.start + 64 * blocks.len().min(followers.len())..within.end;
    let is_end =
        |&at: &usize| text[at] == b'\n' || text[at] == b'\r' && text.get(at + 1) != Some(&b'\n');
    in_blocks + rest.filter(is_end).count()
}

#[inline(always)]
fn ends_in_blocks<S: Simd>(simd: S, blocks: &[[u8; 64]], followers: &[[u8; 64]]) -> usize {
    let mut count = 0;
    for (&block, &followers) in blocks.iter().zip(followers) {
        let (bytes, next) = (u8x64::simd_from(simd, block), u8x64::simd_from(simd, followers));
        let ends = bytes.simd_eq(b'\n') | bytes.simd_eq(b'\r') & !next.simd_eq(b'\n');
        count += ends.to_bitmask().count_ones() as usize;
    }
    count
}

#[test]
fn every_line_end_counts_once_even_across_blocks() {
    for end in ["\n", "\r\n", "\r"] {
        let text = format!("{}{end}", "x".repeat(BLOCK - 1)).repeat(5).into_bytes();
        let lines = LineIndex::new(&text);
        let line_length = text.len() / 5;
        let numbers =
            [0, line_length - 1, line_length, text.len()].map(|at| lines.number(&text, at));
        assert_eq!(numbers, [1, 1, 2, 6], "{end:?}");
    }
}
