//! Turns a table of parts, as it comes back from a spreadsheet, into the edits that it asks for.
//!
//! A cell that agrees with the file makes no edit, and neither does an empty or a computed one.

pub(super) mod cell;
mod headings;

use std::borrow::Cow;

use foldhash::HashMap;
use steplens_base::{Error, LANGUAGES, Message, message, say};
use steplens_edit::{Edit, Value, write::is_measure};
use steplens_model::{
    Address, Model, computed::Computed, entities::physical::Meaning, facts, wording::numbers,
};

use super::{Cell, Column, Table, roles::Role};
use crate::display::DisplayOptions;
use cell::{ImportedCell, matches_lossy, normalized};
use headings::{Heading, known_unit};

/// A row of a sheet, with its number there.
pub type SheetRow = (usize, Vec<ImportedCell>);

pub fn has_headings(rows: &[SheetRow]) -> bool {
    rows.iter().any(|(_, cells)| Heading::language(cells).is_some())
}

/// The edits that `rows` ask for, each with the number of its row. An error has its row as the line.
pub fn edits(model: &Model, rows: &[SheetRow]) -> Vec<Result<(usize, Edit), Error>> {
    let (importer, body) = match Importer::new(model, rows) {
        Ok(found) => found,
        Err(error) => return vec![Err(error)],
    };
    let (mut outcomes, mut first_edits) = (Vec::new(), HashMap::default());
    for &(line, ref cells) in body.iter().filter(|(_, cells)| cells.iter().any(|it| !it.is_empty()))
    {
        // Two rows about one part must not ask for different values.
        let unless_conflicting = |CellEdit { row, heading, edit }| match first_edits
            .entry((row, heading))
            .or_insert((line, edit.clone()))
        {
            (_, earlier) if *earlier == edit => Ok((line, edit)),
            (other, _) => Err(message!("rows-disagree", row = *other).at_line(line)),
        };
        match importer.edits(cells) {
            Ok(wanted) => outcomes.extend(wanted.into_iter().map(unless_conflicting)),
            Err(cause) => outcomes.push(Err(cause.at_line(line))),
        }
    }
    outcomes
}

/// The edit that one changed cell asks for.
struct CellEdit {
    /// The part's row in the table of parts.
    row: usize,
    /// The index of the cell's heading.
    heading: usize,
    edit: Edit,
}

/// Compares the rows of a sheet with the model's table of parts.
struct Importer<'a> {
    model: &'a Model,
    /// The table of parts, with values as written.
    table: Table,
    /// The same rows, with values in SI.
    si_table: Table,
    headings: Vec<Heading>,
    by_designation: RowIndex,
    by_name: RowIndex,
    by_address: HashMap<Address, usize>,
}

