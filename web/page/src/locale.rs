//! The page's own messages, in each language.

use steplens::{
    Language,
    message::{Catalog, Message},
};

static MESSAGES: Catalog = Catalog::new(
    concat!(
        include_str!("../locales/en.ftl"),
        include_str!("../locales/viewport/en.ftl"),
        include_str!("../locales/table/en.ftl"),
        include_str!("../locales/editing/en.ftl")
    ),
    concat!(
        include_str!("../locales/ru.ftl"),
        include_str!("../locales/viewport/ru.ftl"),
        include_str!("../locales/table/ru.ftl"),
        include_str!("../locales/editing/ru.ftl")
    ),
);

#[derive(Clone, Copy)]
pub struct Locale(pub Language);

impl Locale {
    pub fn say(self, message: &Message) -> String {
        MESSAGES.say(self.0, message)
    }

    /// The text of a message without arguments, for a key that is not a literal.
    pub fn text(self, key: &'static str) -> String {
        self.say(&Message::bare(key))
    }
}
