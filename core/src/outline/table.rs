//! The bill of materials as a table of words, for the viewer and the terminal.

use std::collections::BTreeSet;

use serde::{Deserialize, Serialize};

use crate::{
    Address, Error, Language, Model,
    model::{product::Definition, property::Property, structure::Usage},
    report::{BillOptions, BillRow, MassSource},
    say,
    wording::{Words, joined, rounded},
};

/// How many parts without a mass the closing note names.
const NAMED_PARTS: usize = 12;

#[derive(Debug, Clone, Default, PartialEq, Serialize, Deserialize)]
pub struct Table {
    pub columns: Vec<Column>,
    pub rows: Vec<TableRow>,
    /// The total mass, and what it leaves out.
    pub notes: Vec<String>,
}

#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
pub struct Column {
    pub heading: String,
    pub is_numeric: bool,
}

#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
pub struct TableRow {
    pub level: usize,
    pub address: Address,
    pub cells: Vec<String>,
}

impl Table {
    pub fn of_bill(
        model: &Model,
        options: &BillOptions,
        language: Language,
    ) -> Result<Self, Error> {
        let bill = model.bill(options, language)?;
        let kilograms =
            |mass: f64| language.number(if mass < 1e-3 { mass } else { rounded(mass, 6) });
        let mass = |row: &BillRow, mass: Option<f64>| {
            let sign = match row.mass_source {
                Some(MassSource::Partial) => "≥ ",
                Some(MassSource::Computed) => "≈ ",
                _ => "",
            };
            mass.map(|mass| format!("{sign}{}", kilograms(mass))).unwrap_or_default()
        };
        let name = |row: &BillRow| {
            if row.name.trim().is_empty() { row.id.clone() } else { row.name.clone() }
        };
        let cells = |row: &BillRow| {
            let fixed = [
                name(row),
                Some(row.id.clone()).filter(|id| *id != name(row)).unwrap_or_default(),
                joined([language.number(row.quantity), row.unit.clone().unwrap_or_default()], " "),
                row.material.clone().unwrap_or_default(),
                mass(row, row.mass),
                mass(row, row.total_mass),
            ];
            fixed
                .into_iter()
                .chain(
                    options
                        .columns
                        .iter()
                        .map(|name| row.properties.get(name).cloned().unwrap_or_default()),
                )
                .collect()
        };
        let fixed = [
            (say!(language, "name"), false),
            (say!(language, "designation"), false),
            (say!(language, "quantity"), true),
            (say!(language, "material"), false),
            (say!(language, "mass-each"), true),
            (say!(language, "mass-in-all"), true),
        ];
        let address = |row: &BillRow| Address { file: row.file, number: row.definition };
        let lacking = bill
            .without_mass
            .iter()
            .map(name)
            .take(NAMED_PARTS)
            .chain(bill.without_mass.get(NAMED_PARTS).map(|_| "…".into()));
        let notes = [
            Some(bill.mass.map_or_else(
                || say!(language, "no-masses"),
                |total| say!(language, "total-mass", mass = kilograms(total)),
            )),
            (bill.mass.is_some() && !bill.without_mass.is_empty()).then(|| {
                say!(
                    language,
                    "without-mass",
                    count = bill.without_mass.len(),
                    names = joined(lacking, ", ")
                )
            }),
            bill.rows
                .iter()
                .any(|row| row.mass_source == Some(MassSource::Computed))
                .then(|| say!(language, "computed-mass")),
        ];
        let mut table = Self {
            columns: (fixed
                .into_iter()
                .chain(options.columns.iter().map(|name| (name.clone(), false))))
            .map(|(heading, is_numeric)| Column { heading, is_numeric })
            .collect(),
            rows: bill
                .rows
                .iter()
                .map(|row| TableRow { level: row.level, address: address(row), cells: cells(row) })
                .collect(),
            notes: notes.into_iter().flatten().collect(),
        };
        [5, 4, 3, 1].into_iter().for_each(|column| table.drop_if_empty(column));
        Ok(table)
    }

    fn drop_if_empty(&mut self, column: usize) {
        if self.rows.iter().all(|row| row.cells[column].is_empty()) {
            self.columns.remove(column);
            self.rows.iter_mut().for_each(|row| _ = row.cells.remove(column));
        }
    }
}

/// The names that a bill's columns may have in this model, sorted.
pub fn property_names(model: &Model, language: Language) -> BTreeSet<String> {
    let of_parts = model.all().flat_map(Definition::properties);
    let of_usages = model.all().flat_map(|usage: Usage| Property::plain_of(*usage));
    of_parts
        .chain(of_usages)
        .map(|property| Words::new(model, language).property_name(property).0)
        .collect()
}
