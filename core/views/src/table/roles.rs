//! What a column of the table of parts stands for, and so what a new value in it changes.

use steplens_base::{Language, Message, message, say};
use steplens_edit::{Edit, Field, Value, field_of};
use steplens_model::{
    Model,
    entities::{physical::Meaning, property::Property},
    facts::{FACTS, PartFact, Source},
    population::Instance,
};

use super::Column;

/// The key of the column of `#number`s.
pub const INSTANCE: &str = "instance";

#[derive(Debug, Clone, Copy, PartialEq)]
pub enum Role {
    Fact(&'static PartFact),
    /// The `#number` that tells apart parts of one name.
    Instance,
    Property,
    /// The units of the column with this index.
    Units(usize),
    /// A column that is worked out, and so is never written back.
    Computed,
    Blank,
}

fn facts_with_columns() -> impl Iterator<Item = &'static PartFact> {
    FACTS.iter().copied().filter(|fact| fact.column.is_some())
}

impl Role {
    /// The role of a column, and the name of its property if it is one.
    pub fn of(column: &Column, language: Language) -> (Self, String) {
        let mut own = facts_with_columns().map(Self::Fact).chain([Self::Instance]);
        let other = if column.is_computed { Self::Computed } else { Self::Property };
        let role = own.find(|role| role.key() == Some(&column.key)).unwrap_or(other);
        (role, property_name(&column.heading, language).to_owned())
    }

    /// The role of the table's own column that has this heading.
    pub fn from_heading(heading: &str, language: Language) -> Option<Self> {
        let is_instance = say!(language, "instance").to_lowercase() == heading.to_lowercase();
        let fact = facts_with_columns().find(|fact| fact.is_labelled(heading, language));
        fact.map(Self::Fact).or(is_instance.then_some(Self::Instance))
    }

    /// The key of its column, unless the file decides that.
    pub fn key(self) -> Option<&'static str> {
        match self {
            Self::Fact(fact) => Some(fact.key),
            Self::Instance => Some(INSTANCE),
            Self::Property | Self::Units(_) | Self::Computed | Self::Blank => None,
        }
    }

    /// The edit that a changed cell asks for. A product's field takes the cell's `text`, and a property
    /// its `value`.
    pub fn edit(
        self,
        model: &Model,
        part: Instance,
        name: &str,
        text: &str,
        value: Value,
    ) -> Result<Edit, Message> {
        let of = format!("#{}", part.number());
        match self.field() {
            Some(field) => Ok(Edit::SetField { of, field, text: text.to_owned() }),
            None if self.is_fixed() => Err(message!("fixed-column", name = name)),
            None => Ok(Edit::Set { of, name: self.property(model, part, name), value }),
        }
    }

    /// Whether no edit can change the column.
    pub fn is_fixed(self) -> bool {
        match self {
            Self::Fact(_) => self.field().is_none() && self.meaning().is_none(),
            other => matches!(other, Self::Instance | Self::Computed),
        }
    }

    pub fn field(self) -> Option<Field> {
        let Self::Fact(fact) = self else { return None };
        field_of(fact)
    }

    /// What the column's property is recognised to be, whatever each part calls it.
    pub fn meaning(self) -> Option<Meaning> {
        let Self::Fact(&PartFact { source: Source::Property(meaning), .. }) = self else {
            return None;
        };
        Some(meaning)
    }

    /// The name by which an edit refers to the property in this column.
    pub fn property(self, model: &Model, part: Instance, name: &str) -> String {
        let recognised = self.meaning().and_then(|meaning| {
            Property::shown_under(part).into_iter().find_map(|property| {
                let found = property.recognised(model).find(|it| it.meaning == meaning)?;
                Some(format!("#{}/#{}", property.number(), found.item.number()))
            })
        });
        recognised.unwrap_or_else(|| name.to_owned())
    }
}

/// A heading without the mark that tells a property from the product's own column of that name.
pub fn property_name(heading: &str, language: Language) -> &str {
    heading.strip_suffix(&say!(language, "property-column", name = "")).unwrap_or(heading)
}
