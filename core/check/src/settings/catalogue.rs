//! A team's catalogue: the types of property that its files have (GOST R 77.304, 4.3 and 5).

use foldhash::HashMap;
use steplens_base::{Message, message};
use steplens_model::{
    entities::{physical::Meaning, unit::Unit},
    wording::{Entry, Words, truncated},
};

use super::property_type::PropertyType;

/// A name that is so many typing slips from a listed one is taken for its misspelling.
const MAX_SLIPS: usize = 2;

#[derive(Debug, Clone, Default)]
pub struct Catalogue {
    /// Whether a property that is not listed is a mistake.
    pub is_closed: bool,
    types: Vec<PropertyType>,
    /// The index of each type, by its folded name and aliases.
    by_name: HashMap<String, usize>,
}

impl Catalogue {
    pub(super) fn add(&mut self, new: PropertyType) -> Result<(), Message> {
        for name in new.names() {
            if *self.by_name.entry(Self::folded(name)).or_insert(self.types.len())
                != self.types.len()
            {
                return Err(message!("repeated-type", name = name));
            }
        }
        self.types.push(new);
        Ok(())
    }

    /// A name without the differences that people do not mean. Two types cannot share one.
    pub fn folded(name: &str) -> String {
        name.trim().to_lowercase().replace('ё', "е")
    }

    pub fn is_empty(&self) -> bool {
        self.types.is_empty() && !self.is_closed
    }

    pub fn types(&self) -> &[PropertyType] {
        &self.types
    }

    /// The type of this name or alias, in any letter case.
    pub fn find(&self, name: &str) -> Option<&PropertyType> {
        self.by_name.get(&Self::folded(name)).map(|&index| &self.types[index])
    }

    /// The type of the material, the mass, the density or the volume.
    pub fn of_meaning(&self, meaning: Meaning) -> Option<&PropertyType> {
        self.types.iter().find(|it| it.meaning == Some(meaning))
    }

    /// The type of a value in a file: by its own name, by its property's, or by what the bill takes it for.
    pub fn of_entry<'a>(&self, words: Words<'a>, entry: &Entry<'a>) -> Option<&PropertyType> {
        let Entry { property, value, heading } = entry;
        let by_meaning = || {
            let (item, representation) = (*value)?;
            self.of_meaning(property.recognise(words.model, item, representation)?.meaning)
        };
        self.types.first()?;
        (self.find(heading).or_else(|| self.find(&words.property_name(*property).0)))
            .or_else(by_meaning)
    }

    /// The units of its types, among which are the team's own.
    pub fn units(&self) -> impl Iterator<Item = &Unit> {
        self.types.iter().filter_map(PropertyType::unit)
    }

    /// Says that `name` is not listed, and which name may have been meant.
    pub fn unlisted(&self, name: &str) -> Message {
        let (wanted, shown) = (Self::folded(name), truncated(name));
        let length = wanted.chars().count();
        let slips = |listed: &str| {
            let listed = Self::folded(listed);
            (listed.chars().count().abs_diff(length) <= MAX_SLIPS)
                .then(|| strsim::osa_distance(&listed, &wanted))
                .filter(|&slips| slips <= MAX_SLIPS && 2 * slips < length)
        };
        let names = self.types.iter().flat_map(PropertyType::names);
        match names.filter_map(|listed| Some((slips(listed)?, listed))).min() {
            Some((_, listed)) => message!("misspelt-property", name = shown, listed = listed),
            None => message!("unlisted-property", name = shown),
        }
    }
}
