//! A picture of each part of a table.

use std::sync::Arc;

use foldhash::{HashMap, HashSet};
use steplens_base::{Language, say, threads};
use steplens_model::{Address, Model, entities::product::Definition, facts::NAME};
use steplens_shape::export::{Options, png};

use super::{Cell, Column, Table, export::PICTURE_SIZE};

impl Table {
    /// Adds a column of pictures after the names. Where a part has none, its cell says why.
    pub fn add_pictures(&mut self, model: &Model, language: Language) {
        let mut seen = HashSet::default();
        let parts = Vec::from_iter(
            self.rows.iter().filter_map(|row| row.address).filter(|&it| seen.insert(it)),
        );
        let draw = |&address: &Address| {
            Some((address, picture(model, model.instance(address)?.cast()?, language)))
        };
        let drawn = HashMap::from_iter(threads::in_batches(&parts, 1, |parts| {
            parts.iter().filter_map(draw).collect()
        }));

        let mut column = Column {
            key: "picture".into(),
            heading: say!(language, "picture-column"),
            ..Column::default()
        };
        for (row, drawn) in self
            .rows
            .iter()
            .enumerate()
            .filter_map(|(at, row)| Some((at, drawn.get(&row.address?)?)))
        {
            match drawn {
                Ok(png) => column.pictures.push((row, Arc::clone(png))),
                Err(cause) => column.cells.extend(Cell::text(cause).map(|cell| (row, cell))),
            }
        }
        let names = self.columns.iter().position(|it| it.key == NAME.key);
        self.columns.insert(names.map_or(0, |at| at + 1), column);
    }
}

fn picture<'a>(
    model: &'a Model,
    part: Definition<'a>,
    language: Language,
) -> Result<Arc<[u8]>, String> {
    let options = Options { part: Some(part), language, ..Options::default() };
    match png(model, &options, PICTURE_SIZE) {
        Ok(export) if export.is_empty() => Err(say!(language, "no-picture")),
        Ok(export) => Ok(export.bytes.into()),
        Err(error) => Err(error.cause(language)),
    }
}
