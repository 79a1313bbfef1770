//! Reads a table as a spreadsheet saved it, and keeps all that the file says of each cell's type.

mod csv;
mod number_format;
mod xlsx;

use steplens_base::{Error, Message, message};
use steplens_p21::decode_document;

/// The signature of a workbook from before Excel 2007, or of one with a password.
const COMPOUND_FILE: &[u8] = b"\xd0\xcf\x11\xe0";

/// Tells the row of headings from a title above it.
pub type IsHeadings = fn(&SheetRow) -> bool;

#[derive(Debug, Default)]
pub struct Sheet {
    pub rows: Vec<SheetRow>,
    /// What parts the fields of CSV. A workbook has none.
    pub separator: Option<u8>,
    /// What was passed over or is doubtful.
    pub warnings: Vec<Message>,
}

#[derive(Debug, Clone, Default)]
pub struct SheetRow {
    /// Its number as a spreadsheet shows it.
    pub number: usize,
    /// The cells that are not empty, each with the index of its column, in ascending order.
    pub cells: Vec<(usize, SheetCell)>,
    /// How many fields it has, the empty ones too.
    pub width: usize,
    /// Why its cells cannot be trusted.
    pub fault: Option<Message>,
}

#[derive(Debug, Clone, PartialEq)]
pub enum SheetCell {
    /// A field of CSV, which has no type.
    Field(String),
    Text(String),
    /// A number, and the text that it shows as if its format pads it with zeros.
    Number(f64, Option<String>),
    /// A number whose format shows a unit, such as a percentage.
    Measure(f64, String),
    Boolean(bool),
    /// A date, a time or both, as ISO 8601 has them.
    Moment(String),
    /// A formula whose result the workbook does not have.
    Uncalculated,
}

impl Sheet {
    /// Reads CSV, or the first visible sheet that has headings. The content decides, never a file's name.
    pub fn read(bytes: &[u8], is_headings: IsHeadings) -> Result<Self, Error> {
        if bytes.starts_with(COMPOUND_FILE) {
            Err(message!("old-workbook").into())
        } else if bytes.starts_with(b"PK") {
            Ok(xlsx::read(bytes, is_headings)?)
        } else {
            Ok(csv::read(&decode_document(bytes), is_headings))
        }
    }
}

impl SheetRow {
    /// A row of CSV.
    pub fn of_fields<'f>(number: usize, fields: impl IntoIterator<Item = &'f str>) -> Self {
        let mut row = Self { number, ..Self::default() };
        for field in fields {
            row.push(row.width, SheetCell::Field(field.to_owned()));
        }
        row
    }

    pub fn cell(&self, column: usize) -> Option<&SheetCell> {
        let index = self.cells.binary_search_by_key(&column, |(column, _)| *column).ok()?;
        Some(&self.cells[index].1)
    }

    /// Adds a cell to the right of the others.
    fn push(&mut self, column: usize, cell: SheetCell) {
        self.width = column + 1;
        if !matches!(&cell, SheetCell::Field(text) | SheetCell::Text(text) if text.trim().is_empty())
        {
            self.cells.push((column, cell));
        }
    }
}

/// Whether a file's name is a spreadsheet's, even of a kind that cannot be read.
pub fn is_sheet_name(name: &str) -> bool {
    let extension = name.rsplit_once('.').map_or("", |(_, extension)| extension);
    ["csv", "tsv", "xlsx", "xlsm", "xls", "ods"].iter().any(|it| extension.eq_ignore_ascii_case(it))
}

/// A, B, … Z, AA, AB, …
pub(crate) fn column_name(column: usize) -> String {
    let mut name = (column / 26).checked_sub(1).map(column_name).unwrap_or_default();
    name.push(char::from(b'A' + (column % 26) as u8));
    name
}

/// A cell's name, such as `B2`.
pub(crate) fn cell_name(row: usize, column: usize) -> String {
    format!("{}{row}", column_name(column))
}

#[test]
fn columns_are_named_as_in_excel() {
    assert_eq!(
        [0, 25, 26, 701, 702, 16_383].map(column_name),
        ["A", "Z", "AA", "ZZ", "AAA", "XFD"]
    );
}
