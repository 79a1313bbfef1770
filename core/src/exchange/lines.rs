//! Turns byte offsets into line numbers. LF, CR LF and a lone CR each end a line.

use std::ops::Range;

const BLOCK: usize = 4096;

/// The number of line ends before each block of the text.
pub struct Lines(Vec<usize>);

impl Lines {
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

pub fn line_ends(text: &[u8], within: Range<usize>) -> usize {
    let block = &text[within.clone()];
    let is_lone = |at: &usize| text.get(within.start + at + 1) != Some(&b'\n');
    memchr::memchr_iter(b'\n', block).count()
        + memchr::memchr_iter(b'\r', block).filter(is_lone).count()
}

#[test]
fn every_line_end_counts_once_even_across_blocks() {
    for end in ["\n", "\r\n", "\r"] {
        let text = format!("{}{end}", "x".repeat(BLOCK - 1)).repeat(5).into_bytes();
        let lines = Lines::new(&text);
        let line_length = text.len() / 5;
        let numbers =
            [0, line_length - 1, line_length, text.len()].map(|at| lines.number(&text, at));
        assert_eq!(numbers, [1, 1, 2, 6], "{end:?}");
    }
}
