//! Changes one value of one property, and copies whatever others share with it first.

use steplens_base::{Message, message};
use steplens_model::{
    dictionary::{attribute, entity},
    entities::{
        item::{Datum, Item, Measure},
        property::Property,
        representation::Representation,
    },
    population::Instance,
    typed::PropertyValue,
    wording::Entry,
};
use steplens_p21::{
    Value as Parameter,
    spelling::{list, logical, real, string},
};

use super::{pass::EditPass, patch::Values, properties::representation_links};
use crate::{
    typing::Understood,
    write::{Id, Literal, MeasureUnit, UnitSpelling, ValueIds},
};

/// What becomes of an item.
pub enum ItemChange {
    Kept,
    Altered(Values),
    /// The item becomes this record, which is of another entity.
    Replaced(String),
    Dropped,
}

impl<'a> EditPass<'a> {
    /// Decides how an item takes a new value. One that can hold it keeps its entity, and so its qualifiers.
    pub fn new_value(
        &mut self,
        entry: &Entry<'a>,
        item: Item<'a>,
        representation: Representation<'a>,
        new: &Understood,
    ) -> Result<ItemChange, Message> {
        let old = item.quantity(self.model, representation.context());
        if old.is_none() && item.value_attribute().is_none() && item.limits().is_none() {
            return Err(message!("not-a-plain-value", name = &*entry.heading, record = *item));
        }
        let literal = new.literal.clone();
        let datum = old.as_ref().map(|old| &old.datum);
        if let Literal::Text(new) = &literal
            && item.is_named_by_grade()
        {
            return Ok(new_grade(item, new));
        }
        let old_value = PropertyValue::of(self.model, item, representation.context());
        let old_unit = old_value.as_ref().and_then(PropertyValue::unit).map(|it| &it.symbols);
        let loses_unit = old_unit.is_some() && new.value.unit().is_none();
        let is_same = match (&literal, datum) {
            (Literal::Text(new), Some(Datum::Text(old))) => new == old,
            (Literal::Number(new), Some(Datum::Number(old))) => new == old && !loses_unit,
            (Literal::Boolean(new), Some(Datum::Logical(old))) => Some(*new) == *old,
            (Literal::Boolean(new), Some(Datum::Text(old))) => {
                *old == new.to_string().to_uppercase()
            }
            (Literal::Range(limits, _), None) => {
                old_value.as_ref().is_some_and(|old| old.numbers() == limits)
                    && old_unit == new.value.unit().map(|it| &it.symbols)
            }
            _ => false,
        };
        if is_same {
            return Ok(ItemChange::Kept);
        }
        // Some writers give a material's grade as the item's name too.
        let repeats_value = matches!(datum, Some(Datum::Text(old)) if *old == item.name());
        let name = match &literal {
            Literal::Text(new) if repeats_value && item.name() != entry.heading => {
                new.clone().into()
            }
            _ => item.name(),
        };
        if !loses_unit && let Some(mut values) = self.attributes_for(item, datum, &literal) {
            let renamed = (attribute!(representation_item.name), string(&name));
            values.extend((name != item.name()).then_some(renamed));
            return Ok(ItemChange::Altered(values));
        }
        let unit = item.cast().and_then(Measure::unit_instance).filter(|_| !loses_unit);
        let literal = match (literal, unit) {
            (Literal::Number(number), Some(unit)) => {
                Literal::Measure(number, MeasureUnit::Existing(unit.into()))
            }
            (literal, _) => literal,
        };
        let has_units = representation
            .context()
            .is_some_and(|it| it.is_a(entity!(global_unit_assigned_context)));
        Ok(ItemChange::Replaced(self.patch.writer.item(&name, &literal, has_units)))
    }

    /// The attributes that give `item` the new value. `None` if its entity cannot hold that.
    fn attributes_for(&mut self, item: Item, old: Option<&Datum>, new: &Literal) -> Option<Values> {
        let attribute = item.value_attribute()?;
        let type_name = match item.get(attribute)? {
            Parameter::Typed(name, _) => name.as_written().to_uppercase(),
            _ => String::new(),
        };
        let spelled = match (new, old) {
            (Literal::Text(text), Some(Datum::Text(_)) | None)
                if item.is_a(entity!(descriptive_representation_item))
                    || type_name == "DESCRIPTIVE_MEASURE" =>
            {
                string(text)
            }
            (&Literal::Boolean(value), Some(Datum::Logical(_))) => logical(value).to_owned(),
            (&Literal::Number(number), Some(Datum::Number(_))) => {
                if item.is_a(entity!(int_literal)) {
                    (f64::from(number as i32) == number).then(|| (number as i32).to_string())?
                } else if number > 0.0 || item.layout().name.contains("positive") {
                    (number > 0.0).then(|| real(number))?
                } else {
                    let wider = ["POSITIVE_", "NON_NEGATIVE_"]
                        .iter()
                        .fold(&*type_name, |name, prefix| name.trim_start_matches(prefix));
                    return Some(vec![(attribute, typed(wider, real(number)))]);
                }
            }
            (&Literal::Measure(number, ref unit), _) if takes_unit(item, unit) => {
                let measure = self.patch.writer.measure(number, unit);
                let unit = (attribute!(measure_with_unit.unit_component), measure.unit.to_string());
                return Some(vec![(attribute, measure.value), unit]);
            }
            _ => return None,
        };
        Some(vec![(attribute, typed(&type_name, spelled))])
    }

