//! The `min` and `max` of a requirement or a type of property: `0.5`, `"5 kg"` or `"300 × 200 × 100 mm"`.

use std::fmt;

use serde::Deserialize;
use steplens_base::{Language, Message, message, order::Order};
use steplens_model::{
    entities::{si::Dimensions, unit::Unit},
    typed::{DecimalMark, UnitSpelling, are_alike, grouped_number},
};

/// The signs that people put between the sides of a size. The last is a Cyrillic letter.
const TIMES: [char; 5] = ['×', 'x', 'X', '*', 'х'];

#[derive(Debug, Clone, Deserialize)]
#[serde(untagged, expecting = "expected a number, or a text such as \"5 kg\"")]
pub enum NumberOrText {
    Number(f64),
    Text(String),
}

impl fmt::Display for NumberOrText {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Number(number) => number.fmt(f),
            Self::Text(text) => text.fmt(f),
        }
    }
}

/// A bound or an allowed value.
#[derive(Debug, Clone)]
pub struct Limit {
    written: String,
    /// One value in SI, or the three sides of a size, longest first.
    pub values: Vec<f64>,
    /// `None` for a bare number, which is in the SI unit of any quantity.
    pub unit: Option<Unit>,
}

impl Limit {
    /// `own_unit` is that of bare numbers, and may be one of the team's own.
    pub fn new(written: &NumberOrText, own_unit: Option<&Unit>) -> Result<Self, Message> {
        if let (&NumberOrText::Number(number), None) = (written, own_unit) {
            return Ok(Self { written: written.to_string(), values: vec![number], unit: None });
        }
        let mut written = written.to_string();
        let bad_limit = || message!("bad-limit", limit = &*written);
        let (mut values, symbol) = sides(&written)?.ok_or_else(bad_limit)?;
        let is_own = |unit: &&Unit| ["", unit.symbol(Language::English)].contains(&symbol);
        let unit = match own_unit.filter(is_own) {
            Some(unit) => Some(unit.clone()),
            None if symbol.is_empty() && values.len() == 1 => None,
            None => Some(UnitSpelling::parse(symbol).ok_or_else(bad_limit)?.unit()),
        };
        values.iter_mut().for_each(|value| *value = in_si(*value, unit.as_ref()));
        values.order_by(|a, b| b.total_cmp(a));
        if let Some(unit) = unit.as_ref().filter(|_| symbol.is_empty()) {
            written = format!("{written} {}", unit.symbol(Language::English));
        }
        Ok(Self { written, values, unit })
    }

    /// Whether it can be set against a value in `unit`.
    pub fn fits(&self, unit: Option<&Unit>) -> bool {
        self.unit.as_ref().is_none_or(|own| unit.is_some_and(|unit| are_alike(own, unit)))
    }

    /// The limit as it was written. A bare number gets `si_symbol`.
    pub fn text(&self, si_symbol: &str) -> String {
        let symbol = if self.unit.is_none() { si_symbol } else { "" };
        format!("{} {symbol}", self.written).trim_end().to_owned()
    }

    /// Whether `holds` for each value and its limit. A lone limit is that of every side.
    fn admits(&self, values: &[f64], holds: impl Fn(f64, f64) -> bool) -> bool {
        values.iter().zip(self.values.iter().cycle()).all(|(&value, &limit)| holds(value, limit))
    }
}

/// One number or three, and the symbol after them.
fn sides(text: &str) -> Result<Option<(Vec<f64>, &str)>, Message> {
    let (mut values, mut rest) = (Vec::new(), text);
    while let Some((value, after)) = grouped_number(rest.trim_start(), DecimalMark::Comma)? {
        values.push(value);
        match after.trim_start().strip_prefix(TIMES) {
            Some(next) => rest = next,
            None => return Ok(matches!(values.len(), 1 | 3).then_some((values, after.trim()))),
        }
    }
    Ok(None)
}

/// A value in SI, or as it is if its unit has no size.
pub fn in_si(value: f64, unit: Option<&Unit>) -> f64 {
    // A file may give a unit nothing but its symbol.
    let by_symbol = || Some(UnitSpelling::parse(unit?.symbol(Language::English))?.to_si(value));
    unit.and_then(|unit| unit.to_si(value)).or_else(by_symbol).unwrap_or(value)
}

#[derive(Debug, Clone)]
pub struct Range {
    min: Option<Limit>,
    max: Option<Limit>,
}

impl Range {
    /// `None` if there is neither limit.
    pub fn new(
        limits: [&Option<NumberOrText>; 2],
        unit: Option<&Unit>,
    ) -> Result<Option<Self>, Message> {
        let [min, max] = limits.map(|it| it.as_ref().map(|it| Limit::new(it, unit)).transpose());
        let (min, max) = (min?, max?);
        Ok((min.is_some() || max.is_some()).then_some(Self { min, max }))
    }

    pub fn limits(&self) -> impl Iterator<Item = &Limit> {
        self.min.iter().chain(&self.max)
    }

    /// Whether its limits can be set against so many values of these dimensions.
    pub fn fits(&self, count: usize, dimensions: Option<Dimensions>) -> bool {
        self.limits().all(|limit| {
            limit.values.len() <= count
                && limit.unit.as_ref().is_none_or(|it| it.dimensions == dimensions)
        })
    }

    pub fn has_sides(&self) -> bool {
        self.limits().any(|limit| limit.values.len() > 1)
    }

    /// Whether a value, in SI, is below the lower limit by more than the share `noise`.
    fn is_missed_by(&self, values: &[f64], noise: f64) -> bool {
        let holds = |value, min: f64| value >= min - min.abs() * noise;
        self.min.as_ref().is_some_and(|min| !min.admits(values, holds))
    }

    /// The same for the upper limit.
    pub fn is_exceeded_by(&self, values: &[f64], noise: f64) -> bool {
        let holds = |value, max: f64| value <= max + max.abs() * noise;
        self.max.as_ref().is_some_and(|max| !max.admits(values, holds))
    }

    pub fn contains(&self, values: &[f64], noise: f64) -> bool {
        !self.is_missed_by(values, noise) && !self.is_exceeded_by(values, noise)
    }

    /// Whether the lower limit is above the upper, so that no value is within them.
    pub fn is_empty(&self) -> bool {
        self.min.as_ref().is_some_and(|min| self.is_exceeded_by(&min.values, 0.0))
    }

    /// What it asks for, with its limits as they were written. A bare number gets `si_symbol`.
    pub fn demand(&self, si_symbol: &str) -> Message {
        let text = |limit: &Option<Limit>| limit.as_ref().map(|it| it.text(si_symbol));
        let (bounds, limits) = match [&self.min, &self.max].map(text) {
            [Some(min), Some(max)] => ("both", format!("{min}…{max}")),
            [Some(min), None] => ("min", min),
            [None, max] => ("max", max.unwrap_or_default()),
        };
        message!("within-bounds", bounds = bounds, limits = limits)
    }
}
