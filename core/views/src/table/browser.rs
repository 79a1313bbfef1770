//! The state of a table in the viewer: the user's choices, and the page of visible rows.

use std::ops::Range;

use foldhash::HashMap;
use serde::{Deserialize, Serialize};
use steplens_base::{Error, limits, order::Order};
use steplens_check::Catalogue;
use steplens_model::{
    Address, Model,
    computed::Computed,
    entities::{property::Property, structure::Usage},
};
use steplens_report::BillOptions;

use super::{Arrangement, Column, Gathering, Table, View, bill::property_names};
use crate::{display::DisplayOptions, outline::tree_owner};

/// The most columns that are shown until the user chooses some.
const DEFAULT_COLUMNS: usize = 100;

/// The most characters of a cell that are sent to the screen.
const CELL_CHARACTERS: usize = 400;

#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize, Deserialize)]
pub enum Kind {
    Parts,
    Bill,
    Inspection,
}

#[derive(Debug, Clone, Default, PartialEq, Eq, Serialize, Deserialize)]
pub struct TableOptions {
    pub arrangement: Arrangement,
    pub bill: BillOptions,
}

#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
pub struct Query {
    pub kind: Kind,
    pub display: DisplayOptions,
    /// `None` keeps the previous choice, so that it outlives a visit to another tab.
    pub choice: Option<TableOptions>,
    /// The rows in sight.
    pub window: Range<usize>,
    pub selected: Option<Address>,
    /// The row that was picked last. A part may have many in a bill.
    pub picked: Option<usize>,
}

#[derive(Debug, Clone, Default, PartialEq, Serialize, Deserialize)]
pub struct Page {
    pub head: Head,
    /// The index of the first of `rows`.
    pub start: usize,
    pub rows: Vec<PageRow>,
    /// The row of the selected part.
    pub cursor: Option<usize>,
}

/// The part of a page that scrolling does not change.
#[derive(Debug, Clone, Default, PartialEq, Serialize, Deserialize)]
pub struct Head {
    pub choice: TableOptions,
    pub columns: Vec<Heading>,
    /// The columns that may be chosen.
    pub available_columns: Vec<Heading>,
    /// The number of rows that pass the filters.
    pub total: usize,
    pub unfiltered: usize,
    /// Sentences to put below the table, or the reason why there is none.
    pub notes: Vec<String>,
}

#[derive(Debug, Clone, Default, PartialEq, Serialize, Deserialize)]
pub struct Heading {
    pub key: String,
    pub text: String,
    pub filled: usize,
    /// The width of the widest cell, in digits.
    pub width: usize,
    pub is_numeric: bool,
    /// Whether an empty cell is no gap in the file.
    pub is_computed: bool,
}

#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
pub struct PageRow {
    pub level: usize,
    /// The part or the annotation that the row is about.
    pub part: Option<Address>,
    /// The text of each shown cell, which is empty for a gap.
    pub cells: Vec<String>,
}

/// Answers queries about one table, which it builds at the first query and keeps while only the
/// arrangement changes.
#[derive(Default)]
pub struct Browser {
    pub view: View,
    head: Head,
    /// What the table was built for; `None` if it must be built and arranged anew.
    display: Option<DisplayOptions>,
    /// Whether its cells are those of the model before an edit.
    is_edited: bool,
    /// Gives the table of parts its columns to fill in.
    catalogue: Catalogue,
    cursor: Option<usize>,
}

impl Browser {
    pub fn query(&mut self, model: &Model, computed: &Computed, query: Query) -> Page {
        let choice = query.choice.unwrap_or_else(|| self.head.choice.clone());
        self.update(model, computed, query.kind, query.display, choice);
        let total = self.view.rows.len();
        let part = match query.kind {
            Kind::Inspection => query.selected,
            _ => query.selected.and_then(|address| part_of(model, address)),
        };
        self.cursor = part.and_then(|part| {
            let mut candidates = [query.picked, self.cursor].into_iter().flatten().chain(0..total);
            candidates.find(|&index| self.part_in(index) == Some(part))
        });
        let start = query.window.start.min(total.saturating_sub(query.window.len()));
        let rows = self.view.rows[start..].iter().take(query.window.len());
        let rows = rows.map(|&row| self.line(row)).collect();
        Page { head: self.head.clone(), start, rows, cursor: self.cursor }
    }

    /// The table of parts, as it now is.
    pub fn parts(&mut self, model: &Model, computed: &Computed, display: DisplayOptions) -> &Table {
        self.update(model, computed, Kind::Parts, display, self.head.choice.clone());
        &self.view.table
    }

    /// Has the next query rebuild the table, as new computed facts need. The arrangement is kept.
    pub fn invalidate(&mut self) {
        self.display = None;
    }

    /// Has the next query renew the cells. No row or column of the table of parts moves under the
    /// cursor, even if it is now out of order or has no gap left.
    pub fn follow_edit(&mut self) {
        self.is_edited = true;
    }

    pub fn use_catalogue(&mut self, catalogue: &Catalogue) {
        self.is_edited |= !(catalogue.is_empty() && self.catalogue.is_empty());
        self.catalogue = catalogue.clone();
    }

