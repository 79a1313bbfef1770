//! Drafts from a spreadsheet: a list of properties with their types, or a table of parts.

use std::fmt::Write;

use steplens_base::{Error, LANGUAGES, Message, message};
use steplens_check::Settings;
use steplens_edit::{Value, typing::Expected};
use steplens_model::{
    entities::physical::Meaning,
    typed::{
        DecimalMark, PropertyValue, UnitSpelling, ValueType, parse_boolean, parse_number,
        unit_or_own,
    },
};

use super::{Draft, quoted, quoted_list};
use crate::{
    sheet::{Sheet, SheetCell, SheetRow},
    table::is_heading_of_property,
};

/// Each key of a `[[property]]`, and the other headings that a list may have for it.
const KEYS: [(&str, &[&str]); 10] = [
    ("name", &["property", "attribute", "свойство", "наименование", "атрибут"]),
    ("aliases", &["alias", "синонимы"]),
    ("id", &["code", "код", "идентификатор"]),
    ("description", &["описание"]),
    ("type", &["тип"]),
    ("unit", &["units", "единица", "единица измерения", "ед. изм."]),
    ("one_of", &["values", "allowed values", "значения", "допустимые значения"]),
    ("min", &["minimum", "мин", "минимум"]),
    ("max", &["maximum", "макс", "максимум"]),
    ("required", &["обязательно", "обязательное"]),
];

/// The longest text after a heading's comma that is taken for a team's own unit.
const MAX_UNIT_CHARACTERS: usize = 8;

impl Draft {
    /// Takes a CSV or XLSX file. An error has its row as the line.
    pub fn add_sheet(&mut self, bytes: &[u8]) -> Result<Vec<Message>, Error> {
        let is_headings = |row: &SheetRow| row.cells.len() > 1;
        let sheet = Sheet::read(bytes, is_headings)?;
        let mut rows = sheet.rows.iter().skip_while(|row| !is_headings(row));
        let headings = rows.next().ok_or_else(|| message!("draft-no-headings"))?;
        let keys = Vec::from_iter(headings.cells.iter().filter_map(|(column, cell)| {
            let text = cell.text().to_lowercase();
            let (key, _) =
                KEYS.iter().find(|(key, others)| *key == text || others.contains(&&*text))?;
            Some((*column, *key))
        }));
        // A table of parts may have a column "Type" too, but has others beside it.
        let has = |wanted| keys.iter().any(|&(_, key)| key == wanted);
        let is_list =
            has("name") && (has("type") || has("unit")) && keys.len() == headings.cells.len();
        for row in rows.filter(|row| !row.cells.is_empty()) {
            let added = match &row.fault {
                Some(fault) => Err(fault.clone()),
                None if is_list => self.add_listed(&keys, row),
                None => {
                    self.add_part(headings, row);
                    Ok(())
                }
            };
            added.map_err(|cause| cause.at_line(row.number))?;
        }
        Ok(sheet.warnings)
    }

    fn add_listed(&mut self, keys: &[(usize, &str)], row: &SheetRow) -> Result<(), Message> {
        let mut entry = String::from("\n[[property]]\n");
        for (key, text) in
            keys.iter().filter_map(|&(column, key)| Some((key, row.cell(column)?.text())))
        {
            // A comma may mark decimals, so it parts a list only where nothing else does.
            let separator = [';', '|', '\n'].into_iter().find(|&it| text.contains(it));
            let members =
                separator.map_or(Vec::from_iter(text.split(", ")), |it| text.split(it).collect());
            let value = match (key, parse_boolean(&text), parse_number(&text)) {
                ("aliases" | "one_of", ..) => quoted_list(members.iter().map(|it| it.trim())),
                ("type", ..) => quoted(type_key(&text)),
                ("required", Some(false), _) => continue,
                ("required", Some(true), _) => quoted("parts"),
                ("min" | "max", _, Some(number)) => format!("{number:?}"),
                _ => quoted(&text),
            };
            let _ = writeln!(entry, "{key} = {value}");
        }
        let catalogue = Settings::catalogue_in(entry.as_bytes()).map_err(Message::cause_of)?;
        for name in catalogue.types().iter().flat_map(|listed| listed.names()) {
            if !self.listed_names.insert(name.to_lowercase()) {
                return Err(message!("repeated-property", name = name));
            }
        }
        self.listed.push_str(&entry);
        Ok(())
    }

    fn add_part(&mut self, headings: &SheetRow, row: &SheetRow) {
        self.parts += 1;
        let part = Some(self.parts);
        for (column, heading) in &headings.cells {
            let heading = heading.text();
            if !is_heading_of_property(&heading) {
                continue;
            }
            let (name, unit) = name_and_unit(&heading);
            let value = row.cell(*column).and_then(|cell| cell_value(cell, unit));
            let sketch = self.sketch(name, Meaning::of_name(name));
            value.into_iter().for_each(|value| sketch.add(&value, part));
        }
    }
}

/// The key of a type that is given by its key or by its label.
fn type_key(text: &str) -> &str {
    let is_it = |it: &ValueType| {
        LANGUAGES.iter().any(|&language| it.label().text(language) == text.to_lowercase())
    };
    ValueType::all().into_iter().find(is_it).map_or(text, |it| it.key())
}

/// Splits `mass, kg`, `mass (kg)` or `hardness, HRC`.
fn name_and_unit(heading: &str) -> (&str, Option<&str>) {
    let is_known = |&(_, unit): &(&str, &str)| UnitSpelling::parse(unit).is_some();
    let is_own = |(_, unit): &(&str, &str)| {
        unit.chars().count() <= MAX_UNIT_CHARACTERS && unit.starts_with(char::is_uppercase)
    };
    let after_comma = heading.rsplit_once(", ").filter(|it| is_known(it) || is_own(it));
    let in_brackets = || heading.strip_suffix([')', ']'])?.rsplit_once(['(', '[']).filter(is_known);
    after_comma
        .or_else(in_brackets)
        .map_or((heading, None), |(name, unit)| (name.trim(), Some(unit)))
}

fn cell_value(cell: &SheetCell, unit: Option<&str>) -> Option<PropertyValue> {
    let given = match cell {
        SheetCell::Uncalculated => return None,
        _ if cell.is_text() => Value::Text(cell.text()),
        _ => Value::Typed(cell.text()),
    };
    let read = Expected::for_new_file("", DecimalMark::Comma).read(&given);
    Some(match (read.map(|it| it.value), unit) {
        (Ok(PropertyValue::Number(number)), Some(unit)) => {
            PropertyValue::Measure(number, unit_or_own(unit))
        }
        (Ok(value), _) => value,
        (Err(_), _) => PropertyValue::Text(cell.text()),
    })
}
