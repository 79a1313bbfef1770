//! One type of property in a team's catalogue, from a `[[property]]` in `steplens.toml`.

use serde::Deserialize;
use steplens_base::{Language, Message, message};
use steplens_model::{
    entities::{effectivity::parse_date, physical::Meaning, unit::Unit},
    facts::PartFact,
    typed::{PropertyValue, ValueType},
    wording::meaningful,
};

use super::{
    conditions::{Conditions, Unmet, WrittenConditions},
    range::{Limit, NumberOrText, Range},
    scope::Scope,
};

/// A type as the file has it, before it is validated. Errors about the TOML quote this name.
#[derive(Debug, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Property {
    name: String,
    #[serde(default)]
    aliases: Vec<String>,
    #[serde(default)]
    id: String,
    description: Option<String>,
    #[serde(rename = "type")]
    value_type: Option<ValueType>,
    unit: Option<String>,
    pattern: Option<String>,
    one_of: Option<Vec<NumberOrText>>,
    min: Option<NumberOrText>,
    max: Option<NumberOrText>,
    required: Option<Required>,
    #[serde(default)]
    except: Vec<String>,
}

/// The objects that must have a property.
#[derive(Debug, Clone, Copy, PartialEq, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum Required {
    Parts,
    Assemblies,
    All,
    Usages,
}

impl Required {
    pub(crate) fn scope(self) -> Option<Scope> {
        match self {
            Self::Parts => Some(Scope::Parts),
            Self::Assemblies => Some(Scope::Assemblies),
            Self::All => Some(Scope::All),
            Self::Usages => None,
        }
    }
}

/// A general property (GOST R 77.304, clause 5), with what its values must be.
#[derive(Debug, Clone)]
pub struct PropertyType {
    pub name: String,
    aliases: Vec<String>,
    pub id: String,
    pub description: Option<String>,
    pub value_type: ValueType,
    /// What the bill takes it for.
    pub meaning: Option<Meaning>,
    pub required: Option<Required>,
    /// Patterns of the ids of products that need not have it.
    pub(crate) except: Vec<String>,
    conditions: Conditions,
}

impl PropertyType {
    pub(super) fn new(written: Property) -> Result<Self, Message> {
        let Property { name, aliases, id, description, required, except, .. } = written;
        let mut conditions = Conditions::new(&WrittenConditions {
            quantity: &None,
            unit: &written.unit,
            pattern: &written.pattern,
            one_of: &written.one_of,
            limits: [&written.min, &written.max],
        })?;
        let name = meaningful(&name).ok_or_else(|| message!("type-without-name"))?;
        let by_name = [&name].into_iter().chain(&aliases).find_map(|it| Meaning::of_name(it));
        let dimensions = by_name.and_then(Meaning::dimensions);
        let is_measured = conditions.unit.is_some() || dimensions.is_some();
        let usual_type = if is_measured { ValueType::Measure } else { ValueType::Text };
        let value_type = written.value_type.unwrap_or(usual_type);

        let unit = conditions.unit.as_ref();
        if let Some(unit) = unit.filter(|it| dimensions.is_some() && it.dimensions.is_none()) {
            let unit = unit.symbol(Language::English);
            return Err(message!("own-unit-does-not-fit", name = name, unit = unit));
        }
        // A weight in newtons is no mass.
        let meaning = by_name.filter(|_| {
            value_type == usual_type && unit.is_none_or(|it| it.dimensions == dimensions)
        });
        if let Some((meaning, dimensions)) = meaning.zip(dimensions) {
            conditions.quantity = Some((PartFact::of_meaning(meaning).key.into(), dimensions));
        }
        Self { name, aliases, id, description, value_type, meaning, required, except, conditions }
            .validated()
    }

    /// Refuses the keys that no value of the type could meet.
    fn validated(self) -> Result<Self, Message> {
        let Conditions { unit, range, quantity, .. } = &self.conditions;
        let fits = |range: &Range| {
            let limit_fits = |limit: &Limit| match (unit, quantity) {
                (None, None) if self.value_type.has_unit() => true,
                (None, Some((_, wanted))) => range.fits(1, Some(*wanted)),
                _ => limit.fits(unit.as_ref()),
            };
            self.value_type.is_numeric()
                && range.limits().all(limit_fits)
                && !(range.has_sides() || range.is_empty())
        };
        let (name, kind) = (self.name.as_str(), self.value_type.key());
        if unit.is_some() && !self.value_type.has_unit() {
            Err(message!("type-has-no-unit", name = name, kind = kind))
        } else if range.as_ref().is_some_and(|range| !fits(range)) {
            Err(message!("bounds-do-not-fit", name = name))
        } else {
            Ok(self)
        }
    }

    /// Its name, and then its aliases.
    pub fn names(&self) -> impl Iterator<Item = &str> {
        [&self.name].into_iter().chain(&self.aliases).map(String::as_str)
    }

    /// The unit of a number that is given without one.
    pub fn unit(&self) -> Option<&Unit> {
        self.conditions.unit.as_ref()
    }

    /// The values that it allows, if it has a list of them.
    pub fn choices(&self) -> impl Iterator<Item = String> {
        self.conditions.choices()
    }

    /// Why `value` is not of this type, if it is not.
    pub fn wrong_type(&self, value: &PropertyValue) -> Option<Message> {
        let fits = match (self.value_type, value) {
            (ValueType::Integer, PropertyValue::Number(number)) => number.fract() == 0.0,
            // The bill cannot add up a range.
            (ValueType::Measure, PropertyValue::Range(..)) => self.meaning.is_none(),
            // Most protocols have no item for a boolean.
            (ValueType::Boolean, PropertyValue::Text(text)) => {
                ["true", "false"].iter().any(|it| text.eq_ignore_ascii_case(it))
            }
            (ValueType::Date, PropertyValue::Text(text)) => {
                parse_date(text.split(['T', ' ']).next().unwrap_or(text)).is_ok()
            }
            (wanted, value) => wanted == value.value_type(),
        };
        let unmet = Unmet { case: "type", wanted: self.value_type.label().into() };
        (!fits).then(|| self.breach(unmet, value).with("given", value.value_type().label()))
    }

    /// Why `value`, which is of this type, is not allowed.
    pub fn wrong_value(&self, value: &PropertyValue) -> Option<Message> {
        Some(self.breach(self.conditions.unmet_by(value)?, value))
    }

    fn breach(&self, unmet: Unmet, value: &PropertyValue) -> Message {
        let mut message = message!("team", subject = self.name.as_str());
        message.arguments.extend(unmet.arguments(value));
        message
    }
}