    fn update(
        &mut self,
        model: &Model,
        computed: &Computed,
        kind: Kind,
        display: DisplayOptions,
        choice: TableOptions,
    ) {
        let is_stale = self.display != Some(display) || choice.bill != self.head.choice.bill;
        let is_edited = std::mem::take(&mut self.is_edited);
        let is_rearranged = is_stale || choice != self.head.choice;
        let kept_rows = (is_edited && !is_rearranged && kind == Kind::Parts)
            .then(|| (self.view.table.rows.clone(), std::mem::take(&mut self.view.rows)));
        if is_stale || is_edited {
            self.build_table(model, computed, kind, display, &choice.bill);
        }
        if is_rearranged || is_edited {
            self.arrange(kind, choice);
        }
        if let Some((_, order)) = kept_rows.filter(|(rows, _)| *rows == self.view.table.rows) {
            (self.head.total, self.view.rows) = (order.len(), order);
        }
    }

    /// The part in a row of the view.
    pub fn part_in(&self, index: usize) -> Option<Address> {
        self.view.table.rows[*self.view.rows.get(index)?].address
    }

    fn build_table(
        &mut self,
        model: &Model,
        computed: &Computed,
        kind: Kind,
        display: DisplayOptions,
        bill: &BillOptions,
    ) {
        let language = display.language;
        let old_columns = std::mem::take(&mut self.view.table.columns).into_iter().enumerate();
        let places: HashMap<_, _> = old_columns.map(|(place, it)| (it.key, place)).collect();
        // The old table is dropped first, as there may be no memory for two.
        (self.view, self.display) = (View::default(), Some(display));
        let table = match kind {
            Kind::Parts => Table::of_parts(model, computed, display).map(|mut table| {
                table.add_required_columns(Gathering {
                    model,
                    catalogue: &self.catalogue,
                    display,
                });
                // The fullest come first, but only once: a column that is being filled in must stay put.
                let stated = table.columns.partition_point(|column| !column.is_computed);
                let place = |it: &Column| places.get(&it.key).copied().unwrap_or(usize::MAX);
                table.columns[..stated].order_by_key(place);
                table
            }),
            Kind::Bill => {
                let mut options = bill.clone();
                options.si = display.is_in_si;
                Table::of_bill(model, computed, &options, language)
            }
            Kind::Inspection => Ok(Table::of_characteristics(model, display)),
        };
        let error_note =
            |error: Error| Table { notes: vec![error.message(language)], ..Table::default() };
        self.view.table = table.unwrap_or_else(error_note);
        let named = |text| Heading { text, ..Heading::default() };
        self.head.available_columns = match kind {
            Kind::Parts => {
                let columns = self.view.table.columns.iter().take(limits::TABLE_COLUMNS);
                columns.skip(1).map(Heading::of).collect()
            }
            Kind::Bill => {
                let names = property_names(model, language).into_iter();
                names.take(limits::TABLE_COLUMNS).map(named).collect()
            }
            Kind::Inspection => Vec::new(),
        };
    }

    fn arrange(&mut self, kind: Kind, choice: TableOptions) {
        let mut arrangement = choice.arrangement.clone();
        if kind == Kind::Parts && arrangement.columns.is_none() {
            let default = self.head.available_columns.iter().take(DEFAULT_COLUMNS - 1);
            arrangement.columns = Some(default.map(|column| column.key.clone()).collect());
        }
        arrangement.sort.take_if(|_| !choice.is_sortable(kind));
        self.view.arrange(&arrangement);
        self.head = Head {
            choice,
            columns: self.view.shown().map(Heading::of).collect(),
            available_columns: std::mem::take(&mut self.head.available_columns),
            total: self.view.rows.len(),
            unfiltered: self.view.table.rows.len(),
            notes: self.view.table.notes.clone(),
        };
        // Two digits are about as wide as one step of indentation.
        let deepest = self.view.table.rows.iter().map(|row| row.level).max().unwrap_or(0);
        self.head.columns.iter_mut().take(1).for_each(|first| first.width += 2 * deepest);
    }

    fn line(&self, row: usize) -> PageRow {
        let text = |column: &Column| {
            column.cell(row).map_or("", |cell| &cell.text).chars().take(CELL_CHARACTERS).collect()
        };
        PageRow {
            level: self.view.table.rows[row].level,
            part: self.view.table.rows[row].address,
            cells: self.view.shown().map(text).collect(),
        }
    }
}

impl TableOptions {
    /// The rows of an indented bill mean nothing in another order.
    pub fn is_sortable(&self, kind: Kind) -> bool {
        kind != Kind::Bill || self.bill.flat
    }
}

impl Heading {
    fn of(column: &Column) -> Self {
        Self {
            key: column.key.clone(),
            text: column.heading.clone(),
            filled: column.filled(),
            width: column.width(),
            is_numeric: column.is_numeric(),
            is_computed: column.is_computed,
        }
    }
}

/// The part that an instance is, is a usage of, or is a property of.
pub(crate) fn part_of(model: &Model, address: Address) -> Option<Address> {
    let instance = model.instance(address)?;
    let owner = tree_owner(model, instance)
        .or_else(|| tree_owner(model, instance.cast::<Property>()?.owner()?))?;
    Some(owner.cast().and_then(Usage::component).map_or(owner, |part| *part).address())
}
