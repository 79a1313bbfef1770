//! A rule: its name, where it is written, and how it is checked.

use steplens_base::Message;
use steplens_model::{dictionary::Entity, population::Instance};
use steplens_p21::Severity;

use crate::{
    CATALOG, breach::Breach, context::RuleContext, description::Description, profile::Profile,
    source::Source,
};

pub struct Rule {
    pub id: &'static str,
    pub source: Source,
    pub severity: Severity,
    /// Whether it is written in EXPRESS, so that a schema either has it or does not.
    pub is_formal: bool,
    /// The entity or the type that it is about.
    pub subject: &'static str,
    /// Whether it finds what a file lacks, and so cannot be checked if records were lost.
    pub needs_whole_file: bool,
    /// Whether it checks a record against a declaration, which may differ in a draft or an older schema.
    pub depends_on_edition: bool,
    /// Whether it goes by what the shapes measure.
    pub needs_shapes: bool,
    /// Whether the profile `standard` has it.
    pub is_standard: bool,
    /// Its severity in the profile `import`, if that has it.
    pub on_import: Option<Severity>,
    pub check: &'static dyn Check,
}

/// How the rules of one family are worded and evaluated. `subject` is the rule's.
pub trait Check: Sync {
    fn message(&self, subject: &'static str) -> Message;

    fn run(&self, rule: &Rule, cx: &RuleContext) -> Vec<Breach>;

    /// Whether it judges each value by itself, against its declaration or the syntax.
    fn is_about_values(&self) -> bool {
        false
    }

    /// The rule that reports its breaches, if it has none of its own.
    fn checked_as(&self) -> Option<&'static str> {
        None
    }
}

pub const fn formal(id: &'static str, source: Source, check: &'static dyn Check) -> Rule {
    Rule { is_formal: true, ..error(id, source, check) }
}

pub const fn error(id: &'static str, source: Source, check: &'static dyn Check) -> Rule {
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
        needs_whole_file: false,
        depends_on_edition: false,
        needs_shapes: false,
        is_standard: true,
        on_import: None,
        check,
    }
}

pub const fn warning(id: &'static str, source: Source, check: &'static dyn Check) -> Rule {
    Rule { severity: Severity::Warning, ..error(id, source, check) }
}

pub const fn note(id: &'static str, source: Source, check: &'static dyn Check) -> Rule {
    Rule { severity: Severity::Note, ..error(id, source, check) }
}

impl Rule {
    /// Sets the entity of a rule whose id does not begin with it. A name that no schema has does not compile.
    pub const fn on(self, entity: &'static str) -> Self {
        Entity::declared(entity);
        Self { subject: entity, ..self }
    }

    pub const fn needs_whole_file(self) -> Self {
        Self { needs_whole_file: true, ..self }
    }

    pub const fn depends_on_edition(self) -> Self {
        Self { depends_on_edition: true, ..self }
    }

    pub const fn needs_shapes(self) -> Self {
        Self { needs_shapes: true, ..self }
    }

    /// Puts it into the profile `import` too, as an error.
    pub const fn breaks_import(self) -> Self {
        Self { on_import: Some(Severity::Error), ..self }
    }

    /// Puts it into the profile `import` too, as a warning.
    pub const fn may_break_import(self) -> Self {
        Self { on_import: Some(Severity::Warning), ..self }
    }

    /// Moves it into the profile `import` alone.
    pub const fn only_on_import(self) -> Self {
        Self { is_standard: false, on_import: Some(self.severity), ..self }
    }

    /// Its severity in a profile that has it.
    pub fn severity_in(&self, profile: Profile) -> Option<Severity> {
        match profile {
            Profile::Standard => self.is_standard.then_some(self.severity),
            Profile::Import => self.on_import,
        }
    }

    pub fn instances<'a>(
        &self,
        cx: &RuleContext<'a>,
    ) -> impl Iterator<Item = Instance<'a>> + use<'a> {
        cx.all_named(self.subject)
    }

    pub fn is_about(&self, instance: Instance) -> bool {
        instance.is_a(Entity::named(self.subject))
    }

    pub fn checked_as(&self) -> Option<&'static str> {
        self.check.checked_as()
    }

    pub fn describe(&self, profile: Profile) -> Description {
        let mut message = self.check.message(self.subject);
        message.arguments.push(("entity", self.subject.into()));
        let severity = self.severity_in(profile).unwrap_or(self.severity);
        let mut rule = Description::new(self.id.to_owned(), Some(self.source), severity, message);
        (rule.profile, rule.is_about_values) = (profile, self.check.is_about_values());
        rule
    }
}

/// A check of each instance of the rule's entity: the key of its message, and the test.
pub struct PerInstance(
    pub &'static str,
    pub for<'a> fn(&RuleContext<'a>, Instance<'a>) -> Option<Breach>,
);

impl Check for PerInstance {
    fn message(&self, _: &'static str) -> Message {
        CATALOG.message(self.0)
    }

    fn run(&self, rule: &Rule, cx: &RuleContext) -> Vec<Breach> {
        rule.instances(cx).filter_map(|instance| self.1(cx, instance)).collect()
    }
}

/// A check of the whole model: the key of its message, and the search.
pub struct PerModel(pub &'static str, pub fn(&RuleContext) -> Vec<Breach>);

impl Check for PerModel {
    fn message(&self, _: &'static str) -> Message {
        CATALOG.message(self.0)
    }

    fn run(&self, _: &Rule, cx: &RuleContext) -> Vec<Breach> {
        self.1(cx)
    }
}

/// A check that the survey has made already. It holds the key of its message.
pub struct Surveyed(pub &'static str);

impl Check for Surveyed {
    fn message(&self, _: &'static str) -> Message {
        CATALOG.message(self.0)
    }

    fn run(&self, rule: &Rule, cx: &RuleContext) -> Vec<Breach> {
        cx.surveyed(rule.id)
    }

    fn is_about_values(&self) -> bool {
        true
    }
}

/// A rule about a module's application objects, which a file holds only as what they map to.
pub struct CheckedAs {
    pub key: &'static str,
    pub rule: &'static str,
}

impl Check for CheckedAs {
    fn message(&self, _: &'static str) -> Message {
        CATALOG.message(self.key)
    }

    fn run(&self, _: &Rule, _: &RuleContext) -> Vec<Breach> {
        Vec::new()
    }

    fn checked_as(&self) -> Option<&'static str> {
        Some(self.rule)
    }
}