    /// Whether anything else needs the item as it is.
    pub fn is_shared(
        &self,
        property: Property<'a>,
        representation: Representation<'a>,
        item: Item<'a>,
    ) -> bool {
        self.is_representation_shared(property, representation)
            || self.patch.removal.is_shared(*item, *representation)
    }

    fn is_representation_shared(
        &self,
        property: Property<'a>,
        representation: Representation<'a>,
    ) -> bool {
        let link = link_to(property, representation);
        // AP210's parameter_assignment is the link and the representation at once.
        link != *representation && self.patch.removal.is_shared(*representation, link)
    }

    /// Changes an item, and copies it and its representation first if they are shared. `name` renames the latter.
    pub fn change_item(
        &mut self,
        property: Property<'a>,
        representation: Representation<'a>,
        (item, change): (Item<'a>, ItemChange),
        name: Option<&str>,
    ) -> ValueIds {
        let is_shared = self.is_shared(property, representation, item);
        let (patch, old) = (&mut self.patch, Id::from(*item));
        let new = match change {
            ItemChange::Altered(values) if is_shared => Some(patch.copy(*item, values)),
            ItemChange::Replaced(record) if is_shared => Some(patch.writer.add(record)),
            ItemChange::Altered(values) => {
                patch.set(*item, values);
                Some(old)
            }
            ItemChange::Replaced(record) => {
                patch.rewrite(*item, record);
                Some(old)
            }
            ItemChange::Kept => Some(old),
            ItemChange::Dropped => None,
        };
        let mut values = Values::new();
        if new != Some(old) {
            let members = representation.members(attribute!(representation.items));
            let members = members.filter_map(|member| match member {
                Parameter::Reference(Some(number)) if number == old.0 => new,
                Parameter::Reference(number) => number.map(Id),
                _ => None,
            });
            values.push((attribute!(representation.items), list(members)));
        }
        let is_changed = name.is_some() || !values.is_empty();
        let name = name.filter(|&name| name != representation.name());
        values.extend(name.map(|name| (attribute!(representation.name), string(name))));
        let representation = match is_changed {
            true => self.change_representation(property, representation, values),
            false => (*representation).into(),
        };
        ValueIds { item: new.unwrap_or(old), representation }
    }

    /// Changes a representation, or a copy of it if it is shared.
    pub fn change_representation(
        &mut self,
        property: Property<'a>,
        representation: Representation<'a>,
        values: Values,
    ) -> Id {
        if !self.is_representation_shared(property, representation) {
            self.patch.set(*representation, values);
            return (*representation).into();
        }
        let copy = self.patch.copy(*representation, values);
        let used = attribute!(property_definition_representation.used_representation);
        self.patch.set(link_to(property, representation), vec![(used, copy.to_string())]);
        copy
    }
}

fn link_to<'a>(property: Property<'a>, representation: Representation<'a>) -> Instance<'a> {
    representation_links(property, representation).next().unwrap_or(*representation)
}

/// A table shows a material as its grade, as "grade (description)" or, in format 1, as its description.
/// The description of the old grade is not true of a new one, and so does not stay.
fn new_grade(item: Item, text: &str) -> ItemChange {
    let (old, description) = (item.name(), item.grade_description());
    let is_same = |it: &str| text == it || text == format!("{old} ({it})");
    if text == old || description.is_some_and(|it| is_same(&it)) {
        return ItemChange::Kept;
    }
    let parts = text.strip_suffix(')').and_then(|it| it.split_once(" ("));
    let (grade, description) = parts.unwrap_or((text, text));
    ItemChange::Altered(vec![
        (attribute!(representation_item.name), string(grade)),
        (attribute!(descriptive_representation_item.description), string(description)),
    ])
}

fn typed(name: &str, value: String) -> String {
    if name.is_empty() { value } else { format!("{name}({value})") }
}

/// A length_measure_with_unit, say, takes only a length_unit.
fn takes_unit(item: Item, unit: &MeasureUnit) -> bool {
    let layout = item.layout();
    let is_of_its_kind = |unit: &UnitSpelling| {
        unit.named().and_then(|named| named.entity()).is_some()
            && layout.is_named(&format!("{}_measure_with_unit", unit.quantity()))
    };
    item.has(attribute!(measure_with_unit.unit_component))
        && (!layout.name.contains("_measure_with_unit")
            || matches!(unit, MeasureUnit::Spelled(unit) if is_of_its_kind(unit)))
}
