//! A rule: its name, where it is written, and how it is checked.

use super::{Breach, Facts, WORDS, source::Source};
use crate::{
    Language,
    exchange::Severity,
    message::{Argument, Catalog, Message},
    population::Instance,
    schema::Entity,
};

pub struct Rule {
    pub id: &'static str,
    pub(super) source: Source,
    pub(super) severity: Severity,
    /// Written in EXPRESS, so that a schema either has it or does not.
    pub is_formal: bool,
    /// The entity or the type that it is about.
    pub(super) subject: &'static str,
    /// It finds what a file lacks, and so cannot judge one of which records were lost.
    pub(super) goes_by_absence: bool,
    /// It holds a record against a declaration, which a draft or an older schema may have otherwise.
    pub(super) goes_by_declaration: bool,
    pub(super) check: &'static dyn Check,
}

/// How the rules of one family are worded and evaluated. `subject` is the rule's.
pub(super) trait Check: Sync {
    fn words(&self, subject: &'static str) -> Message;

    fn run(&self, rule: &Rule, facts: &Facts) -> Vec<Breach>;

    /// The rule that reports its breaches, if it has none of its own.
    fn checked_as(&self) -> Option<&'static str> {
        None
    }
}

pub(super) const fn formal(id: &'static str, source: Source, check: &'static dyn Check) -> Rule {
    Rule { is_formal: true, ..error(id, source, check) }
}

pub(super) const fn error(id: &'static str, source: Source, check: &'static dyn Check) -> Rule {
    let mut dot = 0;
    while id.as_bytes()[dot] != b'.' {
        dot += 1;
    }
    let (subject, severity) = (id.split_at(dot).0, Severity::Error);
    Rule {
        id,
        source,
        severity,
        is_formal: false,
        subject,
        goes_by_absence: false,
        goes_by_declaration: false,
        check,
    }
}

pub(super) const fn warning(id: &'static str, source: Source, check: &'static dyn Check) -> Rule {
    Rule { severity: Severity::Warning, ..error(id, source, check) }
}

pub(super) const fn note(id: &'static str, source: Source, check: &'static dyn Check) -> Rule {
    Rule { severity: Severity::Note, ..error(id, source, check) }
}

impl Rule {
    /// For a rule whose id does not begin with its entity. A name that no schema has does not compile.
    pub(super) const fn on(self, entity: &'static str) -> Self {
        Entity::declared(entity);
        Self { subject: entity, ..self }
    }

    pub(super) const fn by_absence(self) -> Self {
        Self { goes_by_absence: true, ..self }
    }

    pub(super) const fn by_declaration(self) -> Self {
        Self { goes_by_declaration: true, ..self }
    }

    pub(super) fn instances<'a>(
        &self,
        facts: &Facts<'a>,
    ) -> impl Iterator<Item = Instance<'a>> + use<'a> {
        facts.all_named(self.subject)
    }

    pub(super) fn is_about(&self, instance: Instance) -> bool {
        instance.is_a(Entity::named(self.subject))
    }

    pub fn checked_as(&self) -> Option<&'static str> {
        self.check.checked_as()
    }

    pub fn describe(&self) -> Description {
        let mut words = self.check.words(self.subject);
        words.arguments.push(("entity", self.subject.into()));
        Description::new(self.id.to_owned(), self.source, self.severity, words)
    }
}

/// What is said of a rule, be it one of the catalogue, a team's own or a schema's.
#[derive(Debug, Clone)]
pub struct Description {
    pub id: String,
    /// Without it, the words have a `.clause`.
    source: Option<Source>,
    pub severity: Severity,
    catalog: &'static Catalog,
    words: Message,
}

impl Description {
    pub(super) fn new(id: String, source: Source, severity: Severity, words: Message) -> Self {
        Self { source: Some(source), ..Self::worded(id, severity, &WORDS, words) }
    }

    /// For a rule whose words are in another catalog.
    pub fn worded(
        id: String,
        severity: Severity,
        catalog: &'static Catalog,
        words: Message,
    ) -> Self {
        Self { id, source: None, severity, catalog, words }
    }

    pub fn clause(&self, language: Language) -> String {
        match self.source {
            Some(source) => WORDS.say(language, &source.cite()),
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
        self.catalog.format(language, &key, &arguments).unwrap_or(key)
    }
}

/// The key of its words, and a test of each instance of the rule's entity.
pub(super) struct Each(
    pub &'static str,
    pub for<'a> fn(&Facts<'a>, Instance<'a>) -> Option<Breach>,
);

impl Check for Each {
    fn words(&self, _: &'static str) -> Message {
        Message::bare(self.0)
    }

    fn run(&self, rule: &Rule, facts: &Facts) -> Vec<Breach> {
        rule.instances(facts).filter_map(|instance| self.1(facts, instance)).collect()
    }
}

/// The key of its words, and a search of the whole model.
pub(super) struct Whole(pub &'static str, pub fn(&Facts) -> Vec<Breach>);

impl Check for Whole {
    fn words(&self, _: &'static str) -> Message {
        Message::bare(self.0)
    }

    fn run(&self, _: &Rule, facts: &Facts) -> Vec<Breach> {
        self.1(facts)
    }
}

/// The key of the words of a rule whose breaches the survey has found.
pub(super) struct Surveyed(pub &'static str);

impl Check for Surveyed {
    fn words(&self, _: &'static str) -> Message {
        Message::bare(self.0)
    }

    fn run(&self, rule: &Rule, facts: &Facts) -> Vec<Breach> {
        facts.surveyed(rule.id)
    }
}

/// A rule about a module's application objects, which a file holds only as what they map to.
pub(super) struct CheckedAs {
    pub key: &'static str,
    pub rule: &'static str,
}

impl Check for CheckedAs {
    fn words(&self, _: &'static str) -> Message {
        Message::bare(self.key)
    }

    fn run(&self, _: &Rule, _: &Facts) -> Vec<Breach> {
        Vec::new()
    }

    fn checked_as(&self) -> Option<&'static str> {
        Some(self.rule)
    }
}
