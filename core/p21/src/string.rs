//! Strings: where one ends, and what text it stands for (ISO 10303-21, 6.4.3).

use std::borrow::Cow;

use encoding_rs::{
    Encoding, ISO_8859_2, ISO_8859_3, ISO_8859_4, ISO_8859_5, ISO_8859_6, ISO_8859_7, ISO_8859_8,
    WINDOWS_1252, WINDOWS_1254,
};

use crate::{
    encoding::Charset,
    lines::{is_line_break, unwrapped},
};

/// The pages `\PA\` to `\PI\`. `\S\` reaches only bytes from A0, where the two Windows pages
/// agree with ISO 8859-1 and 8859-9.
const PAGES: [&Encoding; 9] = [
    WINDOWS_1252,
    ISO_8859_2,
    ISO_8859_3,
    ISO_8859_4,
    ISO_8859_5,
    ISO_8859_6,
    ISO_8859_7,
    ISO_8859_8,
    WINDOWS_1254,
];

/// How far past an undoubled apostrophe the string's real end is looked for.
const LONE_APOSTROPHE_REACH: usize = 256;

/// The offset just past the closing apostrophe of the string whose content starts at `at`.
pub fn find_end(text: &[u8], mut at: usize, lone_apostrophe: &mut Option<usize>) -> Option<usize> {
    loop {
        at += memchr::memchr2(b'\'', b'\\', &text[at..])?;
        if text[at] == b'\\' {
            at = past_escape(text, at);
        } else if let Some(next) = match_at(text, at, b"''") {
            at = next;
        } else if is_lone_apostrophe(text, at) {
            *lone_apostrophe = Some(at);
            at += 1;
        } else {
            return Some(at + 1);
        }
    }
}

/// The offset after `pattern`, if the text has it at `at`. `?` matches any byte.
fn match_at(text: &[u8], at: usize, pattern: &[u8]) -> Option<usize> {
    let mut bytes = (at..text.len()).filter(|&index| !is_line_break(text[index]));
    pattern.iter().try_fold(at, |_, &wanted| {
        bytes.next().filter(|&index| wanted == b'?' || text[index] == wanted).map(|index| index + 1)
    })
}

/// The offset past an escape. It matters because the apostrophe in `\S\'` does not end the string.
fn past_escape(text: &[u8], at: usize) -> usize {
    // Some writers double that apostrophe too. It shows when no delimiter follows the pair.
    let doubled = match_at(text, at, br"\S\''")
        .filter(|&end| !matches!(text[end..].trim_ascii_start().first(), Some(b',' | b')')));
    let escapes: [&[u8]; 5] = [br"\\", br"\S\?", br"\P?\", br"\X?\", br"\X\"];
    doubled
        .or_else(|| escapes.iter().find_map(|escape| match_at(text, at, escape)))
        .unwrap_or(at + 1)
}

/// Whether an apostrophe is like that in `'O'Brien'`: between words, with another later on its line.
fn is_lone_apostrophe(text: &[u8], at: usize) -> bool {
    let is_wordlike = |byte: &u8| byte.is_ascii_alphanumeric() || !byte.is_ascii();
    let reach = &text[at + 1..text.len().min(at + LONE_APOSTROPHE_REACH)];
    if !is_wordlike(&text[at - 1])
        || !reach.iter().find(|&&byte| byte != b' ').is_some_and(is_wordlike)
    {
        return false;
    }
    let line = reach.split(|&byte| is_line_break(byte)).next().unwrap_or_default();
    memchr::memchr(b'\'', line)
        .is_some_and(|next| !matches!(line[..next].trim_ascii_end().last(), Some(b',' | b'(')))
}

/// The text of a string. `raw` is the bytes between its apostrophes.
pub fn decode<'a>(raw: &'a [u8], charset: &Charset) -> Cow<'a, str> {
    if !raw.iter().any(|&byte| matches!(byte, b'\\' | b'\'' | b'\r' | b'\n')) {
        return charset.decode(raw);
    }
    // The code page goes first: in Shift-JIS and GBK a character's second byte may look like a backslash.
    let joined: Vec<u8> = unwrapped(raw).collect();
    Cow::Owned(unescape(&charset.decode(&joined)))
}

fn unescape(mut rest: &str) -> String {
    let mut text = String::with_capacity(rest.len());
    let mut page = PAGES[0];
    while let Some(at) = rest.find(['\\', '\'']) {
        text.push_str(&rest[..at]);
        rest = &rest[at..];
        let length = directive(rest, &mut page, &mut text).unwrap_or_else(|| {
            text.push_str(&rest[..1]);
            1
        });
        rest = &rest[length..];
    }
    text + rest
}

