//! The tables of a schema that the user has given, which are made at run time.

use std::{
    fmt,
    hash::{Hash, Hasher},
    sync::{Mutex, PoisonError},
};

use super::table::Index;

/// It is compared by its address, since there is only one of each content.
pub struct Dictionary {
    pub name: &'static str,
    pub(super) entities: Index,
    pub(super) types: Index,
    /// A line for the id of each rule, in lower case.
    pub(super) rules: Index,
    text: [&'static str; 3],
}

impl Dictionary {
    /// The dictionary of these tables, which are those of entities, types and rules.
    ///
    /// Like the built-in ones it is never freed, so that a layout can point into it. The same schema
    /// loaded again takes no more memory.
    pub fn of(name: &str, tables: [String; 3]) -> &'static Self {
        static ALL: Mutex<Vec<&Dictionary>> = Mutex::new(Vec::new());
        let mut all = ALL.lock().unwrap_or_else(PoisonError::into_inner);
        if let Some(known) = all.iter().find(|it| it.name == name && it.text == tables) {
            return known;
        }
        let text = tables.map(|table| &*Box::leak(table.into_boxed_str()));
        let ([entities, types, rules], name) = (text.map(Index::new), name.to_owned().leak());
        let made = Box::leak(Box::new(Self { name, entities, types, rules, text }));
        all.push(made);
        made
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
