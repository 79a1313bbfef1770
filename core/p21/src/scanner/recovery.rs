//! Finds where to go on after a damaged record, so that the damage costs that record alone.

use steplens_base::message;

use super::{Scanner, Section};
use crate::{lines::is_line_break, signature::SignatureId, syntax::SyntaxError};

const SECTION_WORDS: [&[u8]; 5] = [b"ENDSEC", b"DATA", b"END-ISO-10303-21", b"FILE_", b"ENDSCOPE"];

impl Scanner<'_, '_> {
    #[cold]
    pub(super) fn recover(&mut self, start: usize, error: SyntaxError) {
        let (at, reached) = (self.lexer.start(), self.lexer.position());
        // Going back to the record's start could make the scan quadratic, so it has a budget.
        self.rescanned_bytes = self.rescanned_bytes.saturating_add(reached - start);
        let from = if self.rescanned_bytes / 8 < self.text.len() {
            start
        } else {
            reached.max(start + 1) - 1
        };
        let next = next_statement(self.text, from);
        let is_cut_off = next.is_none() && (error.is_at_end() || !self.text[at..].contains(&b';'));

        // A cut before the `=` may have fallen inside the number.
        self.current.take_if(|_| is_cut_off && !self.text[start..].contains(&b'='));

        let cause = error.message(self.lexer.slice());
        // An apostrophe or a bracket left open shows only in a later record, which is not to blame.
        let at = if next.is_some_and(|next| at >= next) { start } else { at };
        let last_line = self.text.trim_ascii_end().len().saturating_sub(1);
        match (self.current, is_cut_off) {
            (Some(number), true) => self.problems.error(
                start,
                self.current,
                message!("truncated-record", number = number),
            ),
            (None, true) => self.problems.error(last_line, None, message!("truncated")),
            (Some(number), false) => {
                self.problems.error(
                    at,
                    self.current,
                    message!("damaged-record", number = number, cause = cause),
                );
            }
            (None, false) if self.section == Section::Header => {
                self.problems.error(at, None, message!("damaged-header", cause = cause));
            }
            (None, false) => self.problems.error(at, None, message!("damaged-text", cause = cause)),
        }
        if let Some(number) = self.current {
            self.add(number, start, SignatureId::DAMAGED);
        }
        self.lexer.lone_apostrophe = None;
        self.lexer.seek(next.unwrap_or(self.text.len()));
        if is_cut_off {
            self.section = Section::Finished;
        }
    }
}

/// The first offset after `damaged` at which a record or a section plainly begins.
///
/// It matches bytes and not tokens, since a lost apostrophe turns all later strings inside out.
pub fn next_statement(text: &[u8], damaged: usize) -> Option<usize> {
    let mut follows_boundary = false;
    for at in damaged + 1..text.len() {
        let byte = text[at];
        if follows_boundary && opens_statement(&text[at..]) {
            return Some(at);
        }
        if !matches!(byte, b' ' | b'\t') {
            follows_boundary = matches!(byte, b';' | b')' | b'/') || is_line_break(byte);
        }
    }
    None
}

pub fn opens_statement(text: &[u8]) -> bool {
    if let Some(name) = text.strip_prefix(b"#") {
        let digits = name.iter().take_while(|byte| byte.is_ascii_digit()).count();
        return digits > 0 && name[digits..].trim_ascii_start().starts_with(b"=");
    }
    SECTION_WORDS.iter().any(|word| {
        text.split_at_checked(word.len()).is_some_and(|(start, rest)| {
            start.eq_ignore_ascii_case(word)
                && (word.ends_with(b"_")
                    || matches!(rest.trim_ascii_start().first(), Some(b';' | b'(' | b'/')))
        })
    })
}
