//! Reads a number or a range, with whatever follows it: `2.5 kg`, `−40…+85 °C`, `от 40 до 45 HRC`.

use steplens_base::Message;

use super::number::{DecimalMark, grouped_number};

/// The signs that only ever stand between the limits of a range.
const ELLIPSES: [&str; 3] = ["…", "...", ".."];

/// Other signs of a range, which codes and sentences have too.
const DASHES: [&str; 6] = ["÷", " to ", " до ", "–", "—", " - "];

#[derive(Debug, Clone, Copy, PartialEq)]
pub struct Amount<'t> {
    /// The number, or the lower limit.
    pub number: f64,
    pub upper_limit: Option<f64>,
    /// What follows the numbers. It is empty if they are bare.
    pub unit: &'t str,
    /// Whether it could as well be a code, as `316L` and `10-20` could.
    pub may_be_code: bool,
}

impl<'t> Amount<'t> {
    /// `None` unless `text` opens with a number.
    ///
    /// # Errors
    /// When a number may be read in two ways.
    pub fn parse(text: &'t str, mark: DecimalMark) -> Result<Option<Self>, Message> {
        let text = text.trim();
        let bounds = ["от ", "from "].iter().find_map(|it| text.strip_prefix(it)).unwrap_or(text);
        let by_ellipsis = ELLIPSES.iter().find_map(|it| bounds.split_once(it));
        let by_dash = || DASHES.iter().find_map(|it| bounds.split_once(it));
        if let Some((lower, upper)) = by_ellipsis.or_else(by_dash).or_else(|| at_hyphen(bounds))
            && let Some(lower) = Self::single(lower.trim(), mark)?
            && let Some(upper) = Self::single(upper.trim(), mark)?
            && ["", upper.unit].contains(&lower.unit)
        {
            let (upper_limit, may_be_code) = (Some(upper.number), by_ellipsis.is_none());
            return Ok(Some(Self { upper_limit, may_be_code, unit: upper.unit, ..lower }));
        }
        Self::single(text, mark)
    }

    fn single(text: &'t str, mark: DecimalMark) -> Result<Option<Self>, Message> {
        Ok(grouped_number(text, mark)?.map(|(number, rest)| Self {
            number,
            upper_limit: None,
            unit: rest.trim_start(),
            may_be_code: rest.starts_with(char::is_uppercase),
        }))
    }
}

/// Splits `40-45` at its hyphen. One after anything but a digit is a sign.
fn at_hyphen(text: &str) -> Option<(&str, &str)> {
    let mut cuts = text.match_indices('-').map(|(at, _)| (&text[..at], &text[at + 1..]));
    cuts.find(|(before, _)| before.ends_with(|c: char| c.is_ascii_digit()))
}

#[test]
fn a_range_has_one_unit_however_it_is_spelled() {
    let read = |text| {
        let amount = Amount::parse(text, DecimalMark::Comma).ok()??;
        Some((amount.number, amount.upper_limit?, amount.unit))
    };
    for text in ["−40…+85 °C", "-40..85°C", "-40 °C … 85 °C", "от -40 до 85 °C", "-40-85 °C"]
    {
        assert_eq!(read(text), Some((-40.0, 85.0, "°C")), "{text}");
    }
    for text in ["1e-3 m", "5 mm … 2 cm", "2024-03-05", "6061-T6", "…5"] {
        assert_eq!(read(text), None, "{text}");
    }
}
