//! A value as a person or a program gives it, and as it is written.

use steplens_model::typed::UnitSpelling;

use super::Id;

/// The value of a property. A `&str` converts to [`Typed`](Self::Typed).
///
/// It must fit the property's type, which comes from the catalogue, or else from the value that it
/// replaces or that other parts have.
#[derive(Debug, Clone, PartialEq)]
#[non_exhaustive]
pub enum Value {
    /// As a person types it: `2.5 kg`, `2,5 кг`, `-40…85 °C`, `12`, `true`, `Steel 45`, or `"10 A"` for
    /// a text that looks like a measure. Its spelling decides only where the property has no type.
    Typed(String),
    /// A text, whatever it looks like.
    Text(String),
    /// A number, which takes the unit of its property if that has one.
    Number(f64),
    /// A number and the symbol of its unit, such as `kg/m³` or `мм`.
    Measure(f64, String),
    /// True or false.
    Boolean(bool),
}

impl From<&str> for Value {
    fn from(typed: &str) -> Self {
        Self::Typed(typed.to_owned())
    }
}

impl From<f64> for Value {
    fn from(number: f64) -> Self {
        Self::Number(number)
    }
}

impl From<bool> for Value {
    fn from(value: bool) -> Self {
        Self::Boolean(value)
    }
}

/// A value that is ready to be written.
#[derive(Debug, Clone, PartialEq)]
pub enum Literal {
    Text(String),
    /// A number in the unit of the value that it replaces, if that has one.
    Number(f64),
    Measure(f64, MeasureUnit),
    Range([f64; 2], MeasureUnit),
    Boolean(bool),
}

/// The unit of a measure that is to be written.
#[derive(Debug, Clone, PartialEq)]
pub enum MeasureUnit {
    Spelled(UnitSpelling),
    /// A unit that only the file knows, such as a currency.
    Existing(Id),
    /// A unit of the team's own, such as HRC, by its name.
    Own(String),
}
