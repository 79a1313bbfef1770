//! What a column of the table of parts stands for, and so what a new value in it changes.

use steplens_base::{LANGUAGES, Language, say};
use steplens_edit::{Field, field_of};
use steplens_model::facts::{FACTS, PartFact, Source};

use super::{Column, computed::is_computed_heading};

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
        match role {
            // The column may have the heading of one property, and stands for whichever the bill uses.
            Self::Fact(fact) => (role, fact.label().text(language)),
            _ => (role, property_name(&column.heading, language).to_owned()),
        }
    }

    /// The roles of the table's own columns, each after its heading in lower case.
    pub fn with_headings(language: Language) -> impl Iterator<Item = (String, Self)> {
        let facts = facts_with_columns().map(move |it| (it.label().text(language), Self::Fact(it)));
        let all = facts.chain([(say!(language, "instance"), Self::Instance)]);
        all.map(|(heading, role)| (heading.to_lowercase(), role))
    }

    /// The key of its column, unless the file decides that.
    pub fn key(self) -> Option<&'static str> {
        match self {
            Self::Fact(fact) => Some(fact.key),
            Self::Instance => Some(INSTANCE),
            Self::Property | Self::Units(_) | Self::Computed | Self::Blank => None,
        }
    }

    /// Whether no edit can change the column.
    pub fn is_fixed(self) -> bool {
        match self {
            Self::Fact(fact) => {
                self.field().is_none() && !matches!(fact.source, Source::Property(_))
            }
            other => matches!(other, Self::Instance | Self::Computed),
        }
    }

    pub fn field(self) -> Option<Field> {
        let Self::Fact(fact) = self else { return None };
        field_of(fact)
    }
}

/// A heading without the mark that tells a property from the product's own column of that name.
pub fn property_name(heading: &str, language: Language) -> &str {
    heading.strip_suffix(&say!(language, "property-column", name = "")).unwrap_or(heading)
}

/// Whether a heading, in any language, is that of a property: not of a product's own field, of a
/// computed column or of a column of units.
pub fn is_heading_of_property(heading: &str) -> bool {
    let lower = heading.to_lowercase();
    let is_own = |language| {
        let is_it = |(own, role): (String, Role)| {
            own == lower && (role.is_fixed() || role.field().is_some())
        };
        Role::with_headings(language).any(is_it)
            || lower.ends_with(&format!(", {}", say!(language, "unit-column")))
    };
    !is_computed_heading(heading) && !LANGUAGES.into_iter().any(is_own)
}
