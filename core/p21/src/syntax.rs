//! The grammar of one record. It only checks: nothing is built.

use steplens_base::{Message, limits, message};

use crate::{
    lexer::{Lexer, Token},
    value::Number,
};

/// The reason that a record cannot be read. The error is at the lexer's last token.
#[derive(Debug, Clone, Copy)]
pub enum SyntaxError {
    Unexpected { expected: Expected, found: Token },
    TooDeep,
    TooManyParts,
    NumberTooLarge,
    StringTooLong,
    DecimalComma,
}

#[derive(Debug, Clone, Copy)]
pub enum Expected {
    Record,
    EntityName,
    Value,
    Symbol(&'static str),
    CommaOrClose,
}

/// The longest piece of the file that a message quotes.
const QUOTED_BYTES: usize = 24;

impl SyntaxError {
    /// Whether the text ended before the record did.
    pub fn is_at_end(self) -> bool {
        matches!(
            self,
            Self::Unexpected {
                found: Token::End | Token::UnclosedString | Token::UnclosedComment,
                ..
            }
        )
    }

    /// The error as a message. `token` is the lexer's last.
    pub fn message(self, token: &[u8]) -> Message {
        let quoted = token[..token.len().min(QUOTED_BYTES)].trim_ascii().escape_ascii().to_string();
        let quoted = quoted.replace(r"\'", "'").replace("\\\"", "\"");
        match self {
            Self::TooDeep => message!("nested-too-deep", limit = limits::NESTING),
            Self::TooManyParts => message!("too-many-parts", limit = limits::COMPLEX_PARTS),
            Self::StringTooLong => {
                message!("string-too-long", mebibytes = limits::STRING_BYTES >> 20)
            }
            Self::DecimalComma => message!("decimal-comma"),
            Self::NumberTooLarge => message!("instance-number-too-large"),
            Self::Unexpected { found: Token::UnclosedString, .. } => message!("unclosed-string"),
            Self::Unexpected { found: Token::UnclosedComment, .. } => message!("unclosed-comment"),
            Self::Unexpected { found: Token::MalformedNumber, .. } => {
                message!("malformed-number", found = quoted)
            }
            Self::Unexpected { expected, .. } => {
                message!("unexpected-token", expected = expected.name(), found = quoted)
            }
        }
    }
}

impl Expected {
    fn name(self) -> Message {
        match self {
            Self::Record => message!("expected-record"),
            Self::EntityName => message!("expected-entity-name"),
            Self::Value => message!("expected-value"),
            Self::Symbol(symbol) => message!("expected-symbol", symbol = symbol),
            Self::CommaOrClose => message!("expected-comma"),
        }
    }

    pub fn but_found(self, found: Token) -> SyntaxError {
        SyntaxError::Unexpected { expected: self, found }
    }
}

/// Requires a one-byte `symbol`.
#[inline(always)]
pub fn expect(lexer: &mut Lexer, symbol: &'static str) -> Result<(), SyntaxError> {
    if lexer.eat(symbol.as_bytes()[0]) {
        Ok(())
    } else {
        Err(Expected::Symbol(symbol).but_found(lexer.next_token()))
    }
}

/// Checks a parameter list: `(value, value, …)`.
pub fn parameters(lexer: &mut Lexer) -> Result<(), SyntaxError> {
    expect(lexer, "(")?;
    let mut depth = 1;
    let mut may_close = true;
    loop {
        match lexer.next_token() {
            Token::String if lexer.slice().len() > limits::STRING_BYTES + "''".len() => {
                return Err(SyntaxError::StringTooLong);
            }
            Token::Number(_) if overflows(lexer.slice()) => lexer.overflow = Some(lexer.start()),
            Token::Instance
            | Token::Number(_)
            | Token::String
            | Token::Enumeration
            | Token::Unset
            | Token::Derived
            | Token::Binary
            | Token::External
            | Token::Resource => {}
            opener @ (Token::Open | Token::Keyword) => {
                if opener == Token::Keyword {
                    typed_opening(lexer)?;
                }
                depth += 1;
                if depth > limits::NESTING {
                    return Err(SyntaxError::TooDeep);
                }
                may_close = true;
                continue;
            }
            Token::Close if may_close => depth -= 1,
            found => return Err(not_a_value(lexer, found)),
        }
        may_close = false;
        loop {
            if depth == 0 {
                return Ok(());
            } else if lexer.eat_adjacent(b',') {
                break;
            } else if lexer.eat(b')') {
                depth -= 1;
            } else if lexer.eat_adjacent(b',') {
                break;
            } else {
                return Err(Expected::CommaOrClose.but_found(lexer.next_token()));
            }
        }
    }
}

/// Whether a number is beyond the range of a double. Only one that may be is parsed.
#[inline(always)]
fn overflows(number: &[u8]) -> bool {
    // An `E` among the last three bytes leaves room for no more than two digits.
    let before_short_exponent = number.get(1..number.len().saturating_sub(3)).unwrap_or_default();
    let may_overflow =
        number.len() > 128 || before_short_exponent.iter().any(|byte| byte | 0x20 == b'e');
    may_overflow && Number(number).value().is_none()
}

/// Checks that a word among values opens a typed value, as in `LENGTH_MEASURE(2.)`.
#[inline(always)]
fn typed_opening(lexer: &mut Lexer) -> Result<(), SyntaxError> {
    if !lexer.eat(b'(') {
        return Err(not_a_value(lexer, Token::Keyword));
    }
    // A type has one value, so `MASS_MEASURE(2,5)` can mean nothing else.
    let rest = lexer.after();
    let rest = rest.strip_prefix(b"-").unwrap_or(rest);
    let digits = rest.iter().take_while(|byte| byte.is_ascii_digit()).count();
    if digits > 0 && rest.get(digits) == Some(&b',') {
        Err(SyntaxError::DecimalComma)
    } else {
        Ok(())
    }
}

/// The error for a token that is no value. It spots decimal commas: `0,` and `1,E-7`.
#[cold]
fn not_a_value(lexer: &Lexer, found: Token) -> SyntaxError {
    let follows_whole_number = lexer.before().strip_suffix(b",").is_some_and(|before| {
        let digits = before.iter().rev().take_while(|byte| byte.is_ascii_digit()).count();
        let lead = &before[..before.len() - digits];
        let lead = lead.strip_suffix(b"-").unwrap_or(lead);
        digits > 0 && matches!(lead.trim_ascii_end().last(), Some(b'(' | b','))
    });
    let ends_real =
        matches!(lexer.slice(), b"," | b")" | [b'E' | b'e'] | [b'E' | b'e', b'0'..=b'9', ..]);
    if follows_whole_number && ends_real {
        SyntaxError::DecimalComma
    } else {
        Expected::Value.but_found(found)
    }
}

/// Skips the export list, `/#1,#2/`, that may follow edition 1's `ENDSCOPE`.
pub fn skip_exports(lexer: &mut Lexer) {
    if lexer.eat(b'/') {
        while lexer.next_token() == Token::Instance && lexer.eat(b',') {}
        lexer.eat(b'/');
    }
}

/// A lexer past the `#12=` or the `ENDSCOPE` of the record at `start`.
#[inline]
pub fn body(text: &[u8], start: usize) -> Lexer<'_> {
    let mut lexer = Lexer::new(text, start);
    if lexer.next_token() == Token::Instance {
        lexer.eat(b'=');
    } else {
        lexer.seek(start);
        lexer.eat_word("ENDSCOPE");
        skip_exports(&mut lexer);
    }
    lexer
}
