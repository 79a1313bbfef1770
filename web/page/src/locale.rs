//! The language that the page is shown in.

use steplens_base::{Language, Localize};

use crate::CATALOG;

#[derive(Clone, Copy)]
pub struct Locale(pub Language);

impl Localize for Locale {
    fn language(self) -> Language {
        self.0
    }
}

impl Locale {
    /// The text of a message without arguments, for a key that is not a literal.
    pub fn text(self, key: &'static str) -> String {
        CATALOG.message(key).text(self)
    }
}
