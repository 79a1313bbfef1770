//! Reads a table as a spreadsheet saved it.

use std::{fs, io::Cursor, path::Path};

use calamine::{DataRef, Reader, Xlsx, XlsxError};
use steplens_base::{Error, say};
use steplens_edit::Edit;
use steplens_model::Model;
use steplens_p21::decode_document;
use steplens_views::table::{Given, import, import::SheetRow};

use super::{Asked, Origin};
use crate::{failure::Refusal, terminal::Terminal};

/// How the files of Excel before 2007 begin, and those with a password.
const COMPOUND_FILE: &[u8] = b"\xd0\xcf\x11\xe0";

/// Excel's limit. A file may name any column.
const COLUMNS: usize = 16_384;

pub(super) fn edits(path: &Path, model: &Model, terminal: Terminal) -> Vec<Asked> {
    let origin = |row| Origin { name: path.display().to_string(), row };
    let asked = |outcome: Result<(usize, Edit), Error>| match outcome {
        Ok((row, edit)) => (origin(Some(row)), Ok(edit)),
        Err(error) => (origin(error.line()), Err(error.cause(terminal.language))),
    };
    match rows(path, terminal) {
        Ok(rows) => import::edits(model, &rows).into_iter().map(asked).collect(),
        Err(cause) => vec![(origin(None), Err(cause))],
    }
}

/// The content decides, never the file's name.
fn rows(path: &Path, terminal: Terminal) -> Result<Vec<SheetRow>, String> {
    let bytes = fs::read(path).map_err(|error| Refusal::of_file(path, &error, terminal).cause)?;
    if bytes.starts_with(COMPOUND_FILE) {
        Err(say!(terminal, "old-workbook"))
    } else if bytes.starts_with(b"PK") {
        workbook(&bytes).map_err(|cause| say!(terminal, "bad-workbook", cause = cause.to_string()))
    } else {
        Ok(separated(&decode_document(&bytes)))
    }
}

/// The first sheet that has headings.
fn workbook(bytes: &[u8]) -> Result<Vec<SheetRow>, XlsxError> {
    let mut book = Xlsx::new(Cursor::new(bytes))?;
    for name in book.sheet_names() {
        let (mut rows, mut cells) = (Vec::<SheetRow>::new(), book.worksheet_cells_reader(&name));
        while let Ok(cells) = &mut cells
            && let Some(cell) = cells.next_cell()?
        {
            let (row, column) =
                (cell.get_position().0 as usize + 1, cell.get_position().1 as usize);
            let Some(given) = given(cell.get_value()).filter(|_| column < COLUMNS) else {
                continue;
            };
            if rows.last().is_none_or(|(last, _)| *last != row) {
                rows.push((row, Vec::new()));
            }
            if let Some((_, cells)) = rows.last_mut() {
                cells.resize(cells.len().max(column + 1), Given::Text(String::new()));
                cells[column] = given;
            }
        }
        if import::has_headings(&rows) {
            return Ok(rows);
        }
    }
    Ok(Vec::new())
}

fn given(cell: &DataRef) -> Option<Given> {
    Some(match cell {
        DataRef::Empty => return None,
        &DataRef::Int(number) => Given::Number(number as f64),
        &DataRef::Float(number) => Given::Number(number),
        DataRef::Error(error) => Given::Text(error.to_string()),
        DataRef::Bool(value) => Given::Text(value.to_string()),
        DataRef::SharedString(text) => Given::Text((*text).to_owned()),
        DataRef::String(text) | DataRef::DateTimeIso(text) | DataRef::DurationIso(text) => {
            Given::Text(text.clone())
        }
        DataRef::DateTime(moment) => Given::Text(match moment.to_ymd_hms_milli() {
            (year, month, day, 0, 0, 0, _) => format!("{year}-{month:02}-{day:02}"),
            (year, month, day, hour, minute, second, _) => {
                format!("{year}-{month:02}-{day:02}T{hour:02}:{minute:02}:{second:02}")
            }
        }),
    })
}

/// The separator is the one with which there are headings.
fn separated(text: &str) -> Vec<SheetRow> {
    let mut readings = [b';', b'\t', b','].into_iter().map(|separator| records(text, separator));
    readings.find(|rows| import::has_headings(rows)).unwrap_or_default()
}

/// Rows are numbered as a spreadsheet would: an empty line is one, and so is a record of several lines.
fn records(text: &str, separator: u8) -> Vec<SheetRow> {
    let text = text.replace("\r\n", "\n").replace('\r', "\n");
    let mut format = csv::ReaderBuilder::new();
    let reader =
        format.delimiter(separator).has_headers(false).flexible(true).from_reader(text.as_bytes());
    let records = Vec::from_iter(reader.into_records().map_while(Result::ok));
    let has_decimal_commas = separator != b',' || records.iter().flatten().any(has_decimal_comma);
    let given =
        |field: &str| match is_grouped(field) && (!has_decimal_commas || field.contains('.')) {
            true => Given::Text(field.replace(',', "")),
            false => Given::Text(field.to_owned()),
        };
    let mut row = 0;
    let numbered = records.iter().map(|record| {
        let start = record.position().map_or(0, |position| position.byte() as usize);
        row += 1 + text.as_bytes()[start..].iter().take_while(|&&byte| byte == b'\n').count();
        (row, record.iter().map(given).collect())
    });
    numbered.collect()
}

/// `1,250` or `1,250.5`
fn is_grouped(field: &str) -> bool {
    let (whole, fraction) = field.trim_start_matches('-').split_once('.').unwrap_or((field, "0"));
    let Some((first, rest)) = whole.split_once(',') else { return false };
    first.parse::<u16>().is_ok_and(|it| (1..1000).contains(&it))
        && rest.split(',').all(|group| group.len() == 3 && is_digits(group))
        && is_digits(fraction)
}

fn has_decimal_comma(field: &str) -> bool {
    !is_grouped(field) && field.split_once(',').is_some_and(|(a, b)| is_digits(a) && is_digits(b))
}

fn is_digits(text: &str) -> bool {
    !text.is_empty() && text.bytes().all(|byte| byte.is_ascii_digit())
}
