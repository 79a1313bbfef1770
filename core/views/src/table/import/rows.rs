//! Finds the part that a row of a sheet is about.

use std::{borrow::Cow, rc::Rc};

use foldhash::HashMap;
use steplens_base::{Message, message};
use steplens_model::{
    Address,
    facts::{DEFINITION, DESIGNATION, NAME, PartFact, VERSION},
};

use super::{
    cell::{converted, masked, matches_lossy, normalized},
    headings::Heading,
};
use crate::{
    sheet::{SheetCell, SheetRow},
    table::{Column, Table, roles::Role},
};

/// The columns that name a part, in the order in which they decide.
static NAMING: [&PartFact; 4] = [&DESIGNATION, &NAME, &DEFINITION, &VERSION];

/// The parts that a row may be about.
pub struct Found {
    /// What the row calls its part.
    pub label: String,
    /// Their rows in the table of parts. There is at least one.
    pub rows: Vec<usize>,
    /// The column of a designation that is one part's, but that a spreadsheet may have made of another's.
    pub doubtful_column: Option<usize>,
}

/// The text of a naming cell, and whether it is a number that may have been a text.
type Name = Option<(String, bool)>;

pub struct PartFinder {
    /// The sheet's column for each of [`NAMING`], and for the instance.
    columns: [Option<usize>; NAMING.len()],
    instance_column: Option<usize>,
    indexes: [RowIndex; NAMING.len()],
    by_address: HashMap<Address, usize>,
    /// For each part, the sheet's columns in which the file has a value.
    filled: Vec<Vec<usize>>,
    /// Thousands of rows may have the same names, and would each search all their namesakes.
    known: HashMap<[Name; NAMING.len()], Rc<Found>>,
}

impl PartFinder {
    pub fn new(table: &Table, headings: &[Heading]) -> Self {
        let position = |role| headings.iter().position(|heading| heading.role == role);
        let addresses = table.rows.iter().map(|row| row.address).zip(0..);
        let mut filled = vec![Vec::new(); table.rows.len()];
        for (column, heading) in headings.iter().enumerate() {
            let is_value = matches!(heading.role, Role::Property | Role::Fact(_));
            let cells = heading.column.filter(|_| is_value).map(|it| &table.columns[it].cells);
            cells.into_iter().flatten().for_each(|(row, _)| filled[*row].push(column));
        }
        Self {
            columns: NAMING.map(|fact| position(Role::Fact(fact))),
            instance_column: position(Role::Instance),
            indexes: NAMING.map(|fact| RowIndex::new(table.column(fact.key))),
            by_address: addresses.filter_map(|(it, row)| Some((it?, row))).collect(),
            filled,
            known: HashMap::default(),
        }
    }

    pub fn filled_columns(&self, part_row: usize) -> &[usize] {
        &self.filled[part_row]
    }

    pub fn find(&mut self, row: &SheetRow) -> Result<Rc<Found>, Message> {
        let cells = self.columns.map(|column| row.cell(column?));
        let names =
            cells.map(|it| it.map(|it| (normalized(&it.text()), it.plain_number().is_some())));
        if let Some(instance) = self.instance_column.and_then(|column| row.cell(column)) {
            return self.by_instance(instance, &names).map(Rc::new);
        }
        if let Some(found) = self.known.get(&names) {
            return Ok(Rc::clone(found));
        }
        let found = Rc::new(self.by_names(&names, cells[0])?);
        self.known.insert(names, Rc::clone(&found));
        Ok(found)
    }

    /// Numbers change from one export to the next, so a row that plainly names another part is refused.
    fn by_instance(
        &self,
        instance: &SheetCell,
        [designation, name, ..]: &[Name; 4],
    ) -> Result<Found, Message> {
        let given = [(&self.indexes[0], designation), (&self.indexes[1], name)];
        let mut given = given.into_iter().filter_map(|(index, name)| Some((index, name.as_ref()?)));
        let label = given.clone().next().map(|(_, (text, _))| text.clone()).unwrap_or_default();
        let number = instance.instance_number().or_else(|| instance.text().parse().ok());
        let row = number.and_then(|number| self.by_address.get(&number.into()).copied());
        let row = row.filter(|&row| {
            given.clone().any(|(index, name)| index.has(row, name))
                || given.next().is_none_or(|(index, (text, _))| index.exact(text).is_empty())
        });
        let row =
            row.ok_or_else(|| message!("other-part", number = instance.quoted(), name = &*label))?;
        Ok(Found { label, rows: vec![row], doubtful_column: None })
    }

