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
    sources: &'static Tables,
}

/// The text of a schema's tables, in the format of the built-in ones.
#[derive(PartialEq)]
pub struct Tables {
    pub entities: String,
    pub types: String,
    pub rules: String,
}

impl Dictionary {
    /// Interns the dictionary made of these tables.
    ///
    /// Like the built-in ones it is never freed, so that a layout can point into it. The same schema
    /// loaded again takes no more memory.
    pub fn intern(name: &str, tables: Tables) -> &'static Self {
        static ALL: Mutex<Vec<&Dictionary>> = Mutex::new(Vec::new());
        let mut all = ALL.lock().unwrap_or_else(PoisonError::into_inner);
        if let Some(known) = all.iter().find(|it| it.name == name && *it.sources == tables) {
            return known;
        }
        let sources: &'static Tables = Box::leak(Box::new(tables));
        let dictionary = Box::leak(Box::new(Self {
            name: name.to_owned().leak(),
            entities: Index::new(&sources.entities),
            types: Index::new(&sources.types),
            rules: Index::new(&sources.rules),
            sources,
        }));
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
