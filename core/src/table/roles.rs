//! What a column of the table of parts stands for, and so what a new value in it changes.

use super::Column;
use crate::{
    Language, Model,
    edit::{Edit, Field, Value},
    message,
    message::Message,
    model::{property::Property, substance::Meaning},
    population::Instance,
    say,
};

#[derive(Debug, Clone, Copy, PartialEq)]
pub enum Role {
    Designation,
    Name,
    Definition,
    Version,
    Description,
    /// The `#number` that tells apart parts of one name.
    Instance,
    /// Whichever property gives it.
    Material,
    Property,
    /// The units of the column with this index.
    Units(usize),
    Blank,
}

/// Each with its key in a table, which is also that of its heading's words.
pub const OWN: [(Role, &str); 7] = [
    (Role::Designation, "designation"),
    (Role::Name, "name"),
    (Role::Definition, "definition"),
    (Role::Version, "version"),
    (Role::Description, "description"),
    (Role::Instance, "instance"),
    (Role::Material, "material"),
];

impl Role {
    /// With the name of the property, if it is one.
    pub fn of(column: &Column, language: Language) -> (Self, String) {
        let role = OWN.iter().find(|(_, key)| *key == column.key).map_or(Self::Property, |it| it.0);
        (role, property_name(&column.heading, language).to_owned())
    }

    pub fn headed(heading: &str, language: Language) -> Option<Self> {
        let is_it =
            |key| language.say(&Message::bare(key)).to_lowercase() == heading.to_lowercase();
        OWN.iter().find(|(_, key)| is_it(key)).map(|&(role, _)| role)
    }

    /// `text` and `value` are the same cell, for a field of the product and for a property.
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

    pub fn is_fixed(self) -> bool {
        matches!(self, Self::Definition | Self::Instance)
    }

    pub fn field(self) -> Option<Field> {
        match self {
            Self::Designation => Some(Field::Id),
            Self::Name => Some(Field::Name),
            Self::Version => Some(Field::Version),
            Self::Description => Some(Field::Description),
            _ => None,
        }
    }

    /// What an edit calls the property in this column.
    pub fn property(self, model: &Model, part: Instance, name: &str) -> String {
        let properties = Property::shown_under(part).into_iter().filter(|_| self == Self::Material);
        let mut materials = properties.flat_map(|property| {
            let found = property.recognised(model).filter(|it| it.meaning == Meaning::Material);
            found.map(move |it| format!("#{}/#{}", property.number(), it.item.number()))
        });
        materials.next().unwrap_or_else(|| name.to_owned())
    }
}

/// Without the mark that tells a property from the product's own column of that name.
pub fn property_name(heading: &str, language: Language) -> &str {
    heading.strip_suffix(&say!(language, "property-column", name = "")).unwrap_or(heading)
}
