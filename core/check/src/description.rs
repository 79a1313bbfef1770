//! The texts of a rule, whether it is built in, a team's own or a schema's.

use steplens_base::{Argument, Language, Message};
use steplens_p21::Severity;

use crate::{profile::Profile, source::Source};

#[derive(Debug, Clone)]
pub struct Description {
    pub id: String,
    /// A schema's rule has no source, and its message has a `.clause` in its place.
    source: Option<Source>,
    pub severity: Severity,
    /// The message of a finding. Its `.meaning` is what must hold, and its `.fix` what to do. The profile
    /// `import` adds `.advice` for who receives the file, and `.loss` for the verdict.
    message: Message,
    pub(crate) profile: Profile,
    /// Whether it judges each value by itself, against its declaration or the syntax.
    pub(crate) is_about_values: bool,
}

impl Description {
    pub(crate) fn new(
        id: String,
        source: Option<Source>,
        severity: Severity,
        message: Message,
    ) -> Self {
        Self { id, source, severity, message, profile: Profile::Standard, is_about_values: false }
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
        let is_for_receiver = self.profile == Profile::Import;
        let advice = is_for_receiver.then(|| self.text(language, ".advice", &[])).flatten();
        advice.unwrap_or_else(|| self.format(language, ".fix", &[]))
    }

    /// How `steplens edit` puts it right, if it can.
    pub(crate) fn fix_by_edit(&self, language: Language) -> Option<String> {
        self.text(language, ".edit", &[])
    }

    /// What `count` of its findings cost on import, if they cost anything.
    pub(crate) fn loss(&self, language: Language, count: usize) -> Option<String> {
        self.text(language, ".loss", &[("count", count.into())])
    }

    pub(crate) fn format(
        &self,
        language: Language,
        attribute: &str,
        extra_arguments: &[(&'static str, Argument)],
    ) -> String {
        let text = self.text(language, attribute, extra_arguments);
        text.unwrap_or_else(|| [self.message.key, attribute].concat())
    }

    fn text(
        &self,
        language: Language,
        attribute: &str,
        extra_arguments: &[(&'static str, Argument)],
    ) -> Option<String> {
        let key = [self.message.key, attribute].concat();
        let arguments = [&self.message.arguments, extra_arguments].concat();
        self.message.catalog.format(language, &key, &arguments)
    }
}
