//! Runs the rules, and keeps what they found.

use std::ops::Range;

use super::{
    Breach, Description, Facts, Group, Rule, Settings, WORDS, catalogue, facts::Shared, groups,
    owners::Owners,
};
use crate::{
    Language, Model,
    exchange::Severity,
    message,
    message::Message,
    model::product::{Definition, Product},
    order::Order,
    population::{File, Instance, Row},
    schema::Protocol,
    threads::{in_batches, side_by_side},
};

/// With fewer records, threads cost more than they save.
const WORTH_THREADS: usize = 20_000;

#[derive(Debug)]
pub struct Finding {
    /// The index in [`Findings::rules`].
    pub rule: usize,
    pub severity: Severity,
    /// The row of the definition that it belongs to, or of a product that has none.
    pub owner: Option<Row>,
    /// The index in [`Findings::groups`].
    pub group: usize,
    /// Another finding of its group explains it.
    pub is_consequence: bool,
    pub breach: Breach,
}

#[derive(Debug, Default)]
pub struct Findings {
    /// Those that were checked, in the order of the catalogue.
    pub rules: Vec<Description>,
    /// Those that were asked for and could not be checked in full.
    pub unchecked: Vec<Description>,
    /// In the order of the files and of their text.
    pub all: Vec<Finding>,
    /// The gravest first.
    pub groups: Vec<Group>,
    /// One for each file, if the user has given a schema.
    pub evaluations: Vec<Evaluation>,
    /// The warnings about that schema, in each language.
    pub remarks: Vec<[String; 2]>,
}

/// How far the rules of the user's schema could be evaluated on one file.
#[derive(Debug, Default)]
pub struct Evaluation {
    pub completed: u64,
    pub halted: Vec<Halted>,
}

#[derive(Debug)]
pub struct Halted {
    pub rule: String,
    pub count: u64,
    /// The number of the instance that the first of them was about.
    pub instance: Option<u64>,
    /// Why that one halted, in each language.
    pub reason: [String; 2],
}

impl Findings {
    pub fn new(model: &Model, settings: &Settings) -> Self {
        let shared = Shared::gather(model);
        let is_partial = model.files().iter().any(File::has_lost_records);
        let editions: Vec<_> = model.files().iter().map(edition).collect();
        // The breaches, and whether those are all; `None` if the rule cannot judge the file.
        let run = |rule: &&Rule| {
            (!(rule.goes_by_absence && is_partial)).then(|| {
                let facts = Facts::new(&shared);
                let mut breaches = rule.check.run(rule, &facts);
                for of_file in breaches.chunk_by_mut(|a, b| a.file == b.file) {
                    excuse_by_edition(model, editions[of_file[0].file], rule, of_file);
                }
                (breaches, !facts.gave_up())
            })
        };
        let rules = Vec::from_iter(catalogue().filter(|rule| settings.selects(rule.id)));
        let batch = if shared.references.len() < WORTH_THREADS { usize::MAX } else { 1 };
        let run_all = || in_batches(&rules, batch, |rules| rules.iter().map(run).collect());
        let (owners, outcomes) = if batch == 1 && shared.has_surveyed_breaches() {
            side_by_side(|| Some(Owners::new(&shared)), run_all)
        } else {
            (None, run_all())
        };

        let mut findings = Self::default();
        for (rule, outcome) in rules.into_iter().zip(outcomes) {
            if !matches!(outcome, Some((_, true))) {
                findings.unchecked.push(rule.describe());
            }
            if let Some((breaches, _)) = outcome {
                findings.add(rule.describe(), breaches, settings);
            }
        }
        for requirement in settings.requirements() {
            findings.add(requirement.describe(), requirement.run(model), settings);
        }
        if let Some(schema) = &model.schema {
            schema.engine.add_findings(model, settings, &mut findings);
        }

        findings.all.order_by(|finding| (finding.breach.file, finding.offset(model)));
        if findings.all.iter().any(|finding| finding.breach.row.is_some()) {
            let owners = owners.unwrap_or_else(|| Owners::new(&shared));
            for finding in &mut findings.all {
                finding.owner = finding.breach.row.and_then(|row| owners.of(row));
            }
        }
        findings.groups = groups::by_cause(model, &findings.rules, &mut findings.all);
        findings
    }

    /// A severity that the user has set holds even where a breach has an excuse.
    pub fn add(&mut self, mut rule: Description, breaches: Vec<Breach>, settings: &Settings) {
        let chosen = settings.severity_of(&rule.id);
        rule.severity = chosen.unwrap_or(rule.severity);
        self.all.extend(breaches.into_iter().map(|breach| Finding {
            rule: self.rules.len(),
            severity: match (&breach.excuse, chosen) {
                (Some(_), None) => rule.severity.max(Severity::Warning),
                _ => rule.severity,
            },
            owner: None,
            group: 0,
            is_consequence: false,
            breach,
        }));
        self.rules.push(rule);
    }

    /// Makes a finding no more than a warning, unless the user has set its severity.
    pub fn excuse(&mut self, index: usize, excuse: Message, settings: &Settings) {
        let finding = &mut self.all[index];
        finding.breach.excuse = Some(excuse);
        let chosen = settings.severity_of(&self.rules[finding.rule].id);
        finding.severity = chosen.unwrap_or(finding.severity.max(Severity::Warning));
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
        self.rules[finding.rule].say(language, "", &finding.breach.arguments)
    }
}

impl Finding {
    pub fn file(&self) -> usize {
        self.breach.file
    }

    /// Whether it is this one of the cases that its rule's words tell apart.
    pub fn is_case(&self, case: &str) -> bool {
        self.breach.arguments.contains(&("case", case.into()))
    }

    /// What is at fault, in the text of its file.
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
    fn offset(&self, model: &Model) -> Option<usize> {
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

    /// Why it is a warning where its rule gives errors.
    pub fn note(&self, language: Language) -> Option<String> {
        self.breach.excuse.as_ref().map(|excuse| WORDS.say(language, excuse))
    }
}

/// The file's protocol, and whether the file names the very schema that the dictionary has of it.
fn edition(file: &File) -> Option<(Protocol, bool)> {
    if let Some(given) = file.protocol.filter(|it| it.is_given()) {
        return Some((given, true));
    }
    let (protocol, (_, names)) = file.protocol.zip(file.exchange.schema_names())?;
    let own = names.iter().find(|name| Protocol::identify(name).is_some())?;
    Some((protocol, protocol.is_named_by(own)))
}

fn excuse_by_edition(
    model: &Model,
    edition: Option<(Protocol, bool)>,
    rule: &Rule,
    breaches: &mut [Breach],
) {
    let Some((protocol, is_exact)) = edition else { return };
    let is_foreign = rule.is_formal && !protocol.has_rule(rule.id);
    // An entity that no protocol has brings the rules of its own standard with it.
    let is_borrowed = |row| !model.at(row).layout().is_in(protocol);
    for breach in breaches {
        if is_foreign && !breach.row.is_some_and(is_borrowed) {
            breach.excuse = Some(message!("rule-not-in-edition", schema = protocol.edition()));
        } else if rule.goes_by_declaration && breach.excuse.is_none() && !is_exact {
            breach.excuse = Some(message!("another-edition", schema = protocol.edition()));
        }
    }
}
