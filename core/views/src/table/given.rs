//! A cell as a spreadsheet gives it back, which is seldom just as it was exported.

use steplens_base::LANGUAGES;
use steplens_edit::write::{UnitSpelling, number};
use unicode_normalization::UnicodeNormalization;

use super::{
    Cell,
    cell::Amount,
    export::{FORMULA_SIGNS, digits},
};

/// Excel's General format rounds a number to eleven characters, and saves CSV as it shows it.
const ROUNDED_LENGTH: usize = 10;

/// A text of so many characters may have been cut to fit a cell.
const CUT_LENGTH: usize = 16_000;

const NO_BREAK_SPACES: [char; 2] = ['\u{a0}', '\u{202f}'];

#[derive(Debug, Clone, PartialEq)]
pub enum Given {
    /// In CSV, any field.
    Text(String),
    Number(f64),
}

impl Given {
    pub(super) fn is_empty(&self) -> bool {
        matches!(self, Self::Text(text) if text.trim().is_empty())
    }

    /// Without the marks by which the export kept it a text.
    pub(super) fn text(&self) -> String {
        match self {
            Self::Text(text) => unguarded(text).unwrap_or(text).trim().to_owned(),
            Self::Number(number) => digits(*number),
        }
    }

    pub(super) fn is_surely_text(&self) -> bool {
        matches!(self, Self::Text(text) if unguarded(text).is_some())
    }

    /// Such as `#DIV/0!`, `#ИМЯ?` or `#N/A`.
    pub(super) fn is_error(&self) -> bool {
        let text = self.text();
        let is_shaped_so = text.ends_with(['!', '?']) || ["#N/A", "#Н/Д"].contains(&&*text);
        text.starts_with('#')
            && is_shaped_so
            && text == text.to_uppercase()
            && !self.is_surely_text()
    }

    pub(super) fn number(&self) -> Option<f64> {
        number(&self.text()).filter(|_| !self.is_surely_text())
    }

    /// Whether it is what `cell` becomes on its way through a spreadsheet.
    pub(super) fn says(&self, unit: Option<&str>, cell: &Cell) -> bool {
        let text = self.text();
        let is_it = |amount: &Amount| {
            self.is_rounded(amount.value) && unit.is_none_or(|it| is_unit(it, amount))
        };
        let as_number = cell.number.as_deref().is_some_and(|number| {
            is_it(&number.shown) || unit.and(number.si.as_ref()).is_some_and(is_it)
        });
        // A text such as 007 or 1.50 that has lost its guard comes back as 7 or 1,5.
        let converted =
            || cell.text.replace(',', ".").parse::<f64>().ok().filter(|_| cell.number.is_none());
        let is_converted = self.number().is_some_and(|number| {
            converted() == Some(number) && text.replace(',', ".") == digits(number)
        });
        let is_cut = text.len() > CUT_LENGTH
            && text.strip_suffix('…').is_some_and(|start| cell.text.starts_with(start));
        as_number || is_converted || is_cut || resembles(&plain(&text), &plain(&cell.text))
    }

    fn is_rounded(&self, value: f64) -> bool {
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
        let least = if matches!(self, Self::Number(_)) { 15 } else { shown.max(figures) };
        number == value || rounded(least) == Some(number)
    }
}

fn unguarded(text: &str) -> Option<&str> {
    let is_formula = |rest: &&str| rest.trim_start().starts_with(FORMULA_SIGNS);
    text.strip_suffix('\t').or_else(|| text.strip_prefix('\'').filter(is_formula))
}

fn is_unit(given: &str, amount: &Amount) -> bool {
    let spelled = |unit: UnitSpelling| LANGUAGES.iter().any(|&it| unit.symbol(it) == amount.unit);
    given == amount.unit || UnitSpelling::parse(given).is_some_and(spelled)
}

/// Without the differences that no one can see: of line ends, of spaces, and of how a letter is composed.
pub(super) fn plain(text: &str) -> String {
    text.replace("\r\n", "\n").replace(NO_BREAK_SPACES, " ").nfc().collect()
}

/// A code page turns each character that it lacks into `?`.
pub(super) fn resembles(given: &str, own: &str) -> bool {
    let mut own = own.chars();
    given.chars().all(|a| own.next().is_some_and(|b| a == b || a == '?' && !b.is_ascii()))
        && own.next().is_none()
}
