//! Finds where to go on after a damaged record, so that the damage costs that record alone.

use super::lexer::is_line_break;

const SECTION_WORDS: [&[u8]; 5] = [b"ENDSEC", b"DATA", b"END-ISO-10303-21", b"FILE_", b"ENDSCOPE"];

/// The first offset after `damaged` at which a record or a section plainly begins.
///
/// It goes by looks and not by tokens, since a lost apostrophe turns all later strings inside out.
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
