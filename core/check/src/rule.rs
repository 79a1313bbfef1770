//! A rule: its name, where it is written, and how it is checked.

use steplens_base::Message;
use steplens_model::{dictionary::Entity, population::Instance};
use steplens_p21::Severity;

use crate::{
    CATALOG, breach::Breach, context::RuleContext, description::Description, source::Source,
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

    fn run(&self, rule: &Rule, cx: &RuleContext) -> Vec<Breach>;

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
        cx: &RuleContext<'a>,
    ) -> impl Iterator<Item = Instance<'a>> + use<'a> {
        cx.all_named(self.subject)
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
        Description::new(self.id.to_owned(), Some(self.source), self.severity, words)
    }
}

/// The key of its words, and a test of each instance of the rule's entity.
pub(super) struct Each(
    pub &'static str,
    pub for<'a> fn(&RuleContext<'a>, Instance<'a>) -> Option<Breach>,
);

impl Check for Each {
    fn words(&self, _: &'static str) -> Message {
        CATALOG.message(self.0)
    }

    fn run(&self, rule: &Rule, cx: &RuleContext) -> Vec<Breach> {
        rule.instances(cx).filter_map(|instance| self.1(cx, instance)).collect()
    }
}

/// The key of its words, and a search of the whole model.
pub(super) struct Whole(pub &'static str, pub fn(&RuleContext) -> Vec<Breach>);

impl Check for Whole {
    fn words(&self, _: &'static str) -> Message {
        CATALOG.message(self.0)
    }

    fn run(&self, _: &Rule, cx: &RuleContext) -> Vec<Breach> {
        self.1(cx)
    }
}

/// The key of the words of a rule whose breaches the survey has found.
pub(super) struct Surveyed(pub &'static str);

impl Check for Surveyed {
    fn words(&self, _: &'static str) -> Message {
        CATALOG.message(self.0)
    }

    fn run(&self, rule: &Rule, cx: &RuleContext) -> Vec<Breach> {
        cx.surveyed(rule.id)
    }
}

/// A rule about a module's application objects, which a file holds only as what they map to.
pub(super) struct CheckedAs {
    pub key: &'static str,
    pub rule: &'static str,
}

impl Check for CheckedAs {
    fn words(&self, _: &'static str) -> Message {
        CATALOG.message(self.key)
    }

    fn run(&self, _: &Rule, _: &RuleContext) -> Vec<Breach> {
        Vec::new()
    }

    fn checked_as(&self) -> Option<&'static str> {
        Some(self.rule)
    }
}