impl<'a> Importer<'a> {
    /// Finds the row of headings. Returns the importer, and the rows below the headings.
    fn new<'r>(model: &'a Model, rows: &'r [SheetRow]) -> Result<(Self, &'r [SheetRow]), Error> {
        let mut indexed = rows.iter().enumerate();
        let found = indexed.find_map(|(at, (_, cells))| Some((at, Heading::language(cells)?)));
        let (at, language) = found.ok_or_else(|| message!("no-headings"))?;
        let ((line, headings), body) = (&rows[at], &rows[at + 1..]);
        let table = |is_in_si| {
            Table::of_parts(model, Computed::none(), DisplayOptions { language, is_in_si })
        };
        let (table, si_table) = (table(false)?, table(true)?);
        let headings = Heading::parse_row(headings, body, &table, language);
        let headings = headings.map_err(|cause| cause.at_line(*line))?;
        let [by_designation, by_name] =
            ["designation", "name"].map(|key| RowIndex::new(table.column(key)));
        let addresses = table.rows.iter().map(|row| row.address).zip(0..);
        let by_address = addresses.filter_map(|(it, row)| Some((it?, row))).collect();
        Ok((Self { model, table, si_table, headings, by_designation, by_name, by_address }, body))
    }

    fn edits(&self, cells: &[ImportedCell]) -> Result<Vec<CellEdit>, Message> {
        let (name, rows) = self.candidate_rows(cells)?;
        let mut candidates =
            Vec::from_iter(rows.into_iter().map(|it| (it, self.changed_cells(it, cells))));
        // Parts may share a designation, and then the other columns that name a part decide.
        for role in
            [Role::Fact(&facts::NAME), Role::Fact(&facts::DEFINITION), Role::Fact(&facts::VERSION)]
        {
            let agrees = |(_, changed): &(usize, Vec<usize>)| {
                changed.iter().all(|&index| self.headings[index].role != role)
            };
            if candidates.iter().any(agrees) {
                candidates.retain(agrees);
            }
        }
        match &candidates[..] {
            [(row, changed)] => changed
                .iter()
                .map(|&heading| {
                    Ok(CellEdit { row: *row, heading, edit: self.edit(*row, heading, cells)? })
                })
                .collect(),
            _ if candidates.iter().any(|(_, changed)| changed.is_empty()) => Ok(Vec::new()),
            _ => {
                let parts = candidates.iter().filter_map(|(row, _)| self.table.rows[*row].address);
                let numbers = numbers(parts.filter_map(|address| self.model.instance(address)));
                Err(message!("ambiguous-part", name = name, numbers = numbers))
            }
        }
    }

    /// The name that a row of the sheet gives its part, and the rows of the table that may be meant.
    fn candidate_rows(&self, cells: &[ImportedCell]) -> Result<(String, Vec<usize>), Message> {
        let [designation, name, instance] =
            [Role::Fact(&facts::DESIGNATION), Role::Fact(&facts::NAME), Role::Instance].map(
                |role| {
                    let index = self.headings.iter().position(|heading| heading.role == role)?;
                    Some(normalized(&cells.get(index)?.text())).filter(|text| !text.is_empty())
                },
            );
        let lacks_designation =
            |row: &usize| self.table.column("designation").and_then(|it| it.cell(*row)).is_none();
        let by_number =
            |text: &String| self.by_address.get(&instance_number(text)?.into()).copied();
        if let Some(number) = instance {
            // Numbers change from one export to the next, so the row must have more to go by.
            let has = |index: &RowIndex, text: &Option<String>, row: &usize| {
                text.as_ref().is_some_and(|text| index.rows(text).binary_search(row).is_ok())
            };
            let row = by_number(&number).filter(|row| {
                lacks_designation(row)
                    || has(&self.by_designation, &designation, row)
                    || has(&self.by_name, &name, row)
            });
            let label = designation.clone().or(name.clone()).unwrap_or_default();
            let row = row.ok_or_else(|| message!("other-part", number = number, name = &*label))?;
            return Ok((label, vec![row]));
        }
        let mut rows = designation
            .as_ref()
            .map(|it| self.by_designation.rows(it).to_vec())
            .unwrap_or_default();
        if let Some(row) = designation.as_ref().and_then(by_number).filter(|_| rows.is_empty()) {
            rows.push(row);
        } else if let Some(name) = name.as_ref().filter(|_| rows.is_empty()) {
            // A designation that no part has is a mistake, unless it fills a gap.
            rows = self.by_name.rows(name).to_vec();
            if designation.is_some() || rows.iter().any(lacks_designation) {
                rows.retain(lacks_designation);
            }
        }
        let label = designation.or(name).ok_or_else(|| message!("row-without-part"))?;
        if rows.is_empty() {
            Err(message!("unknown-part", name = label))
        } else {
            Ok((label, rows))
        }
    }

    /// The indexes of the cells that differ from what the table has in `row`.
    fn changed_cells(&self, row: usize, cells: &[ImportedCell]) -> Vec<usize> {
        let is_changed = |&(index, (heading, imported)): &(usize, (&Heading, &ImportedCell))| {
            let unit = self.unit(index, cells);
            let mut shown = [&self.table, &self.si_table]
                .into_iter()
                .filter_map(|it| it.columns.get(heading.column?)?.cell(row));
            let is_address = heading.role == Role::Fact(&facts::DESIGNATION)
                && instance_number(&imported.text()).is_some();
            let is_no_value = is_address
                || matches!(
                    heading.role,
                    Role::Units(_) | Role::Computed | Role::Blank | Role::Instance
                );
            !is_no_value
                && !imported.is_empty()
                && !shown.any(|cell| imported.matches(unit.as_deref(), cell))
        };
        self.headings
            .iter()
            .zip(cells)
            .enumerate()
            .filter(is_changed)
            .map(|(index, _)| index)
            .collect()
    }

    fn unit(&self, index: usize, cells: &[ImportedCell]) -> Option<String> {
        let heading = &self.headings[index];
        let own = || Some(cells.get(heading.units_column?)?.text()).filter(|unit| !unit.is_empty());
        let column = heading.column.map(|at| &self.table.columns[at]);
        own().map(|unit| known_unit(&unit, column).unwrap_or(unit)).or(heading.unit.clone())
    }

    fn edit(&self, row: usize, index: usize, cells: &[ImportedCell]) -> Result<Edit, Message> {
        let (table, heading, imported) = (&self.table, &self.headings[index], &cells[index]);
        let column = heading.column.map(|at| &table.columns[at]);
        let is_textual = heading.role.meaning() == Some(Meaning::Material)
            || column.is_some_and(Column::is_textual);
        let value = match (imported.number(), self.unit(index, cells)) {
            _ if imported.is_error() => {
                return Err(message!("failed-formula", value = imported.text()));
            }
            (Some(number), Some(unit)) => Value::Measure(number, unit),
            (None, Some(_)) if !is_measure(&imported.text()) => {
                return Err(message!(
                    "not-a-number-here",
                    value = imported.text(),
                    name = &*heading.name
                ));
            }
            _ if imported.is_guarded_text() || is_textual => Value::Text(imported.text()),
            (Some(number), None) if matches!(imported, ImportedCell::Number(_)) => {
                Value::Number(number)
            }
            _ => Value::Typed(imported.text()),
        };
        let part = table.rows[row].address.and_then(|address| self.model.instance(address));
        let part = part.ok_or_else(|| message!("row-without-part"))?;
        heading.role.edit(self.model, part, &heading.name, &imported.text(), value)
    }
}

