//! Spells values as ISO 10303-21 wants them. All of it is ASCII, and so fits a file in any encoding.

use std::{
    fmt::{Display, Write},
    ops::Range,
};

use steplens_base::{Message, limits::WRITTEN_STRING_BYTES, message};

use crate::lexer::{Lexer, Token};

/// A string literal, escaped and with its apostrophes.
pub fn string(text: &str) -> String {
    let digits = |c: &char| match c {
        ' '..='~' => 0,
        ..='\u{ffff}' => 4,
        _ => 8,
    };
    let (characters, mut out) = (Vec::from_iter(text.chars()), String::from('\''));
    for run in characters.chunk_by(|a, b| digits(a) == digits(b)) {
        match digits(&run[0]) {
            0 => out += &String::from_iter(run).replace('\\', r"\\").replace('\'', "''"),
            width => {
                let _ = write!(out, r"\X{}\", width / 2);
                run.iter().for_each(|&c| _ = write!(out, "{:0width$X}", u32::from(c)));
                out += r"\X0\";
            }
        }
    }
    out + "'"
}

/// Fails if `text` would be too long as a [`string`].
pub fn require_writable(text: &str) -> Result<(), Message> {
    match string(text).len() {
        ..=WRITTEN_STRING_BYTES => Ok(()),
        length => Err(message!("text-too-long", length = length, limit = WRITTEN_STRING_BYTES)),
    }
}

/// The shortest form that reads back as `value`, which is finite.
pub fn real(value: f64) -> String {
    // Adding zero turns -0 into 0.
    let shortest = format!("{:?}", value + 0.0);
    match shortest.split_once('e') {
        Some((digits, exponent)) if digits.contains('.') => format!("{digits}E{exponent}"),
        Some((digits, exponent)) => format!("{digits}.E{exponent}"),
        None => shortest.trim_end_matches('0').to_owned(),
    }
}

/// `.T.` or `.F.`
pub fn logical(value: bool) -> &'static str {
    if value { ".T." } else { ".F." }
}

/// A list: `members` in brackets, with commas between them.
pub fn list<T: Display>(members: impl IntoIterator<Item = T>) -> String {
    format!("({})", Vec::from_iter(members.into_iter().map(|it| it.to_string())).join(","))
}

/// The tokens in a range of the text, with their spans.
pub fn tokens(text: &[u8], within: Range<usize>) -> impl Iterator<Item = (Token, Range<usize>)> {
    let mut lexer = Lexer::new(&text[..within.end], within.start);
    std::iter::from_fn(move || {
        let token = Some(lexer.next_token()).filter(|&token| token != Token::End)?;
        Some((token, lexer.start()..lexer.start() + lexer.slice().trim_ascii_end().len()))
    })
}

#[cfg(test)]
#[cfg(not(target_arch = "wasm32"))]
mod tests {
    use proptest::prelude::*;

    use super::*;
    use crate::{
        encoding::Charset,
        string::decode,
        value::{Value, Values},
    };

    #[test]
    fn values_have_the_forms_of_the_standard() {
        assert_eq!(string(r"it's C:\Ось 🔩"), r"'it''s C:\\\X2\041E0441044C\X0\ \X4\0001F529\X0\'");
        assert_eq!(
            [250.0, -0.0, 0.1, 1e21, -2.5e-7].map(real),
            ["250.", "0.", "0.1", "1.E21", "-2.5E-7"]
        );
    }

    proptest! {
        #[test]
        fn what_is_spelled_reads_back(text in r"(?s)(.|['\\XS0-4,)])*", number in any::<f64>()) {
            let source = format!("({},{})", string(&text), real(number));
            let mut values = Values::at(source.as_bytes(), 0);
            let Some(Value::String(raw)) = values.next() else { panic!("{source}") };
            prop_assert_eq!(decode(raw, &Charset::Stated(encoding_rs::UTF_8)), text);
            prop_assert_eq!(values.next().unwrap().number(), Some(number));
        }
    }
}
