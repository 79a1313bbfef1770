//! The text of a cell that comes back from a spreadsheet.

use steplens_base::{Message, message};
use steplens_model::{typed::parse_number, wording::truncated};
use unicode_normalization::UnicodeNormalization;

use crate::{
    sheet::SheetCell,
    table::export::{FORMULA_SIGNS, format_number},
};

const NO_BREAK_SPACES: [char; 2] = ['\u{a0}', '\u{202f}'];

impl SheetCell {
    /// What it shows, without the guards that the export put around a text.
    pub(crate) fn text(&self) -> String {
        match self {
            Self::Field(text) | Self::Text(text) => {
                unguarded(text).unwrap_or(text).trim().to_owned()
            }
            Self::Number(_, Some(text)) | Self::Moment(text) => text.clone(),
            Self::Number(number, None) => format_number(*number),
            Self::Measure(number, unit) if unit == "%" => format!("{}%", format_number(*number)),
            Self::Measure(number, unit) => format!("{} {unit}", format_number(*number)),
            Self::Boolean(value) => value.to_string().to_uppercase(),
            Self::Uncalculated => "=…".to_owned(),
        }
    }

    /// The text for a message.
    pub(super) fn quoted(&self) -> String {
        truncated(&self.text())
    }

    /// Whether the file says that it is a text, so that no spreadsheet has converted it.
    pub(crate) fn is_text(&self) -> bool {
        match self {
            Self::Field(text) => unguarded(text).is_some(),
            other => matches!(other, Self::Text(_)),
        }
    }

    /// Its number, unless it is a text.
    pub(super) fn plain_number(&self) -> Option<f64> {
        match *self {
            Self::Number(number, _) => Some(number),
            Self::Field(ref text) if !self.is_text() => parse_number(text),
            _ => None,
        }
    }

    /// The number of `#12`.
    pub(super) fn instance_number(&self) -> Option<u64> {
        self.text().strip_prefix('#')?.parse().ok()
    }

    /// Fails for a formula with no result, and for one that failed with `#DIV/0!`, `#ИМЯ?` or the like.
    pub(super) fn require_value(&self, name: &str) -> Result<(), Message> {
        let text = self.text();
        let has_error_ending = text.ends_with(['!', '?']) || ["#N/A", "#Н/Д"].contains(&&*text);
        // A column that is too narrow for its number is saved as it shows.
        let is_overflow = text.len() > 2 && text.bytes().all(|byte| byte == b'#');
        let is_error = text.starts_with('#') && has_error_ending && text == text.to_uppercase()
            || text.strip_prefix("Err:").is_some_and(|code| code.parse::<u16>().is_ok());
        match self {
            Self::Uncalculated => Err(message!("uncalculated-formula", name = name)),
            _ if (is_error || is_overflow) && !self.is_text() => {
                Err(message!("failed-formula", value = text))
            }
            _ => Ok(()),
        }
    }
}

/// The text inside the guards of a CSV export; `None` if it has none.
fn unguarded(text: &str) -> Option<&str> {
    let is_formula = |rest: &&str| rest.trim_start().starts_with(FORMULA_SIGNS);
    text.strip_suffix('\t').or_else(|| text.strip_prefix('\'').filter(is_formula))
}

/// The text without invisible differences: of line ends, of spaces, and of how a letter is composed.
pub fn normalized(text: &str) -> String {
    text.replace("\r\n", "\n").replace(NO_BREAK_SPACES, " ").nfc().collect()
}

/// Whether `imported` is `original`, perhaps saved in a code page that wrote `?` for what it lacks.
pub fn matches_lossy(imported: &str, original: &str) -> bool {
    let mut original = original.chars();
    imported.chars().all(|a| original.next().is_some_and(|b| a == b || a == '?' && !b.is_ascii()))
        && original.next().is_none()
}

/// What all the texts that may [match](matches_lossy) one another have in common.
pub fn masked(text: &str) -> String {
    text.replace(|it: char| !it.is_ascii(), "?")
}

/// The number that a spreadsheet makes of a text such as `007` or `1.50`.
pub fn converted(text: &str) -> Option<f64> {
    text.replace(',', ".").parse().ok().filter(|number: &f64| number.is_finite())
}
