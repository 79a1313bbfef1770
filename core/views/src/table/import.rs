//! Turns a table of parts, as it comes back from a spreadsheet, into the edits that it asks for.
//!
//! A cell that says what the file says asks for nothing, and neither does an empty one.

use std::borrow::Cow;

use foldhash::HashMap;
use steplens_base::{Error, LANGUAGES, Message, message};
use steplens_edit::{Edit, Value, write::is_measure};
use steplens_model::{Address, Model, entities::physical::Meaning, facts, wording::numbers};

use super::{
    Cell, Column, Table,
    given::{Given, plain, resembles},
    headings::{Heading, known_unit},
    roles::Role,
};
use crate::display::DisplayOptions;

/// A row of a sheet, with its number there.
pub type SheetRow = (usize, Vec<Given>);

pub fn has_headings(rows: &[SheetRow]) -> bool {
    rows.iter().any(|(_, cells)| Heading::language(cells).is_some())
}

/// Each edit with the number of its row. An error has its row as the line.
pub fn edits(model: &Model, rows: &[SheetRow]) -> Vec<Result<(usize, Edit), Error>> {
    let (sheet, body) = match Sheet::find(model, rows) {
        Ok(found) => found,
        Err(error) => return vec![Err(error)],
    };
    let (mut outcomes, mut asked) = (Vec::new(), HashMap::default());
    for &(line, ref cells) in body.iter().filter(|(_, cells)| cells.iter().any(|it| !it.is_empty()))
    {
        let agreed =
            |(place, edit): Placed| match asked.entry(place).or_insert((line, edit.clone())) {
                (_, earlier) if *earlier == edit => Ok((line, edit)),
                (other, _) => Err(message!("rows-disagree", row = *other).at_line(line)),
            };
        match sheet.edits(cells) {
            Ok(wanted) => outcomes.extend(wanted.into_iter().map(agreed)),
            Err(cause) => outcomes.push(Err(cause.at_line(line))),
        }
    }
    outcomes
}

/// An edit, with the part's row in the table and the index of the heading.
type Placed = ((usize, usize), Edit);

struct Sheet<'a> {
    model: &'a Model,
    /// As written, and in SI. They have the same rows.
    tables: [Table; 2],
    headings: Vec<Heading>,
    /// The rows of the tables by their designation, and by their name.
    rows_by: [HashMap<String, Vec<usize>>; 2],
    row_by_address: HashMap<Address, usize>,
}

