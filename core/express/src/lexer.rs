//! Splits EXPRESS text into tokens (ISO 10303-11, clause 7).

use std::ops::Range;

use crate::error::{ErrorKind, SyntaxElement};

#[derive(Debug, Clone, PartialEq)]
pub enum Token {
    /// A keyword or an identifier, in lower case.
    Word(String),
    Symbol(&'static str),
    Integer(i64),
    Real(f64),
    String(String),
    Binary(Vec<bool>),
    /// A lexical error. The parser reports it, and goes on at the next declaration.
    Malformed(Box<ErrorKind>),
    End,
}

impl Token {
    /// The error of finding this token where `expected` should be.
    pub fn instead_of(&self, expected: SyntaxElement) -> ErrorKind {
        let found = match self {
            Self::Word(word) => SyntaxElement::Token(word.clone()),
            Self::Symbol(symbol) => SyntaxElement::Token((*symbol).to_owned()),
            Self::Integer(_) | Self::Real(_) => SyntaxElement::Number,
            Self::String(_) => SyntaxElement::String,
            Self::Binary(_) => SyntaxElement::Binary,
            Self::Malformed(mistake) => return (**mistake).clone(),
            Self::End => SyntaxElement::End,
        };
        ErrorKind::Unexpected { expected, found }
    }
}

#[derive(Debug)]
pub struct Located {
    pub token: Token,
    pub line: u32,
    pub span: Range<usize>,
}

/// The symbols, longest first, so that `:=:` is not read as `:=` and `:`.
const SYMBOLS: [&str; 29] = [
    ":<>:", ":=:", ":=", "<>", "<=", ">=", "<*", "**", "||", "(", ")", "[", "]", "{", "}", ",",
    ";", ":", ".", "\\", "=", "<", ">", "+", "-", "*", "/", "|", "?",
];

/// The tokens of `source`; the last is always [`Token::End`].
pub fn tokens(source: &str) -> impl Iterator<Item = Located> {
    let mut lexer = Some(Lexer { rest: source, line: 1 });
    std::iter::from_fn(move || {
        let next = lexer.as_mut()?.located(source.len());
        lexer.take_if(|_| next.token == Token::End);
        Some(next)
    })
}

/// The offset of each line feed, and of each carriage return that has none after it.
pub fn line_ends(text: &str) -> impl Iterator<Item = usize> {
    let bytes = text.as_bytes();
    (0..bytes.len()).filter(|&at| match bytes[at] {
        b'\r' => bytes.get(at + 1) != Some(&b'\n'),
        byte => byte == b'\n',
    })
}

struct Lexer<'a> {
    rest: &'a str,
    line: u32,
}

impl<'a> Lexer<'a> {
    fn located(&mut self, length: usize) -> Located {
        let blanks = self.skip_remarks();
        let (line, start) = (self.line, length - self.rest.len());
        let token = blanks.and_then(|()| self.token()).unwrap_or_else(|mistake| {
            if matches!(mistake, ErrorKind::UnclosedRemark | ErrorKind::UnclosedString) {
                self.rest = "";
            }
            Token::Malformed(mistake.into())
        });
        Located { token, line, span: start..length - self.rest.len() }
    }

