//! Which rows and columns of a table are shown, and in what order.

use serde::{Deserialize, Serialize};
use steplens_base::{limits, order::Order};
use steplens_model::facts::DESIGNATION;

use super::{Column, Table, roles::INSTANCE};
use crate::fold::fold;

/// The columns, order and filters that the user chose.
///
/// Columns are named as for [`Table::find`], and unknown ones ignored.
#[derive(Debug, Clone, Default, PartialEq, Eq, Serialize, Deserialize)]
pub struct Arrangement {
    /// The columns to show after those that name the row. `None` shows all.
    pub columns: Option<Vec<String>>,
    pub sort: Option<Sort>,
    /// Words that must each be somewhere in a row, in any letter case.
    pub filter: String,
    /// Keeps only the rows that lack a value in a shown column.
    pub only_gaps: bool,
}

#[derive(Debug, Clone, PartialEq, Eq, Serialize, Deserialize)]
pub struct Sort {
    pub column: String,
    pub is_descending: bool,
}

impl Arrangement {
    /// What a click on a heading does: ascending, then descending, then as in the file.
    pub fn cycle_sort(&mut self, column: &str) {
        let was_descending =
            self.sort.take().filter(|it| it.column == column).map(|it| it.is_descending);
        if was_descending != Some(true) {
            self.sort =
                Some(Sort { column: column.to_owned(), is_descending: was_descending.is_some() });
        }
    }
}

/// A table as it was arranged. The lists hold indexes of its rows and columns.
#[derive(Debug, Clone, Default, PartialEq)]
pub struct View {
    pub table: Table,
    pub rows: Vec<usize>,
    columns: Vec<usize>,
}

impl View {
    pub fn new(table: Table, arrangement: &Arrangement) -> Self {
        let mut view = Self { table, rows: Vec::new(), columns: Vec::new() };
        view.arrange(arrangement);
        view
    }

    pub fn arrange(&mut self, Arrangement { columns, sort, filter, only_gaps }: &Arrangement) {
        self.choose_columns(columns.as_deref());
        let mut is_kept = self.matching(filter);
        if *only_gaps {
            let mut filled = vec![0; is_kept.len()];
            // Computed columns count only if they are all that was chosen.
            let has_stated =
                self.shown().skip(self.table.leading_columns()).any(|column| !column.is_computed);
            let counted = self.shown().filter(|column| !(has_stated && column.is_computed));
            counted.clone().flat_map(|column| &column.cells).for_each(|(row, _)| filled[*row] += 1);
            let width = counted.count();
            is_kept.iter_mut().zip(filled).for_each(|(is_kept, count)| *is_kept &= count < width);
        }
        self.rows = self.sorted(sort.as_ref());
        self.rows.retain(|&row| is_kept[row]);
    }

    /// The columns that a person sees.
    pub fn shown(&self) -> impl Iterator<Item = &Column> + Clone {
        self.chosen().filter(|column| !column.is_only_exported)
    }

    /// The columns of an export, which always has those that tell its rows apart. Unless they were
    /// chosen they come last, so that a program finds the chosen ones where it asked for them.
    pub(super) fn exported(&self) -> impl Iterator<Item = &Column> {
        let naming =
            [DESIGNATION.key, INSTANCE].into_iter().filter_map(|key| self.table.column(key));
        let unchosen = naming.filter(|column| self.chosen().all(|it| it.key != column.key));
        self.chosen().chain(unchosen)
    }

    pub(super) fn chosen(&self) -> impl Iterator<Item = &Column> + Clone {
        self.columns.iter().map(|&index| &self.table.columns[index])
    }

    fn choose_columns(&mut self, names: Option<&[String]>) {
        let leading =
            if names.is_some() { self.table.leading_columns() } else { limits::TABLE_COLUMNS };
        self.columns = (0..self.table.columns.len().min(leading)).collect();
        for index in names.unwrap_or_default().iter().filter_map(|name| self.table.find(name)) {
            if !self.columns.contains(&index) {
                self.columns.push(index);
            }
        }
    }

    /// For each row, whether its shown cells have every word.
    fn matching(&self, filter: &str) -> Vec<bool> {
        let (filter, rows) = (fold(filter), self.table.rows.len());
        let words: Vec<&str> = filter.split_whitespace().collect();
        let mut is_found = vec![vec![false; rows]; words.len()];
        for (row, cell) in self.shown().filter(|_| !words.is_empty()).flat_map(|it| &it.cells) {
            let text = fold(&cell.text);
            for (word, is_found) in words.iter().zip(&mut is_found) {
                is_found[*row] |= text.contains(word);
            }
        }
        (0..rows).map(|row| is_found.iter().all(|is_found| is_found[row])).collect()
    }

    /// All rows in sorted order. Omissions come last in either direction.
    fn sorted(&self, sort: Option<&Sort>) -> Vec<usize> {
        let all = 0..self.table.rows.len();
        let Some((sort, index)) = sort.and_then(|it| Some((it, self.table.find(&it.column)?)))
        else {
            return all.collect();
        };
        let column = &self.table.columns[index];
        let mut keyed =
            Vec::from_iter(column.cells.iter().map(|(row, cell)| (cell.sort_key(), *row)));
        keyed.order_by(
            |(a, _), (b, _)| if sort.is_descending { b.compare(a) } else { a.compare(b) },
        );
        let gaps = all.filter(|&row| column.cell(row).is_none());
        keyed.into_iter().map(|(_, row)| row).chain(gaps).collect()
    }
}
