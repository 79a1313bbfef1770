//! The inspection list as a table.

use steplens_base::{Language, say};
use steplens_model::{
    Model,
    entities::annotation::InspectionLine,
    wording::{InspectionText, joined},
};

use super::{Cell, Column, Row, Table};
use crate::display::DisplayOptions;

type Line<'a> = (InspectionLine<'a>, InspectionText<'a>, usize);

impl Table {
    /// A row for each characteristic, in the drawing's own units, and an empty column for what is measured.
    pub fn of_characteristics(model: &Model, display: DisplayOptions) -> Self {
        let (words, language) = (display.words(model), display.language);
        let numbered = model.inspection_lines().into_iter().zip(1..);
        let lines = Vec::from_iter(numbered.map(|(line, number)| {
            let text = words.inspection_line(&line);
            (line, text, number)
        }));
        let column =
            |key, heading, cell: &dyn Fn(&Line) -> _| Column::of(key, heading, &lines, cell);
        let count = |count: usize| Some(Cell::amount(count as f64, "", language));
        let value = |key, heading, index: usize| {
            column(key, heading, &|(line, ..)| {
                Some(Cell::amount(shown(line, display).0[index]?, "", language))
            })
        };
        let has_several_parts = lines.windows(2).any(|pair| pair[0].0.part != pair[1].0.part);
        let exported =
            |column: Column, is_shown: bool| Column { is_only_exported: !is_shown, ..column };
        let part = column("part", say!(language, "product"), &|(line, ..)| {
            Cell::text(&words.part(line.part?).0)
        });
        let dimension = column("dimension", say!(language, "with-dimension"), &|(line, ..)| {
            count(line.dimension? + 1)
        });
        let record = column("record", say!(language, "finding-record"), &|(line, ..)| {
            Cell::text(&format!("#{}", line.annotation.number()))
        });
        let columns = vec![
            column("number", say!(language, "characteristic-number"), &|&(.., number)| {
                count(number)
            }),
            exported(part, has_several_parts),
            column("text", say!(language, "requirement"), &|(_, text, _)| {
                Cell::text(&text.callout.text)
            }),
            column("characteristic", say!(language, "characteristic"), &|(_, text, _)| {
                Cell::text(&text.callout.label)
            }),
            column("count", say!(language, "feature-count"), &|(line, ..)| count(line.count)),
            value("nominal", say!(language, "nominal"), 0),
            value("lower", say!(language, "lower-limit"), 1),
            value("upper", say!(language, "upper-limit"), 2),
            column("unit", say!(language, "unit"), &|(line, ..)| {
                Cell::text(&shown(line, display).1)
            }),
            column("measured", say!(language, "measured-value"), &|_| None),
            column("datums", say!(language, "datums"), &|(_, text, _)| {
                Cell::text(&text.datums.join(" | "))
            }),
            exported(dimension, false),
            column("notes", say!(language, "notes"), &|(_, text, _)| {
                Cell::text(&text.callout.notes.join("; "))
            }),
            column("faces", say!(language, "annotated-faces"), &|(_, text, _)| {
                Cell::text(&joined(
                    text.extent.faces().map(|face| format!("#{}", face.number())),
                    " ",
                ))
            }),
            exported(record, false),
        ];
        let row = |(line, ..): &Line| Row::of(line.annotation.address(), 0);
        Self {
            title: say!(language, "sheet-inspection"),
            columns,
            rows: lines.iter().map(row).collect(),
            notes: notes(model, lines.is_empty(), language),
            has_gaps: false,
            ..Self::default()
        }
    }
}

/// The nominal value and the limits, and the symbol of their unit.
fn shown(
    line: &InspectionLine,
    DisplayOptions { language, is_in_si }: DisplayOptions,
) -> ([Option<f64>; 3], String) {
    let unit = line.limits.unit.as_ref();
    let si = unit.filter(|_| is_in_si).and_then(|unit| unit.scale.zip(unit.coherent()));
    let symbol =
        si.as_ref().map(|(_, unit)| unit).or(unit).map_or("", |unit| unit.symbol(language));
    (line.limits.scaled(si.as_ref().map_or(1.0, |(scale, _)| *scale)), symbol.to_owned())
}

fn notes(model: &Model, is_empty: bool, language: Language) -> Vec<String> {
    let unlisted = model.unlisted_callouts();
    let unlisted = (unlisted > 0).then(|| say!(language, "unlisted-callouts", count = unlisted));
    is_empty.then(|| say!(language, "no-characteristics")).into_iter().chain(unlisted).collect()
}
