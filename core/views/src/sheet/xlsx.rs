//! Reads a workbook.

use std::io::Cursor;

use calamine::{DataRef, ExcelDateTime, Reader, SheetType, SheetVisible, Xlsx, XlsxError};
use foldhash::HashSet;
use steplens_base::{Message, limits, message};

use super::{IsHeadings, Sheet, SheetCell, SheetRow, cell_name, number_format::formatted};

/// Excel's limit. A damaged file may name any column.
const MAX_COLUMNS: usize = 16_384;

/// About what a cell costs in memory, apart from its text.
const BYTES_PER_CELL: usize = 64;

const SECONDS_PER_DAY: f64 = 86_400.0;

struct Workbook<'b> {
    xlsx: Xlsx<Cursor<&'b [u8]>>,
    /// Cells may share one long text, so a small file can ask for a vast table.
    bytes_left: usize,
}

pub fn read(bytes: &[u8], is_headings: IsHeadings) -> Result<Sheet, Message> {
    let xlsx = Xlsx::new(Cursor::new(bytes)).map_err(unreadable)?;
    let sheets = xlsx.sheets_metadata().iter().filter(|it| it.typ == SheetType::WorkSheet);
    let names = sheets.filter(|it| it.visible == SheetVisible::Visible).map(|it| it.name.clone());
    let names = Vec::from_iter(names);
    let (mut book, mut found) = (Workbook { xlsx, bytes_left: limits::TABLE_BYTES }, None);
    for name in &names {
        let mut sheet = book.sheet(name)?;
        match (sheet.rows.iter().position(is_headings), &mut found) {
            (None, _) => {}
            (Some(headings), None) => {
                book.fill_merged_cells(name, &mut sheet.rows[headings + 1..])?;
                found = Some((name, sheet));
            }
            (Some(_), Some((taken, sheet))) => {
                sheet.warnings.push(message!("other-sheet", name = &**name, taken = taken.as_str()))
            }
        }
    }
    Ok(found.map(|(_, sheet)| sheet).unwrap_or_default())
}

fn unreadable(cause: XlsxError) -> Message {
    message!("bad-workbook", cause = cause.to_string())
}

impl Workbook<'_> {
    fn sheet(&mut self, name: &str) -> Result<Sheet, Message> {
        let (formulas, mut sheet) = (self.formulas(name).map_err(unreadable)?, Sheet::default());
        let mut cells = self.xlsx.worksheet_cells_reader(name).map_err(unreadable)?;
        while let Some((cell, style)) = cells.next_cell_with_style_id().map_err(unreadable)? {
            let (number, column) =
                (cell.get_position().0 as usize + 1, cell.get_position().1 as usize);
            let format = cells.styles().get(style).and_then(|it| it.number_format.as_ref());
            let is_formula = formulas.contains(&cell.get_position());
            let typed = typed_cell(cell.get_value(), format.map_or("", |it| &it.format_code));
            let Some(typed) = typed.or(is_formula.then_some(SheetCell::Uncalculated)) else {
                continue;
            };
            // Libraries that write formulas, and cannot work them out, store a zero.
            if is_formula && matches!(typed, SheetCell::Number(0.0, _)) && sheet.warnings.is_empty()
            {
                sheet
                    .warnings
                    .push(message!("formula-gives-zero", cell = cell_name(number, column)));
            }
            spend(&mut self.bytes_left, &typed)?;
            if sheet.rows.last().is_none_or(|last| last.number < number) {
                sheet.rows.push(SheetRow { number, ..SheetRow::default() });
            }
            let in_order = |row: &&mut SheetRow| {
                row.number == number && (row.width..MAX_COLUMNS).contains(&column)
            };
            let misplaced = || message!("misplaced-cell", cell = cell_name(number, column));
            sheet.rows.last_mut().filter(in_order).ok_or_else(misplaced)?.push(column, typed);
        }
        Ok(sheet)
    }

    /// The row and the column of each formula.
    fn formulas(&mut self, name: &str) -> Result<HashSet<(u32, u32)>, XlsxError> {
        let (mut cells, mut found) = (self.xlsx.worksheet_cells_reader(name)?, HashSet::default());
        while let Some(cell) = cells.next_cell_with_formula_metadata()? {
            found.extend(cell.formula.map(|_| cell.pos));
        }
        Ok(found)
    }

    /// A cell that is merged over several rows holds for each, though only the first has its value.
    fn fill_merged_cells(&mut self, name: &str, rows: &mut [SheetRow]) -> Result<(), Message> {
        for merged in self.xlsx.merge_cells_by_sheet_name(name).map_err(unreadable)? {
            let [top, bottom] = [merged.start.0, merged.end.0].map(|row| row as usize + 1);
            let Ok(first) = rows.binary_search_by_key(&top, |row| row.number) else { continue };
            let column = merged.start.1 as usize;
            let Some(cell) = rows[first].cell(column).cloned() else { continue };
            for row in rows[first + 1..].iter_mut().take_while(|row| row.number <= bottom) {
                spend(&mut self.bytes_left, &cell)?;
                if let Err(at) = row.cells.binary_search_by_key(&column, |(column, _)| *column) {
                    row.cells.insert(at, (column, cell.clone()));
                }
            }
        }
        Ok(())
    }
}

fn spend(bytes_left: &mut usize, cell: &SheetCell) -> Result<(), Message> {
    let text = if let SheetCell::Text(text) = cell { text.len() } else { 0 };
    let too_large = || message!("table-too-large", megabytes = limits::TABLE_BYTES / 1_000_000);
    *bytes_left = bytes_left.checked_sub(BYTES_PER_CELL + text).ok_or_else(too_large)?;
    Ok(())
}

fn typed_cell(cell: &DataRef, format: &str) -> Option<SheetCell> {
    Some(match cell {
        DataRef::Empty => return None,
        &DataRef::Int(number) => formatted(number as f64, format),
        &DataRef::Float(number) => formatted(number, format),
        &DataRef::Bool(value) => SheetCell::Boolean(value),
        DataRef::Error(error) => SheetCell::Field(error.to_string()),
        DataRef::SharedString(text) => SheetCell::Text((*text).to_owned()),
        DataRef::String(text) => SheetCell::Text(text.clone()),
        DataRef::DateTimeIso(text) | DataRef::DurationIso(text) => {
            SheetCell::Moment(text.trim_end_matches("T00:00:00").to_owned())
        }
        DataRef::DateTime(moment) => SheetCell::Moment(moment_text(moment)),
    })
}

/// A workbook counts days from 1900, so a time with no date is a moment of the day before that.
fn moment_text(moment: &ExcelDateTime) -> String {
    let time = |hours: u64, minutes: u64, seconds: u64| match seconds {
        0 => format!("{hours:02}:{minutes:02}"),
        _ => format!("{hours:02}:{minutes:02}:{seconds:02}"),
    };
    if moment.is_duration() || moment.as_f64() < 1.0 {
        let seconds = (moment.as_f64().abs() * SECONDS_PER_DAY).round() as u64;
        let sign = if moment.as_f64() < 0.0 { "-" } else { "" };
        return format!("{sign}{}", time(seconds / 3600, seconds / 60 % 60, seconds % 60));
    }
    match moment.to_ymd_hms_milli() {
        (year, month, day, 0, 0, 0, _) => format!("{year}-{month:02}-{day:02}"),
        (year, month, day, hour, minute, second, _) => {
            format!("{year}-{month:02}-{day:02}T{hour:02}:{minute:02}:{second:02}")
        }
    }
}
