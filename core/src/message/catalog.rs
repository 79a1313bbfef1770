//! Looks messages up in Fluent files.

use std::sync::OnceLock;

use fluent_bundle::{FluentArgs, FluentResource, concurrent::FluentBundle};

use super::{Argument, Language, Message};

/// One crate's messages in every language. A language is parsed when it is first spoken.
pub struct Catalog {
    sources: [&'static str; 2],
    bundles: [OnceLock<FluentBundle<FluentResource>>; 2],
}

impl std::fmt::Debug for Catalog {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.debug_struct("Catalog").finish_non_exhaustive()
    }
}

impl Catalog {
    pub const fn new(english: &'static str, russian: &'static str) -> Self {
        Self { sources: [english, russian], bundles: [OnceLock::new(), OnceLock::new()] }
    }

    /// A key that the catalog lacks comes back as itself; a test proves that none does.
    pub fn say(&self, language: Language, message: &Message) -> String {
        self.format(language, message.key, &message.arguments)
            .unwrap_or_else(|| message.key.to_owned())
    }

    /// `key` may name an attribute of a message, as `key.attribute`.
    pub(crate) fn format(
        &self,
        language: Language,
        key: &str,
        given: &[(&'static str, Argument)],
    ) -> Option<String> {
        let bundle = self.bundles[language as usize].get_or_init(|| self.bundle(language));
        let pattern = match key.split_once('.') {
            Some((key, attribute)) => bundle.get_message(key)?.get_attribute(attribute)?.value(),
            None => bundle.get_message(key)?.value()?,
        };
        let mut arguments = FluentArgs::new();
        for (name, argument) in given {
            match argument {
                Argument::Text(text) => arguments.set(*name, text.as_str()),
                Argument::Count(count) => arguments.set(*name, *count),
                Argument::Message(inner) => arguments.set(*name, self.say(language, inner)),
                Argument::Translated(texts) => {
                    arguments.set(*name, texts[language as usize].as_str())
                }
            }
        }
        Some(bundle.format_pattern(pattern, Some(&arguments), &mut Vec::new()).into_owned())
    }

    fn bundle(&self, language: Language) -> FluentBundle<FluentResource> {
        let source = self.sources[language as usize].to_owned();
        let resource = FluentResource::try_new(source).unwrap_or_else(|(readable, _)| readable);
        let mut bundle =
            FluentBundle::new_concurrent(language.code().parse().into_iter().collect());
        // Bidirectional isolation marks would show up in terminals and in JSON.
        bundle.set_use_isolating(false);
        bundle.add_resource_overriding(resource);
        bundle
    }
}
