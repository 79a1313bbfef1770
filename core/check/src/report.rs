//! Findings and rules in words, as JSON has them.

use serde::Serialize;
use steplens_base::{Error, Language, json::FORMAT, threads};
use steplens_model::Model;
use steplens_p21::Severity;

pub use crate::excerpt::Excerpt;
use crate::{
    evaluation::SchemaEvaluation,
    examples::ExampleSource,
    findings::{self, Coverage, Findings},
    rules::catalogue,
    run::run,
    schema::Schema,
    settings::Settings,
};

/// Where files break the standards.
#[derive(Debug, Clone, PartialEq, Serialize)]
#[cfg_attr(feature = "json-schema", derive(schemars::JsonSchema))]
#[non_exhaustive]
pub struct Check {
    /// The version of this structure. Fields may be added without a change to it.
    pub format: u32,
    /// The files that were checked, or could not be.
    pub files: Vec<CheckedFile>,
    /// Every violation, in the order of the files and of their text.
    pub findings: Vec<Finding>,
}

/// One file's totals.
#[derive(Debug, Clone, Default, PartialEq, Serialize)]
#[cfg_attr(feature = "json-schema", derive(schemars::JsonSchema))]
#[non_exhaustive]
pub struct CheckedFile {
    /// Its path. It is empty for bytes that came with none.
    pub path: String,
    /// Why it could not be read at all.
    pub unreadable: Option<String>,
    /// The schema that it was held against, such as `AP242e4`. It is null if the file names none that is known.
    pub schema: Option<String>,
    /// The number of its findings that are errors.
    pub errors: usize,
    /// Those that are warnings.
    pub warnings: usize,
    /// Those that are notes.
    pub notes: usize,
    /// The number of rules that were checked.
    pub checked: usize,
    /// The ids of those that could not be: they go by what a file lacks and records were lost, they met a limit, or they are in `evaluations.halted`.
    pub unchecked: Vec<String>,
    /// How far the rules of a schema that was given could be evaluated. Without one, it is null.
    pub evaluations: Option<Evaluations>,
}

/// A rule of a schema is evaluated once for each instance or value that it is about, or once for the file.
#[derive(Debug, Clone, PartialEq, Eq, Serialize)]
#[cfg_attr(feature = "json-schema", derive(schemars::JsonSchema))]
#[non_exhaustive]
pub struct Evaluations {
    /// The number of those that came to TRUE, FALSE or UNKNOWN. Only FALSE is a finding.
    pub completed: u64,
    /// The others, by their rule.
    pub halted: Vec<Halted>,
}

/// The evaluations of one rule that came to no result. They count neither for the file nor against it.
#[derive(Debug, Clone, PartialEq, Eq, Serialize)]
#[cfg_attr(feature = "json-schema", derive(schemars::JsonSchema))]
#[non_exhaustive]
pub struct Halted {
    /// The rule's id.
    pub rule: String,
    /// How many there were.
    pub count: u64,
    /// The record that the first was about. A rule about the whole file has none.
    pub instance: Option<u64>,
    /// Why the first halted.
    pub reason: String,
}

/// One place where a rule does not hold.
#[derive(Debug, Clone, PartialEq, Serialize)]
#[cfg_attr(feature = "json-schema", derive(schemars::JsonSchema))]
#[non_exhaustive]
pub struct Finding {
    /// The rule's id.
    pub rule: String,
    /// How much it matters.
    pub severity: Severity,
    /// The `path` of its file.
    pub path: String,
    /// The record concerned. A finding in the header has none.
    pub instance: Option<u64>,
    /// The line that the record begins on, counted from 1. A finding about an archive has none.
    pub line: Option<usize>,
    /// What is wrong, with the values that clash.
    pub message: String,
    /// The name of the attribute at fault.
    pub attribute: Option<String>,
    /// The product that the record belongs to, if it is one product's alone.
    pub product: Option<Owner>,
    /// Where the rule is written.
    pub clause: String,
    /// What to do about it.
    pub mend: String,
    /// Why it is a warning where its rule gives errors.
    pub note: Option<String>,
    /// The text concerned.
    pub excerpt: Option<Excerpt>,
    /// Findings of one file that have the same number have the same cause. The gravest group is 0.
    pub group: usize,
    /// Whether it only follows from another finding of its group.
    pub consequence: bool,
}

