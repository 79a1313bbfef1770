//! The value of a property, as a catalogue judges it: the same whether it was read or typed.

use std::borrow::Cow;

use serde::{Deserialize, Serialize};
use steplens_base::{Argument, Message, message};

use crate::entities::{
    Model,
    item::{Datum, Item, Quantity},
    representation::Context,
    unit::Unit,
};

/// What sort of value a property has.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash, Serialize, Deserialize)]
#[cfg_attr(feature = "json-schema", derive(schemars::JsonSchema))]
#[serde(rename_all = "lowercase")]
#[non_exhaustive]
pub enum ValueType {
    /// Any text.
    Text,
    /// A whole number with no unit.
    Integer,
    /// A number with no unit.
    Number,
    /// A number with a unit.
    Measure,
    /// A lower and an upper limit, with a unit.
    Range,
    /// True or false.
    Boolean,
    /// A day, which is written as a text such as `2024-03-05`.
    Date,
}

const VALUE_TYPES: [(ValueType, &str); 7] = [
    (ValueType::Text, "text"),
    (ValueType::Integer, "integer"),
    (ValueType::Number, "number"),
    (ValueType::Measure, "measure"),
    (ValueType::Range, "range"),
    (ValueType::Boolean, "boolean"),
    (ValueType::Date, "date"),
];

#[doc(hidden)]
impl ValueType {
    pub fn all() -> [Self; 7] {
        VALUE_TYPES.map(|(value_type, _)| value_type)
    }

    /// Its name in settings and in JSON.
    pub fn key(self) -> &'static str {
        VALUE_TYPES[self as usize].1
    }

    pub fn label(self) -> Message {
        message!("value-type", kind = self.key())
    }

    pub fn is_numeric(self) -> bool {
        matches!(self, Self::Integer | Self::Number) || self.has_unit()
    }

    pub fn has_unit(self) -> bool {
        matches!(self, Self::Measure | Self::Range)
    }
}

#[derive(Debug, Clone, PartialEq)]
pub enum PropertyValue {
    Text(String),
    /// `None` is UNKNOWN.
    Boolean(Option<bool>),
    Number(f64),
    Measure(f64, Unit),
    Range([f64; 2], Unit),
}

impl From<Quantity<'_>> for PropertyValue {
    fn from(Quantity { datum, unit }: Quantity) -> Self {
        // A ratio unit with no name is how some protocols hold a bare number.
        match (datum, unit.filter(|unit| !unit.symbols.is_empty())) {
            (Datum::Text(text), _) => Self::Text(text.trim().to_owned()),
            (Datum::Logical(value), _) => Self::Boolean(value),
            (Datum::Number(number), None) => Self::Number(number),
            (Datum::Number(number), Some(unit)) => Self::Measure(number, unit.into_owned()),
        }
    }
}

impl PropertyValue {
    /// `None` for an item that is none of these, such as a point.
    pub fn of<'a>(model: &'a Model, item: Item<'a>, context: Option<Context<'a>>) -> Option<Self> {
        let plain = |item: Item<'a>| {
            let quantity = item.quantity(model, context)?;
            let unit = item.cubed_unit(model).map(Cow::Owned).or(quantity.unit);
            Some(Self::from(Quantity { datum: quantity.datum, unit }))
        };
        match item.range().map(|limits| limits.map(plain)) {
            Some([Some(Self::Measure(lower, unit)), Some(Self::Measure(upper, other))]) => {
                (unit == other).then_some(Self::Range([lower, upper], unit))
            }
            Some(_) => None,
            None => plain(item),
        }
    }

    /// Whether it is a text with nothing in it, which is a gap.
    pub fn is_blank(&self) -> bool {
        matches!(self, Self::Text(text) if text.trim().is_empty())
    }

    pub fn value_type(&self) -> ValueType {
        match self {
            Self::Text(_) => ValueType::Text,
            Self::Boolean(_) => ValueType::Boolean,
            Self::Number(_) => ValueType::Number,
            Self::Measure(..) => ValueType::Measure,
            Self::Range(..) => ValueType::Range,
        }
    }

    /// Its number, its two limits, or none.
    pub fn numbers(&self) -> &[f64] {
        match self {
            Self::Number(number) | Self::Measure(number, _) => std::slice::from_ref(number),
            Self::Range(limits, _) => limits,
            Self::Text(_) | Self::Boolean(_) => &[],
        }
    }

    pub fn unit(&self) -> Option<&Unit> {
        match self {
            Self::Measure(_, unit) | Self::Range(_, unit) => Some(unit),
            _ => None,
        }
    }

    /// The value in a message.
    pub fn argument(&self) -> Argument {
        match *self {
            Self::Text(ref text) => text.as_str().into(),
            Self::Boolean(value) => value.map_or("unknown".into(), |it| it.to_string().into()),
            Self::Number(number) => number.into(),
            Self::Measure(number, ref unit) => Argument::measure(number, &unit.symbols),
            Self::Range([lower, upper], ref unit) => {
                let limits = Argument::Sequence(vec![lower.into(), "…".into(), upper.into()]);
                Argument::measure(limits, &unit.symbols)
            }
        }
    }
}

/// Reads yes or no, in either language and as spreadsheets write them.
pub fn parse_boolean(text: &str) -> Option<bool> {
    match text.trim().to_lowercase().as_str() {
        "true" | "yes" | "да" | "истина" | "1" => Some(true),
        "false" | "no" | "нет" | "ложь" | "0" => Some(false),
        _ => None,
    }
}

#[test]
fn each_type_has_its_own_key() {
    assert!(VALUE_TYPES.iter().all(|&(value_type, key)| value_type.key() == key));
}
