//! One table of several models.

use std::{cmp::Reverse, collections::BTreeMap};

use foldhash::HashMap;
use steplens_base::{Language, batch::Batch, order::Order, say};
use steplens_model::{Address, wording::listed};

use super::{Cell, Column, FILE, Row, Table, parts::NAMING_COLUMNS};

impl Table {
    /// The rows of all the tables in turn, after a column of their files. Columns of one key become one.
    /// A file that gave no table gets a row that says why, so that an export does not lack it unseen.
    pub fn merged(Batch { files, answers, unreadable }: Batch<Self>, language: Language) -> Self {
        let mut all = Self { title: say!(language, "sheet-parts"), ..Self::default() };
        let (mut paths, mut notes, mut index_of) =
            (Vec::new(), Notes::default(), HashMap::default());
        let count = answers.len();
        for (first, table) in answers {
            let start = all.rows.len();
            let moved = |row: Row| Row {
                address: row.address.map(|it| Address { file: first + it.file, ..it }),
                ..row
            };
            all.rows.extend(table.rows.into_iter().map(moved));
            paths.resize(all.rows.len(), &files[first]);
            table.notes.into_iter().for_each(|note| notes.add(note, &files[first]));
            (all.title, all.has_gaps) = (table.title, table.has_gaps);
            for mut column in table.columns {
                if [FILE, PROBLEM].contains(&&*column.key) {
                    column.key.insert_str(0, "property:");
                    column.heading = say!(language, "property-column", name = column.heading);
                }
                column.cells.iter_mut().for_each(|(row, _)| *row += start);
                column.pictures.iter_mut().for_each(|(row, _)| *row += start);
                match *index_of.entry(column.key.clone()).or_insert(all.columns.len()) {
                    index if index < all.columns.len() => all.columns[index].append(column),
                    _ => all.columns.push(column),
                }
            }
        }
        if all.has_gaps && all.columns.len() > NAMING_COLUMNS {
            let rank = |it: &Column| {
                (it.is_computed, Reverse(if it.is_computed { 0 } else { it.filled() }))
            };
            all.columns[NAMING_COLUMNS..].order_by_key(rank);
        }

        all.columns.extend(Column::of_problems(paths.len(), &unreadable, language));
        paths.extend(unreadable.keys());
        all.rows.resize(paths.len(), Row::default());
        all.columns.insert(
            0,
            Column::of(FILE, say!(language, "finding-file"), &paths, |it| Cell::text(it)),
        );
        Self { notes: notes.finish(count), files, unreadable, ..all }
    }
}

/// The key of the column that says why a file has no rows.
const PROBLEM: &str = "problem";

impl Column {
    /// The causes of some files' failure from row `first` on, if there are any.
    pub(super) fn of_problems(
        first: usize,
        causes: &BTreeMap<String, String>,
        language: Language,
    ) -> Option<Self> {
        let cells =
            (first..).zip(causes.values()).filter_map(|(row, it)| Some((row, Cell::text(it)?)));
        let (key, heading) = (PROBLEM.to_owned(), say!(language, "problem-column"));
        (!causes.is_empty()).then(|| Self {
            key,
            heading,
            cells: cells.collect(),
            is_computed: true,
            ..Self::default()
        })
    }

    fn append(&mut self, mut other: Self) {
        self.is_only_exported &= other.is_only_exported;
        self.cells.append(&mut other.cells);
        self.pictures.append(&mut other.pictures);
    }
}

/// Each note once, with the files that have it.
#[derive(Default)]
struct Notes<'a> {
    all: Vec<(String, Vec<&'a str>)>,
    index_of: HashMap<String, usize>,
}

impl<'a> Notes<'a> {
    fn add(&mut self, note: String, path: &'a str) {
        let index = *self.index_of.entry(note.clone()).or_insert(self.all.len());
        match self.all.get_mut(index) {
            Some((_, paths)) => paths.push(path),
            None => self.all.push((note, vec![path])),
        }
    }

    /// A note that all `count` tables have needs no paths.
    fn finish(self, count: usize) -> Vec<String> {
        let worded = |(note, paths): (String, Vec<&str>)| match paths.len() == count {
            true => note,
            false => format!("{}: {note}", listed(paths.into_iter().map(str::to_owned))),
        };
        self.all.into_iter().map(worded).collect()
    }
}
