//! What a value must be: the keys that a requirement and a type of property have in common.

use regex_lite::Regex;
use steplens_base::{Argument, LANGUAGES, Language, Message, message};
use steplens_model::{
    entities::{si::Dimensions, unit::Unit},
    typed::{Amount, DecimalMark, PropertyValue, are_alike, unit_or_own},
    wording::truncated,
};

use super::range::{Limit, NumberOrText, Range, in_si};
use crate::rules::quantities;

/// The share by which a value that was converted from another unit may differ from an allowed one.
const CONVERSION_NOISE: f64 = 1e-9;

/// The keys as the file has them.
pub struct WrittenConditions<'w> {
    pub quantity: &'w Option<String>,
    pub unit: &'w Option<String>,
    pub pattern: &'w Option<String>,
    pub one_of: &'w Option<Vec<NumberOrText>>,
    pub limits: [&'w Option<NumberOrText>; 2],
}

#[derive(Debug, Clone)]
pub struct Conditions {
    pub quantity: Option<(String, Dimensions)>,
    /// The unit of bare numbers. A value may be in any unit like it.
    pub unit: Option<Unit>,
    pattern: Option<(String, Regex)>,
    choices: Option<Vec<Choice>>,
    pub range: Option<Range>,
}

#[derive(Debug, Clone)]
struct Choice {
    text: String,
    /// What it is as a number or a measure, if it is one.
    amount: Option<Limit>,
}

/// The condition that a value does not meet.
pub struct Unmet {
    /// The variant of the message `team`.
    pub case: &'static str,
    pub wanted: Argument,
}

impl Unmet {
    /// The arguments of the message `team`, but for its subject.
    pub fn arguments(self, value: &PropertyValue) -> [(&'static str, Argument); 3] {
        let found = match value {
            PropertyValue::Text(text) => truncated(text).into(),
            other => other.argument(),
        };
        [("case", self.case.into()), ("wanted", self.wanted), ("found", found)]
    }
}

impl Conditions {
    pub fn new(written: &WrittenConditions) -> Result<Self, Message> {
        let quantity = written.quantity.as_deref().map(|name| {
            let dimensions = quantities::dimensions(name).map(|it| (name.to_owned(), it));
            dimensions.ok_or_else(|| message!("unknown-quantity", name = name))
        });
        let pattern = written.pattern.as_deref().map(|pattern| {
            let whole = Regex::new(pattern).and_then(|_| Regex::new(&format!("^(?:{pattern})$")));
            whole.map(|regex| (pattern.to_owned(), regex)).map_err(|error| {
                message!("bad-pattern", pattern = pattern, cause = error.to_string())
            })
        });
        let symbol = written.unit.as_deref().map(str::trim).filter(|it| !it.is_empty());
        let unit = symbol.map(unit_or_own);
        let choice = |it: &NumberOrText| Choice {
            text: it.to_string(),
            amount: Limit::new(it, unit.as_ref()).ok(),
        };
        Ok(Self {
            quantity: quantity.transpose()?,
            pattern: pattern.transpose()?,
            choices: written.one_of.as_ref().map(|all| all.iter().map(choice).collect()),
            range: Range::new(written.limits, unit.as_ref())?,
            unit,
        })
    }

    /// Whether it has a pattern or a list of values.
    pub fn is_about_text(&self) -> bool {
        self.pattern.is_some() || self.choices.is_some()
    }

    /// The allowed values, as they may be typed.
    pub fn choices(&self) -> impl Iterator<Item = String> {
        let text = |it: &Choice| it.amount.as_ref().map_or(it.text.clone(), |it| it.text(""));
        self.choices.iter().flatten().map(text)
    }

    /// The first condition that `value` does not meet.
    pub fn unmet_by(&self, value: &PropertyValue) -> Option<Unmet> {
        let (unit, spellings, amount) = (value.unit(), spellings(value), as_amount(value));
        let is_of = |wanted: Dimensions| unit.and_then(|it| it.dimensions) == Some(wanted);
        let is_like = |wanted: &Unit| unit.is_some_and(|it| are_alike(it, wanted));
        let is_chosen = |choice: &Choice| {
            let is_same_amount = choice.amount.as_ref().is_some_and(|it| is_equal(it, value));
            // A bare choice is the number as the file has it, unless the settings give it a unit.
            is_same_amount || self.unit.is_none() && spellings.contains(&choice.text)
        };
        let (case, wanted) = if let Some((name, _)) =
            self.quantity.as_ref().filter(|(_, it)| !is_of(*it))
        {
            ("quantity", name.as_str().into())
        } else if let Some(wanted) = self.unit.as_ref().filter(|it| !is_like(it)) {
            ("unit", Argument::from(&wanted.symbols))
        } else if let Some((pattern, _)) =
            self.pattern.as_ref().filter(|(_, it)| !spellings.iter().any(|text| it.is_match(text)))
        {
            ("pattern", pattern.as_str().into())
        } else if self.choices.as_ref().is_some_and(|all| !all.iter().any(is_chosen)) {
            ("choice", truncated(&Vec::from_iter(self.choices()).join(", ")).into())
        } else {
            let range = self.range.as_ref().filter(|range| !is_within(range, &amount))?;
            let si_unit = amount.unit().and_then(Unit::coherent).unwrap_or_default();
            ("range", range.demand(si_unit.symbol(Language::English)).into())
        };
        Some(Unmet { case, wanted })
    }
}

/// The texts that a pattern or a choice is held against. A measure has them with and without its unit.
fn spellings(value: &PropertyValue) -> Vec<String> {
    let bare = match value {
        PropertyValue::Text(text) => text.trim().to_owned(),
        PropertyValue::Boolean(value) => value.map_or("unknown".to_owned(), |it| it.to_string()),
        other => Vec::from_iter(other.numbers().iter().map(f64::to_string)).join("…"),
    };
    let with_unit = |unit: &Unit| LANGUAGES.map(|it| format!("{bare} {}", unit.symbol(it)));
    value.unit().map(with_unit).into_iter().flatten().chain([bare.clone()]).collect()
}

/// Many systems write every attribute as a text, and a bound holds for the number that it spells.
fn as_amount(value: &PropertyValue) -> PropertyValue {
    let PropertyValue::Text(text) = value else { return value.clone() };
    match (text.replace(',', ".").parse(), Amount::parse(text, DecimalMark::Comma)) {
        (Ok(number), _) => PropertyValue::Number(number),
        (_, Ok(Some(Amount { number, upper_limit: None, unit, .. }))) if !unit.is_empty() => {
            PropertyValue::Measure(number, unit_or_own(unit))
        }
        _ => value.clone(),
    }
}

fn is_equal(choice: &Limit, value: &PropertyValue) -> bool {
    let (&[wanted], &[number]) = (&choice.values[..], value.numbers()) else { return false };
    choice.unit.is_some() == value.unit().is_some()
        && choice.fits(value.unit())
        && (in_si(number, value.unit()) - wanted).abs() <= wanted.abs() * CONVERSION_NOISE
}

fn is_within(range: &Range, value: &PropertyValue) -> bool {
    let (numbers, unit) = (value.numbers(), value.unit());
    !numbers.is_empty()
        && range.limits().all(|limit| limit.fits(unit))
        && numbers.iter().all(|&number| range.contains(&[in_si(number, unit)], 0.0))
}
