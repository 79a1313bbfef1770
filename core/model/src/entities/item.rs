//! Representation items, and the values that the non-geometric ones carry.

use std::borrow::Cow;

use foldhash::HashSet;
use steplens_base::Language;
use steplens_p21::{Value, Word};

use super::{
    Model,
    representation::{Context, Representation},
    unit::Unit,
};
use crate::{
    dictionary::{Attribute, attribute, entity},
    population::{Instance, View, view},
};

/// The attributes that hold the value of each kind of item other than a measure.
const VALUE_ATTRIBUTES: [Attribute; 7] = [
    attribute!(descriptive_representation_item.description),
    attribute!(value_representation_item.value_component),
    attribute!(literal_number.the_value),
    attribute!(boolean_literal.the_value),
    attribute!(logical_literal.lit_value),
    attribute!(string_literal.the_value),
    attribute!(binary_representation_item.binary_value),
];

#[derive(Debug, Clone, PartialEq)]
pub enum Datum<'a> {
    Number(f64),
    Text(Cow<'a, str>),
    /// A boolean or a logical, where `None` is UNKNOWN.
    Logical(Option<bool>),
}

impl<'a> Datum<'a> {
    fn read(instance: Instance<'a>, value: Value<'a>) -> Option<Self> {
        Some(match value.untyped() {
            Value::Number(number) => Self::Number(number.value()?),
            Value::Enumeration(word) if word.is("t") || word.is("f") => {
                Self::Logical(Some(word.is("t")))
            }
            Value::Enumeration(word) if word.is("u") => Self::Logical(None),
            Value::Enumeration(word) | Value::Other(word) => Self::Text(word.as_written().into()),
            other => Self::Text(instance.file().exchange.string(other)?),
        })
    }
}

/// A value as the file has it, with its unit.
#[derive(Debug, Clone)]
pub struct Quantity<'a> {
    pub datum: Datum<'a>,
    pub unit: Option<Cow<'a, Unit>>,
}

impl Quantity<'_> {
    pub fn number(&self) -> Option<f64> {
        match self.datum {
            Datum::Number(number) => Some(number),
            _ => None,
        }
    }

    /// The value in coherent SI units.
    pub fn si(&self) -> Option<f64> {
        self.unit.as_ref()?.to_si(self.number()?)
    }

    /// The value in SI as a difference, such as an uncertainty, to which no zero offset applies.
    pub fn difference_in_si(&self) -> Option<f64> {
        self.unit.as_ref()?.span_to_si(self.number()?)
    }

    /// The international symbol of its unit, which reports give in every language.
    pub fn symbol(&self) -> Option<String> {
        Some(self.unit.as_ref()?.symbol(Language::English).to_owned())
    }
}

view!(Measure = measure_with_unit);

impl<'a> Measure<'a> {
    pub fn unit_instance(self) -> Option<Instance<'a>> {
        self.follow(attribute!(measure_with_unit.unit_component))
    }

    pub fn quantity(self, model: &'a Model) -> Option<Quantity<'a>> {
        let datum = Datum::read(*self, self.get(attribute!(measure_with_unit.value_component))?)?;
        Some(Quantity {
            datum,
            unit: self.unit_instance().and_then(|unit| model.unit(unit)).map(Cow::Borrowed),
        })
    }
}

view!(Item = representation_item);

