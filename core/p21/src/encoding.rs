//! The encoding of a file's raw non-ASCII bytes.

use std::{borrow::Cow, fmt, str::FromStr};

use bytes::Bytes;
use encoding_rs::{UTF_8, UTF_16BE, UTF_16LE};
use steplens_base::{Error, message};

use crate::detect::{self, EncodingGuess};

/// A text encoding, named as in the WHATWG Encoding Standard: `"windows-1251".parse()`.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct Encoding(&'static encoding_rs::Encoding);

impl FromStr for Encoding {
    type Err = Error;

    fn from_str(label: &str) -> Result<Self, Error> {
        // Windows users know these by their code page numbers, which are not WHATWG labels.
        let standard_label = match label.to_ascii_lowercase().as_str() {
            "cp874" => "windows-874",
            "cp932" => "shift_jis",
            "cp936" => "gbk",
            "cp949" => "euc-kr",
            "cp950" => "big5",
            _ => label,
        };
        encoding_rs::Encoding::for_label(standard_label.as_bytes())
            .filter(|found| found.is_ascii_compatible() || is_utf16(found))
            .map(Self)
            .ok_or_else(|| message!("unknown-encoding", name = label).into())
    }
}

impl fmt::Display for Encoding {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.0.name().to_ascii_lowercase())
    }
}

fn is_utf16(encoding: &encoding_rs::Encoding) -> bool {
    encoding == UTF_16LE || encoding == UTF_16BE
}

/// How the bytes of the kept text become characters.
#[derive(Clone, Copy)]
pub enum Charset {
    /// The encoding that the user or a byte order mark gave.
    Stated(&'static encoding_rs::Encoding),
    Detected(EncodingGuess),
    /// The file was UTF-16, and the kept text is its UTF-8 form.
    Transcoded(&'static encoding_rs::Encoding),
}

impl Charset {
    pub const UTF_8: Self = Self::Stated(UTF_8);

    pub fn encoding(&self) -> Encoding {
        match *self {
            Self::Stated(encoding) | Self::Transcoded(encoding) => Encoding(encoding),
            Self::Detected(guess) => Encoding(guess.main()),
        }
    }

    pub fn decode<'a>(&self, bytes: &'a [u8]) -> Cow<'a, str> {
        if bytes.is_ascii()
            && let Ok(text) = str::from_utf8(bytes)
        {
            return Cow::Borrowed(text);
        }
        let encoding = match *self {
            Self::Stated(encoding) => encoding,
            Self::Transcoded(_) => UTF_8,
            Self::Detected(guess) => guess.for_string(bytes),
        };
        encoding.decode_without_bom_handling(bytes).0
    }
}

/// Decodes a side file, such as a CSV table, from Unicode or else from a detected code page.
pub fn decode_document(bytes: &[u8]) -> Cow<'_, str> {
    let unmarked = match str::from_utf8(bytes) {
        Ok(_) => UTF_8,
        Err(_) => EncodingGuess::new(bytes).main(),
    };
    unmarked.decode(bytes).0
}

/// Transcodes UTF-16, so that the syntax is ASCII. The charset is `None` if it must be detected.
pub fn normalize(bytes: Bytes, stated: Option<Encoding>) -> (Bytes, Option<Charset>) {
    let marked = encoding_rs::Encoding::for_bom(&bytes).map(|(encoding, _)| encoding);
    let stated = stated.map(|Encoding(encoding)| encoding);
    // No other reading of a UTF-16 file has any syntax, so its own evidence outranks the user.
    let wide = marked.or_else(|| detect::utf16_without_bom(&bytes)).filter(|found| is_utf16(found));
    match wide.or(stated).or(marked) {
        Some(encoding) if is_utf16(encoding) => {
            let mut text = encoding.decode_with_bom_removal(&bytes).0.into_owned().into_bytes();
            text.shrink_to_fit();
            (text.into(), Some(Charset::Transcoded(encoding)))
        }
        known => (bytes, known.map(Charset::Stated)),
    }
}
