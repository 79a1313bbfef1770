//! Reads a given value as the type that is expected, or by its spelling where none is.

use steplens_base::{Language, Message, message};
use steplens_model::{
    entities::{effectivity::parse_date, unit::Unit},
    typed::{Amount, DecimalMark, PropertyValue, UnitSpelling, ValueType, parse_boolean},
};

use super::expected::Expected;
use crate::write::Value;

/// The value that `typed` is where numbers are shown in `unit`.
pub fn with_unit(typed: &str, unit: &str) -> Value {
    match Amount::parse(typed, DecimalMark::Comma) {
        Ok(Some(Amount { unit: "", .. })) => Value::Typed(format!("{} {unit}", typed.trim())),
        _ => typed.into(),
    }
}

pub(super) fn is_force(value: &Value) -> bool {
    let symbol = match value {
        Value::Measure(_, symbol) => Some(symbol.as_str()),
        Value::Typed(it) => Amount::parse(it, DecimalMark::Comma).ok().flatten().map(|it| it.unit),
        _ => None,
    };
    symbol.and_then(UnitSpelling::parse).is_some_and(|unit| unit.quantity() == "force")
}

impl Expected<'_> {
    pub(super) fn parse(&self, given: &Value) -> Result<PropertyValue, Message> {
        let is_text = self.value_type() == Some(ValueType::Text);
        match *given {
            Value::Typed(ref typed) => self.typed(typed.trim()),
            Value::Text(ref text) => self.text(text),
            Value::Number(number) if is_text => self.text(&number.to_string()),
            Value::Number(number) => self.numbers(number, None, None),
            Value::Measure(number, ref symbol) => {
                let unknown = || message!("unknown-unit", unit = symbol.as_str());
                Ok(PropertyValue::Measure(
                    number,
                    self.unit_called(symbol.trim()).ok_or_else(unknown)?,
                ))
            }
            Value::Boolean(value) if is_text => self.text(&value.to_string().to_uppercase()),
            Value::Boolean(value) => Ok(PropertyValue::Boolean(Some(value))),
        }
    }

    fn typed(&self, typed: &str) -> Result<PropertyValue, Message> {
        if let Some(quoted) = typed.strip_prefix('"').and_then(|rest| rest.strip_suffix('"')) {
            return self.text(quoted);
        }
        match self.value_type() {
            None => self.by_spelling(typed),
            Some(ValueType::Boolean) => match parse_boolean(typed) {
                Some(value) => Ok(PropertyValue::Boolean(Some(value))),
                None => Err(self.about(message!("not-a-boolean"), &text(typed))),
            },
            Some(wanted) if wanted.is_numeric() => self.amount(typed),
            // A mass that was a text becomes one that the bill can add up.
            Some(_) => match self.amount(typed) {
                Ok(measure) if self.is_billed(&measure) => Ok(measure),
                _ => self.text(typed),
            },
        }
    }

    /// A text, as the catalogue spells it.
    fn text(&self, given: &str) -> Result<PropertyValue, Message> {
        let Some(listed) = self.listed else { return Ok(text(given)) };
        if listed.value_type == ValueType::Date {
            let (day, time) = given.split_at(given.find(['T', ' ']).unwrap_or(given.len()));
            let day = parse_date(day).map_err(Message::cause_of)?;
            let (year, month, day) = (day.year(), u8::from(day.month()), day.day());
            return Ok(text(&format!("{year:04}-{month:02}-{day:02}{time}")));
        }
        let alike = listed.choices().filter(|it| it.to_lowercase() == given.to_lowercase());
        Ok(text(&alike.min_by_key(|it| it != given).unwrap_or_else(|| given.to_owned())))
    }

    /// A number, a measure or a range, where one is expected.
    fn amount(&self, typed: &str) -> Result<PropertyValue, Message> {
        // A scale of hardness is often written before its number.
        let own =
            self.unit().filter(|it| it.scale.is_none()).map(|it| it.symbol(Language::English));
        let numbers = own.and_then(|symbol| typed.strip_prefix(symbol)).unwrap_or(typed);
        // Quotes make a text only of a property whose type the file alone gives.
        let is_open = if self.listed.is_none() && self.meaning.is_none() { "yes" } else { "no" };
        let not_a_number = || self.about(message!("not-a-number", open = is_open), &text(typed));
        let amount = Amount::parse(numbers, self.mark)?.ok_or_else(not_a_number)?;
        match self.unit_called(amount.unit) {
            _ if amount.unit.is_empty() => self.numbers(amount.number, amount.upper_limit, None),
            unit @ Some(_) => self.numbers(amount.number, amount.upper_limit, unit),
            None if is_one_word(amount.unit) && is_open == "yes" => {
                Err(unit_or_text(amount, typed))
            }
            None if is_one_word(amount.unit) => Err(message!("unknown-unit", unit = amount.unit)),
            None => Err(not_a_number()),
        }
    }

    /// A number or a range. Without a `unit`, it is in that of the property.
    fn numbers(
        &self,
        number: f64,
        upper_limit: Option<f64>,
        unit: Option<Unit>,
    ) -> Result<PropertyValue, Message> {
        match (unit.or_else(|| self.unit().cloned()), upper_limit) {
            (Some(unit), None) => Ok(PropertyValue::Measure(number, unit)),
            (Some(unit), Some(upper)) => Ok(PropertyValue::Range([number, upper], unit)),
            (None, None) if !self.value_type().is_some_and(ValueType::has_unit) => {
                Ok(PropertyValue::Number(number))
            }
            (None, _) => Err(message!("needs-unit", name = self.name.as_str())),
        }
    }

    /// What a value looks like. Whatever could be a code, as `316L` and `101,102,103` could, is a text.
    fn by_spelling(&self, typed: &str) -> Result<PropertyValue, Message> {
        if let Ok(value) = typed.to_lowercase().parse() {
            return Ok(PropertyValue::Boolean(Some(value)));
        }
        let loose = Amount::parse(typed, DecimalMark::Comma)?.filter(|it| !it.may_be_code);
        let Some(amount) = loose else { return Ok(text(typed)) };
        let is_list = amount.upper_limit.is_some() || typed.matches([',', '.', '\'']).count() > 1;
        let is_apart =
            typed.strip_suffix(amount.unit).is_some_and(|it| it.ends_with(char::is_whitespace));
        match amount.unit {
            "" if is_list => Ok(text(typed)),
            symbol if symbol.is_empty() || self.unit_called(symbol).is_some() => self.amount(typed),
            symbol if is_apart && is_one_word(symbol) && !is_list => {
                Err(unit_or_text(amount, typed))
            }
            _ => Ok(text(typed)),
        }
    }
}

