//! Tables of typed cells: parts against properties, the bill of materials, the inspection list and the findings.
//!
//! One [`Table`] serves the screen, the terminal and the spreadsheet. A [`View`] of it is sorted
//! and filtered, and is what gets printed or exported.

mod bill;
mod browser;
mod cell;
mod computed;
mod export;
mod findings;
mod found;
mod gather;
pub mod import;
mod inspection;
mod json;
mod legend;
mod long;
mod measures;
mod merging;
mod parts;
mod pictures;
mod roles;
mod specification;
mod view;

use std::{collections::BTreeMap, sync::Arc};

use steplens_model::Address;

pub(crate) use browser::part_of;
pub use browser::{Browser, Head, Heading, Kind, Page, PageRow, Query, TableOptions};
pub(crate) use cell::words_for;
pub use cell::{Cell, width};
use computed::KEY_PREFIX;
pub use export::{Dialect, Format};
pub use gather::Gathering;
pub use json::{PartCell, PartColumn, PartRow, PartTable};
pub use legend::Legend;
pub(crate) use roles::{Role, is_heading_of_property};
pub use view::{Arrangement, Sort, View};

/// The key of the first column of a table of several files.
const FILE: &str = "file";

#[derive(Debug, Clone, Default, PartialEq)]
pub struct Table {
    /// The name of the sheet in a workbook.
    title: String,
    pub columns: Vec<Column>,
    pub rows: Vec<Row>,
    /// Sentences to put below the table, such as the total mass.
    pub notes: Vec<String>,
    /// Whether an empty cell is something missing, and so worth marking.
    pub has_gaps: bool,
    /// For several models, the path of each file that the rows' addresses are in.
    files: Vec<String>,
    /// For several models, why some gave no rows, by their paths.
    unreadable: BTreeMap<String, String>,
}

#[derive(Debug, Clone, Copy, Default, PartialEq)]
pub struct Row {
    /// How far its name is indented.
    pub level: usize,
    /// The part or the annotation that the row is about.
    pub address: Option<Address>,
    /// Whether it heads a section of the rows below.
    pub is_heading: bool,
}

#[derive(Debug, Clone, Default, PartialEq)]
pub struct Column {
    /// The column's name, which is the same in every language.
    pub key: String,
    pub heading: String,
    /// The column is not shown: it is empty, or the screen conveys it otherwise, such as by
    /// indentation.
    pub is_only_exported: bool,
    /// Its cells are worked out, so no edit changes them and an empty one is no gap in the file.
    pub is_computed: bool,
    /// The unit of the numbers to fill in, while it has no cell.
    empty_unit: Option<String>,
    /// The cells with their rows, in ascending order. Omissions take no room, as every part may have
    /// properties all its own.
    cells: Vec<(usize, Cell)>,
    /// PNG files with their rows, in ascending order. Only a workbook shows them.
    pictures: Vec<(usize, Arc<[u8]>)>,
}

impl Table {
    /// The column of this key or, failing that, of this heading, in any letter case. A computed
    /// column also goes by the bare name of its fact, unless the file has a column of that name.
    pub fn find(&self, name: &str) -> Option<usize> {
        let name = name.trim().to_lowercase();
        let by_key = self.columns.iter().position(|column| column.key == name);
        by_key
            .or_else(|| self.columns.iter().position(|it| it.heading.to_lowercase() == name))
            .or_else(|| {
                self.columns.iter().position(|it| it.key.strip_prefix(KEY_PREFIX) == Some(&name))
            })
    }

    /// The number of the first columns that tell which row is which, and are always shown.
    pub fn leading_columns(&self) -> usize {
        if self.files.is_empty() && self.unreadable.is_empty() { 1 } else { 2 }
    }

    fn column(&self, key: &str) -> Option<&Column> {
        self.columns.iter().find(|column| column.key == key)
    }
}

impl Row {
    fn of(address: Address, level: usize) -> Self {
        Self { level, address: Some(address), is_heading: false }
    }
}

impl Column {
    /// A column with a row for each of `items`.
    fn of<T>(key: &str, heading: String, items: &[T], cell: impl Fn(&T) -> Option<Cell>) -> Self {
        let cells = items.iter().enumerate().filter_map(|(row, item)| Some((row, cell(item)?)));
        Self { key: key.to_owned(), heading, cells: cells.collect(), ..Self::default() }
    }

    /// The cell in `row`; `None` for a gap.
    pub fn cell(&self, row: usize) -> Option<&Cell> {
        let index = self.cells.binary_search_by_key(&row, |(row, _)| *row).ok()?;
        Some(&self.cells[index].1)
    }

    /// How many rows have a value in it.
    pub fn filled(&self) -> usize {
        self.cells.len()
    }

    pub fn is_numeric(&self) -> bool {
        self.filled() > 0 && self.cells.iter().all(|(_, cell)| cell.number.is_some())
    }

    /// The unit that all its cells are shown in, if there is one.
    pub fn unit(&self) -> Option<&str> {
        let mut units =
            self.cells.iter().map(|(_, it)| Some(it.number.as_ref()?.shown.unit.as_str()));
        match units.next() {
            Some(first) => first.filter(|it| !it.is_empty() && units.all(|unit| unit == first)),
            None => self.empty_unit.as_deref(),
        }
    }

    /// The width of the widest cell, in digits.
    fn width(&self) -> usize {
        self.cells.iter().map(|(_, cell)| width(&cell.text)).max().unwrap_or(0)
    }
}
