//! Properties and their values in words.

use steplens_base::{Localize, say};

use super::{Words, exactly_one, joined, meaningful};
use crate::{
    entities::{
        item::{Datum, Item, Quantity},
        physical::Meaning,
        property::Property,
        representation::{Context, Representation},
        unit::Unit,
    },
    population::Instance,
};

/// The most values that a property's summary shows.
pub const PREVIEWED_VALUES: usize = 3;

/// One value of a property, under the heading that a table gives it.
#[derive(Clone)]
pub struct Entry<'a> {
    pub heading: String,
    pub property: Property<'a>,
    /// The item, and the representation that lists it. A property may have none.
    pub value: Option<(Item<'a>, Representation<'a>)>,
}

impl Entry<'_> {
    /// The name by which an edit finds this very value: `#90/#93`, or `#90` for a property that has none.
    pub fn numbers(&self) -> String {
        let item = self.value.map(|(item, _)| format!("/#{}", item.number())).unwrap_or_default();
        format!("#{}{item}", self.property.number())
    }
}

impl<'a> Words<'a> {
    pub fn with_unit(self, number: String, unit: Option<&Unit>) -> String {
        match unit.map_or("", |unit| unit.symbol(self.language)) {
            symbol @ ("" | "°") => number + symbol,
            symbol => format!("{number} {symbol}"),
        }
    }

    /// A quantity as written, or in SI if the user wants that and the unit has a size.
    pub fn quantity(self, quantity: &Quantity) -> String {
        match &quantity.datum {
            Datum::Number(_)
                if self.is_in_si
                    && let Some(converted) = self.in_si(quantity) =>
            {
                converted
            }
            Datum::Number(number) => {
                self.with_unit(self.language.number(*number), quantity.unit.as_deref())
            }
            Datum::Text(text) if text.trim().is_empty() => say!(self, "empty-text"),
            Datum::Text(text) => text.to_string(),
            Datum::Logical(Some(true)) => say!(self, "true"),
            Datum::Logical(Some(false)) => say!(self, "false"),
            Datum::Logical(None) => say!(self, "unknown"),
        }
    }

    /// The value in SI, where that is another number.
    pub fn in_si(self, quantity: &Quantity) -> Option<String> {
        let si = quantity.si().filter(|&si| Some(si) != quantity.number())?;
        Some(self.with_unit(self.language.number(si), Some(&quantity.unit.as_ref()?.coherent()?)))
    }

    /// A difference such as a tolerance, in the unit that `like` is shown in.
    pub fn difference(self, span: &Quantity, like: &Quantity) -> Option<f64> {
        let size =
            if self.is_in_si { Some(1.0) } else { like.unit.as_ref().and_then(|unit| unit.scale) };
        span.difference_in_si().zip(size).map(|(si, size)| si / size).or(span.number())
    }

    /// Puts the unit that `like` is shown in after numbers that [`difference`](Self::difference) gave.
    pub fn with_unit_of(self, numbers: String, like: &Quantity) -> String {
        let own = like.unit.as_deref();
        let si = own.filter(|unit| self.is_in_si && unit.scale.is_some()).and_then(Unit::coherent);
        self.with_unit(numbers, si.as_ref().or(own))
    }

    /// A symmetric range, such as "±0.005 mm".
    pub fn plus_minus(self, span: &Quantity) -> String {
        let number = self
            .difference(span, span)
            .map(|number| self.language.number(number))
            .unwrap_or_default();
        format!("±{}", self.with_unit_of(number, span))
    }

    /// The label of a property, and a second name for it if it has one.
    pub fn property_name(self, property: Property<'a>) -> (String, Option<String>) {
        let general = || meaningful(property.general_property()?.name());
        let name = meaningful(property.name()).or_else(general);
        let description = meaningful(property.description());
        let specific = || {
            let of_representation =
                exactly_one(property.representations()).and_then(|only| meaningful(only.name()));
            let of_item =
                || meaningful(exactly_one(items(property))?.0.name().trim_end_matches(" measure"));
            of_representation.or_else(of_item).or(description.clone())
        };
        let is_class = name.as_deref().is_none_or(is_property_class);
        let (label, note) = match is_class.then(specific).flatten() {
            Some(specific) => (specific, name),
            None => (name.unwrap_or_else(|| self.entity(*property)), description),
        };
        let note = note.filter(|note| *note != label);
        (label, note)
    }

    /// The name of a property's only item, if that says more than the property's own names do.
    pub fn lone_item_name(self, property: Property<'a>) -> Option<String> {
        let (item, context) = exactly_one(items(property))?;
        let name = meaningful(item.name())?;
        let (label, note) = self.property_name(property);
        let plain = |text: &str| text.to_lowercase().replace('_', " ");
        let wanted = plain(&name);
        let says_it = |text: &str| plain(text).contains(wanted.trim_end_matches(" measure"));
        let is_known = says_it(&joined([label, note.unwrap_or_default()], " "))
            || item.quantity(self.model, context).is_none_or(|it| it.number().is_none())
                && says_it(&self.item(item, context));
        (!is_known).then_some(name)
    }

    /// The values of a property. Several named values, such as two limits, get a heading each.
    pub fn entries(self, property: Property<'a>) -> impl Iterator<Item = Entry<'a>> {
        let name = self.property_name(property).0;
        let count = items(property).take(2).count();
        let values = (property.representations()).flat_map(|representation| {
            representation.items().map(move |item| Some((item, representation)))
        });
        values.chain((count == 0).then_some(None)).map(move |value| {
            let own = value.filter(|_| count > 1).and_then(|(item, _)| meaningful(item.name()));
            let heading = match own.filter(|own| *own != name) {
                Some(own) if is_property_class(&name) => own,
                Some(own) => format!("{name}: {own}"),
                None => name.clone(),
            };
            Entry { heading, property, value }
        })
    }

    /// The value that [stands for](Property::standing_for) the material, the mass, the density or the volume of `owner`.
    pub fn entry_standing_for(self, owner: Instance<'a>, meaning: Meaning) -> Option<Entry<'a>> {
        let (property, item) = Property::standing_for(self.model, owner, meaning)?;
        self.entries(property).find(|entry| entry.value.is_some_and(|(own, _)| own == item))
    }

    /// The first few values of a property.
    pub fn property_value(self, property: Property<'a>) -> String {
        let values =
            items(property).take(PREVIEWED_VALUES).map(|(item, context)| self.item(item, context));
        joined(values.chain(items(property).nth(PREVIEWED_VALUES).map(|_| "…".to_owned())), "; ")
    }
}

/// In the recommended practices a name such as "material property" is only the class of the property.
fn is_property_class(name: &str) -> bool {
    name.ends_with(" property") || name.ends_with("_property")
}

/// The items of all a property's representations, each with its context.
pub fn items(property: Property<'_>) -> impl Iterator<Item = (Item<'_>, Option<Context<'_>>)> {
    property.representations().flat_map(|representation: Representation| {
        representation.items().map(move |item| (item, representation.context()))
    })
}
