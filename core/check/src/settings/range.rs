//! The `min` and `max` of a requirement: `0.5`, `"5 kg"` or `"300 × 200 × 100 mm"`.

use std::fmt;

use serde::Deserialize;
use steplens_base::{Message, message, order::Order};
use steplens_model::{
    entities::si::Dimensions,
    typed::{UnitSpelling, leading_number},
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

#[derive(Debug, Clone)]
struct Limit {
    written: String,
    /// One value in SI, or the three sides of a size, longest first.
    values: Vec<f64>,
    /// `None` for a bare number, which is in the SI unit of any quantity.
    dimensions: Option<Dimensions>,
}

impl Limit {
    fn new(written: &NumberOrText) -> Result<Self, Message> {
        let (values, dimensions) = match written {
            NumberOrText::Number(number) => (vec![*number], None),
            NumberOrText::Text(text) => {
                let (values, unit) =
                    measure(text).ok_or_else(|| message!("bad-limit", limit = &**text))?;
                (values, Some(unit.dimensions()))
            }
        };
        Ok(Self { written: written.to_string(), values, dimensions })
    }

    /// Whether `holds` for each value and its limit. A lone limit is that of every side.
    fn admits(&self, values: &[f64], holds: impl Fn(f64, f64) -> bool) -> bool {
        values.iter().zip(self.values.iter().cycle()).all(|(&value, &limit)| holds(value, limit))
    }
}

/// The values of a text in SI, the greatest first, and their unit.
fn measure(text: &str) -> Option<(Vec<f64>, UnitSpelling)> {
    let (first, mut rest) = leading_number(text.trim())?;
    let mut values = vec![first];
    while let Some(after) = rest.trim_start().strip_prefix(TIMES) {
        let (value, after) = leading_number(after.trim_start())?;
        values.push(value);
        rest = after;
    }
    let unit = UnitSpelling::parse(rest.trim()).filter(|_| matches!(values.len(), 1 | 3))?;
    values.order_by(|a, b| b.total_cmp(a));
    Some((values.into_iter().map(|value| unit.to_si(value)).collect(), unit))
}

#[derive(Debug, Clone)]
pub struct Range {
    min: Option<Limit>,
    max: Option<Limit>,
}

impl Range {
    /// `None` if there is neither limit.
    pub fn new(limits: [&Option<NumberOrText>; 2]) -> Result<Option<Self>, Message> {
        let [min, max] = limits.map(|it| it.as_ref().map(Limit::new).transpose());
        let (min, max) = (min?, max?);
        Ok((min.is_some() || max.is_some()).then_some(Self { min, max }))
    }

    fn limits(&self) -> impl Iterator<Item = &Limit> {
        self.min.iter().chain(&self.max)
    }

    /// Whether its limits can be set against so many values of these dimensions.
    pub fn fits(&self, count: usize, dimensions: Option<Dimensions>) -> bool {
        self.limits().all(|limit| {
            limit.values.len() <= count && limit.dimensions.is_none_or(|it| Some(it) == dimensions)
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
}

impl fmt::Display for Range {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let [min, max] = [&self.min, &self.max].map(|it| it.as_ref().map_or("", |it| &it.written));
        write!(f, "{min}…{max}")
    }
}
