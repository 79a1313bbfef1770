//! What a check has found.

mod groups;
mod habits;
mod repeats;
mod verdict;

use std::{ops::Range, sync::Arc};

use steplens_base::{Language, Message, say};
use steplens_model::{
    Model,
    entities::product::{Definition, Product},
    population::{Instance, Row},
    wording::joined,
};
use steplens_p21::Severity;

use crate::{
    breach::Breach,
    description::Description,
    excerpt::{self, Excerpt},
    profile::Profile,
    settings::Settings,
    validation::Validations,
};
pub use groups::Group;
pub use verdict::{Outcome, Verdict};

#[derive(Debug)]
pub struct Finding {
    /// The index in [`Findings::rules`].
    pub rule: usize,
    pub severity: Severity,
    /// The row of the definition that it belongs to, or of a product that has none.
    pub owner: Option<Row>,
    /// The index in [`Findings::groups`].
    pub group: usize,
    /// Whether another finding of its group explains it.
    pub is_consequence: bool,
    /// The system whose known habit it is.
    pub habit: Option<&'static str>,
    /// The further records that have the very same fault, and so no findings of their own.
    pub repeats: Vec<Row>,
    pub(crate) breach: Breach,
}

#[derive(Debug, Default)]
pub struct Findings {
    pub profile: Profile,
    /// Whether the settings leave out or play down a rule of the profile.
    is_lenient: bool,
    /// The validation properties, if they were recomputed.
    pub validations: Option<Arc<Validations>>,
    /// The rules that were checked, in the order of the catalogue.
    pub rules: Vec<Description>,
    /// The rules that were asked for and could not be checked in full.
    pub unchecked: Vec<Description>,
    /// Every finding, in the order of the files and of their text.
    pub all: Vec<Finding>,
    /// The groups by cause, the most severe first.
    pub groups: Vec<Group>,
    /// The coverage of each file, if the user has given a schema.
    pub coverage: Vec<Coverage>,
    /// The warnings about that schema.
    pub schema_warnings: Vec<Message>,
}

/// How far the rules of the user's schema could be evaluated on one file.
#[derive(Debug, Default)]
pub struct Coverage {
    pub completed: u64,
    pub halted: Vec<Halted>,
}

/// The evaluations of one rule that came to no result.
#[derive(Debug)]
pub struct Halted {
    pub rule: String,
    pub count: u64,
    /// The number of the instance that the first of them was about.
    pub instance: Option<u64>,
    /// Why that one halted.
    pub reason: Message,
}

impl Findings {
    pub(crate) fn new(settings: &Settings, validations: Option<Arc<Validations>>) -> Self {
        let (profile, is_lenient) = (settings.profile, settings.is_lenient());
        Self { profile, is_lenient, validations, ..Self::default() }
    }

    /// Adds a rule and its findings. A severity that the user has set holds even for a downgraded breach.
    pub(crate) fn add(
        &mut self,
        mut rule: Description,
        breaches: Vec<Breach>,
        settings: &Settings,
    ) {
        let chosen = settings.severity_of(&rule.id);
        rule.severity = chosen.unwrap_or(rule.severity);
        self.all.extend(breaches.into_iter().map(|breach| Finding {
            rule: self.rules.len(),
            severity: match (&breach.downgrade, chosen) {
                (Some(_), None) => rule.severity.max(Severity::Warning),
                _ => rule.severity,
            },
            owner: None,
            group: 0,
            is_consequence: false,
            habit: None,
            repeats: Vec::new(),
            breach,
        }));
        self.rules.push(rule);
    }

    /// Makes a finding no more than a warning, unless the user has set its severity.
    pub(crate) fn downgrade(&mut self, index: usize, reason: Message, settings: &Settings) {
        let finding = &mut self.all[index];
        finding.breach.downgrade = Some(reason);
        let chosen = settings.severity_of(&self.rules[finding.rule].id);
        finding.severity = chosen.unwrap_or(finding.severity.max(Severity::Warning));
    }

    /// Groups the findings by their cause, once they are all there and in order.
    pub(crate) fn group(&mut self, model: &Model) {
        self.groups = groups::by_cause(model, &self.rules, &mut self.all);
    }

    pub fn count(&self, severity: Severity) -> usize {
        self.all.iter().filter(|finding| finding.severity == severity).count()
    }

    /// The indexes of the rules that were checked in full.
    pub fn checked(&self) -> impl Iterator<Item = usize> {
        (0..self.rules.len())
            .filter(|&index| self.unchecked.iter().all(|it| it.id != self.rules[index].id))
    }

    /// What is wrong, with the values that clash.
    pub fn message(&self, finding: &Finding, language: Language) -> String {
        let message = self.rules[finding.rule].format(language, "", &finding.breach.arguments);
        match finding.repeats.len() {
            0 => message,
            repeats => say!(language, "repeated", message = message, count = repeats + 1),
        }
    }

    /// What the reader can do about it. A writer's habit is beyond all but `edit`.
    pub fn fix(&self, finding: &Finding, language: Language) -> String {
        let rule = &self.rules[finding.rule];
        let advice = match finding.habit {
            Some(writer) => say!(language, "habit", writer = writer, id = &*rule.id),
            None => rule.fix(language),
        };
        joined([advice].into_iter().chain(rule.fix_by_edit(language)), " ")
    }
}

impl Finding {
    pub fn file(&self) -> usize {
        self.breach.file
    }

    /// Whether its message has this `$case`, which selects among a rule's wordings.
    pub fn is_case(&self, case: &str) -> bool {
        self.breach.arguments.contains(&("case", case.into()))
    }

    /// The bytes at fault, in the text of its file.
    pub fn span(&self) -> Option<Range<usize>> {
        self.breach.span.clone()
    }

    pub fn attribute(&self) -> &'static str {
        self.breach.attribute
    }

    pub fn instance<'a>(&self, model: &'a Model) -> Option<Instance<'a>> {
        self.breach.row.map(|row| model.at(row))
    }

    /// Where its record begins, or else what it marks.
    pub(crate) fn offset(&self, model: &Model) -> Option<usize> {
        let of_record = self.instance(model).map(|instance| instance.record().start());
        of_record.or(self.breach.span.as_ref().map(|span| span.start))
    }

    pub fn line(&self, model: &Model) -> Option<usize> {
        Some(model.files()[self.file()].exchange.line(self.offset(model)?))
    }

    pub fn product<'a>(&self, model: &'a Model) -> Option<Product<'a>> {
        let owner = model.at(self.owner?);
        owner.cast().or_else(|| owner.cast::<Definition>()?.product())
    }

    pub fn excerpt(&self, model: &Model) -> Option<Excerpt> {
        excerpt::of_breach(model, &self.breach)
    }

    /// Why it is a warning where its rule gives errors.
    pub fn note(&self, language: Language) -> Option<String> {
        self.breach.downgrade.as_ref().map(|reason| reason.text(language))
    }
}
