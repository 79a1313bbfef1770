//! What the values that a file already has say of a property's type.

use foldhash::HashMap;
use steplens_model::{
    Model,
    entities::{physical::Meaning, property::Property, unit::Unit},
    typed::{PropertyValue, ValueType, are_alike},
    wording::{Entry, Words},
};

#[derive(Clone)]
pub struct Precedent {
    pub value_type: ValueType,
    pub unit: Option<Unit>,
    /// Whether all the values are in that very unit, so that a bare number can take it.
    pub has_one_unit: bool,
    /// Whether it is the value that is replaced, and not those of other owners.
    pub is_own: bool,
}

impl Precedent {
    /// A blank text is a gap, and a density in a wrong unit is nothing to go by.
    pub fn of<'a>(model: &'a Model, entry: &Entry<'a>) -> Option<Self> {
        let (item, representation) = entry.value.filter(|_| !is_false_density(model, entry))?;
        let value = PropertyValue::of(model, item, representation.context())?;
        let (value_type, unit) = (value.value_type(), value.unit().cloned());
        (!value.is_blank()).then_some(Self { value_type, unit, has_one_unit: true, is_own: true })
    }

    /// What both have in common. `None` if they are of different types or quantities.
    fn merged(self, other: &Self) -> Option<Self> {
        match (&self.unit, &other.unit) {
            (Some(own), Some(unit)) if are_alike(own, unit) => Some(Self {
                has_one_unit: self.has_one_unit && own.symbols == unit.symbols,
                ..self
            }),
            (None, None) if self.value_type == other.value_type => Some(self),
            _ => None,
        }
    }
}

pub fn is_false_density<'a>(model: &'a Model, entry: &Entry<'a>) -> bool {
    entry.value.is_some_and(|(item, representation)| {
        item.quantity(model, representation.context()).is_some_and(|it| item.is_false_density(&it))
    })
}

/// The values of one name, whoever has them.
pub struct Column<'a> {
    pub first: Entry<'a>,
    /// `None` if they do not agree.
    pub precedent: Option<Precedent>,
}

#[derive(PartialEq, Eq, Hash)]
enum Key {
    /// A heading in lower case.
    Heading(String),
    Meaning(Meaning),
}

pub struct Columns<'a>(HashMap<Key, Column<'a>>);

impl<'a> Columns<'a> {
    pub fn new(words: Words<'a>) -> Self {
        let (model, mut columns) = (words.model, HashMap::<Key, Column>::default());
        let properties = model.all::<Property>().filter(|property| !property.is_shape());
        for entry in properties.flat_map(|property| words.entries(property)) {
            let Some(precedent) = Precedent::of(model, &entry) else { continue };
            let value = entry.value.filter(|_| !entry.property.is_for_validation());
            let recognised = value.and_then(|(item, it)| entry.property.recognise(model, item, it));
            let keys = recognised.map(|it| Key::Meaning(it.meaning)).into_iter();
            for key in keys.chain([Key::Heading(entry.heading.to_lowercase())]) {
                let new = || Column { first: entry.clone(), precedent: Some(precedent.clone()) };
                let column = columns.entry(key).or_insert_with(new);
                column.precedent = column.precedent.take().and_then(|it| it.merged(&precedent));
            }
        }
        Self(columns)
    }

    /// The column of this heading or, failing that, of this meaning.
    pub fn find(&self, heading: &str, meaning: Option<Meaning>) -> Option<&Column<'a>> {
        let by_heading = self.0.get(&Key::Heading(heading.to_lowercase()));
        by_heading.or_else(|| self.0.get(&Key::Meaning(meaning?)))
    }
}
