//! The bill of materials as a table.

use std::collections::BTreeSet;

use steplens_base::{Error, Language, Localize, say};
use steplens_model::{
    Address, Model,
    computed::{Amount, Computed, DIGITS, MassBasis},
    entities::{product::Definition, property::Property, structure::Usage},
    wording::{Sign, Words, exactly_one, items, joined, kinds, rounded},
};
use steplens_report::{Bill, BillOptions, BillRow, bill};

use super::{
    Cell, Column, Row, Table,
    computed::{self, ComputedRow},
};

/// How many parts without a mass the closing note names.
const NAMED_PARTS: usize = 12;

impl Table {
    pub fn of_bill(
        model: &Model,
        computed: &Computed,
        options: &BillOptions,
        language: Language,
    ) -> Result<Self, Error> {
        let bill = bill(model, computed, options, language)?;
        let mut columns = fixed_columns(&bill.rows, language);
        if options.flat {
            columns.retain(|column| column.key != "level");
        }
        let words = Words { computed, is_in_si: options.si, ..Words::new(model, language) };
        columns.extend(options.columns.iter().map(|name| {
            let key = format!("property:{}", name.to_lowercase());
            Column::of(&key, name.clone(), &bill.rows, |row| property(words, row, name))
        }));
        columns.extend(figure_columns(words, &bill.rows));
        let row = |row: &BillRow| Row { level: row.level, address: Some(address(row)) };
        Ok(Self {
            title: say!(language, "sheet-bill"),
            columns,
            rows: bill.rows.iter().map(row).collect(),
            notes: notes(&bill, words),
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
        let text = kilograms(Sign::of_mass(row.mass_source, row.mass_basis), mass, language);
        Some(Cell { text, ..Cell::amount(mass, "", language) })
    };
    let source = |row: &BillRow| {
        Cell::text(&kinds::mass_source(row.mass_source?, row.mass_basis?).text(language))
    };
    let mut designation =
        column("designation", say!(language, "designation"), &|row| Cell::text(&row.id));
    designation.is_only_exported |= rows.iter().all(|row| row.id == name(row));
    vec![
        exported(column("level", say!(language, "level"), &|row| {
            Some(Cell::amount(row.level as f64, "", language))
        })),
        column("name", say!(language, "name"), &|row| Cell::text(&label(row, language))),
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

/// The columns of sizes, volumes and densities. They come last, so that they move no others.
fn figure_columns(words: Words, rows: &[BillRow]) -> Vec<Column> {
    let language = words.language;
    let with_facts =
        |row| (row, ComputedRow { words, part: part(words, row), facts: &row.computed });
    let rows: Vec<(&BillRow, _)> = rows.iter().map(with_facts).collect();
    let volume = |(row, facts): &(&BillRow, ComputedRow)| match row.stated_volume {
        Some(stated) => Some(Cell::of_figure(words, Sign::Exact, Amount::Volume(stated))),
        None => facts.volume(),
    };
    let volume_source = |(row, _): &(&BillRow, _)| {
        let stated = row.stated_volume.map(|_| say!(words, "from-file"));
        Cell::text(&stated.or(row.computed.volume.map(|_| say!(words, "computed")))?)
    };
    let mut columns = vec![
        computed::column("size", say!(words, "size"), language, &rows, |it| it.1.size()),
        Column::of("volume", say!(words, "volume-each"), &rows, volume),
        Column {
            is_only_exported: true,
            ..Column::of("volume-source", say!(words, "volume-source"), &rows, volume_source)
        },
        Column::of("density", say!(words, "density-used"), &rows, |it| it.1.density()),
        Column::of("density-source", say!(words, "density-source"), &rows, |it| {
            Cell::text(&it.1.density_source()?)
        }),
        Column::of("same-shape", say!(words, "same-shape"), &rows, |it| it.1.same_shape()),
        Column::of("notes", say!(words, "notes"), &rows, |it| it.1.notes()),
    ];
    columns.iter_mut().for_each(|column| column.is_only_exported |= column.filled() == 0);
    columns
}

/// The cell of a property. The bill has only its text, so the number comes from the part's measure
/// with that text.
fn property(words: Words, row: &BillRow, name: &str) -> Option<Cell> {
    let text = row.properties.get(name)?;
    let values = part(words, row)
        .into_iter()
        .flat_map(Definition::properties)
        .filter_map(|it| exactly_one(items(it)));
    let mut cells = values.filter_map(|(item, context)| Cell::of_item(words, item, context));
    cells.find(|cell| cell.text == *text).or_else(|| Cell::text(text))
}

fn notes(bill: &Bill, words: Words) -> Vec<String> {
    if words.computed.is_measuring() {
        return vec![say!(words, "measuring-note")];
    }
    let mut notes = Vec::new();
    if let Some(total) = bill.mass {
        let sign = Sign::new(bill.mass_basis != Some(MassBasis::Stated), false);
        notes.push(say!(words, "total-mass", mass = kilograms(sign, total, words.language)));
        notes.extend(without_mass(&bill.without_mass, words.language));
    } else {
        notes.push(say!(words, "no-masses"));
    }
    if bill.mass_basis == Some(MassBasis::Assumed) {
        notes.push(say!(words, "assumed-densities"));
    }
    let lacks_density = |row: &BillRow| row.computed.volume.or(row.stated_volume).is_some();
    if bill.without_mass.iter().any(lacks_density) {
        notes.push(say!(words, "density-wanted"));
    }
    let is_computed = |row: &BillRow| {
        row.computed.size.is_some() || row.mass_basis.is_some_and(|it| it != MassBasis::Stated)
    };
    if bill.rows.iter().any(is_computed) {
        notes.push(say!(words, "signs"));
    }
    notes
}

fn without_mass(rows: &[BillRow], language: Language) -> Option<String> {
    let named = rows.iter().take(NAMED_PARTS).map(|row| label(row, language));
    let names = joined(named.chain(rows.get(NAMED_PARTS).map(|_| "…".to_owned())), ", ");
    (!rows.is_empty()).then(|| say!(language, "without-mass", count = rows.len(), names = names))
}

fn label(row: &BillRow, language: Language) -> String {
    if row.own_solids {
        say!(language, "own-solids-of", name = name(row))
    } else {
        name(row).to_owned()
    }
}

fn part<'a>(words: Words<'a>, row: &BillRow) -> Option<Definition<'a>> {
    words.model.instance(address(row))?.cast()
}

fn name(row: &BillRow) -> &str {
    if row.name.trim().is_empty() { &row.id } else { &row.name }
}

fn address(row: &BillRow) -> Address {
    Address { file: row.file, number: row.definition }
}

/// A mass with its sign. One that is computed is not shown with more digits than it deserves.
fn kilograms(sign: Sign, mass: f64, language: Language) -> String {
    let amount = Amount::Mass(mass);
    let shown = match mass {
        _ if sign.is_computed() => amount.rounded(amount.si_unit(), DIGITS).next().unwrap_or(mass),
        ..1e-3 => mass,
        _ => rounded(mass, 6),
    };
    format!("{}{}", sign.prefix(), language.number(shown))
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
