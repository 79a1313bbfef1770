//! A serialisable message, such as one that a worker sends to the page.

use serde::{Deserialize, Serialize};

use super::{Argument, Catalog, Message, catalog::fluent_arguments};
use crate::language::Language;

/// A [`Message`] that only names its catalog, and so can be serialised.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
pub struct DetachedMessage {
    catalog: String,
    pub key: String,
    arguments: Vec<(String, Argument<Self>)>,
}

impl DetachedMessage {
    /// The message in words, or its key if its catalog is not among `catalogs` and their parents.
    pub fn text(&self, language: Language, catalogs: &[&Catalog]) -> String {
        let arguments =
            fluent_arguments(language, &self.arguments, |inner| inner.text(language, catalogs));
        find(catalogs, &self.catalog)
            .and_then(|catalog| catalog.format_fluent(language, &self.key, &arguments))
            .unwrap_or_else(|| self.key.clone())
    }
}

fn find<'a>(catalogs: &[&'a Catalog], name: &str) -> Option<&'a Catalog> {
    catalogs.iter().find_map(|&it| if it.name == name { Some(it) } else { find(it.parents, name) })
}

impl From<Message> for DetachedMessage {
    fn from(Message { catalog, key, arguments }: Message) -> Self {
        let arguments = arguments.into_iter().map(|(name, value)| (name.into(), detach(value)));
        Self { catalog: catalog.name.into(), key: key.into(), arguments: arguments.collect() }
    }
}

fn detach(argument: Argument) -> Argument<DetachedMessage> {
    match argument {
        Argument::Text(text) => Argument::Text(text),
        Argument::Count(count) => Argument::Count(count),
        Argument::Number(number) => Argument::Number(number),
        Argument::Unit(symbol) => Argument::Unit(symbol),
        Argument::Message(message) => Argument::Message(message.into()),
        Argument::Sequence(values) => Argument::Sequence(values.into_iter().map(detach).collect()),
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::language::{LANGUAGES, UnitSymbol};

    static LOWER: Catalog =
        Catalog::new("lower", ["weighs = weighs { $mass }", "weighs = весит { $mass }"], &[]);
    static UPPER: Catalog =
        Catalog::new("upper", ["part = The part { $fact }", "part = Деталь { $fact }"], &[&LOWER]);

    #[test]
    fn a_message_reads_the_same_in_every_language_once_it_is_detached() {
        let mass = Argument::measure(2.5, &UnitSymbol::new("kg", "кг"));
        let message =
            UPPER.message("part").with("fact", LOWER.message("weighs").with("mass", mass));
        let detached = DetachedMessage::from(message.clone());

        let texts = ["The part weighs 2.5 kg", "Деталь весит 2,5 кг"];
        assert_eq!(LANGUAGES.map(|language| message.text(language)), texts);
        assert_eq!(LANGUAGES.map(|language| detached.text(language, &[&UPPER])), texts);
        assert_eq!(detached.text(Language::English, &[&LOWER]), "part");
    }
}
