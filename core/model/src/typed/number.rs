//! Reads a number as people type it: `2.5`, `1 250,5`, `−4e-2`.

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
