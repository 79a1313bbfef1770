//! What `steplens table --json` prints.

use std::collections::BTreeMap;

use serde::Serialize;
use steplens_base::json::{FORMAT, is_first_file};

use super::{Cell, Column, View};

/// Parts against properties.
#[derive(Debug, Clone, PartialEq, Serialize)]
#[cfg_attr(feature = "json-schema", derive(schemars::JsonSchema))]
#[non_exhaustive]
pub struct PartTable {
    /// The version of this structure. Fields may be added without a change to it.
    pub format: u32,
    /// The number of parts before any filter.
    pub parts: usize,
    /// The chosen columns, in their order.
    pub columns: Vec<PartColumn>,
    /// The parts that pass the filters, in their order.
    pub rows: Vec<PartRow>,
    /// For several models, the path of each file, which `file` is an index into. It is left out for one.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub files: Vec<String>,
    /// For several models, why some gave nothing, by their paths. It is left out when it is empty.
    #[serde(default, skip_serializing_if = "BTreeMap::is_empty")]
    pub unreadable: BTreeMap<String, String>,
}

/// One column.
#[derive(Debug, Clone, PartialEq, Serialize)]
#[cfg_attr(feature = "json-schema", derive(schemars::JsonSchema))]
#[non_exhaustive]
pub struct PartColumn {
    /// Its name in `cells` and in flags. It is the same in every language.
    pub key: String,
    /// Its name for people.
    pub heading: String,
    /// How many parts have a value in it, before any filter.
    pub filled: usize,
    /// Whether its values are worked out, and not stated by the file. It is left out when they are not.
    #[serde(default, skip_serializing_if = "std::ops::Not::not")]
    pub computed: bool,
}

/// One part.
#[derive(Debug, Clone, PartialEq, Serialize)]
#[cfg_attr(feature = "json-schema", derive(schemars::JsonSchema))]
#[non_exhaustive]
pub struct PartRow {
    /// The part's definition.
    pub definition: u64,
    /// The index of the file that the number is from. It is left out when it is 0.
    #[serde(default, skip_serializing_if = "is_first_file")]
    pub file: usize,
    /// By the key of the column. A gap has no entry.
    pub cells: BTreeMap<String, PartCell>,
}

/// One value.
#[derive(Debug, Clone, PartialEq, Serialize)]
#[cfg_attr(feature = "json-schema", derive(schemars::JsonSchema))]
#[non_exhaustive]
pub struct PartCell {
    /// In words, with its unit.
    pub text: String,
    /// The number as written, if the cell is one plain number.
    pub value: Option<f64>,
    /// The symbol of its unit.
    pub unit: Option<String>,
    /// The number in coherent SI units.
    pub si: Option<f64>,
    /// The sides of a size in `unit`, longest first. `value` and `si` are then those of the longest.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub sides: Option<[f64; 3]>,
}

impl View {
    /// The table as JSON has it.
    pub fn report(&self) -> PartTable {
        PartTable::new(self)
    }
}

impl PartTable {
    fn new(view: &View) -> Self {
        let column = |it: &Column| PartColumn {
            key: it.key.clone(),
            heading: it.heading.clone(),
            filled: it.filled(),
            computed: it.is_computed,
        };
        let row = |&row: &usize| {
            let address = view.table.rows[row].address?;
            let cell = |it: &Column| Some((it.key.clone(), PartCell::new(it.cell(row)?)));
            let cells = view.shown().filter_map(cell).collect();
            Some(PartRow { definition: address.number, file: address.file, cells })
        };
        Self {
            format: FORMAT,
            parts: view.table.rows.len(),
            columns: view.shown().map(column).collect(),
            rows: view.rows.iter().filter_map(row).collect(),
            files: view.table.files.clone(),
            unreadable: view.table.unreadable.clone(),
        }
    }
}

impl PartCell {
    fn new(Cell { text, number }: &Cell) -> Self {
        let number = number.as_deref();
        Self {
            text: text.clone(),
            value: number.map(|it| it.written_value),
            unit: number.and_then(|it| it.written_unit.clone()),
            si: number.and_then(|it| Some(it.si.as_ref()?.value)),
            sides: number.and_then(|it| it.sides),
        }
    }
}
