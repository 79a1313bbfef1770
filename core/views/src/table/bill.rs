//! The bill of materials as a table.

use std::collections::BTreeSet;

use steplens_base::{Error, Language, Localize, say};
use steplens_model::{
    Address, Model,
    entities::{bill::MassSource, product::Definition, property::Property, structure::Usage},
    wording::{Words, exactly_one, items, joined, kinds, rounded},
};
use steplens_report::{Bill, BillOptions, BillRow, bill};

use super::{Cell, Column, Row, Table};

/// How many parts without a mass the closing note names.
const NAMED_PARTS: usize = 12;

impl Table {
    pub fn of_bill(
        model: &Model,
        options: &BillOptions,
        language: Language,
    ) -> Result<Self, Error> {
        let bill = bill(model, options, language)?;
        let mut columns = fixed_columns(&bill.rows, language);
        if options.flat {
            columns.retain(|column| column.key != "level");
        }
        let words = Words { is_in_si: options.si, ..Words::new(model, language) };
        columns.extend(options.columns.iter().map(|name| {
            let key = format!("property:{}", name.to_lowercase());
            Column::of(&key, name.clone(), &bill.rows, |row| property(words, row, name))
        }));
        let row = |row: &BillRow| Row { level: row.level, address: Some(address(row)) };
        Ok(Self {
            title: say!(language, "sheet-bill"),
            columns,
            rows: bill.rows.iter().map(row).collect(),
            notes: notes(&bill, language),
            has_gaps: false,
        })
    }
}

/// The columns of every bill. An export has even the empty ones, so that it is alike for every file.
fn fixed_columns(rows: &[BillRow], language: Language) -> Vec<Column> {
    let column = |key, heading, cell: &dyn Fn(&BillRow) -> _| {
        let column = Column::of(key, heading, rows, cell);
        Column { is_only_exported: column.filled() == 0 && key != "name", ..column }
    };
    let exported = |column| Column { is_only_exported: true, ..column };
    let mass = |row: &BillRow, mass: f64| {
        let sign = match row.mass_source {
            Some(MassSource::Partial) => "≥ ",
            Some(MassSource::Computed) => "≈ ",
            _ => "",
        };
        let text = format!("{sign}{}", kilograms(mass, language));
        Some(Cell { text, ..Cell::amount(mass, "", language) })
    };
    let source = |row: &BillRow| Cell::text(&kinds::mass_source(row.mass_source?).text(language));
    let mut designation =
        column("designation", say!(language, "designation"), &|row| Cell::text(&row.id));
    designation.is_only_exported |= rows.iter().all(|row| row.id == name(row));
    vec![
        exported(column("level", say!(language, "level"), &|row| {
            Some(Cell::amount(row.level as f64, "", language))
        })),
        column("name", say!(language, "name"), &|row| Cell::text(name(row))),
        designation,
        column("quantity", say!(language, "quantity"), &|row| {
            Some(Cell::amount(row.quantity, row.unit.as_deref().unwrap_or_default(), language))
        }),
        column("material", say!(language, "material"), &|row| Cell::text(row.material.as_ref()?)),
        column("mass", say!(language, "mass-each"), &|row| mass(row, row.mass?)),
        column("total", say!(language, "mass-in-all"), &|row| mass(row, row.total_mass?)),
        exported(column("source", say!(language, "mass-source"), &source)),
        exported(column("designators", say!(language, "designator"), &|row| {
            Cell::text(&row.designators.join(", "))
        })),
    ]
}

/// The cell of a property. The bill has only its text, so the number comes from the part's measure
/// with that text.
fn property(words: Words, row: &BillRow, name: &str) -> Option<Cell> {
    let text = row.properties.get(name)?;
    let part = words.model.instance(address(row)).and_then(|part| part.cast::<Definition>());
    let values =
        part.into_iter().flat_map(Definition::properties).filter_map(|it| exactly_one(items(it)));
    let mut cells = values.filter_map(|(item, context)| Cell::of_item(words, item, context));
    cells.find(|cell| cell.text == *text).or_else(|| Cell::text(text))
}

fn notes(bill: &Bill, language: Language) -> Vec<String> {
    let Some(total) = bill.mass else { return vec![say!(language, "no-masses")] };
    let mut notes = vec![say!(language, "total-mass", mass = kilograms(total, language))];
    if !bill.without_mass.is_empty() {
        let named = bill.without_mass.iter().map(name).take(NAMED_PARTS);
        let names = named.chain(bill.without_mass.get(NAMED_PARTS).map(|_| "…"));
        let names = joined(names.map(str::to_owned), ", ");
        notes.push(say!(language, "without-mass", count = bill.without_mass.len(), names = names));
    }
    if bill.rows.iter().any(|row| row.mass_source == Some(MassSource::Computed)) {
        notes.push(say!(language, "computed-mass"));
    }
    notes
}

fn name(row: &BillRow) -> &str {
    if row.name.trim().is_empty() { &row.id } else { &row.name }
}

fn address(row: &BillRow) -> Address {
    Address { file: row.file, number: row.definition }
}

fn kilograms(mass: f64, language: Language) -> String {
    language.number(if mass < 1e-3 { mass } else { rounded(mass, 6) })
}

/// The names that a bill's columns may have in this model, sorted.
pub fn property_names(model: &Model, language: Language) -> BTreeSet<String> {
    let of_parts = model.all().flat_map(Definition::properties);
    let of_usages = model.all().flat_map(|usage: Usage| Property::non_shape_of(*usage));
    of_parts
        .chain(of_usages)
        .map(|property| Words::new(model, language).property_name(property).0)
        .collect()
}