fn text(text: &str) -> PropertyValue {
    PropertyValue::Text(text.to_owned())
}

fn is_one_word(text: &str) -> bool {
    text.starts_with(char::is_alphabetic) && !text.contains(' ')
}

fn unit_or_text(amount: Amount, typed: &str) -> Message {
    message!("unknown-unit-or-text", unit = amount.unit, value = typed)
}

#[cfg(test)]
mod tests {
    use steplens_base::Argument;

    use super::*;

    fn read(typed: &str) -> String {
        let worded = |argument: Argument| message!("against-catalogue", cause = argument);
        match Expected::for_new_file("new", DecimalMark::Unknown).read(&typed.into()) {
            Ok(it) => {
                let words = worded(it.value.argument()).text(Language::English);
                format!("{}: {}", it.value_type.key(), words.split(". See").next().unwrap_or(""))
            }
            Err(error) => error.key.to_owned(),
        }
    }

    #[test]
    fn a_value_with_nothing_to_go_by_is_what_it_looks_like() {
        for (typed, meant) in [
            ("2.5 kg", "measure: 2.5 kg"),
            ("1 250,5кг", "measure: 1250.5 kg"),
            ("1,250.5 kg", "measure: 1250.5 kg"),
            ("−4e-2 °C", "measure: -0.04 °C"),
            ("−40…+85 °C", "range: -40…85 °C"),
            (".5", "number: 0.5"),
            ("TRUE", "boolean: true"),
            ("2.5 kgg", "unknown-unit-or-text"),
            ("1,250 g", "ambiguous-number"),
            ("85…40 mm", "reversed-range"),
            ("\"10 A\"", "text: 10 A"),
        ] {
            assert_eq!(read(typed), meant, "{typed}");
        }
        let texts = "007|316L|20К|12Х18Н10Т|6061-T6|10x20|1.2.3|2024-03-05|3 holes each|10 x 20|no|.|1e999|\
                     1234567890123456|101,102,103|10-20|1…3|5-6 mm|";
        for text in texts.split('|') {
            assert_eq!(read(text), format!("text: {text}"));
        }
    }
}
