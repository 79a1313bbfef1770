//! Reads a table as a spreadsheet saved it.

use std::{fs, io::Cursor, path::Path};

use calamine::{DataRef, Reader, Xlsx, XlsxError};
use steplens_base::{Error, Message, message};
use steplens_edit::Edit;
use steplens_model::Model;
use steplens_p21::decode_document;
use steplens_views::table::{
    ImportedCell,
    import::{self, SheetRow},
};

use super::Request;
use crate::error::why_unreadable;

/// The signature of a workbook from before Excel 2007, or of one with a password.
const COMPOUND_FILE: &[u8] = b"\xd0\xcf\x11\xe0";

/// Excel's limit. A damaged file may name any column, and a row is padded up to it.
const MAX_COLUMNS: usize = 16_384;

pub(super) fn requests(path: &Path, model: &Model) -> Vec<Request> {
    let request = |row, edit| Request { origin: path.display().to_string(), row, edit };
    let of_row = |outcome: Result<(usize, Edit), Error>| match outcome {
        Ok((row, edit)) => request(Some(row), Ok(edit)),
        Err(error) => request(error.line(), Err(Message::cause_of(error))),
    };
    match read_rows(path) {
        Ok(rows) => import::edits(model, &rows).into_iter().map(of_row).collect(),
        Err(cause) => vec![request(None, Err(cause))],
    }
}

/// The format is detected from the content, never from the file's name.
fn read_rows(path: &Path) -> Result<Vec<SheetRow>, Message> {
    let bytes = fs::read(path).map_err(|error| why_unreadable(path, &error))?;
    if bytes.starts_with(COMPOUND_FILE) {
        Err(message!("old-workbook"))
    } else if bytes.starts_with(b"PK") {
        read_xlsx(&bytes).map_err(|cause| message!("bad-workbook", cause = cause.to_string()))
    } else {
        Ok(read_csv(&decode_document(&bytes)))
    }
}

/// The rows of the first sheet that has headings.
fn read_xlsx(bytes: &[u8]) -> Result<Vec<SheetRow>, XlsxError> {
    let mut book = Xlsx::new(Cursor::new(bytes))?;
    for name in book.sheet_names() {
        let (mut rows, mut cells) = (Vec::<SheetRow>::new(), book.worksheet_cells_reader(&name));
        while let Ok(cells) = &mut cells
            && let Some(cell) = cells.next_cell()?
        {
            let (row, column) =
                (cell.get_position().0 as usize + 1, cell.get_position().1 as usize);
            let Some(imported) = imported_cell(cell.get_value()).filter(|_| column < MAX_COLUMNS)
            else {
                continue;
            };
            if rows.last().is_none_or(|(last, _)| *last != row) {
                rows.push((row, Vec::new()));
            }
            if let Some((_, cells)) = rows.last_mut() {
                cells.resize(cells.len().max(column + 1), ImportedCell::Text(String::new()));
                cells[column] = imported;
            }
        }
        if import::has_headings(&rows) {
            return Ok(rows);
        }
    }
    Ok(Vec::new())
}

fn imported_cell(cell: &DataRef) -> Option<ImportedCell> {
    Some(match cell {
        DataRef::Empty => return None,
        &DataRef::Int(number) => ImportedCell::Number(number as f64),
        &DataRef::Float(number) => ImportedCell::Number(number),
        DataRef::Error(error) => ImportedCell::Text(error.to_string()),
        DataRef::Bool(value) => ImportedCell::Text(value.to_string()),
        DataRef::SharedString(text) => ImportedCell::Text((*text).to_owned()),
        DataRef::String(text) | DataRef::DateTimeIso(text) | DataRef::DurationIso(text) => {
            ImportedCell::Text(text.clone())
        }
        DataRef::DateTime(moment) => ImportedCell::Text(match moment.to_ymd_hms_milli() {
            (year, month, day, 0, 0, 0, _) => format!("{year}-{month:02}-{day:02}"),
            (year, month, day, hour, minute, second, _) => {
                format!("{year}-{month:02}-{day:02}T{hour:02}:{minute:02}:{second:02}")
            }
        }),
    })
}

/// Tries each separator, and takes the first that gives a row of headings.
fn read_csv(text: &str) -> Vec<SheetRow> {
    let mut attempts = [b';', b'\t', b','].into_iter().map(|separator| csv_rows(text, separator));
    attempts.find(|rows| import::has_headings(rows)).unwrap_or_default()
}

/// Rows are numbered as a spreadsheet would: an empty line is one, and so is a record of several lines.
fn csv_rows(text: &str, separator: u8) -> Vec<SheetRow> {
    let text = text.replace("\r\n", "\n").replace('\r', "\n");
    let mut format = csv::ReaderBuilder::new();
    let reader =
        format.delimiter(separator).has_headers(false).flexible(true).from_reader(text.as_bytes());
    let records = Vec::from_iter(reader.into_records().map_while(Result::ok));
    let has_decimal_commas = separator != b',' || records.iter().flatten().any(has_decimal_comma);
    let imported = |field: &str| match has_thousands_separators(field)
        && (!has_decimal_commas || field.contains('.'))
    {
        true => ImportedCell::Text(field.replace(',', "")),
        false => ImportedCell::Text(field.to_owned()),
    };
    let mut row = 0;
    let numbered = records.iter().map(|record| {
        let start = record.position().map_or(0, |position| position.byte() as usize);
        row += 1 + text.as_bytes()[start..].iter().take_while(|&&byte| byte == b'\n').count();
        (row, record.iter().map(imported).collect())
    });
    numbered.collect()
}

/// Whether a field is a number with commas between its thousands, such as `1,250` or `1,250.5`.
fn has_thousands_separators(field: &str) -> bool {
    let (whole, fraction) = field.trim_start_matches('-').split_once('.').unwrap_or((field, "0"));
    let Some((first, rest)) = whole.split_once(',') else { return false };
    first.parse::<u16>().is_ok_and(|it| (1..1000).contains(&it))
        && rest.split(',').all(|group| group.len() == 3 && is_digits(group))
        && is_digits(fraction)
}

fn has_decimal_comma(field: &str) -> bool {
    !has_thousands_separators(field)
        && field.split_once(',').is_some_and(|(a, b)| is_digits(a) && is_digits(b))
}

fn is_digits(text: &str) -> bool {
    !text.is_empty() && text.bytes().all(|byte| byte.is_ascii_digit())
}