/// The rows of the table of parts, by their text in one column.
struct RowIndex(HashMap<String, Vec<usize>>);

impl RowIndex {
    fn new(column: Option<&Column>) -> Self {
        let mut rows: HashMap<String, Vec<usize>> = HashMap::default();
        for (row, cell) in column.into_iter().flat_map(|column| &column.cells) {
            rows.entry(normalized(&cell.text)).or_default().push(*row);
        }
        Self(rows)
    }

    /// The rows with this text, in ascending order. A `?` may stand for a letter that a code page
    /// lacks.
    fn rows(&self, text: &str) -> Cow<'_, [usize]> {
        match self.0.get(text) {
            Some(rows) => rows.into(),
            None if text.contains('?') => {
                let alike = self.0.iter().filter(|(original, _)| matches_lossy(text, original));
                let mut rows = Vec::from_iter(alike.flat_map(|(_, rows)| rows).copied());
                rows.sort_unstable();
                rows.into()
            }
            None => Cow::default(),
        }
    }
}

fn instance_number(designation: &str) -> Option<u64> {
    designation.strip_prefix('#')?.parse().ok()
}

impl Table {
    fn column(&self, key: &str) -> Option<&Column> {
        self.columns.iter().find(|column| column.key == key)
    }
}

impl Column {
    /// Whether it has values, and none of them is a number or says yes or no.
    fn is_textual(&self) -> bool {
        let answers = LANGUAGES.map(|it| [say!(it, "true"), say!(it, "false")]);
        let is_text =
            |cell: &Cell| cell.number.is_none() && !answers.as_flattened().contains(&cell.text);
        self.filled() > 0 && self.cells.iter().all(|(_, cell)| is_text(cell))
    }
}
