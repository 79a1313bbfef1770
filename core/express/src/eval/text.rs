//! Strings and binaries: slices, concatenation, LIKE, VALUE and FORMAT.

use std::ops::Range;

use super::{Datum, Evaluated, Evaluator, Halt, Value};
use crate::lexer::{self, Token};

impl Evaluator<'_> {
    /// `value[first:last]`. It is indeterminate if the indexes are not within the value.
    pub(super) fn slice(
        &mut self,
        value: &Value,
        first: Option<i64>,
        last: Option<i64>,
    ) -> Evaluated {
        let range = || -> Option<Range<usize>> {
            let (first, last) = (usize::try_from(first?).ok()?, usize::try_from(last?).ok()?);
            Some(first.checked_sub(1).filter(|&start| start < last)?..last)
        };
        let piece = match &value.datum {
            Datum::String(text) => {
                self.spend(text.len() / 4)?;
                let characters = Vec::from_iter(text.chars());
                range().and_then(|it| characters.get(it)).map(|it| String::from_iter(it).into())
            }
            Datum::Binary(bits) => {
                self.spend(bits.len() / 16)?;
                range().and_then(|it| bits.get(it)).map(|it| it.to_vec().into())
            }
            _ => None,
        };
        Ok(piece.unwrap_or_default())
    }

    pub(super) fn concatenation(&mut self, left: &Value, right: &Value) -> Evaluated {
        match (&left.datum, &right.datum) {
            (Datum::Indeterminate, _) | (_, Datum::Indeterminate) => Ok(Value::INDETERMINATE),
            (Datum::String(left), Datum::String(right)) => {
                self.reserve(left.len() + right.len()).map(|()| [&left[..], right].concat().into())
            }
            (Datum::Binary(left), Datum::Binary(right)) => {
                self.reserve(left.len() + right.len()).map(|()| [&left[..], right].concat().into())
            }
            _ => Err(Halt::Operands),
        }
    }

    pub(super) fn like(&mut self, text: &Value, pattern: &Value) -> Evaluated<Option<bool>> {
        match (&text.datum, &pattern.datum) {
            (Datum::Indeterminate, _) | (_, Datum::Indeterminate) => Ok(None),
            (Datum::String(text), Datum::String(pattern)) => {
                self.spend((text.len() + 1).saturating_mul(pattern.len()))?;
                Ok(Some(is_like(text, pattern)))
            }
            _ => Err(Halt::Operands),
        }
    }
}

/// LIKE, by table 11 of clause 12.2.5. It tracks all matches at once, so no pattern is slow.
fn is_like(text: &str, pattern: &str) -> bool {
    let text = Vec::from_iter(text.chars());
    // Whether the pattern so far can match the text up to each place.
    let mut reached = Vec::from_iter((0..=text.len()).map(|position| position == 0));
    let (mut pattern, mut is_negated) = (pattern.chars(), false);
    while let Some(symbol) = pattern.next() {
        let mut is_open = false;
        match symbol {
            '!' => is_negated = !is_negated,
            '*' | '&' | '$' => {
                for (position, reached) in reached.iter_mut().enumerate() {
                    let ends_word = text.get(position).is_none_or(|&next| next == ' ');
                    is_open |= *reached;
                    *reached = is_open
                        && (symbol == '*' || position == text.len() || symbol == '$' && ends_word);
                    is_open &= !(symbol == '$' && ends_word);
                }
            }
            _ => {
                let escaped = (symbol == '\\').then(|| pattern.next()).flatten();
                let fits = |character: char| match (escaped, symbol) {
                    (Some(literal), _) => character == literal,
                    (None, '@') => character.is_alphabetic(),
                    (None, '^') => character.is_uppercase(),
                    (None, '#') => character.is_ascii_digit(),
                    (None, other) => other == '?' || character == other,
                };
                let next =
                    reached.iter().zip(&text).map(|(&here, &it)| here && fits(it) != is_negated);
                (reached, is_negated) = ([false].into_iter().chain(next).collect(), false);
            }
        }
    }
    reached[text.len()]
}

