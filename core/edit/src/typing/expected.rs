//! Holds a value to the type of its property, and makes it ready to be written.

use steplens_base::{LANGUAGES, Language, Message, message};
use steplens_check::{Catalogue, PropertyType};
use steplens_model::{
    entities::{physical::Meaning, unit::Unit},
    facts::PartFact,
    typed::{DecimalMark, PropertyValue, UnitSpelling, ValueType, are_alike},
};
use steplens_p21::spelling::require_writable;

use super::precedent::Precedent;
use crate::write::{Id, Literal, MeasureUnit, Value};

/// All that is known of the value that one property is about to get.
#[derive(Default)]
pub struct Expected<'a> {
    pub(super) name: String,
    pub(super) listed: Option<&'a PropertyType>,
    pub(super) meaning: Option<Meaning>,
    pub(super) precedent: Option<Precedent>,
    pub(super) mark: DecimalMark,
    pub(super) file_units: &'a [(Id, &'a Unit)],
    pub(super) catalogue: Option<&'a Catalogue>,
    /// Whether the file's schema has value_range.
    pub(super) has_ranges: bool,
}

/// A value that fits its property.
pub struct Understood {
    pub value: PropertyValue,
    pub value_type: ValueType,
    pub(crate) literal: Literal,
}

impl Expected<'_> {
    /// What the name alone says, for a file that has nothing to go by.
    pub fn for_new_file(name: &str, mark: DecimalMark) -> Self {
        let meaning = Meaning::of_name(name);
        Self { name: name.to_owned(), meaning, mark, has_ranges: true, ..Self::default() }
    }

    /// The type that the value must have. Where there is none, the value's own decides.
    pub fn value_type(&self) -> Option<ValueType> {
        match (self.listed, self.meaning, &self.precedent) {
            (Some(listed), ..) => Some(listed.value_type),
            (_, Some(Meaning::Material), _) => Some(ValueType::Text),
            (.., Some(precedent)) => Some(precedent.value_type),
            (_, meaning, None) => meaning.map(|_| ValueType::Measure),
        }
    }

    /// The unit of a number that is given without one.
    pub fn unit(&self) -> Option<&Unit> {
        let precedent = self.precedent.as_ref().filter(|it| it.has_one_unit);
        let unit =
            self.listed.and_then(PropertyType::unit).or(precedent.and_then(|it| it.unit.as_ref()));
        unit.filter(|_| self.value_type().is_some_and(ValueType::has_unit))
    }

    /// The unit with this symbol: the property's own, a known one, or one of the file or the catalogue.
    pub fn unit_called(&self, symbol: &str) -> Option<Unit> {
        let is_it = |unit: &&Unit| LANGUAGES.iter().any(|&it| unit.symbol(it) == symbol);
        let mut own = self.precedent.iter().filter_map(|it| it.unit.as_ref()).chain(self.unit());
        let of_file = self.file_units.iter().map(|&(_, unit)| unit);
        let mut others = of_file.chain(self.catalogue.into_iter().flat_map(Catalogue::units));
        (own.find(is_it).cloned())
            .or_else(|| UnitSpelling::parse(symbol).map(|spelling| spelling.unit()))
            .or_else(|| others.find(is_it).cloned())
    }

    /// # Errors
    /// When the value does not fit, with the way out.
    pub fn read(&self, given: &Value) -> Result<Understood, Message> {
        let value = self.parse(given)?;
        match &value {
            PropertyValue::Text(text) => require_writable(text)?,
            _ if value.numbers().iter().any(|it| !it.is_finite()) => Err(message!("not-finite"))?,
            PropertyValue::Range(..) if !self.has_ranges => Err(message!("no-ranges"))?,
            PropertyValue::Range([lower, upper], _) if lower > upper => {
                Err(message!("reversed-range", value = value.argument()))?
            }
            _ => {}
        }
        if let Some(cause) = self.misfit(&value) {
            return Err(cause);
        }
        let listed = self.listed.map(|it| it.value_type).filter(|it| !it.has_unit());
        let value_type = listed.unwrap_or(value.value_type());
        Ok(Understood { literal: self.literal(&value), value, value_type })
    }

    /// Why `value` cannot be this property's, if it cannot.
    fn misfit(&self, value: &PropertyValue) -> Option<Message> {
        let is_negative = value.numbers().iter().any(|&number| number < 0.0);
        if is_negative && self.is_billed(value) {
            return Some(self.about(message!("negative-value"), value));
        }
        if let Some(listed) = self.listed {
            let cause = listed.wrong_type(value).or_else(|| listed.wrong_value(value))?;
            return Some(message!("against-catalogue", cause = cause));
        }
        self.misfit_of_meaning(value).or_else(|| self.misfit_of_precedent(value))
    }

    /// Whether the bill will take `value` for the mass, the density or the volume.
    pub(super) fn is_billed(&self, value: &PropertyValue) -> bool {
        matches!(value, PropertyValue::Measure(_, unit) if self.measures_meaning(unit))
    }

    fn measures_meaning(&self, unit: &Unit) -> bool {
        self.meaning.and_then(Meaning::dimensions).is_some_and(|it| Some(it) == unit.dimensions)
    }

    /// A file may have a "weight" that is a text or a force. Such a property keeps to its own kind.
    fn misfit_of_meaning(&self, value: &PropertyValue) -> Option<Message> {
        let meaning = self.meaning.filter(|_| !self.is_billed(value))?;
        let is_bound = match (&self.precedent, value) {
            _ if meaning == Meaning::Material => value.value_type() != ValueType::Text,
            (None, _) => true,
            (Some(Precedent { unit: Some(unit), .. }), _) => self.measures_meaning(unit),
            (Some(_), _) => value.unit().is_some(),
        };
        let (kind, unit) = (PartFact::of_meaning(meaning).key, meaning.usual_unit().unwrap_or(""));
        is_bound.then(|| self.about(message!("not-its-meaning", kind = kind, unit = unit), value))
    }

    /// A text gets here only if it was given as one, which is how a property is made a text.
    fn misfit_of_precedent(&self, value: &PropertyValue) -> Option<Message> {
        let precedent = self.precedent.as_ref().filter(|_| !self.is_billed(value))?;
        let message = match (precedent.value_type, &precedent.unit, value) {
            (ValueType::Text, ..) | (.., PropertyValue::Text(_)) => return None,
            (_, Some(own), _) if value.unit().is_some_and(|unit| !are_alike(own, unit)) => {
                message!("wrong-quantity", unit = &own.symbols)
            }
            (own, ..) if own.is_numeric() != value.value_type().is_numeric() => {
                message!("wrong-type", wanted = own.label())
            }
            _ => return None,
        };
        Some(self.about(message, value))
    }

    pub(super) fn about(&self, message: Message, value: &PropertyValue) -> Message {
        message.with("name", self.name.as_str()).with("value", value.argument())
    }

    fn literal(&self, value: &PropertyValue) -> Literal {
        let replaced = self.precedent.as_ref().filter(|it| it.is_own);
        let replaced = replaced.filter(|it| it.value_type == ValueType::Measure);
        let keeps = |unit: &Unit| {
            replaced.and_then(|it| it.unit.as_ref()).is_some_and(|own| is_same(own, unit))
        };
        match *value {
            PropertyValue::Text(ref text) => Literal::Text(text.clone()),
            PropertyValue::Boolean(value) => Literal::Boolean(value == Some(true)),
            PropertyValue::Number(number) => Literal::Number(number),
            PropertyValue::Measure(number, ref unit) if keeps(unit) => Literal::Number(number),
            PropertyValue::Measure(number, ref unit) => {
                Literal::Measure(number, self.written(unit))
            }
            PropertyValue::Range(limits, ref unit) => Literal::Range(limits, self.written(unit)),
        }
    }

    fn written(&self, unit: &Unit) -> MeasureUnit {
        let symbol = unit.symbol(Language::English);
        let spelled = UnitSpelling::parse(symbol).filter(|it| is_same(&it.unit(), unit));
        let existing = || self.file_units.iter().find(|(_, own)| is_same(own, unit));
        (spelled.map(MeasureUnit::Spelled))
            .or_else(|| existing().map(|&(id, _)| MeasureUnit::Existing(id)))
            .or_else(|| UnitSpelling::parse(symbol).map(MeasureUnit::Spelled))
            .unwrap_or_else(|| MeasureUnit::Own(symbol.to_owned()))
    }
}

/// Whether both have one symbol and one size, as far as writers round that.
fn is_same(first: &Unit, second: &Unit) -> bool {
    let is_same_size = match (first.scale, second.scale) {
        (Some(first), Some(second)) => (first / second - 1.0).abs() < 1e-4,
        (first, second) => first == second,
    };
    is_same_size && first.symbol(Language::English) == second.symbol(Language::English)
}
