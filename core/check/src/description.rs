//! The texts of a rule, whether it is built in, a team's own or a schema's.

use steplens_base::{Argument, Language, Message};
use steplens_p21::Severity;

use crate::source::Source;

#[derive(Debug, Clone)]
pub struct Description {
    pub id: String,
    /// A schema's rule has no source, and its message has a `.clause` in its place.
    source: Option<Source>,
    pub severity: Severity,
    /// The message of a finding. Its `.meaning` is what must hold, and its `.fix` what to do.
    message: Message,
}

impl Description {
    pub(crate) fn new(
        id: String,
        source: Option<Source>,
        severity: Severity,
        message: Message,
    ) -> Self {
        Self { id, source, severity, message }
    }

    pub fn clause(&self, language: Language) -> String {
        match self.source {
            Some(source) => source.cite().text(language),
            None => self.format(language, ".clause", &[]),
        }
    }

    /// What must hold.
    pub fn meaning(&self, language: Language) -> String {
        self.format(language, ".meaning", &[])
    }

    /// What to do when it does not.
    pub fn fix(&self, language: Language) -> String {
        self.format(language, ".fix", &[])
    }

    pub(crate) fn format(
        &self,
        language: Language,
        attribute: &str,
        extra_arguments: &[(&'static str, Argument)],
    ) -> String {
        let key = [self.message.key, attribute].concat();
        let arguments = [&self.message.arguments, extra_arguments].concat();
        self.message.catalog.format(language, &key, &arguments).unwrap_or(key)
    }
}
