//! The table of parts against their properties.

use serde::Deserialize;
use steplens_views::{
    DisplayOptions,
    table::{Arrangement, Gathering, Table, View},
};

use crate::{Error, Language, model::Model, report::PartTable};

/// What to put in a table. Start from `TableOptions::default()`: every column, with values as written.
#[derive(Debug, Clone, Default, PartialEq, Eq, Deserialize)]
#[serde(default)]
#[non_exhaustive]
pub struct TableOptions {
    /// The names of the columns to give after the part's name. None stands for all.
    pub columns: Vec<String>,
    /// One value to a row, with its property, its number and its unit in columns of their own.
    pub long: bool,
    /// Give texts in SI, and not as written.
    pub si: bool,
    /// Measure no shape. That is faster, and leaves out the computed columns that need it.
    pub no_measure: bool,
}

impl Model {
    /// Parts against their properties, with its words in `language`.
    ///
    /// ```
    /// use steplens::{Language, Model, TableOptions};
    ///
    /// let model = Model::open(include_bytes!("../../www/samples/shackle.stp").to_vec())?;
    /// let table = model.table(&TableOptions::default(), Language::English)?;
    /// assert_eq!(table.rows[0].cells["mass"].si, Some(0.25));
    /// # Ok::<(), steplens::Error>(())
    /// ```
    ///
    /// # Errors
    /// When no part has one of the columns, or the table would be too large.
    pub fn table(&self, options: &TableOptions, language: Language) -> Result<PartTable, Error> {
        let display = DisplayOptions { language, is_in_si: options.si };
        let mut table = Table::of_parts(&self.inner, &self.computed(!options.no_measure), display)?;
        let from = Gathering { model: &self.inner, catalogue: &Default::default(), display };
        let keys_of = |name: &String| {
            let keys = Some(table.columns_for(from, name)).filter(|keys| !keys.is_empty());
            keys.ok_or_else(|| table.unknown_column(name))
        };
        let keys = options.columns.iter().map(keys_of).collect::<Result<Vec<_>, _>>()?.concat();
        let has_all = keys.is_empty();
        // A program gets all the columns, however many.
        let columns =
            if has_all { table.columns.iter().map(|it| it.key.clone()).collect() } else { keys };
        let view =
            View::new(table, &Arrangement { columns: Some(columns), ..Arrangement::default() });
        Ok(if options.long { view.long(has_all, language) } else { view }.report())
    }
}
