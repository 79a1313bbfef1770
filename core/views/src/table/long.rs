//! A table in long form: one value to a row, as databases and pivot tables want it.

use steplens_base::{Language, order::Order, say};
use steplens_model::{
    entities::unit::round_off,
    facts::{DESIGNATION, NAME},
};

use super::{
    Arrangement, Cell, Column, FILE, Row, Table, View,
    cell::{Amount, Number},
    export::side_names,
    roles::INSTANCE,
};

/// The columns that say which object a row is about. Each row of the long form repeats them.
static NAMING: [&str; 5] = [FILE, "level", NAME.key, DESIGNATION.key, INSTANCE];

struct Entry<'a> {
    /// Its row in the wide table.
    row: usize,
    heading: String,
    cell: &'a Cell,
    shown: Option<Amount>,
    si: Option<Amount>,
}

impl View {
    /// The same values, each in a row of its own. With `has_all_columns`, also those beyond the widest table.
    pub fn long(&self, has_all_columns: bool, language: Language) -> Self {
        let table = &self.table;
        let mut rank = vec![None; table.rows.len()];
        self.rows.iter().enumerate().for_each(|(place, &row)| rank[row] = Some(place));
        let columns: Vec<&Column> =
            if has_all_columns { table.columns.iter().collect() } else { self.chosen().collect() };
        let valued = columns.into_iter().filter(|it| !NAMING.contains(&&*it.key));
        let entries = valued.flat_map(|it| {
            it.cells.iter().flat_map(move |(row, cell)| entries(it, *row, cell, language))
        });
        let mut entries = Vec::from_iter(entries.filter(|it| rank[it.row].is_some()));
        // A part without any value is still a part.
        let mut has_entry = vec![false; table.rows.len()];
        entries.iter().for_each(|it| has_entry[it.row] = true);
        let blank = Cell { text: String::new(), number: None };
        let bare = self.rows.iter().filter(|&&row| !has_entry[row]);
        entries.extend(bare.map(|&row| Entry {
            row,
            heading: String::new(),
            cell: &blank,
            shown: None,
            si: None,
        }));
        entries.order_by_key(|it| rank[it.row]);

        let naming =
            table.columns.iter().filter(|it| NAMING.contains(&&*it.key)).map(|column| Column {
                is_only_exported: column.is_only_exported,
                ..Column::of(&column.key, column.heading.clone(), &entries, |it| {
                    column.cell(it.row).cloned()
                })
            });
        let number =
            |amount: &Option<Amount>| Some(Cell::amount(amount.as_ref()?.value, "", language));
        let unit = |amount: &Option<Amount>| Cell::text(&amount.as_ref()?.unit);
        let own = [
            Column::of("property", say!(language, "property"), &entries, |it| {
                Cell::text(&it.heading)
            }),
            Column::of("value", say!(language, "value"), &entries, |it| Cell::text(&it.cell.text)),
            Column::of("number", say!(language, "number-column"), &entries, |it| number(&it.shown)),
            Column::of("unit", say!(language, "unit"), &entries, |it| unit(&it.shown)),
            Column::of("si", say!(language, "in-si"), &entries, |it| number(&it.si)),
            Column::of("si-unit", say!(language, "si-unit-column"), &entries, |it| unit(&it.si)),
        ];
        let long = Table {
            title: table.title.clone(),
            columns: naming.chain(own).collect(),
            rows: entries.iter().map(|it| Row { level: 0, ..table.rows[it.row] }).collect(),
            notes: table.notes.clone(),
            has_gaps: false,
            files: table.files.clone(),
            unreadable: table.unreadable.clone(),
        };
        Self::new(long, &Arrangement::default())
    }
}

/// A size is three values.
fn entries<'a>(column: &Column, row: usize, cell: &'a Cell, language: Language) -> Vec<Entry<'a>> {
    let heading = column.heading.clone();
    let Some(Number { shown, si, sides, .. }) = cell.number.as_deref() else {
        return vec![Entry { row, heading, cell, shown: None, si: None }];
    };
    let Some(sides) = sides else {
        return vec![Entry { row, heading, cell, shown: Some(shown.clone()), si: si.clone() }];
    };
    let side = |(&side, name): (&f64, String)| Entry {
        row,
        heading: format!("{heading}: {name}"),
        cell,
        shown: Some(Amount { value: side, ..shown.clone() }),
        si: si
            .clone()
            .filter(|_| shown.value > 0.0)
            .map(|si| Amount { value: round_off(si.value * side / shown.value), ..si }),
    };
    sides.iter().zip(side_names(language)).map(side).collect()
}
