//! A value as a person gives it, and how it is read in view of the value that it replaces.

use steplens_base::{LANGUAGES, Language, Message, limits, message};
use steplens_model::entities::{
    item::{Datum, Quantity},
    unit::Unit,
};

use steplens_model::typed::{UnitSpelling, leading_number};

use super::Id;

/// The value of a property. A `&str` converts to [`Typed`](Self::Typed).
#[derive(Debug, Clone, PartialEq)]
#[non_exhaustive]
pub enum Value {
    /// As a person types it: `2.5 kg`, `2,5 кг`, `12`, `true`, `Steel 45`, or `"10 A"` for a text
    /// that looks like a measure. A number with one word after it that is no unit is an error.
    Typed(String),
    /// A text, whatever it looks like.
    Text(String),
    /// A number. One that replaces a measure keeps its unit.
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
    Boolean(bool),
}

/// The unit of a measure that is to be written.
#[derive(Debug, Clone, PartialEq)]
pub enum MeasureUnit {
    Spelled(UnitSpelling),
    /// A unit that only the file knows, such as a currency.
    Existing(Id),
}

/// What the file has already, which decides how a typed value is read.
#[derive(Clone, Copy, Default)]
pub struct Existing<'a> {
    /// The value that is to be replaced.
    pub value: Option<&'a Quantity<'a>>,
    pub units: &'a [(Id, &'a Unit)],
}

impl Value {
    pub(crate) fn literal(&self, existing: Existing) -> Result<Literal, Message> {
        let literal = match *self {
            Self::Typed(ref typed) => existing.read(typed.trim())?,
            Self::Text(ref text) => Literal::Text(text.clone()),
            Self::Number(number) => Literal::Number(number),
            Self::Measure(number, ref unit) => (existing.measure(number, unit.trim()))
                .ok_or_else(|| message!("unknown-unit", unit = unit.as_str()))?,
            Self::Boolean(value) => Literal::Boolean(value),
        };
        match literal {
            Literal::Number(number) | Literal::Measure(number, _) if !number.is_finite() => {
                Err(message!("not-finite"))
            }
            Literal::Text(ref text) => limits::require_writable(text).map(|()| literal),
            _ => Ok(literal),
        }
    }
}

impl Existing<'_> {
    fn read(self, typed: &str) -> Result<Literal, Message> {
        if let Some(quoted) = typed.strip_prefix('"').and_then(|rest| rest.strip_suffix('"')) {
            return Ok(Literal::Text(quoted.to_owned()));
        }
        let datum = self.value.map(|value| &value.datum);
        let was_number = matches!(datum, Some(Datum::Number(_)));
        let was_text = matches!(datum, Some(Datum::Text(_)));
        let text = || match was_number {
            true => Err(message!("not-a-number", value = typed)),
            false => Ok(Literal::Text(typed.to_owned())),
        };
        match (typed.to_lowercase().as_str(), matches!(datum, Some(Datum::Logical(_)))) {
            ("true", _) | ("yes" | "да" | "истина", true) if !was_text => {
                return Ok(Literal::Boolean(true));
            }
            ("false", _) | ("no" | "нет" | "ложь", true) if !was_text => {
                return Ok(Literal::Boolean(false));
            }
            _ => {}
        }
        let Some((number, rest)) = leading_number(typed) else { return text() };
        let unit = rest.trim_start();
        if unit.is_empty() {
            return if was_text { text() } else { Ok(Literal::Number(number)) };
        }
        // 316L and 20К are grades of steel.
        let is_apart = unit.len() < rest.len();
        let may_be_unit = is_apart || was_number || !unit.starts_with(char::is_uppercase);
        let is_one_word = unit.starts_with(char::is_alphabetic) && !unit.contains(' ');
        match self.measure(number, unit).filter(|_| may_be_unit) {
            Some(measure) => Ok(measure),
            None if is_one_word && (was_number || is_apart && !was_text) => {
                Err(message!("unknown-unit-or-text", unit = unit, value = typed))
            }
            None => text(),
        }
    }

    fn measure(self, number: f64, symbol: &str) -> Option<Literal> {
        let spelled = UnitSpelling::parse(symbol);
        let usual = spelled.as_ref().map(|it| it.symbol(Language::English));
        let is_it = |unit: &Unit| {
            LANGUAGES.iter().any(|&language| unit.symbol(language) == symbol)
                || usual.as_deref() == Some(unit.symbol(Language::English))
        };
        if self.value.and_then(|value| value.unit.as_deref()).is_some_and(is_it) {
            return Some(Literal::Number(number));
        }
        let existing = || Some(MeasureUnit::Existing(self.units.iter().find(|it| is_it(it.1))?.0));
        Some(Literal::Measure(number, spelled.map(MeasureUnit::Spelled).or_else(existing)?))
    }
}

/// Whether a text is a number with a unit that can be written.
pub fn is_measure(text: &str) -> bool {
    matches!(Existing::default().read(text), Ok(Literal::Measure(..)))
}

#[cfg(test)]
mod tests {
    use super::*;

    fn read(typed: &str, datum: Option<Datum>) -> String {
        let value = datum.map(|datum| Quantity { datum, unit: None });
        match Value::from(typed).literal(Existing { value: value.as_ref(), units: &[] }) {
            Ok(Literal::Measure(number, MeasureUnit::Spelled(unit))) => {
                format!("{number} {}", unit.symbol(Language::English))
            }
            Ok(other) => format!("{other:?}"),
            Err(error) => error.key.to_owned(),
        }
    }

    #[test]
    fn a_new_value_is_what_it_looks_like() {
        for (typed, meant) in [
            ("2.5 kg", "2.5 kg"),
            ("1 250,5кг", "1250.5 kg"),
            ("−4e-2 °C", "-0.04 °C"),
            ("90°", "90 °"),
            (".5", "Number(0.5)"),
            ("TRUE", "Boolean(true)"),
            ("2.5 kgg", "unknown-unit-or-text"),
            ("\"10 A\"", "Text(\"10 A\")"),
        ] {
            assert_eq!(read(typed, None), meant, "{typed}");
        }
        let texts = "007|316L|20К|12Х18Н10Т|6061-T6|10x20|1.2.3|2024-03-05|3 holes each|10 x 20|no|.|1e999|1234567890123456|";
        for text in texts.split('|') {
            assert_eq!(read(text, None), format!("Text({text:?})"));
        }
    }

    #[test]
    fn a_value_keeps_to_the_kind_of_the_one_that_it_replaces() {
        let (text, number) = (Some(Datum::Text("A".into())), Some(Datum::Number(1.0)));
        assert_eq!(read("1.10", text.clone()), "Text(\"1.10\")");
        assert_eq!(read("7075 T6", text), "Text(\"7075 T6\")");
        assert_eq!(read("12V", number.clone()), "12 V");
        assert_eq!(read("n/a", number), "not-a-number");
        assert_eq!(read("да", Some(Datum::Logical(None))), "Boolean(true)");
    }
}
