//! The tables of a schema that the user supplies, which are built at run time.

use std::{
    fmt,
    hash::{Hash, Hasher},
    sync::{Mutex, PoisonError},
};

use super::table::Index;

/// The tables of one user schema. Dictionaries are interned, so they compare by address.
pub struct Dictionary {
    pub name: &'static str,
    pub(super) entities: Index,
    pub(super) types: Index,
    /// A line for the id of each rule, in lower case.
    pub(super) rules: Index,
    /// The text of the tables, to recognise a schema that is loaded again.
    sources: [&'static str; 3],
}

impl Dictionary {
    /// Interns the dictionary made of three tables: entities, types and rules, in that order.
    ///
    /// Like the built-in ones it is never freed, so that a layout can point into it. The same schema
    /// loaded again takes no more memory.
    pub fn of(name: &str, tables: [String; 3]) -> &'static Self {
        static ALL: Mutex<Vec<&Dictionary>> = Mutex::new(Vec::new());
        let mut all = ALL.lock().unwrap_or_else(PoisonError::into_inner);
        if let Some(known) = all.iter().find(|it| it.name == name && it.sources == tables) {
            return known;
        }
        let sources = tables.map(|table| &*Box::leak(table.into_boxed_str()));
        let ([entities, types, rules], name) = (sources.map(Index::new), name.to_owned().leak());
        let dictionary = Box::leak(Box::new(Self { name, entities, types, rules, sources }));
        all.push(dictionary);
        dictionary
    }
}

impl PartialEq for Dictionary {
    fn eq(&self, other: &Self) -> bool {
        std::ptr::eq(self, other)
    }
}

impl Eq for Dictionary {}

impl Hash for Dictionary {
    fn hash<H: Hasher>(&self, state: &mut H) {
        std::ptr::hash(self, state);
    }
}

impl fmt::Debug for Dictionary {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.name)
    }
}
