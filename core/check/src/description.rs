//! What is said of a rule, be it one of the catalogue, a team's own or a schema's.

use steplens_base::{Argument, Language, Message};
use steplens_p21::Severity;

use crate::source::Source;

#[derive(Debug, Clone)]
pub struct Description {
    pub id: String,
    /// A schema's rule has no source, and its words have a `.clause` in its place.
    source: Option<Source>,
    pub severity: Severity,
    /// The message of a finding. Its `.meaning` is what must hold, and its `.mend` what to do.
    words: Message,
}

impl Description {
    pub(crate) fn new(
        id: String,
        source: Option<Source>,
        severity: Severity,
        words: Message,
    ) -> Self {
        Self { id, source, severity, words }
    }

    pub fn clause(&self, language: Language) -> String {
        match self.source {
            Some(source) => source.cite().text(language),
            None => self.say(language, ".clause", &[]),
        }
    }

    /// What must hold.
    pub fn meaning(&self, language: Language) -> String {
        self.say(language, ".meaning", &[])
    }

    pub fn mend(&self, language: Language) -> String {
        self.say(language, ".mend", &[])
    }

    pub(super) fn say(
        &self,
        language: Language,
        attribute: &str,
        particulars: &[(&'static str, Argument)],
    ) -> String {
        let key = [self.words.key, attribute].concat();
        let arguments = [&self.words.arguments, particulars].concat();
        self.words.catalog.format(language, &key, &arguments).unwrap_or(key)
    }
}