    fn by_names(
        &self,
        names: &[Name; 4],
        designation_cell: Option<&SheetCell>,
    ) -> Result<Found, Message> {
        let ([designation, name, ..], [designations, by_name, ..]) = (names, &self.indexes);
        let (label, _) =
            designation.clone().or(name.clone()).ok_or_else(|| message!("row-without-part"))?;
        let designated = designation.as_ref().map(|it| designations.rows(it)).unwrap_or_default();
        let named = || name.as_ref().map(|it| by_name.rows(it)).unwrap_or_default();
        let by_number =
            designation_cell.and_then(|it| self.by_address.get(&it.instance_number()?.into()));
        let mut rows = match (&designated[..], by_number) {
            ([], Some(&row)) => vec![row],
            ([], None) => {
                // A designation that no part has is a mistake, unless it fills a gap.
                let (without, with): (Vec<_>, Vec<_>) =
                    named().iter().partition(|row| !designations.texts.contains_key(row));
                if designation.is_some() || !without.is_empty() { without } else { with }
            }
            ([row], _) => vec![*row],
            _ => namesakes(&designated, &named()),
        };
        for (index, name) in self.indexes.iter().zip(names).skip(1) {
            let agrees = |row: &usize| name.as_ref().is_some_and(|name| index.has(*row, name));
            if rows.len() > 1 && rows.iter().any(agrees) {
                rows.retain(agrees);
            }
        }
        // CSV does not say whether 7 was typed or was made of 007. A workbook's number was surely not a text.
        let is_exact = |row: &usize| designations.texts.get(row) == Some(&label);
        let is_doubtful = matches!(designation_cell, Some(SheetCell::Field(_)))
            && rows.iter().any(is_exact)
            && !rows.iter().all(is_exact);
        rows.retain(|row| !is_doubtful || is_exact(row));
        match rows.is_empty() {
            true => Err(message!("unknown-part", name = label)),
            false => {
                Ok(Found { label, rows, doubtful_column: self.columns[0].filter(|_| is_doubtful) })
            }
        }
    }
}

/// The rows that are in both lists, or else all of the first. It searches from the shorter.
fn namesakes(designated: &[usize], named: &[usize]) -> Vec<usize> {
    let (few, many) =
        if named.len() < designated.len() { (named, designated) } else { (designated, named) };
    let both = Vec::from_iter(few.iter().copied().filter(|row| many.binary_search(row).is_ok()));
    if both.is_empty() { designated.to_vec() } else { both }
}

/// The rows of the table of parts, by their text in one column. Each list is in ascending order.
#[derive(Default)]
struct RowIndex {
    texts: HashMap<usize, String>,
    by_text: HashMap<String, Vec<usize>>,
    /// By the bits of the number that a spreadsheet makes of the text.
    by_number: HashMap<u64, Vec<usize>>,
    by_mask: HashMap<String, Vec<usize>>,
}

impl RowIndex {
    fn new(column: Option<&Column>) -> Self {
        let mut index = Self::default();
        for &(row, ref cell) in column.into_iter().flat_map(|column| &column.cells) {
            let text = normalized(&cell.text);
            if let Some(number) = converted(&text) {
                index.by_number.entry(number.to_bits()).or_default().push(row);
            }
            if !text.is_ascii() {
                index.by_mask.entry(masked(&text)).or_default().push(row);
            }
            index.by_text.entry(text.clone()).or_default().push(row);
            index.texts.insert(row, text);
        }
        index
    }

    fn exact(&self, text: &str) -> &[usize] {
        self.by_text.get(text).map_or(&[], Vec::as_slice)
    }

    /// The rows that may have had this text before a spreadsheet or a code page changed it.
    fn rows(&self, name: &(String, bool)) -> Cow<'_, [usize]> {
        let (text, is_number) = name;
        let by_number =
            converted(text).filter(|_| *is_number).and_then(|it| self.by_number.get(&it.to_bits()));
        match (by_number, self.exact(text)) {
            (Some(rows), _) => rows.into(),
            (None, []) if text.contains('?') => {
                let alike = self.by_mask.get(&masked(text)).into_iter().flatten();
                alike.copied().filter(|&row| self.has(row, name)).collect()
            }
            (None, rows) => rows.into(),
        }
    }

    fn has(&self, row: usize, (text, is_number): &(String, bool)) -> bool {
        self.texts.get(&row).is_some_and(|own| {
            matches_lossy(text, own)
                || *is_number && converted(own).is_some_and(|it| Some(it) == converted(text))
        })
    }
}
