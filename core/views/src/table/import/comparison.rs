//! Compares an imported cell with the exported one, which a spreadsheet seldom leaves intact.

use steplens_base::LANGUAGES;
use steplens_model::{
    entities::effectivity::parse_date,
    typed::{UnitSpelling, parse_boolean, parse_number},
};

use super::{
    cell::{converted, matches_lossy, normalized},
    decimals::Decimals,
};
use crate::{
    sheet::SheetCell,
    table::{Cell, cell::Amount, export::format_number},
};

/// Excel's General format rounds a number to eleven characters, and saves CSV as it shows it.
const ROUNDED_LENGTH: usize = 10;

/// The digits of a number that a workbook keeps.
const WORKBOOK_DIGITS: usize = 15;

/// A text of so many characters may have been cut to fit a cell.
const CUT_LENGTH: usize = 16_000;

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Agreement {
    Same,
    /// It is what a spreadsheet makes of the file's text, but a person may have typed it too.
    Garbled,
    Different,
}

/// `shown` is the file's cell as it is written, and the same in SI. `unit` is that of the imported number.
pub fn compare(
    imported: &SheetCell,
    unit: Option<&str>,
    decimals: &Decimals,
    shown: [&Cell; 2],
) -> Agreement {
    let (text, [written, _]) = (normalized(&imported.text()), shown);
    let original = normalized(&written.text);
    // A text of the file may look as if it had a guard.
    let is_verbatim = matches!(imported, SheetCell::Field(it) | SheetCell::Text(it) if normalized(it) == original);
    let is_same_text = is_verbatim || shown.iter().any(|cell| normalized(&cell.text) == text);
    let is_same = match written.number.as_deref() {
        Some(number) => {
            let unit = if let SheetCell::Measure(_, own) = imported { Some(&**own) } else { unit };
            // A bare number is in the file's own unit. Only a ratio has no unit in SI.
            let in_si = number.si.iter().filter(|si| unit.is_some() || si.unit.is_empty());
            let is_it = |amount: &Amount| {
                unit.is_none_or(|it| is_unit(it, amount))
                    && is_rounding_of(imported, decimals, amount.value)
            };
            is_same_text && unit.is_none() || in_si.chain([&number.shown]).any(is_it)
        }
        None => is_same_text && unit.is_none() || is_same_meaning(imported, &original),
    };
    let is_cut = text.len() > CUT_LENGTH
        && text.strip_suffix('…').is_some_and(|it| original.starts_with(it));
    let is_converted = || {
        let number = imported.plain_number().filter(|_| written.number.is_none() && unit.is_none());
        number.is_some_and(|it| {
            converted(&original) == Some(it) && text.replace(',', ".") == format_number(it)
        })
    };
    if is_same || is_cut {
        Agreement::Same
    } else if is_converted() || text.contains('?') && matches_lossy(&text, &original) {
        Agreement::Garbled
    } else {
        Agreement::Different
    }
}

/// Whether a cell with a type of its own is the day or the answer that `original` spells.
fn is_same_meaning(imported: &SheetCell, original: &str) -> bool {
    match imported {
        SheetCell::Moment(text) => {
            parse_date(text).is_ok_and(|day| parse_date(original) == Ok(day))
        }
        &SheetCell::Boolean(value) => parse_boolean(original) == Some(value),
        _ => false,
    }
}

fn is_rounding_of(imported: &SheetCell, decimals: &Decimals, value: f64) -> bool {
    let rounded = |figures: usize| {
        format!("{value:.0$e}", figures.clamp(1, WORKBOOK_DIGITS) - 1).parse().ok()
    };
    if let SheetCell::Number(number, _) | SheetCell::Measure(number, _) = *imported {
        return number == value || rounded(WORKBOOK_DIGITS) == Some(number);
    }
    let text = imported.text().to_uppercase();
    if text.replace(',', ".") == format_number(value) {
        return true;
    }
    let Some(number) = decimals.plain(&text).ok().and_then(|it| parse_number(&it)) else {
        return false;
    };
    let mantissa = text.split('E').next().unwrap_or_default();
    let figures = mantissa.chars().filter(char::is_ascii_digit).skip_while(|&it| it == '0').count();
    // Zeros at the end of a rounded number are not shown.
    let shown =
        if text.contains('E') { 6 } else { figures + ROUNDED_LENGTH.saturating_sub(text.len()) };
    number == value || rounded(shown.max(figures)) == Some(number)
}

fn is_unit(imported: &str, amount: &Amount) -> bool {
    let has_symbol =
        |unit: UnitSpelling| LANGUAGES.iter().any(|&it| unit.symbol(it) == amount.unit);
    imported == amount.unit || UnitSpelling::parse(imported).is_some_and(has_symbol)
}