impl<'a> Sheet<'a> {
    /// With the rows below its headings.
    fn find<'r>(model: &'a Model, rows: &'r [SheetRow]) -> Result<(Self, &'r [SheetRow]), Error> {
        let mut numbered = rows.iter().enumerate();
        let found = numbered.find_map(|(at, (_, cells))| Some((at, Heading::language(cells)?)));
        let (at, language) = found.ok_or_else(|| message!("no-headings"))?;
        let ((line, headings), body) = (&rows[at], &rows[at + 1..]);
        let table = |is_in_si| Table::of_parts(model, DisplayOptions { language, is_in_si });
        let tables = [table(false)?, table(true)?];
        let headings = Heading::all(headings, body, &tables[0], language);
        let headings = headings.map_err(|cause| cause.at_line(*line))?;
        let rows_by = ["designation", "name"].map(|key| {
            let mut rows: HashMap<String, Vec<usize>> = HashMap::default();
            let cells = tables[0].column(key).into_iter().flat_map(|column| &column.cells);
            cells.for_each(|(row, cell)| rows.entry(plain(&cell.text)).or_default().push(*row));
            rows
        });
        let addresses = tables[0].rows.iter().map(|row| row.address).zip(0..);
        let row_by_address = addresses.filter_map(|(it, row)| Some((it?, row))).collect();
        Ok((Self { model, tables, headings, rows_by, row_by_address }, body))
    }

    fn edits(&self, cells: &[Given]) -> Result<Vec<Placed>, Message> {
        let (name, rows) = self.rows_named(cells)?;
        let mut candidates = Vec::from_iter(rows.into_iter().map(|it| (it, self.news(it, cells))));
        // Parts may share a designation, and then the other columns that name a part decide.
        for role in
            [Role::Fact(&facts::NAME), Role::Fact(&facts::DEFINITION), Role::Fact(&facts::VERSION)]
        {
            let agrees = |(_, news): &(usize, Vec<usize>)| {
                news.iter().all(|&index| self.headings[index].role != role)
            };
            if candidates.iter().any(agrees) {
                candidates.retain(agrees);
            }
        }
        match &candidates[..] {
            [(row, news)] => {
                news.iter().map(|&at| Ok(((*row, at), self.edit(*row, at, cells)?))).collect()
            }
            _ if candidates.iter().any(|(_, news)| news.is_empty()) => Ok(Vec::new()),
            _ => {
                let parts =
                    candidates.iter().filter_map(|(row, _)| self.tables[0].rows[*row].address);
                let numbers = numbers(parts.filter_map(|address| self.model.instance(address)));
                Err(message!("ambiguous-part", name = name, numbers = numbers))
            }
        }
    }

    /// The rows of the table that a row of the sheet may be about, and what it calls them.
    fn rows_named(&self, cells: &[Given]) -> Result<(String, Vec<usize>), Message> {
        let [designation, name, instance] =
            [Role::Fact(&facts::DESIGNATION), Role::Fact(&facts::NAME), Role::Instance].map(
                |role| {
                    let index = self.headings.iter().position(|heading| heading.role == role)?;
                    Some(plain(&cells.get(index)?.text())).filter(|text| !text.is_empty())
                },
            );
        let lacks_one = |row: &usize| self.cell(0, "designation", *row).is_none();
        let numbered = |text: &String| self.row_by_address.get(&number_in(text)?.into()).copied();
        if let Some(number) = instance {
            // Numbers change from one export to the next, so the row must have more to go by.
            let has = |key, text: &Option<String>, row: &usize| {
                text.as_ref().is_some_and(|text| self.having(key, text).binary_search(row).is_ok())
            };
            let row = numbered(&number)
                .filter(|row| lacks_one(row) || has(0, &designation, row) || has(1, &name, row));
            let called = designation.clone().or(name.clone()).unwrap_or_default();
            let row =
                row.ok_or_else(|| message!("other-part", number = number, name = &*called))?;
            return Ok((called, vec![row]));
        }
        let mut rows =
            designation.as_ref().map(|it| self.having(0, it).to_vec()).unwrap_or_default();
        if let Some(row) = designation.as_ref().and_then(numbered).filter(|_| rows.is_empty()) {
            rows.push(row);
        } else if let Some(name) = name.as_ref().filter(|_| rows.is_empty()) {
            // A designation that no part has is a mistake, unless it fills a gap.
            rows = self.having(1, name).to_vec();
            if designation.is_some() || rows.iter().any(lacks_one) {
                rows.retain(lacks_one);
            }
        }
        let called = designation.or(name).ok_or_else(|| message!("row-without-part"))?;
        if rows.is_empty() {
            Err(message!("unknown-part", name = called))
        } else {
            Ok((called, rows))
        }
    }

    /// In rising order. A `?` may stand for a letter that a code page lacks.
    fn having(&self, key: usize, text: &str) -> Cow<'_, [usize]> {
        match self.rows_by[key].get(text) {
            Some(rows) => rows.into(),
            None if text.contains('?') => {
                let alike = self.rows_by[key].iter().filter(|(own, _)| resembles(text, own));
                let mut rows = Vec::from_iter(alike.flat_map(|(_, rows)| rows).copied());
                rows.sort_unstable();
                rows.into()
            }
            None => Cow::default(),
        }
    }

    fn cell(&self, table: usize, key: &str, row: usize) -> Option<&Cell> {
        self.tables[table].column(key)?.cell(row)
    }

    /// The indexes of the cells that differ from what the table has in `row`.
    fn news(&self, row: usize, cells: &[Given]) -> Vec<usize> {
        let is_new = |&(index, (heading, given)): &(usize, (&Heading, &Given))| {
            let unit = self.unit(index, cells);
            let mut shown =
                self.tables.iter().filter_map(|it| it.columns.get(heading.column?)?.cell(row));
            let is_address = heading.role == Role::Fact(&facts::DESIGNATION)
                && number_in(&given.text()).is_some();
            let is_no_value =
                is_address || matches!(heading.role, Role::Units(_) | Role::Blank | Role::Instance);
            !is_no_value
                && !given.is_empty()
                && !shown.any(|cell| given.says(unit.as_deref(), cell))
        };
        self.headings.iter().zip(cells).enumerate().filter(is_new).map(|(index, _)| index).collect()
    }

    fn unit(&self, index: usize, cells: &[Given]) -> Option<String> {
        let heading = &self.headings[index];
        let own = || Some(cells.get(heading.units?)?.text()).filter(|unit| !unit.is_empty());
        let column = heading.column.map(|at| &self.tables[0].columns[at]);
        own().map(|unit| known_unit(&unit, column).unwrap_or(unit)).or(heading.unit.clone())
    }

    fn edit(&self, row: usize, index: usize, cells: &[Given]) -> Result<Edit, Message> {
        let (table, heading, given) = (&self.tables[0], &self.headings[index], &cells[index]);
        let column = heading.column.map(|at| &table.columns[at]);
        let is_textual = heading.role.meaning() == Some(Meaning::Material)
            || column.is_some_and(Column::is_textual);
        let value = match (given.number(), self.unit(index, cells)) {
            _ if given.is_error() => return Err(message!("failed-formula", value = given.text())),
            (Some(number), Some(unit)) => Value::Measure(number, unit),
            (None, Some(_)) if !is_measure(&given.text()) => {
                return Err(message!(
                    "not-a-number-here",
                    value = given.text(),
                    name = &*heading.name
                ));
            }
            _ if given.is_surely_text() || is_textual => Value::Text(given.text()),
            (Some(number), None) if matches!(given, Given::Number(_)) => Value::Number(number),
            _ => Value::Typed(given.text()),
        };
        let part = table.rows[row].address.and_then(|address| self.model.instance(address));
        let part = part.ok_or_else(|| message!("row-without-part"))?;
        heading.role.edit(self.model, part, &heading.name, &given.text(), value)
    }
}

fn number_in(designation: &str) -> Option<u64> {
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
        let answers =
            LANGUAGES.map(|it| [steplens_base::say!(it, "true"), steplens_base::say!(it, "false")]);
        let is_text =
            |cell: &Cell| cell.number.is_none() && !answers.as_flattened().contains(&cell.text);
        self.filled() > 0 && self.cells.iter().all(|(_, cell)| is_text(cell))
    }
}
