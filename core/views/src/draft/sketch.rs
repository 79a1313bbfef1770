//! What the values of one property have in common.

use std::{cmp::Reverse, collections::BTreeSet, fmt::Write};

use steplens_base::{Language, say};
use steplens_model::{
    entities::{effectivity::parse_date, physical::Meaning, unit::Unit},
    typed::{PropertyValue, UnitSpelling, ValueType, are_alike},
};

use super::{quoted, quoted_list};

/// With more texts than this, a property has no list of values.
const MAX_CHOICES: usize = 12;

#[derive(Default)]
pub struct Sketch {
    /// Its name, and then its aliases.
    pub names: Vec<String>,
    kinds: Vec<Kind>,
    /// The units of values that cannot be right, such as a density that is no mass per volume.
    misfits: BTreeSet<String>,
    texts: BTreeSet<String>,
    /// How many parts have it, and the ordinal of the last of them.
    parts: (usize, Option<usize>),
}

/// The values of one type and unit.
struct Kind {
    value_type: ValueType,
    unit: Option<Unit>,
    count: usize,
}

impl Kind {
    /// The type that takes the values of both, if there is one.
    fn common_type(&self, value_type: ValueType, other: &Self) -> Option<ValueType> {
        use ValueType::{Date, Integer, Measure, Number, Range, Text};
        let are_units_alike = self.unit.iter().zip(&other.unit).all(|(own, it)| are_alike(own, it));
        match (value_type, other.value_type) {
            _ if !are_units_alike => None,
            (own, other) if own == other => Some(own),
            (Integer | Number, Integer | Number) => Some(Number),
            (Measure | Range, Measure | Range) => Some(Measure),
            (Text | Date, Text | Date) => Some(Text),
            _ => None,
        }
    }

    fn text(&self) -> String {
        let unit = self.unit.as_ref().map_or("", |it| it.symbol(Language::English));
        format!("{} {}", self.value_type.key(), unit.escape_debug()).trim_end().to_owned()
    }
}

impl Sketch {
    /// `part` is the ordinal of the part that has the value, unless it is an assembly's or a usage's.
    pub fn add(&mut self, value: &PropertyValue, part: Option<usize>) {
        let value_type = match value {
            _ if value.is_blank() => return,
            PropertyValue::Number(number) if number.fract() == 0.0 => ValueType::Integer,
            PropertyValue::Text(text) if parse_date(text).is_ok() => ValueType::Date,
            PropertyValue::Text(text) if ["TRUE", "FALSE"].contains(&&**text) => ValueType::Boolean,
            other => other.value_type(),
        };
        let symbols = value.unit().map(|unit| &unit.symbols);
        let is_it = |it: &&mut Kind| {
            it.value_type == value_type && it.unit.as_ref().map(|it| &it.symbols) == symbols
        };
        match self.kinds.iter_mut().find(is_it) {
            Some(kind) => kind.count += 1,
            None => self.kinds.push(Kind { value_type, unit: value.unit().cloned(), count: 1 }),
        }
        if let PropertyValue::Text(text) = value
            && self.texts.len() <= MAX_CHOICES
        {
            self.texts.insert(text.clone());
        }
        // Writers put a zero where they have no mass.
        let is_placeholder = value.unit().is_some() && value.numbers() == [0.0];
        if part.is_some() && part != self.parts.1 && !is_placeholder {
            self.parts = (self.parts.0 + 1, part);
        }
    }

    pub fn add_misfit(&mut self, value: &PropertyValue) {
        let kind = Kind { value_type: value.value_type(), unit: value.unit().cloned(), count: 1 };
        self.misfits.insert(kind.text());
    }

    /// The keys of its `[[property]]`. What the values only suggest is in comments.
    pub fn keys(&self, all_parts: usize, has_compounds: bool, language: Language) -> String {
        let mut out = format!("name = {}\n", quoted(&self.names[0]));
        if let [_, aliases @ ..] = &self.names[..]
            && !aliases.is_empty()
        {
            let _ = writeln!(out, "aliases = {}", quoted_list(aliases));
        }
        let (count, mut others) =
            (self.kinds.iter().map(|it| it.count).sum::<usize>(), self.misfits.clone());
        others.extend(has_compounds.then(|| say!(language, "draft-compound")));
        if let Some(usual) = self.kinds.iter().min_by_key(|it| Reverse(it.count)) {
            let value_type = self.kinds.iter().fold(usual.value_type, |so_far, kind| {
                let common = usual.common_type(so_far, kind);
                others.extend(common.is_none().then(|| kind.text()));
                common.unwrap_or(so_far)
            });
            let counted = say!(language, "draft-count", count = count);
            let _ = writeln!(out, "type = \"{}\"  # {counted}", value_type.key());
            if let Some(unit) = usual.unit.as_ref().and_then(|it| self.symbol(it)) {
                let _ = writeln!(out, "unit = {}", quoted(unit));
            }
            if value_type == ValueType::Text
                && self.texts.len() <= MAX_CHOICES
                && 2 * self.texts.len() <= count
            {
                let _ = writeln!(out, "# one_of = {}", quoted_list(&self.texts));
            }
        }
        if self.parts.0 == all_parts && all_parts > 1 {
            out.push_str("required = \"parts\"\n");
        }
        if !others.is_empty() {
            let kinds = Vec::from_iter(others).join(", ");
            let _ = writeln!(out, "# {}", say!(language, "draft-also", kinds = kinds));
        }
        out
    }

    /// A mass may be in a unit that only its file knows, and the catalogue then takes any unit of mass.
    fn symbol<'u>(&self, unit: &'u Unit) -> Option<&'u str> {
        let symbol = unit.symbol(Language::English);
        let is_billed = self.names.iter().any(|name| Meaning::of_name(name).is_some());
        (!is_billed || UnitSpelling::parse(symbol).is_some()).then_some(symbol)
    }
}
