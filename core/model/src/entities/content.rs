//! What any record holds, by the dictionary's names of its attributes. Whatever has no typed view is
//! shown and compared in this form, so that nothing is dropped.

use steplens_base::{limits, order::Order};
use steplens_p21::Value;

use super::{
    Model, is_placeholder,
    item::{Datum, Item, Measure, Quantity},
    statement::is_primary_object,
    unit::Unit,
};
use crate::{
    dictionary::{Attribute, attribute, entity},
    population::{Instance, View},
};

/// The value of one attribute.
#[derive(Debug, Clone)]
pub enum Content<'a> {
    /// A number, a text, a logical or a measure.
    Quantity(Quantity<'a>),
    /// An item of an enumeration, in lower case.
    Term(String),
    Unit(&'a Unit),
    List {
        members: Vec<Self>,
        is_ordered: bool,
    },
    Record(Record<'a>),
    /// A part, an aspect, a face or the like. It has a place of its own, and so is only named.
    Object(Instance<'a>),
    /// A number that overflows, or a reference to nothing, as it is written.
    Unreadable(String),
    /// More follows than the limits allow.
    Cut,
}

/// A record with its attributes, except those that are unset.
#[derive(Debug, Clone)]
pub struct Record<'a> {
    pub instance: Instance<'a>,
    /// An attribute that the dictionary lacks has an empty name.
    pub attributes: Vec<(&'static str, Content<'a>)>,
}

impl<'a> Record<'a> {
    pub fn of(model: &'a Model, instance: Instance<'a>) -> Self {
        Self::without(model, instance, &[])
    }

    pub fn without(model: &'a Model, instance: Instance<'a>, skipped: &[Attribute]) -> Self {
        ContentReader { model, path: Vec::new(), values_left: limits::CONTENT_VALUES }
            .record(instance, skipped)
    }

    /// The record, if it has any attribute.
    pub fn unless_empty(self) -> Option<Self> {
        (!self.attributes.is_empty()).then_some(self)
    }
}

/// Whether a value is of a select's type that is a set, as in `SET_REPRESENTATION_ITEM((#1,#2))`.
pub fn is_set_type(value: &Value) -> bool {
    matches!(value, Value::Typed(name, _) if name.0.get(..4).is_some_and(|it| it.eq_ignore_ascii_case(b"set_")))
}

struct ContentReader<'a> {
    model: &'a Model,
    /// The records that are being read, outermost first, to stop at a cycle.
    path: Vec<Instance<'a>>,
    values_left: usize,
}

impl<'a> ContentReader<'a> {
    fn record(&mut self, instance: Instance<'a>, skipped: &[Attribute]) -> Record<'a> {
        self.path.push(instance);
        let mut values = Vec::from_iter(instance.attributes());
        values.retain(|(slot, value)| {
            !matches!(value, Value::Unset | Value::Derived)
                && slot.is_none_or(|it| !skipped.contains(&it.attribute))
        });
        // The parts of a complex instance may come in any order.
        let slots = instance.layout().slots();
        values.order_by_key(|(slot, _)| {
            slot.and_then(|it| slots.element_offset(it)).unwrap_or(usize::MAX)
        });
        let attributes = values.into_iter().map(|(slot, value)| {
            let is_ordered = slot.is_none_or(|it| !it.is_unordered());
            (slot.map_or("", |it| it.name), self.value(instance, value, is_ordered))
        });
        let attributes = attributes.collect();
        self.path.pop();
        Record { instance, attributes }
    }

    fn value(&mut self, record: Instance<'a>, value: Value<'a>, is_ordered: bool) -> Content<'a> {
        let Some(values_left) = self.values_left.checked_sub(1) else { return Content::Cut };
        self.values_left = values_left;
        let is_ordered = is_ordered && !is_set_type(&value);
        match value.untyped() {
            Value::List(values) => {
                let mut members = Vec::new();
                for member in values {
                    if matches!(members.push_mut(self.value(record, member, true)), Content::Cut) {
                        break;
                    }
                }
                Content::List { members, is_ordered }
            }
            reference @ Value::Reference(number) => match record.resolve(reference) {
                Some(target) => self.target(target),
                None => Content::Unreadable(format!("#{}", number.unwrap_or(u64::MAX))),
            },
            Value::Enumeration(word) if word.0.len() > 1 => {
                Content::Term(word.as_written().to_lowercase())
            }
            Value::Number(number) if number.value().is_none() => {
                Content::Unreadable(number.as_written())
            }
            other => match Datum::read(record, other) {
                Some(datum) => Content::Quantity(Quantity { datum, unit: None }),
                None => Content::Unreadable("$".to_owned()),
            },
        }
    }

    /// A measure is its value, unless it is also an item with a name or qualifiers.
    fn measure(&mut self, record: Instance<'a>, quantity: Quantity<'a>) -> Content<'a> {
        let typed = [
            attribute!(measure_with_unit.value_component),
            attribute!(measure_with_unit.unit_component),
        ];
        let (item, value) = (Item::wrap(record), Content::Quantity(quantity));
        let is_plain = is_placeholder(&item.name()) && item.qualifiers().next().is_none();
        if is_plain || self.path.len() >= limits::CONTENT_DEPTH {
            return value;
        }
        let mut record = self.record(record, &typed);
        record.attributes.push(("value", value));
        Content::Record(record)
    }

    fn target(&mut self, target: Instance<'a>) -> Content<'a> {
        let is_value =
            |item: Item| !item.is_body() && !item.is_a(entity!(topological_representation_item));
        let is_object = is_primary_object(target) && !target.cast().is_some_and(is_value);
        if let Some(quantity) = target.cast().and_then(|it: Measure<'a>| it.quantity(self.model)) {
            self.measure(target, quantity)
        } else if let Some(unit) = self.model.unit(target) {
            Content::Unit(unit)
        } else if is_object || !target.record().is_instance() || self.path.contains(&target) {
            Content::Object(target)
        } else if self.path.len() >= limits::CONTENT_DEPTH {
            Content::Cut
        } else {
            Content::Record(self.record(target, &[]))
        }
    }
}
