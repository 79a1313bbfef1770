//! An imported cell, and its comparison with the exported one, which a spreadsheet seldom leaves
//! intact.

use steplens_base::LANGUAGES;
use steplens_model::typed::{UnitSpelling, parse_number};
use unicode_normalization::UnicodeNormalization;

use crate::table::{
    Cell,
    cell::Amount,
    export::{FORMULA_SIGNS, format_number},
};

/// Excel's General format rounds a number to eleven characters, and saves CSV as it shows it.
const ROUNDED_LENGTH: usize = 10;

/// A text of so many characters may have been cut to fit a cell.
const CUT_LENGTH: usize = 16_000;

const NO_BREAK_SPACES: [char; 2] = ['\u{a0}', '\u{202f}'];

#[derive(Debug, Clone, PartialEq)]
pub enum ImportedCell {
    /// A text cell of a workbook, or any field of CSV.
    Text(String),
    Number(f64),
}

impl ImportedCell {
    pub(super) fn is_empty(&self) -> bool {
        matches!(self, Self::Text(text) if text.trim().is_empty())
    }

    /// The text, without the guards that the export put around it.
    pub(super) fn text(&self) -> String {
        match self {
            Self::Text(text) => unguarded(text).unwrap_or(text).trim().to_owned(),
            Self::Number(number) => format_number(*number),
        }
    }

    pub(super) fn is_guarded_text(&self) -> bool {
        matches!(self, Self::Text(text) if unguarded(text).is_some())
    }

    /// Whether it is the error of a formula, such as `#DIV/0!`, `#ИМЯ?` or `#N/A`.
    pub(super) fn is_error(&self) -> bool {
        let text = self.text();
        let has_error_ending = text.ends_with(['!', '?']) || ["#N/A", "#Н/Д"].contains(&&*text);
        text.starts_with('#')
            && has_error_ending
            && text == text.to_uppercase()
            && !self.is_guarded_text()
    }

    pub(super) fn number(&self) -> Option<f64> {
        parse_number(&self.text()).filter(|_| !self.is_guarded_text())
    }

    /// Whether it is what `cell` becomes on its way through a spreadsheet.
    pub(super) fn matches(&self, unit: Option<&str>, cell: &Cell) -> bool {
        let text = self.text();
        let is_same_amount = |amount: &Amount| {
            self.is_rounding_of(amount.value) && unit.is_none_or(|it| is_unit(it, amount))
        };
        let as_number = cell.number.as_deref().is_some_and(|number| {
            is_same_amount(&number.shown)
                || unit.and(number.si.as_ref()).is_some_and(is_same_amount)
        });
        // A text such as 007 or 1.50 that has lost its guard comes back as 7 or 1,5.
        let converted =
            || cell.text.replace(',', ".").parse::<f64>().ok().filter(|_| cell.number.is_none());
        let is_converted = self.number().is_some_and(|number| {
            converted() == Some(number) && text.replace(',', ".") == format_number(number)
        });
        let is_cut = text.len() > CUT_LENGTH
            && text.strip_suffix('…').is_some_and(|start| cell.text.starts_with(start));
        as_number
            || is_converted
            || is_cut
            || matches_lossy(&normalized(&text), &normalized(&cell.text))
    }

    fn is_rounding_of(&self, value: f64) -> bool {
        let (Some(number), text) = (self.number(), self.text().to_uppercase()) else {
            return false;
        };
        let mantissa = text.split('E').next().unwrap_or_default();
        let figures =
            mantissa.chars().filter(char::is_ascii_digit).skip_while(|&it| it == '0').count();
        // Zeros at the end of a rounded number are not shown.
        let shown = if text.contains('E') {
            6
        } else {
            figures + ROUNDED_LENGTH.saturating_sub(text.len())
        };
        let rounded =
            |figures: usize| format!("{value:.0$e}", figures.clamp(1, 15) - 1).parse().ok();
        let precision = if matches!(self, Self::Number(_)) { 15 } else { shown.max(figures) };
        number == value || rounded(precision) == Some(number)
    }
}

/// The text inside the guards of a CSV export; `None` if it has none.
fn unguarded(text: &str) -> Option<&str> {
    let is_formula = |rest: &&str| rest.trim_start().starts_with(FORMULA_SIGNS);
    text.strip_suffix('\t').or_else(|| text.strip_prefix('\'').filter(is_formula))
}

fn is_unit(imported: &str, amount: &Amount) -> bool {
    let has_symbol =
        |unit: UnitSpelling| LANGUAGES.iter().any(|&it| unit.symbol(it) == amount.unit);
    imported == amount.unit || UnitSpelling::parse(imported).is_some_and(has_symbol)
}

/// The text without invisible differences: of line ends, of spaces, and of how a letter is composed.
pub(super) fn normalized(text: &str) -> String {
    text.replace("\r\n", "\n").replace(NO_BREAK_SPACES, " ").nfc().collect()
}

/// Whether `imported` is `original`, perhaps saved in a code page that wrote `?` for what it lacks.
pub(super) fn matches_lossy(imported: &str, original: &str) -> bool {
    let mut original = original.chars();
    imported.chars().all(|a| original.next().is_some_and(|b| a == b || a == '?' && !b.is_ascii()))
        && original.next().is_none()
}