/// VALUE: the number that a string spells, or an indeterminate value.
pub fn number(text: &str) -> Value {
    let tokens = Vec::from_iter(lexer::tokens(text).take(3).map(|it| it.token));
    let (sign, number) = match &tokens[..] {
        [Token::Symbol("-"), number, Token::End] => (-1, number),
        [Token::Symbol("+"), number, Token::End] | [number, Token::End] => (1, number),
        _ => return Value::INDETERMINATE,
    };
    match *number {
        Token::Integer(whole) => (sign * whole).into(),
        Token::Real(real) => Datum::Real(sign as f64 * real).into(),
        _ => Value::INDETERMINATE,
    }
}

/// FORMAT, with a symbolic format such as `+7.2F`, a picture such as `#,###.##`, or none.
pub fn format(value: &Value, format: &str) -> Option<String> {
    /// A width beyond any that a number could need.
    const WIDEST: usize = 400;
    let number = value.real().filter(|_| format.len() <= WIDEST)?;
    let format = match (format, &value.datum) {
        ("", Datum::Integer(_)) => "7I",
        ("", _) => "10E",
        _ if format.contains('#') => return Some(picture(number, format)),
        _ => format,
    };
    let (size, style) = format.split_at_checked(format.len() - 1)?;
    let size = size.trim_start_matches(['+', '-']);
    let (width, decimals) =
        size.split_once('.').map_or((size, None), |(width, it)| (width, Some(it)));
    let count = |digits: &str| digits.parse::<usize>().ok().filter(|&it| it <= WIDEST);
    let (has_zeros, width) = (width.starts_with('0'), count(width)?);
    let decimals = |default| decimals.map_or(Some(default), count);
    let digits = match style {
        "I" => format!("{:.0}", number.abs().round()),
        "F" => format!("{:.*}", decimals(2)?, number.abs()),
        "E" => {
            let plain = format!("{:.*E}", decimals(width.saturating_sub(7).max(1))?, number.abs());
            let (mantissa, exponent) = plain.split_once('E')?;
            format!("{mantissa}E{:+03}", exponent.parse::<i32>().ok()?)
        }
        _ => return None,
    };
    let sign = if number < 0.0 {
        "-"
    } else if format.starts_with('+') {
        "+"
    } else {
        " "
    };
    let zeros = if has_zeros { width.saturating_sub(1) } else { 0 };
    Some(format!("{:>width$}", format!("{sign}{digits:0>zeros$}")))
}

/// Formats by a picture. The last `.` or `,` is the decimal mark, unless there are only commas.
fn picture(number: f64, picture: &str) -> String {
    let mark = picture.rfind(['.', ',']).filter(|_| picture.contains('.'));
    let (whole_part, fraction_part) = picture.split_at(mark.unwrap_or(picture.len()));
    let digits = format!("{:.*}", fraction_part.matches('#').count(), number.abs());
    let (whole, fraction) = digits.split_once('.').unwrap_or((&digits, ""));
    let other = |symbol: char| match (symbol, number < 0.0) {
        ('(' | ')' | '-', false) => ' ',
        ('+', true) => '-',
        _ => symbol,
    };
    let (mut whole, mut fraction) = (whole.chars().rev().peekable(), fraction.chars());
    let mut head = Vec::new();
    for symbol in whole_part.chars().rev() {
        head.push(match symbol {
            '#' => whole.next().unwrap_or(' '),
            '.' | ',' if whole.peek().is_none() => ' ',
            _ => other(symbol),
        });
    }
    let tail = fraction_part
        .chars()
        .map(|it| if it == '#' { fraction.next().unwrap_or('0') } else { other(it) });
    head.extend(whole);
    head.into_iter().rev().chain(tail).collect()
}
