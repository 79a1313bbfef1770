//! Splits EXPRESS text into tokens (ISO 10303-11, clause 7).

use std::{fmt, ops::Range};

use crate::{Error, ErrorKind};

#[derive(Debug, Clone, PartialEq)]
pub enum Token {
    /// A keyword or an identifier, in lower case.
    Word(String),
    Symbol(&'static str),
    Integer(i64),
    Real(f64),
    String(String),
    Binary(Vec<bool>),
    End,
}

impl fmt::Display for Token {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Word(word) => write!(f, "`{word}`"),
            Self::Symbol(symbol) => write!(f, "`{symbol}`"),
            Self::Integer(_) | Self::Real(_) => f.write_str("a number"),
            Self::String(_) => f.write_str("a string"),
            Self::Binary(_) => f.write_str("a binary literal"),
            Self::End => f.write_str("the end of the text"),
        }
    }
}

#[derive(Debug)]
pub struct Located {
    pub token: Token,
    pub line: u32,
    pub span: Range<usize>,
}

/// Longest first, so that `:=:` is not read as `:=` and `:`.
const SYMBOLS: [&str; 29] = [
    ":<>:", ":=:", ":=", "<>", "<=", ">=", "<*", "**", "||", "(", ")", "[", "]", "{", "}", ",",
    ";", ":", ".", "\\", "=", "<", ">", "+", "-", "*", "/", "|", "?",
];

/// The tokens of `source`; the last is always [`Token::End`].
pub fn tokenize(source: &str) -> Result<Vec<Located>, Error> {
    let mut lexer = Lexer { rest: source.trim_start_matches('\u{feff}'), line: 1 };
    let mut tokens = Vec::new();
    loop {
        lexer.skip_remarks().map_err(|kind| Error { line: lexer.line, kind })?;
        let (line, start) = (lexer.line, source.len() - lexer.rest.len());
        let token = lexer.token().map_err(|kind| Error { line, kind })?;
        let is_last = token == Token::End;
        tokens.push(Located { token, line, span: start..source.len() - lexer.rest.len() });
        if is_last {
            return Ok(tokens);
        }
    }
}

struct Lexer<'a> {
    rest: &'a str,
    line: u32,
}

impl<'a> Lexer<'a> {
    fn take(&mut self, length: usize) -> &'a str {
        let (taken, rest) = self.rest.split_at(length);
        self.line += taken.bytes().filter(|&byte| byte == b'\n').count() as u32;
        self.rest = rest;
        taken
    }

    fn take_while(&mut self, belongs: impl Fn(char) -> bool) -> &'a str {
        self.take(self.rest.find(|c| !belongs(c)).unwrap_or(self.rest.len()))
    }

    fn skip_remarks(&mut self) -> Result<(), ErrorKind> {
        loop {
            self.take_while(char::is_whitespace);
            if self.rest.starts_with("--") {
                self.take_while(|c| c != '\n');
            } else if self.rest.starts_with("(*") {
                self.take(remark_length(self.rest).ok_or(ErrorKind::Unclosed("remark"))?);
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
                let symbol = symbol.ok_or(ErrorKind::StrayCharacter(other))?;
                self.take(symbol.len());
                Ok(Token::Symbol(symbol))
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

    /// Eight hexadecimal digits for each character.
    fn encoded_string(&mut self) -> Result<Token, ErrorKind> {
        let digits = self.delimited('"')?;
        let character =
            |at: usize| char::from_u32(u32::from_str_radix(digits.get(at..at + 8)?, 16).ok()?);
        let text: Option<String> = (0..digits.len()).step_by(8).map(character).collect();
        text.map(Token::String).ok_or_else(|| ErrorKind::MalformedLiteral(format!("\"{digits}\"")))
    }

    fn delimited(&mut self, quote: char) -> Result<&'a str, ErrorKind> {
        let length = self.rest[1..].find(quote).ok_or(ErrorKind::Unclosed("string"))?;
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
