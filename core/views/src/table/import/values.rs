//! The value that a changed cell gives its property.

use steplens_base::{Message, message};
use steplens_edit::{
    Value,
    typing::{Expected, with_unit},
};
use steplens_model::{
    entities::unit::{Unit, round_off},
    typed::{Amount, DecimalMark, ValueType, are_alike, may_be_thousands},
};

use super::{decimals::Decimals, headings::Heading};
use crate::sheet::SheetCell;

/// `unit` is the one that the heading or the column of units gives the cell. The cell's own type
/// counts only where the property has none.
pub fn value(
    cell: &SheetCell,
    heading: &Heading,
    unit: Option<String>,
    decimals: &Decimals,
    expected: &Expected,
) -> Result<Value, Message> {
    let (text, wanted) = (cell.text(), expected.value_type());
    if unit.is_some() || wanted.is_some_and(ValueType::is_numeric) {
        return numeric(cell, heading, unit, decimals, expected);
    }
    Ok(match (wanted, cell) {
        (Some(ValueType::Text), _) => Value::Text(text),
        (_, &SheetCell::Boolean(value)) => Value::Boolean(value),
        (Some(_), _) => Value::Typed(text),
        (None, SheetCell::Measure(number, unit)) => Value::Measure(*number, unit.clone()),
        // Only a code is padded with zeros on the left.
        (None, &SheetCell::Number(number, _))
            if Amount::parse(&text, DecimalMark::Point)?.is_some() =>
        {
            Value::Number(number)
        }
        (None, SheetCell::Field(_)) if !(cell.is_text() || heading.spelling.is_text()) => {
            return by_spelling(text, heading, decimals);
        }
        (None, _) => Value::Text(text),
    })
}

fn by_spelling(text: String, heading: &Heading, decimals: &Decimals) -> Result<Value, Message> {
    match Amount::parse(&text, DecimalMark::Comma)? {
        Some(Amount { unit: "", .. }) if heading.spelling.has_units() => {
            Err(message!("needs-unit", name = &*heading.name))
        }
        // `10,200` may be a list, and a text loses nothing.
        Some(Amount { unit: "", .. }) if decimals.has_thousands(&text) => Ok(Value::Text(text)),
        // The sheet knows its own decimal mark better than the editor does.
        Some(_) if [',', '.'].into_iter().any(|it| may_be_thousands(&text, it).is_some()) => {
            Ok(Value::Typed(decimals.plain(&text)?))
        }
        _ => Ok(Value::Typed(text)),
    }
}

fn numeric(
    cell: &SheetCell,
    heading: &Heading,
    unit: Option<String>,
    decimals: &Decimals,
    expected: &Expected,
) -> Result<Value, Message> {
    let not_a_number =
        || message!("not-a-number-here", value = cell.quoted(), name = &*heading.name);
    let is_bare = unit.is_none() && !expected.value_type().is_some_and(ValueType::has_unit);
    let text = match *cell {
        // A share that is shown as a percentage is still that share.
        SheetCell::Measure(percent, ref own) if own == "%" && is_bare => {
            return Ok(Value::Number(round_off(percent / 100.0)));
        }
        SheetCell::Number(number, _) => {
            return Ok(unit.map_or(Value::Number(number), |unit| Value::Measure(number, unit)));
        }
        SheetCell::Moment(ref value) => {
            return Err(message!("became-a-date", name = &*heading.name, value = &**value));
        }
        SheetCell::Measure(..) => cell.text(),
        _ => decimals.plain(&cell.text())?,
    };
    let Some(unit) = unit else { return Ok(Value::Typed(text)) };
    let text = text.strip_prefix(&unit).unwrap_or(&text);
    let amount = Amount::parse(text, DecimalMark::Comma)?.ok_or_else(not_a_number)?;
    let own = if amount.unit.is_empty() { &unit } else { amount.unit };
    match (expected.unit_called(own), expected.unit_called(&unit), amount.upper_limit) {
        (None, ..) if own != unit => Err(not_a_number()),
        (Some(own), Some(wanted), _) if !are_alike(&own, &wanted) => Err(message!(
            "other-quantity-here",
            value = cell.quoted(),
            name = &*heading.name,
            unit = unit
        )),
        (.., None) => Ok(Value::Measure(amount.number, own.to_owned())),
        (.., Some(upper)) => Ok(with_unit(&format!("{}…{upper}", amount.number), own)),
    }
}

/// What the fields of a new column look like, taken together. `6g` is a mass, but not above `6H`.
#[derive(Default)]
pub struct ColumnSpelling {
    has_texts: bool,
    /// The unit of its first measure.
    unit: Option<Unit>,
}

impl ColumnSpelling {
    pub fn add(&mut self, cell: &SheetCell) {
        let SheetCell::Field(_) = cell else { return };
        let typed = Value::Typed(cell.text());
        let Ok(read) = Expected::for_new_file("", DecimalMark::Comma).read(&typed) else { return };
        self.has_texts |= cell.is_text() || read.value_type == ValueType::Text;
        if let Some(unit) = read.value.unit() {
            self.has_texts |= !are_alike(self.unit.get_or_insert_with(|| unit.clone()), unit);
        }
    }

    pub fn is_text(&self) -> bool {
        self.has_texts
    }

    fn has_units(&self) -> bool {
        self.unit.is_some()
    }
}
