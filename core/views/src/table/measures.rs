//! What the parts of a model measure, as a table.

use steplens_base::say;
use steplens_model::{
    Address,
    computed::Amount,
    wording::{Sign, Words, joined, meaningful, rounded},
};
use steplens_shape::report::{BodyMeasures, Measures, PartMeasures, Remark};

use super::{Cell, Column, Row, Table};

/// A part, or a body that is in none.
struct Line<'a> {
    row: Row,
    name: String,
    designation: &'a str,
    size: Option<[f64; 3]>,
    volume: Option<f64>,
    area: Option<f64>,
    centroid: Option<[f64; 3]>,
    mass: Option<(Sign, f64)>,
    remarks: Vec<&'a Remark>,
}

impl Table {
    pub fn of_measures(words: Words, measures: &Measures) -> Self {
        let unowned =
            measures.solids.iter().chain(&measures.sheets).filter(|it| it.definition.is_none());
        let parts = measures.parts.iter().map(Line::of_part);
        let lines = Vec::from_iter(parts.chain(unowned.map(|it| Line::of_body(words, it))));
        let figure = |amount| Cell::of_figure(words, Sign::Exact, amount);
        let coordinate = |(axis, name): (usize, &str)| {
            let heading = format!("{} {}", say!(words, "centroid"), name.to_uppercase());
            let unit = say!(words, "millimetre-symbol");
            Column::of(&format!("centroid-{name}"), heading, &lines, |it| {
                let value = it.centroid?[axis];
                let text = Cell::amount(rounded(value, 3) + 0.0, &unit, words.language).text;
                Some(Cell { text, ..Cell::amount(value, &unit, words.language) })
            })
        };
        let level = Column::of("level", say!(words, "level"), &lines, |it| {
            Some(Cell::amount(it.row.level as f64, "", words.language))
        });
        let mut columns = vec![
            Column::of("name", say!(words, "name"), &lines, |it| Cell::text(&it.name)),
            Column::of("designation", say!(words, "designation"), &lines, |it| {
                Cell::text(it.designation)
            }),
            Column { is_only_exported: true, ..level },
            Column::of("size", say!(words, "size"), &lines, |it| {
                Some(figure(Amount::Size(it.size?)))
            }),
            Column::of("volume", say!(words, "volume"), &lines, |it| {
                Some(figure(Amount::Volume(it.volume?)))
            }),
            Column::of("area", say!(words, "area"), &lines, |it| {
                Some(figure(Amount::Area(it.area?)))
            }),
        ];
        columns.extend(["x", "y", "z"].into_iter().enumerate().map(coordinate));
        columns.extend([
            Column::of("mass", say!(words, "mass"), &lines, |it| {
                it.mass.map(|(sign, mass)| Cell::of_figure(words, sign, Amount::Mass(mass)))
            }),
            Column::of("notes", say!(words, "notes"), &lines, |it| {
                Cell::text(&joined(it.remarks.iter().map(|it| it.message.clone()), "; "))
            }),
        ]);
        columns[1..].iter_mut().for_each(|it| it.is_only_exported |= it.filled() == 0);
        let note = if lines.is_empty() {
            say!(words, "nothing-to-measure")
        } else {
            say!(words, "figures-are-computed")
        };
        Self {
            title: say!(words, "sheet-measures"),
            columns,
            rows: lines.iter().map(|it| it.row).collect(),
            notes: vec![note],
            ..Self::default()
        }
    }
}

impl<'a> Line<'a> {
    fn of_part(part: &'a PartMeasures) -> Self {
        let name = meaningful(&part.name).or_else(|| meaningful(&part.id));
        Self {
            row: Row::of(Address { file: part.file, number: part.definition }, part.level),
            name: name.unwrap_or_else(|| format!("#{}", part.definition)),
            designation: &part.id,
            size: part.size,
            volume: part.volume,
            area: part.area,
            centroid: part.centroid,
            mass: part.mass.map(|mass| (Sign::of_mass(part.mass_source, part.mass_basis), mass)),
            remarks: part.caveats.iter().chain(&part.remarks).collect(),
        }
    }

    fn of_body(words: Words, body: &'a BodyMeasures) -> Self {
        Self {
            row: Row::of(Address { file: body.file, number: body.instance }, 0),
            name: say!(words, "body-of-no-part", number = body.instance),
            designation: "",
            size: body.size,
            volume: body.volume,
            area: body.area,
            centroid: body.centroid,
            mass: None,
            remarks: body.caveats.iter().collect(),
        }
    }
}
