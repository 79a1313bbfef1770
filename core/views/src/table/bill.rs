//! The bill of materials as a table.

use std::collections::BTreeSet;

use steplens_base::{Error, Language, Localize, Message, message, say};
use steplens_model::{
    Address, Model,
    computed::{Amount, Computed, DIGITS, MassBasis},
    entities::{
        product::Definition, property::Property, structure::Usage, used_amount::UsedAmount,
    },
    wording::{Sign, Words, exactly_one, items, joined, kinds, listed, meaningful, rounded},
};
use steplens_report::{Bill, BillOptions, BillRow, bill};

use super::{
    Cell, Column, Row, Table,
    computed::{self, ComputedRow},
};

impl Table {
    pub fn of_bill(
        model: &Model,
        computed: &Computed,
        options: &BillOptions,
        language: Language,
    ) -> Result<Self, Error> {
        let bill = bill(model, computed, options, language)?;
        let words = Words { computed, is_in_si: options.si, ..Words::new(model, language) };
        let mut columns = fixed_columns(&bill.rows, words);
        if options.flat {
            columns.retain(|column| column.key != "level");
        }
        columns.extend(options.columns.iter().map(|name| {
            let key = format!("property:{}", name.to_lowercase());
            Column::of(&key, name.clone(), &bill.rows, |row| property(words, row, name))
        }));
        columns.extend(figure_columns(words, &bill.rows));
        columns.extend(occasional_columns(words, &bill));
        let row = |row: &BillRow| Row::of(address(row), row.level);
        Ok(Self {
            title: say!(language, "sheet-bill"),
            columns,
            rows: bill.rows.iter().map(row).collect(),
            notes: notes(&bill, words),
            has_gaps: false,
            ..Self::default()
        })
    }
}

/// The columns of every bill. An export has even the empty ones, so that it is alike for every file.
fn fixed_columns(rows: &[BillRow], words: Words) -> Vec<Column> {
    let language = words.language;
    let column = |key, heading, cell: &dyn Fn(&BillRow) -> _| {
        let column = Column::of(key, heading, rows, cell);
        Column { is_only_exported: column.filled() == 0 && key != "name", ..column }
    };
    let exported = |column| Column { is_only_exported: true, ..column };
    let mass = |row: &BillRow, mass: f64, is_least: bool| {
        let sign = Sign::of_mass(row.mass_source, row.mass_basis);
        let text =
            kilograms(Sign::new(sign.is_computed(), sign.is_partial() || is_least), mass, language);
        Some(Cell { text, ..Cell::amount(mass, "", language) })
    };
    let source = |row: &BillRow| {
        Cell::text(&kinds::mass_source(row.mass_source?, row.mass_basis?).text(language))
    };
    let mut designation =
        column("designation", say!(language, "designation"), &|row| Cell::text(&row.id));
    designation.is_only_exported |=
        rows.iter().all(|row| meaningful(&row.id).is_none_or(|id| id == name(words, row)));
    vec![
        exported(column("level", say!(language, "level"), &|row| {
            Some(Cell::amount(row.level as f64, "", language))
        })),
        column("name", say!(language, "name"), &|row| Cell::text(&label(words, row))),
        designation,
        column("quantity", say!(language, "quantity"), &|row| {
            quantity(words, row, row.unit.as_deref().unwrap_or_default())
        }),
        column("material", say!(language, "material"), &|row| Cell::text(row.material.as_ref()?)),
        column("mass", say!(language, "mass-each"), &|row| mass(row, row.mass?, false)),
        column("total", say!(language, "mass-in-all"), &|row| {
            mass(row, row.total_mass?, is_range(row))
        }),
        exported(column("source", say!(language, "mass-source"), &source)),
        exported(column("designators", say!(language, "designator"), &|row| {
            Cell::text(&row.designators.join(", "))
        })),
    ]
}

fn is_range(row: &BillRow) -> bool {
    row.max_quantity != Some(row.quantity)
}

/// A range is a text, since a spreadsheet must not add up its least as if that were all.
pub(super) fn quantity(words: Words, row: &BillRow, unit: &str) -> Option<Cell> {
    if !is_range(row) {
        return Some(Cell::amount(row.quantity, unit, words.language));
    }
    let most = row.max_quantity.unwrap_or(f64::INFINITY);
    Cell::text(&format!(
        "{} {unit}",
        words.used_amount(UsedAmount { least: row.quantity, most, unit: None })
    ))
}

/// The columns that only some bills have. An export has nothing below its rows, so the bill's notes go
/// into its first row.
fn occasional_columns(words: Words, bill: &Bill) -> impl Iterator<Item = Column> {
    let described = Column::of(
        "material-description",
        say!(words, "material-description"),
        &bill.rows,
        |row| Cell::text(row.material_description.as_ref()?),
    );
    let notes = bill.notes.iter().cloned().chain(weighed_whole(words, bill));
    let notes = Column::of("bill-notes", say!(words, "bill-notes"), &[joined(notes, " ")], |it| {
        Cell::text(it).filter(|_| !bill.rows.is_empty())
    });
    [described, Column { is_only_exported: true, ..notes }].into_iter().filter(|it| it.filled() > 0)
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
        return [say!(words, "measuring-note")].into_iter().chain(bill.notes.clone()).collect();
    }
    let mut notes = Vec::new();
    if let Some(total) = bill.mass {
        let sign = Sign::new(bill.mass_basis != Some(MassBasis::Stated), false);
        let text = |sign, mass| kilograms(sign, mass, words.language);
        let mass = match bill.max_mass {
            Some(most) if most == total => text(sign, total),
            Some(most) => {
                format!("{}…{}", text(sign, total), text(sign, most).replace(sign.prefix(), ""))
            }
            None => text(Sign::new(sign.is_computed(), true), total),
        };
        notes.push(say!(words, "total-mass", mass = mass));
        notes.extend(weighed_whole(words, bill));
        notes.extend(naming(words, message!("without-mass"), &bill.without_mass));
    } else {
        notes.push(say!(words, "no-masses"));
    }
    notes.extend(bill.notes.iter().cloned());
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

fn weighed_whole(words: Words, bill: &Bill) -> Option<String> {
    naming(words, message!("weighed-whole"), &bill.weighed_whole)
}

/// A note that counts and names some rows, if there are any.
fn naming(words: Words, note: Message, rows: &[BillRow]) -> Option<String> {
    let names = listed(rows.iter().map(|row| label(words, row)));
    (!rows.is_empty()).then(|| note.with("count", rows.len()).with("names", names).text(words))
}

fn label(words: Words, row: &BillRow) -> String {
    let name = name(words, row);
    if row.own_solids { say!(words, "own-solids-of", name = name) } else { name }
}

pub(super) fn part<'a>(words: Words<'a>, row: &BillRow) -> Option<Definition<'a>> {
    words.model.instance(address(row))?.cast()
}

/// A part with neither a name nor a designation is told from others by its number.
pub(super) fn name(words: Words, row: &BillRow) -> String {
    meaningful(&row.name).or_else(|| meaningful(&row.id)).unwrap_or_else(|| {
        let name = part(words, row).map(|part| words.part(part).0).unwrap_or_default();
        format!("{name} #{}", row.definition)
    })
}

pub(super) fn address(row: &BillRow) -> Address {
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
