//! The viewer's own words.

use steplens::{
    Language,
    message::{Catalog, Message},
};

static MESSAGES: Catalog = Catalog::new(
    concat!(
        include_str!("../locales/en.ftl"),
        include_str!("../locales/stage/en.ftl"),
        include_str!("../locales/table/en.ftl"),
        include_str!("../locales/workshop/en.ftl")
    ),
    concat!(
        include_str!("../locales/ru.ftl"),
        include_str!("../locales/stage/ru.ftl"),
        include_str!("../locales/table/ru.ftl"),
        include_str!("../locales/workshop/ru.ftl")
    ),
);

#[derive(Clone, Copy)]
pub struct Locale(pub Language);

impl Locale {
    pub fn say(self, message: &Message) -> String {
        MESSAGES.say(self.0, message)
    }

    /// A message without arguments, by a key that a table has.
    pub fn word(self, key: &'static str) -> String {
        self.say(&Message { key, arguments: Vec::new() })
    }
}