/// The product that a finding belongs to.
#[derive(Debug, Clone, PartialEq, Eq, Serialize)]
#[cfg_attr(feature = "json-schema", derive(schemars::JsonSchema))]
#[non_exhaustive]
pub struct Owner {
    /// The product record.
    pub instance: u64,
    /// Its designation.
    pub id: String,
    /// Its name.
    pub name: String,
}

/// Every rule that steplens checks.
#[derive(Debug, Clone, PartialEq, Eq, Serialize)]
#[cfg_attr(feature = "json-schema", derive(schemars::JsonSchema))]
#[non_exhaustive]
pub struct Rules {
    /// The version of this structure. Fields may be added without a change to it.
    pub format: u32,
    /// In the order in which they are checked.
    pub rules: Vec<Rule>,
}

/// One rule.
#[derive(Debug, Clone, PartialEq, Eq, Serialize)]
#[cfg_attr(feature = "json-schema", derive(schemars::JsonSchema))]
#[non_exhaustive]
pub struct Rule {
    /// The name that its findings carry.
    pub id: String,
    /// The document and the clause that state it.
    pub source: String,
    /// What must hold.
    pub meaning: String,
    /// What to do when it does not.
    pub mend: String,
    /// That of its findings, unless the settings or the file's edition say otherwise.
    pub severity: Severity,
    /// Whether it is written in EXPRESS.
    pub formal: bool,
    /// The rule under whose id its breaches are reported, if it has no findings of its own.
    pub checked_as: Option<String>,
}

/// A file that breaks a rule, and its twin that does not.
#[derive(Debug, Clone, PartialEq, Eq, Serialize)]
#[cfg_attr(feature = "json-schema", derive(schemars::JsonSchema))]
#[non_exhaustive]
pub struct Example {
    /// The lines that matter, each marked `-` (failing), `+` (passing) or with a space (both).
    pub difference: Vec<String>,
    /// The whole failing file.
    pub failing: String,
    /// The whole passing file.
    pub passing: String,
}

/// Checks the rules that `settings` selects, and words the findings in `language`.
///
/// `schema` is the one that the model was read by, if any.
pub fn check(
    model: &Model,
    settings: &Settings,
    schema: Option<&Schema>,
    language: Language,
) -> Check {
    let evaluation = schema.map(|it| SchemaEvaluation::new(it, model, settings, &|_| {}));
    let findings = run(model, settings, evaluation.as_ref());
    let unchecked: Vec<String> = findings.unchecked.iter().map(|it| it.id.clone()).collect();
    let files = model.files().iter().enumerate().map(|(index, file)| CheckedFile {
        path: file.name.clone(),
        schema: file.protocol.map(|protocol| protocol.edition().to_owned()),
        checked: findings.checked().count(),
        unchecked: unchecked.clone(),
        evaluations: findings.coverage.get(index).map(|it| Evaluations::new(it, language)),
        ..CheckedFile::default()
    });
    let mut files: Vec<CheckedFile> = files.collect();
    for finding in &findings.all {
        let file = &mut files[finding.file()];
        *match finding.severity {
            Severity::Error => &mut file.errors,
            Severity::Warning => &mut file.warnings,
            _ => &mut file.notes,
        } += 1;
    }
    let worded = |finding: &&_| findings.to_report(model, finding, language);
    Check { format: FORMAT, files, findings: threads::map(findings.all.iter(), worded) }
}

impl Evaluations {
    fn new(coverage: &Coverage, language: Language) -> Self {
        let halted = coverage.halted.iter().map(|it| Halted {
            rule: it.rule.clone(),
            count: it.count,
            instance: it.instance,
            reason: it.reason.text(language),
        });
        Self { completed: coverage.completed, halted: halted.collect() }
    }
}

impl Check {
    /// The report on a file that could not be read, so that a batch can list it with the others.
    pub fn unreadable(path: &str, cause: String) -> Self {
        let file =
            CheckedFile { path: path.to_owned(), unreadable: Some(cause), ..Default::default() };
        Self { format: FORMAT, files: vec![file], findings: Vec::new() }
    }
}

