//! Looks messages up in Fluent files.

use std::{fmt, panic::RefUnwindSafe, sync::OnceLock};

use fluent_bundle::{FluentArgs, FluentResource, concurrent::FluentBundle};

use super::{Argument, Message};
use crate::language::{LANGUAGES, Language};

/// Declares a crate's `CATALOG`, from its `locales` folder. `catalog!(parent)` also takes the keys
/// of that crate's catalog.
#[macro_export]
macro_rules! catalog {
    ($($parent:ident)?) => {
        /// This crate's messages.
        pub static CATALOG: $crate::Catalog = $crate::Catalog::new(
            env!("CARGO_PKG_NAME"),
            [
                include_str!(concat!(env!("CARGO_MANIFEST_DIR"), "/locales/en.ftl")),
                include_str!(concat!(env!("CARGO_MANIFEST_DIR"), "/locales/ru.ftl")),
            ],
            &[$(&$parent::CATALOG)?],
        );
    };
}

/// One crate's messages in every language. A language is parsed when it is first needed.
pub struct Catalog {
    pub(super) name: &'static str,
    /// The Fluent text of each language.
    sources: [&'static str; LANGUAGES.len()],
    bundles: [OnceLock<FluentBundle<FluentResource>>; LANGUAGES.len()],
    /// The fallback catalogs, for a key that this one lacks.
    pub(super) parents: &'static [&'static Self],
}

// A bundle never changes once it is parsed. This keeps errors, which point to a catalog, unwind safe.
impl RefUnwindSafe for Catalog {}

impl Catalog {
    pub const fn new(
        name: &'static str,
        sources: [&'static str; LANGUAGES.len()],
        parents: &'static [&'static Self],
    ) -> Self {
        Self { name, sources, bundles: [const { OnceLock::new() }; LANGUAGES.len()], parents }
    }

    /// A message without arguments, for a key that comes from a table.
    pub fn message(&'static self, key: &'static str) -> Message {
        Message { catalog: self, key, arguments: Vec::new() }
    }

    /// The text of `key`, which may name an attribute of a message as `key.attribute`.
    pub fn format(
        &self,
        language: Language,
        key: &str,
        arguments: &[(&'static str, Argument)],
    ) -> Option<String> {
        let arguments = fluent_arguments(language, arguments, |inner| inner.text(language));
        self.format_fluent(language, key, &arguments)
    }

    pub(super) fn format_fluent(
        &self,
        language: Language,
        key: &str,
        arguments: &FluentArgs,
    ) -> Option<String> {
        let bundle = self.bundles[language as usize].get_or_init(|| self.bundle(language));
        let pattern = match key.split_once('.') {
            Some((key, attribute)) => {
                bundle.get_message(key).and_then(|it| Some(it.get_attribute(attribute)?.value()))
            }
            None => bundle.get_message(key).and_then(|it| it.value()),
        };
        match pattern {
            Some(it) => Some(bundle.format_pattern(it, Some(arguments), &mut Vec::new()).into()),
            None => self.parents.iter().find_map(|it| it.format_fluent(language, key, arguments)),
        }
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

pub(super) fn fluent_arguments<'a, M>(
    language: Language,
    arguments: &'a [(impl AsRef<str>, Argument<M>)],
    format_nested: impl Fn(&M) -> String,
) -> FluentArgs<'a> {
    let mut fluent = FluentArgs::new();
    for (name, argument) in arguments {
        match argument {
            Argument::Text(text) => fluent.set(name.as_ref(), text.as_str()),
            Argument::Count(count) => fluent.set(name.as_ref(), *count),
            other => fluent.set(name.as_ref(), other.text(language, &format_nested)),
        }
    }
    fluent
}

impl fmt::Debug for Catalog {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.name)
    }
}

impl PartialEq for Catalog {
    fn eq(&self, other: &Self) -> bool {
        self.name == other.name
    }
}