    fn take(&mut self, length: usize) -> &'a str {
        let (taken, rest) = self.rest.split_at(length);
        self.line += line_ends(taken).count() as u32;
        self.rest = rest;
        taken
    }

    fn take_while(&mut self, belongs: impl Fn(char) -> bool) -> &'a str {
        self.take(self.rest.find(|c| !belongs(c)).unwrap_or(self.rest.len()))
    }

    fn skip_remarks(&mut self) -> Result<(), ErrorKind> {
        loop {
            // Some editors end a file with a SUB, and joined files have a byte order mark inside.
            self.take_while(|c| c.is_whitespace() || matches!(c, '\u{1a}' | '\u{feff}'));
            if self.rest.starts_with("--") {
                self.take_while(|c| !matches!(c, '\n' | '\r'));
            } else if self.rest.starts_with("(*") {
                self.take(remark_length(self.rest).ok_or(ErrorKind::UnclosedRemark)?);
            } else {
                return Ok(());
            }
        }
    }

    fn token(&mut self) -> Result<Token, ErrorKind> {
        match self.rest.chars().next() {
            None => Ok(Token::End),
            Some('a'..='z' | 'A'..='Z') => {
                let word = self.take_while(|c| c.is_ascii_alphanumeric() || c == '_');
                Ok(Token::Word(word.to_ascii_lowercase()))
            }
            Some('0'..='9') => self.number(),
            Some('\'') => self.simple_string(),
            Some('"') => self.encoded_string(),
            Some('%') => {
                self.take(1);
                let bits = self.take_while(|c| matches!(c, '0' | '1'));
                Ok(Token::Binary(bits.chars().map(|bit| bit == '1').collect()))
            }
            Some(other) => {
                let symbol = SYMBOLS.into_iter().find(|symbol| self.rest.starts_with(symbol));
                self.take(symbol.map_or(other.len_utf8(), str::len));
                symbol.map(Token::Symbol).ok_or(ErrorKind::StrayCharacter(other))
            }
        }
    }

    fn number(&mut self) -> Result<Token, ErrorKind> {
        let start = self.rest;
        let digits = self.take_while(|c| c.is_ascii_digit());
        if !self.rest.starts_with('.') {
            let integer = digits.parse().map(Token::Integer);
            return integer.map_err(|_| ErrorKind::MalformedLiteral(digits.to_owned()));
        }
        self.take(1);
        self.take_while(|c| c.is_ascii_digit());
        if let Some(exponent) = self.rest.strip_prefix(['e', 'E']) {
            let unsigned = exponent.strip_prefix(['+', '-']).unwrap_or(exponent);
            if unsigned.starts_with(|c: char| c.is_ascii_digit()) {
                self.take(self.rest.len() - unsigned.len());
                self.take_while(|c| c.is_ascii_digit());
            }
        }
        let text = &start[..start.len() - self.rest.len()];
        text.parse().map(Token::Real).map_err(|_| ErrorKind::MalformedLiteral(text.to_owned()))
    }

    fn simple_string(&mut self) -> Result<Token, ErrorKind> {
        let mut pieces = Vec::new();
        // A doubled apostrophe looks like two strings with nothing between them.
        while self.rest.starts_with('\'') {
            pieces.push(self.delimited('\'')?);
        }
        Ok(Token::String(pieces.join("'")))
    }

    /// An encoded string, which has eight hexadecimal digits for each character.
    fn encoded_string(&mut self) -> Result<Token, ErrorKind> {
        let digits = self.delimited('"')?;
        let character =
            |at: usize| char::from_u32(u32::from_str_radix(digits.get(at..at + 8)?, 16).ok()?);
        let text: Option<String> = (0..digits.len()).step_by(8).map(character).collect();
        text.map(Token::String).ok_or_else(|| ErrorKind::MalformedLiteral(format!("\"{digits}\"")))
    }

    fn delimited(&mut self, quote: char) -> Result<&'a str, ErrorKind> {
        let length = self.rest[1..].find(quote).ok_or(ErrorKind::UnclosedString)?;
        Ok(&self.take(length + 2)[1..=length])
    }
}

/// The length of the `(* … *)` that opens `text`. Remarks nest.
fn remark_length(text: &str) -> Option<usize> {
    let (mut depth, mut at) = (0usize, 0);
    loop {
        match text.as_bytes().get(at..at + 2)? {
            b"(*" => (depth, at) = (depth + 1, at + 2),
            b"*)" if depth == 1 => return Some(at + 2),
            b"*)" => (depth, at) = (depth - 1, at + 2),
            _ => at += 1,
        }
    }
}
