//! A view of a table as a file for a spreadsheet.
//!
//! A spreadsheet adds up the numbers of a column, and knows nothing of units. So every column is
//! first brought to one unit, which its heading names, or is given a second column of units.

mod csv;
mod drawing;
mod package;
mod xlsx;

use serde::{Deserialize, Serialize};
use steplens_base::{Error, Language, say};

use super::{Column, View, cell::Amount};
pub use csv::{Dialect, FORMULA_SIGNS};
pub(super) use drawing::PICTURE_SIZE;

#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize, Deserialize)]
pub enum Format {
    Csv(Dialect),
    Xlsx,
}

impl Format {
    pub fn extension(self) -> &'static str {
        match self {
            Self::Csv(_) => "csv",
            Self::Xlsx => "xlsx",
        }
    }
}

impl View {
    /// The bytes of the file. It fails only where a sheet cannot hold so much.
    pub fn export(&self, format: Format, language: Language) -> Result<Vec<u8>, Error> {
        let columns: Vec<ExportColumn> = self
            .exported()
            .flat_map(|column| export_columns(column, &self.rows, language))
            .collect();
        match format {
            Format::Csv(dialect) => Ok(csv::write(&columns, &self.rows, dialect).into_bytes()),
            Format::Xlsx => xlsx::write(&columns, self),
        }
    }
}

/// A column of the exported file.
struct ExportColumn<'a> {
    heading: String,
    source: &'a Column,
    content: Content,
}

#[derive(Clone, Copy)]
enum Content {
    AsShown,
    InSi,
    Units,
    /// One of the three sides of a size.
    Side(usize),
}

enum Value<'a> {
    Text(&'a str),
    Number(f64),
}

impl ExportColumn<'_> {
    fn value(&self, row: usize) -> Option<Value<'_>> {
        let cell = self.source.cell(row)?;
        match (self.content, cell.number.as_deref()) {
            (Content::AsShown, Some(number)) => Some(Value::Number(number.shown.value)),
            (Content::InSi, Some(number)) => Some(Value::Number(number.si.as_ref()?.value)),
            (Content::Units, number) => {
                Some(number?.shown.unit.as_str()).filter(|unit| !unit.is_empty()).map(Value::Text)
            }
            (Content::Side(side), Some(number)) => Some(Value::Number(number.sides?[side])),
            (_, None) => Some(Value::Text(&cell.text)),
        }
    }
}

/// The columns of the file that a column of the table becomes.
fn export_columns<'a>(
    column: &'a Column,
    rows: &[usize],
    language: Language,
) -> Vec<ExportColumn<'a>> {
    let export = |content, suffix: &str| {
        let separator = if suffix.is_empty() { "" } else { ", " };
        ExportColumn {
            heading: [&column.heading, separator, suffix].concat(),
            source: column,
            content,
        }
    };
    let numbers = || rows.iter().filter_map(|&row| Some(column.cell(row)?.number.as_deref()));
    if numbers().next().is_none() && !column.is_computed {
        // The rows are to be filled in, in the unit that the other parts have.
        let in_si = column.cells.iter().map(|(_, cell)| cell.number.as_ref()?.si.as_ref());
        vec![export(Content::AsShown, column.unit().or(common_unit(in_si)).unwrap_or_default())]
    } else if let Some((_, cell)) = column.cells.first()
        && let Some(size) = cell.number.as_deref().filter(|number| number.sides.is_some())
    {
        let side = |(side, name)| ExportColumn {
            heading: format!("{}: {name}, {}", column.heading, size.shown.unit),
            source: column,
            content: Content::Side(side),
        };
        side_names(language).into_iter().enumerate().map(side).collect()
    } else if numbers().flatten().all(|number| number.shown.unit.is_empty()) {
        vec![export(Content::AsShown, "")]
    } else if let Some(unit) = common_unit(numbers().map(|number| Some(&number?.shown))) {
        vec![export(Content::AsShown, unit)]
    } else if let Some(unit) = common_unit(numbers().map(|number| number?.si.as_ref())) {
        vec![export(Content::InSi, unit)]
    } else {
        vec![export(Content::AsShown, ""), export(Content::Units, &say!(language, "unit-column"))]
    }
}

/// The names of the three sides of a size.
pub(super) fn side_names(language: Language) -> [String; 3] {
    [say!(language, "side-length"), say!(language, "side-width"), say!(language, "side-height")]
}

/// The unit that all amounts share. A text among them rules it out: under "mass, g" its "12" would
/// be read as grams.
fn common_unit<'a>(mut amounts: impl Iterator<Item = Option<&'a Amount>>) -> Option<&'a str> {
    let unit = &amounts.next()??.unit;
    amounts
        .all(|amount| amount.is_some_and(|it| it.unit == *unit))
        .then_some(unit.as_str())
        .filter(|unit| !unit.is_empty())
}

/// A number with all its digits, in a form that spreadsheets read.
pub fn format_number(value: f64) -> String {
    match value.abs() {
        0.0 => "0".to_owned(),
        1e-5..1e15 => value.to_string(),
        _ => format!("{value:e}").replace('e', "E"),
    }
}
