//! What `steplens table --json` prints.

use std::collections::BTreeMap;

use serde::Serialize;
use steplens_base::json::{FORMAT, is_first_file};

use super::{Cell, Column, View};

/// Parts against properties.
#[derive(Debug, Serialize)]
#[cfg_attr(feature = "json-schema", derive(schemars::JsonSchema))]
pub struct PartTable<'a> {
    /// The version of this structure. Fields may be added without a change to it.
    format: u32,
    /// The number of parts before any filter.
    parts: usize,
    /// The chosen columns, in their order.
    columns: Vec<PartColumn<'a>>,
    /// The parts that pass the filters, in their order.
    rows: Vec<PartRow<'a>>,
}

/// One column.
#[derive(Debug, Serialize)]
#[cfg_attr(feature = "json-schema", derive(schemars::JsonSchema))]
struct PartColumn<'a> {
    /// Its name in `cells` and in flags. It is the same in every language.
    key: &'a str,
    /// Its name for people.
    heading: &'a str,
    /// How many parts have a value in it, before any filter.
    filled: usize,
    /// Whether its values are worked out, and not stated by the file. It is left out when they are not.
    #[serde(default, skip_serializing_if = "std::ops::Not::not")]
    computed: bool,
}

/// One part.
#[derive(Debug, Serialize)]
#[cfg_attr(feature = "json-schema", derive(schemars::JsonSchema))]
struct PartRow<'a> {
    /// The part's definition.
    definition: u64,
    /// The index of the file that the number is from. It is left out when it is 0.
    #[serde(default, skip_serializing_if = "is_first_file")]
    file: usize,
    /// By the key of the column. A gap has no entry.
    cells: BTreeMap<&'a str, PartCell<'a>>,
}

/// One value.
#[derive(Debug, Serialize)]
#[cfg_attr(feature = "json-schema", derive(schemars::JsonSchema))]
struct PartCell<'a> {
    /// In words, with its unit.
    text: &'a str,
    /// The number as written, if the cell is one plain number.
    value: Option<f64>,
    /// The symbol of its unit.
    unit: Option<&'a str>,
    /// The number in coherent SI units.
    si: Option<f64>,
    /// The sides of a size in `unit`, longest first. `value` and `si` are then those of the longest.
    #[serde(skip_serializing_if = "Option::is_none")]
    sides: Option<[f64; 3]>,
}

impl<'a> PartTable<'a> {
    pub fn new(view: &'a View) -> Self {
        let column = |it: &'a Column| PartColumn {
            key: &it.key,
            heading: &it.heading,
            filled: it.filled(),
            computed: it.is_computed,
        };
        let row = |&row: &usize| {
            let address = view.table.rows[row].address?;
            let cell = |it: &'a Column| Some((it.key.as_str(), PartCell::new(it.cell(row)?)));
            let cells = view.shown().filter_map(cell).collect();
            Some(PartRow { definition: address.number, file: address.file, cells })
        };
        Self {
            format: FORMAT,
            parts: view.table.rows.len(),
            columns: view.shown().map(column).collect(),
            rows: view.rows.iter().filter_map(row).collect(),
        }
    }
}

impl<'a> PartCell<'a> {
    fn new(Cell { text, number }: &'a Cell) -> Self {
        let number = number.as_deref();
        Self {
            text,
            value: number.map(|it| it.written_value),
            unit: number.and_then(|it| it.written_unit.as_deref()),
            si: number.and_then(|it| Some(it.si.as_ref()?.value)),
            sides: number.and_then(|it| it.sides),
        }
    }
}