/// Whether [`decode`] forgives anything: a bare backslash, lower-case digits, or a lost `\X0\`.
pub fn has_bad_escape(raw: &[u8], charset: &Charset) -> bool {
    let joined: Vec<u8> = unwrapped(raw).collect();
    let source = charset.decode(&joined);
    let (mut rest, mut page, mut text) = (source.as_ref(), PAGES[0], String::new());
    while let Some(at) = rest.find('\\') {
        let Some(length) = directive(&rest[at..], &mut page, &mut text) else { return true };
        let escape;
        (escape, rest) = rest[at..].split_at(length);
        if let Some(digits) = escape.strip_prefix(r"\X")
            && (digits.contains(char::is_lowercase)
                || !(digits.starts_with('\\') || digits.ends_with(r"\X0\")))
        {
            return true;
        }
    }
    false
}

/// Applies the escape that opens `source` and gives its length; `None` if there is none.
fn directive(source: &str, page: &mut &'static Encoding, text: &mut String) -> Option<usize> {
    match *source.as_bytes() {
        [b'\\', b'\\', ..] | [b'\'', b'\'', ..] => {
            text.push_str(&source[..1]);
            Some(2)
        }
        [b'\\', b'S', b'\\', low @ b' '..=b'~', ..] => {
            text.push_str(&page.decode_without_bom_handling(&[low | 0x80]).0);
            Some(if source[3..].starts_with("''") { 5 } else { 4 })
        }
        [b'\\', b'P', letter @ b'A'..=b'I', b'\\', ..] => {
            *page = PAGES[usize::from(letter - b'A')];
            Some(4)
        }
        [b'\\', b'X', b'\\', ..] => {
            text.push(char::from_u32(hexadecimal(source.get(3..5)?)?)?);
            Some(5)
        }
        [b'\\', b'X', b'2', b'\\', ..] => {
            let (units, length) = code_units(source, 4)?;
            text.extend(
                char::decode_utf16(units.map(|unit| unit as u16)).map(|c| c.unwrap_or('\u{fffd}')),
            );
            Some(length)
        }
        [b'\\', b'X', b'4', b'\\', ..] => {
            let (units, length) = code_units(source, 8)?;
            text.extend(units.map(|unit| char::from_u32(unit).unwrap_or('\u{fffd}')));
            Some(length)
        }
        [b'\\', b'N' | b'F', b'\\', ..] => Some(3),
        _ => None,
    }
}

/// The units of `\X2\…\X0\` or `\X4\…\X0\`, and the escape's length. A string's end also ends it.
fn code_units(source: &str, width: usize) -> Option<(impl Iterator<Item = u32>, usize)> {
    let body = &source[4..];
    let (digits, after) = body.split_at(body.bytes().take_while(u8::is_ascii_hexdigit).count());
    let after =
        after.strip_prefix(r"\X0\").or((after.is_empty() && !digits.is_empty()).then_some(after))?;
    let units = (0..digits.len())
        .step_by(width)
        .filter_map(move |at| hexadecimal(digits.get(at..at + width)?));
    digits.len().is_multiple_of(width).then_some((units, source.len() - after.len()))
}

fn hexadecimal(digits: &str) -> Option<u32> {
    digits.chars().try_fold(0, |value, digit| Some(value << 4 | digit.to_digit(16)?))
}

#[cfg(test)]
mod tests {
    use encoding_rs::{SHIFT_JIS, UTF_8, WINDOWS_1251};

    use super::*;

    fn read(source: &[u8], encoding: &'static Encoding) -> String {
        let text = [b"('", source, b"','next');"].concat();
        let end = find_end(&text, 2, &mut None).unwrap();
        decode(&text[2..end - 1], &Charset::Stated(encoding)).into_owned()
    }

    #[test]
    fn every_escape_gives_its_text() {
        for (source, text) in [
            ("it''s", "it's"),
            (r"a\\b", r"a\b"),
            (r"\S\'", "§"),
            (r"\S\'' 5", "§ 5"),
            (r"\PE\\S\2\S\P\S\[", "Вал"),
            (r"\PE\\S\P\PA\\S\P", "аÐ"),
            (r"\X\D8 12\X\0A", "Ø 12\n"),
            (r"\X2\041e0441044C\X0\S\\", r"ОсьS\"),
            (r"\X2\D83DDD29\X0\ \X4\0001F529\X0\", "🔩 🔩"),
            (r"\X2\D83D\X0\", "\u{fffd}"),
            (r"\\X2\\0041\\X0\\", r"\X2\0041\X0\"),
            (r"one\N\line", "oneline"),
        ] {
            assert_eq!(read(source.as_bytes(), UTF_8), text, "{source}");
        }
    }

    #[test]
    fn what_is_no_escape_stays_as_written() {
        for source in [
            r"G:\work\NEWS\test.p21",
            r"Materials\Material",
            r"\X2\04\X0\",
            r"\X\zz",
            r"end\",
            "O'Brien",
        ] {
            assert_eq!(read(source.as_bytes(), UTF_8), source);
        }
    }

    #[test]
    fn only_what_the_standard_lacks_is_a_bad_escape() {
        let is_bad = |source: &str| has_bad_escape(source.as_bytes(), &Charset::Stated(UTF_8));
        assert_eq!([r"a\\b", r"\S\a", r"\X\D8", r"\X2\041E\X0\"].map(is_bad), [false; 4]);
        assert_eq!([r"a\b", r"\X\d8", r"\X2\041e\X0\", r"\X2\041E"].map(is_bad), [true; 4]);
    }

    #[test]
    fn a_line_break_is_no_part_of_a_string_wherever_it_falls() {
        let source = r"Я''\X2\0416\X0\\\\S\'z".as_bytes();
        for at in 0..=source.len() {
            assert_eq!(
                read(&[&source[..at], b"\r\n", &source[at..]].concat(), UTF_8),
                r"Я'Ж\§z",
                "at {at}"
            );
        }
    }

    #[test]
    fn code_pages_mix_with_escapes() {
        assert_eq!(read(&WINDOWS_1251.encode(r"Ось \X2\2300\X0\8").0, WINDOWS_1251), "Ось ⌀8");
        // 表 and ソ end in the byte of a backslash.
        assert_eq!(read(&SHIFT_JIS.encode(r"表\X2\2300\X0\ソ").0, SHIFT_JIS), "表⌀ソ");
    }
}
