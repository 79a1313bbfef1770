//! Reads a number as people type it: `2.5`, `1 250,5`, `−4e-2`.

use steplens_base::{Language, Message, message};

/// More digits than a double holds are a code, and not a number.
const EXACT_DIGITS: usize = 15;

/// A whole text as a number.
pub fn parse_number(text: &str) -> Option<f64> {
    leading_number(text.trim()).filter(|(_, rest)| rest.is_empty()).map(|(number, _)| number)
}

/// The number that opens `text`, and the rest. Decimals follow a point or a comma, and spaces may group digits.
pub fn leading_number(text: &str) -> Option<(f64, &str)> {
    fn digits(text: &str) -> (&str, &str) {
        text.split_at(text.bytes().take_while(u8::is_ascii_digit).count())
    }
    let unsigned = text.strip_prefix(['+', '-', '−']).unwrap_or(text);
    let (first, mut rest) = digits(unsigned);
    let mut whole = first.to_owned();
    while let Some((group, after)) = rest.strip_prefix([' ', '\u{a0}', '\u{202f}']).map(digits)
        && (group.len() == 3 && (1..=3).contains(&first.len()))
    {
        (whole, rest) = (whole + group, after);
    }
    let (fraction, rest) = rest.strip_prefix(['.', ',']).map_or(("", rest), digits);
    let exponent =
        rest.strip_prefix(['e', 'E']).map(|it| it.strip_prefix(['+', '-']).unwrap_or(it));
    let after = exponent.map(digits).filter(|it| !it.0.is_empty()).map_or(rest, |it| it.1);
    let is_code = whole.len() > 1 && whole.starts_with('0') || whole.len() > EXACT_DIGITS;
    let sign = if text.starts_with(['-', '−']) { "-" } else { "" };
    let plain = format!("{sign}{whole}.{fraction}{}", &rest[..rest.len() - after.len()]);
    Some((plain.parse().ok().filter(|it: &f64| it.is_finite() && !is_code)?, after))
}

/// What a comma is in a number such as `1,250`, which may be read either way.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq)]
pub enum DecimalMark {
    /// Decimals follow a point, so the comma groups thousands.
    Point,
    Comma,
    #[default]
    Unknown,
}

impl From<Language> for DecimalMark {
    /// Many who work in English write decimal commas, so only Russian settles it.
    fn from(language: Language) -> Self {
        if language == Language::Russian { Self::Comma } else { Self::Unknown }
    }
}

/// Like [`leading_number`], but it also reads `1,250.5`, `1.250,5` and `1'250`.
///
/// # Errors
/// For a number such as `1,250`, unless `mark` or a Russian unit says what its comma is.
pub fn grouped_number(text: &str, mark: DecimalMark) -> Result<Option<(f64, &str)>, Message> {
    let ungrouped = |separator: char| {
        let (whole, rest) = text.split_at(grouped_length(text, separator)?);
        let plain = whole.replace(separator, "") + rest;
        let (number, after) = leading_number(&plain)?;
        let has_decimals = after.len() < rest.len() && !rest.starts_with([separator, 'e', 'E']);
        let is_certain =
            has_decimals || whole.matches(separator).count() > 1 || !matches!(separator, ',' | '.');
        Some((separator, is_certain, number, text.get(text.len().checked_sub(after.len())?..)?))
    };
    let is_russian = |unit: &str| unit.contains(|c| matches!(c, 'А'..='я'));
    match ([',', '.', '\'', '’'].into_iter().find_map(ungrouped), mark) {
        (Some((_, true, number, rest) | (',', _, number, rest)), DecimalMark::Point)
        | (Some((_, true, number, rest)), _) => Ok(Some((number, rest))),
        (Some((',', _, number, rest)), DecimalMark::Unknown) if !is_russian(rest) => {
            Err(ambiguous_number(&text[..text.len() - rest.len()], number))
        }
        _ => Ok(leading_number(text)),
    }
}

/// The question to ask if `text` opens with a number whose one `separator` may group thousands.
pub fn may_be_thousands(text: &str, separator: char) -> Option<Message> {
    let (whole, rest) = text.split_at(grouped_length(text, separator)?);
    let number = parse_number(&whole.replace(separator, ""))?;
    (whole.matches(separator).count() == 1 && !rest.starts_with(['.', ',', 'e', 'E']))
        .then(|| ambiguous_number(whole, number))
}

fn ambiguous_number(text: &str, whole: f64) -> Message {
    let fraction = Some(whole / 1e3).map(|it| it.to_string()).filter(|it| it != text);
    let fraction = fraction.unwrap_or_else(|| format!("{text}0"));
    message!("ambiguous-number", text = text, whole = whole.to_string(), fraction = fraction)
}

/// The length of the whole number that opens `text`, if `separator` parts its digits into threes.
fn grouped_length(text: &str, separator: char) -> Option<usize> {
    let digits = |text: &str| text.bytes().take_while(u8::is_ascii_digit).count();
    let unsigned = text.strip_prefix(['+', '-', '−']).unwrap_or(text);
    let first = Some(digits(unsigned)).filter(|it| (1..=3).contains(it))?;
    let mut rest = &unsigned[first..];
    while let Some(group) = rest.strip_prefix(separator).filter(|it| digits(it) == 3) {
        rest = &group[3..];
    }
    (rest.len() < unsigned.len() - first && !unsigned.starts_with('0'))
        .then_some(text.len() - rest.len())
}

#[test]
fn thousands_are_read_where_that_is_certain_and_asked_about_where_not() {
    use DecimalMark::{Comma, Point, Unknown};
    for (text, mark, wanted) in [
        ("1,250.5 g", Unknown, Ok(1250.5)),
        ("1.250,5", Unknown, Ok(1250.5)),
        ("-1,250,000", Comma, Ok(-1_250_000.0)),
        ("1'250", Unknown, Ok(1250.0)),
        ("0,250", Unknown, Ok(0.25)),
        ("1,25", Point, Ok(1.25)),
        ("1.250", Unknown, Ok(1.25)),
        ("1,250", Point, Ok(1250.0)),
        ("1,250", Comma, Ok(1.25)),
        ("1,250 кг", Unknown, Ok(1.25)),
        ("1,250 g", Unknown, Err("ambiguous-number")),
    ] {
        let read = grouped_number(text, mark).map(|it| it.map(|it| it.0)).map_err(|it| it.key);
        assert_eq!(read, wanted.map(Some), "{text} {mark:?}");
    }
}
