//! The viewer's own words, and the user's choice of language.

use gloo::{
    storage::{LocalStorage, Storage},
    utils::{document_element, window},
};
use steplens::{
    Language,
    message::{Catalog, Message},
};

static MESSAGES: Catalog =
    Catalog::new(include_str!("../locales/en.ftl"), include_str!("../locales/ru.ftl"));

const STORAGE_KEY: &str = "steplens.language";

#[derive(Clone, Copy)]
pub struct Locale(pub Language);

impl Locale {
    pub fn say(self, message: &Message) -> String {
        MESSAGES.say(self.0, message)
    }
}

/// A browser that blocks storage throws on the mere mention of it.
fn has_storage() -> bool {
    matches!(window().local_storage(), Ok(Some(_)))
}

/// The user's last choice, or else the browser's language.
pub fn preferred() -> Language {
    let chosen = has_storage().then(|| LocalStorage::get(STORAGE_KEY).ok()).flatten();
    chosen.or_else(|| Language::from_tag(&window().navigator().language()?)).unwrap_or_default()
}

pub fn remember(language: Language) {
    // A choice that cannot be stored still holds for this visit.
    let _ = has_storage().then(|| LocalStorage::set(STORAGE_KEY, language));
}

/// Tells screen readers which voice to use.
pub fn announce(language: Language) {
    let _ = document_element().set_attribute("lang", language.code());
}