/// Merges several reports into one.
impl FromIterator<Self> for Check {
    fn from_iter<T: IntoIterator<Item = Self>>(checks: T) -> Self {
        let mut checks = checks.into_iter();
        let empty = || Self { format: FORMAT, files: Vec::new(), findings: Vec::new() };
        let mut all = checks.next().unwrap_or_else(empty);
        for check in checks {
            all.files.extend(check.files);
            all.findings.extend(check.findings);
        }
        all
    }
}

impl Findings {
    /// One of these findings, as a report gives it.
    pub fn to_report(
        &self,
        model: &Model,
        finding: &findings::Finding,
        language: Language,
    ) -> Finding {
        let rule = &self.rules[finding.rule];
        Finding {
            rule: rule.id.clone(),
            severity: finding.severity,
            path: model.files()[finding.file()].name.clone(),
            instance: finding.instance(model).map(|instance| instance.number()),
            line: finding.line(model),
            message: self.message(finding, language),
            attribute: Some(finding.attribute()).filter(|it| !it.is_empty()).map(str::to_owned),
            product: finding.product(model).map(|product| Owner {
                instance: product.number(),
                id: product.id().into(),
                name: product.name().into(),
            }),
            clause: rule.clause(language),
            mend: rule.fix(language),
            note: finding.note(language),
            excerpt: finding.excerpt(model),
            group: finding.group,
            consequence: finding.is_consequence,
        }
    }
}

impl Rules {
    /// The rule of this id, in any letter case.
    ///
    /// # Errors
    /// When there is none.
    pub fn find(&self, id: &str) -> Result<&Rule, Error> {
        let found = self.rules.iter().find(|rule| rule.id.eq_ignore_ascii_case(id));
        found.ok_or_else(|| steplens_base::message!("unknown-rule", id = id).into())
    }
}

/// Every rule that a check knows, described in `language`.
pub fn rules(language: Language) -> Rules {
    let rules = catalogue().map(|rule| {
        let description = rule.describe();
        Rule {
            source: description.clause(language),
            meaning: description.meaning(language),
            mend: description.fix(language),
            severity: description.severity,
            formal: rule.is_formal,
            checked_as: rule.checked_as().map(str::to_owned),
            id: description.id,
        }
    });
    Rules { format: FORMAT, rules: rules.collect() }
}

/// The example of the rule of this id. A rule that is checked as another has none.
pub fn rule_example(id: &str) -> Option<Example> {
    let source = ExampleSource::of_rule(id)?;
    Some(Example {
        difference: source.difference().map(str::to_owned).collect(),
        failing: source.file('-'),
        passing: source.file('+'),
    })
}

#[cfg(test)]
mod tests {
    use std::collections::BTreeSet;

    use steplens_base::LANGUAGES;

    use super::*;

    /// The rules that the file of `side` breaks, each worded in full in both languages.
    fn broken(source: ExampleSource, side: char) -> BTreeSet<String> {
        let model = Model::open(source.file(side).into()).unwrap();
        let checks = LANGUAGES.map(|it| check(&model, &Settings::default(), None, it));
        let findings = checks.into_iter().flat_map(|check| check.findings);
        let rule = |finding: Finding| {
            let is_worded = finding.message.contains(' ') && !finding.message.contains('{');
            if is_worded { finding.rule } else { finding.message }
        };
        findings.map(rule).collect()
    }

    #[test]
    fn each_example_breaks_its_rule_and_no_other_than_it_declares() {
        let mut wrong = Vec::new();
        for (id, source) in
            catalogue().filter_map(|rule| Some((rule.id, ExampleSource::of_rule(rule.id)?)))
        {
            let named =
                |name| source.option(name).into_iter().flat_map(str::split_ascii_whitespace);
            let failing =
                named("both").chain(named("also")).chain([id]).map(str::to_owned).collect();
            for (side, wanted) in
                [('-', failing), ('+', named("both").map(str::to_owned).collect())]
            {
                let found = broken(source, side);
                wrong.extend((found != wanted).then(|| format!("{side}{id}: {found:?}")));
            }
        }
        assert!(wrong.is_empty(), "{}", wrong.join("\n"));
    }
}