impl<'a> Item<'a> {
    pub fn name(self) -> Cow<'a, str> {
        self.text(attribute!(representation_item.name))
    }

    /// Whether it draws or places a shape, and so is no value of a property.
    pub fn is_geometric(self) -> bool {
        let kinds = [
            entity!(geometric_representation_item),
            entity!(topological_representation_item),
            entity!(mapped_item),
            entity!(styled_item),
        ];
        kinds.into_iter().any(|kind| self.is_a(kind))
    }

    /// The representations that list it.
    pub fn representations(self) -> impl Iterator<Item = Representation<'a>> {
        self.used_in(attribute!(representation.items))
    }

    /// The members of a compound item.
    pub fn elements(self) -> impl Iterator<Item = Self> {
        self.follow_all(attribute!(compound_representation_item.item_element)).map(Self::wrap)
    }

    /// The lower and the upper limit of a value_range.
    pub fn range(self) -> Option<[Self; 2]> {
        let limit = |name: &str| self.elements().find(|member| member.name().trim() == name);
        Some([limit("lower limit")?, limit("upper limit")?])
    }

    /// The object that a representation_proxy_item stands for (ISO/TS 10303-1399).
    pub fn stands_for(self) -> Option<Instance<'a>> {
        self.follow(attribute!(representation_proxy_item.item))
    }

    /// The attribute that holds its value, if it has one.
    pub fn value_attribute(self) -> Option<Attribute> {
        let mut all =
            [attribute!(measure_with_unit.value_component)].into_iter().chain(VALUE_ATTRIBUTES);
        all.find(|&attribute| self.get(attribute).is_some())
    }

    /// The item's value. A value_representation_item has no unit of its own, and takes one from
    /// `context`.
    pub fn quantity(self, model: &'a Model, context: Option<Context<'a>>) -> Option<Quantity<'a>> {
        if let Some(measure) = self.cast::<Measure>() {
            return measure.quantity(model);
        }
        let value = match VALUE_ATTRIBUTES.into_iter().find_map(|attribute| self.get(attribute)) {
            Some(value) => value,
            // Open CASCADE writes a material as a descriptive item with one string, not two.
            None if self.is_a(entity!(descriptive_representation_item)) => {
                self.get(attribute!(representation_item.name))?
            }
            None => return None,
        };
        let unit = match (&value, context) {
            (Value::Typed(measure, _), Some(context)) => context_unit(model, context, *measure),
            _ => None,
        };
        Some(Quantity { datum: Datum::read(*self, value)?, unit })
    }

    /// Whether it is called a density and has a unit that is not mass per volume.
    pub fn is_false_density(self, quantity: &Quantity) -> bool {
        // "Current density" and the like are rightly something else.
        let is_called_density = || {
            matches!(
                self.name().trim().to_lowercase().as_str(),
                "density" | "density measure" | "плотность"
            )
        };
        quantity.unit.as_ref().is_some_and(|unit| unit.is_density() == Some(false))
            && is_called_density()
    }
}

/// The unit that `context` assigns to a type of measure, such as `POSITIVE_LENGTH_MEASURE`.
fn context_unit<'a>(
    model: &'a Model,
    context: Context<'a>,
    measure: Word,
) -> Option<Cow<'a, Unit>> {
    let name = measure.as_written().to_ascii_lowercase();
    let kind = name
        .trim_start_matches("positive_")
        .trim_start_matches("non_negative_")
        .strip_suffix("_measure")?;
    let assigned =
        context.units(model).find(|(unit, _)| unit.layout().is_named(&format!("{kind}_unit")));
    let length_to =
        |power| Some(Cow::Owned(Unit::product(&[(context.length_unit(model)?.1, power)])));
    match (assigned, kind) {
        (Some((_, unit)), _) => Some(Cow::Borrowed(unit)),
        (None, "area") => length_to(2.0),
        (None, "volume") => length_to(3.0),
        _ => None,
    }
}

/// A non-geometric item, found in a representation directly or `within` a compound item.
#[derive(Clone, Copy)]
pub struct ValueItem<'a> {
    pub item: Item<'a>,
    pub within: Option<Item<'a>>,
}

impl<'a> Representation<'a> {
    /// Each non-geometric item once, a compound item before its members.
    pub fn values(self) -> Vec<ValueItem<'a>> {
        let mut pending: Vec<ValueItem> = (self.items().filter(|item| !item.is_geometric()))
            .map(|item| ValueItem { item, within: None })
            .collect();
        pending.reverse();
        let (mut values, mut seen) = (Vec::new(), HashSet::default());
        while let Some(next) = pending.pop() {
            if seen.insert(next.item) {
                let first_member = pending.len();
                let members = next.item.elements().filter(|item| !item.is_geometric());
                pending.extend(members.map(|item| ValueItem { item, within: Some(next.item) }));
                pending[first_member..].reverse();
                values.push(next);
            }
        }
        values
    }
}
