//! What a search has found, as a table.

use steplens_base::{Language, say};

use super::{Cell, Column, FILE, Row, Table};
use crate::find::Found;

impl Table {
    /// A row for each record or for each count, and then one for each file that could not be searched.
    pub fn of_found(found: &Found, language: Language) -> Self {
        let (records, counts) = (&found.records[..], &found.counts[..]);
        let number = |number: usize| Some(Cell::amount(number as f64, "", language));
        let entity = say!(language, "entity-column");
        let mut columns = match counts {
            [] => vec![
                Column::of("line", say!(language, "finding-line"), records, |it| number(it.line)),
                Column::of("instance", say!(language, "finding-record"), records, |it| {
                    Cell::text(&format!("#{}", it.instance))
                }),
                Column::of("entity", entity, records, |it| Cell::text(&it.entity)),
                Column::of("part", say!(language, "product"), records, |it| {
                    Cell::text(it.part.as_ref()?)
                }),
                Column::of("text", say!(language, "text-column"), records, |it| {
                    Cell::text(&it.text)
                }),
            ],
            _ => vec![
                Column::of("count", say!(language, "count-column"), counts, |it| number(it.count)),
                Column::of("entity", entity, counts, |it| Cell::text(&it.entity)),
            ],
        };
        let files = records.iter().map(|it| it.file).chain(counts.iter().map(|it| it.file));
        let paths = Vec::from_iter(files.map(|it| &found.files[it]).chain(found.unreadable.keys()));
        let file = Column::of(FILE, say!(language, "finding-file"), &paths, |it| Cell::text(it));
        columns.insert(
            0,
            Column { is_only_exported: found.files.len() + found.unreadable.len() == 1, ..file },
        );
        columns.extend(Column::of_problems(
            records.len() + counts.len(),
            &found.unreadable,
            language,
        ));
        Self {
            title: say!(language, "sheet-found"),
            columns,
            rows: vec![Row::default(); paths.len()],
            notes: vec![say!(language, "records-found", count = found.total)],
            ..Self::default()
        }
    }
}
