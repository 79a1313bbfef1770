//! Findings and rules in words, as JSON has them.

mod rules;
mod validation;

use std::collections::BTreeMap;

use foldhash::HashSet;
use serde::Serialize;
use steplens_base::{Language, json::FORMAT, threads};
use steplens_model::Model;
use steplens_p21::Severity;

use crate::{
    evaluation::SchemaEvaluation,
    findings::{self, Coverage, Findings},
    fingerprint::{self, Fingerprints},
    profile::Profile,
    run::run,
    schema::Schema,
    settings::Settings,
};
pub use crate::{
    excerpt::Excerpt,
    findings::{Outcome, Verdict},
};
pub use rules::{Example, Rule, Rules, rule_example, rules};
pub use validation::{Recomputed, Validation};

/// Where files break the standards, or what they will lose on import.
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
    /// Why some paths were passed over: they are excluded, or are links. It is left out when it is empty.
    #[serde(default, skip_serializing_if = "BTreeMap::is_empty")]
    pub skipped: BTreeMap<String, String>,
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
    /// The set of rules that it was checked by.
    pub profile: Profile,
    /// In the profile `import`, whether it will import intact, with the files that it refers to.
    /// Those have none of their own.
    pub verdict: Option<Verdict>,
    /// Its validation properties, if they were recomputed.
    pub validation: Option<Validation>,
    /// The number of findings that are left out because the baseline has them.
    pub accepted: usize,
    /// Those that are left out because the settings ignore them at this path.
    pub ignored: usize,
    /// The fingerprint of its products.
    #[serde(skip)]
    pub(crate) products: String,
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
    /// The further records that have the very same fault, where it is one fact about the whole file.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub repeats: Vec<u64>,
    /// The system whose known habit it is.
    pub habit: Option<String>,
    /// A hash of the rule, the product and what the record says. Renumbering does not change it.
    pub fingerprint: String,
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

/// Checks the rules that `settings` selects, and words the findings in `language`.
///
/// `schema` is the one that the model was read by, if any.
pub fn check(
    model: &Model,
    settings: &Settings,
    schema: Option<&Schema>,
    language: Language,
) -> Check {
    let schema = schema.filter(|_| settings.profile == Profile::Standard);
    let evaluation = schema.map(|it| SchemaEvaluation::new(it, model, settings, &|_| {}));
    let findings = run(model, settings, evaluation.as_ref());
    let unchecked: Vec<String> = findings.unchecked.iter().map(|it| it.id.clone()).collect();
    let mut validations =
        findings.validations.iter().flat_map(|it| Validation::of_files(model, it, language));
    let files = model.files().iter().zip(fingerprint::of_files(model)).enumerate();
    let files = files.map(|(index, (file, products))| CheckedFile {
        path: file.name.clone(),
        schema: file.protocol.map(|protocol| protocol.edition().to_owned()),
        checked: findings.checked().count(),
        unchecked: unchecked.clone(),
        evaluations: findings.coverage.get(index).map(|it| Evaluations::new(it, language)),
        profile: settings.profile,
        validation: validations.next(),
        products,
        ..CheckedFile::default()
    });
    let mut files: Vec<CheckedFile> = files.collect();
    files[0].verdict = findings.verdict(model, language);
    findings.all.iter().for_each(|it| *files[it.file()].count_of(it.severity) += 1);
    let worded = threads::in_batches(&findings.all, threads::BATCH, |batch| {
        let mut fingerprints = Fingerprints::new(model);
        let worded = |finding| Finding {
            fingerprint: fingerprints.of(&findings, finding),
            ..findings.to_report(model, finding, language)
        };
        batch.iter().map(worded).collect()
    });
    Check { format: FORMAT, files, findings: worded, skipped: BTreeMap::new() }
}

impl CheckedFile {
    fn count_of(&mut self, severity: Severity) -> &mut usize {
        match severity {
            Severity::Error => &mut self.errors,
            Severity::Warning => &mut self.warnings,
            _ => &mut self.notes,
        }
    }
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
        Self { format: FORMAT, files: vec![file], findings: Vec::new(), skipped: BTreeMap::new() }
    }

    /// Each file with its findings.
    pub fn by_file(&self) -> impl Iterator<Item = (&CheckedFile, &[Finding])> {
        let mut rest = &self.findings[..];
        self.files.iter().map(move |file| {
            let own;
            (own, rest) = rest.split_at(rest.iter().take_while(|it| it.path == file.path).count());
            (file, own)
        })
    }

    /// Takes out the findings that `is_unwanted` holds for, which is given the index of their file too.
    /// Returns how many those were in each file.
    pub fn take_out(&mut self, mut is_unwanted: impl FnMut(usize, &Finding) -> bool) -> Vec<usize> {
        let lengths = Vec::from_iter(self.by_file().map(|(_, findings)| findings.len()));
        let mut rest = std::mem::take(&mut self.findings).into_iter();
        let of_file = |(index, (file, length)): (usize, (&mut CheckedFile, usize))| {
            let (taken, mut kept): (Vec<_>, Vec<_>) =
                rest.by_ref().take(length).partition(|it| is_unwanted(index, it));
            taken.iter().for_each(|it| *file.count_of(it.severity) -= 1);
            // What followed from a finding that is gone stands by itself.
            let causes: HashSet<usize> =
                kept.iter().filter(|it| !it.consequence).map(|it| it.group).collect();
            kept.iter_mut().for_each(|it| it.consequence &= causes.contains(&it.group));
            self.findings.extend(kept);
            taken.len()
        };
        self.files.iter_mut().zip(lengths).enumerate().map(of_file).collect()
    }
}

/// Merges several reports into one.
impl FromIterator<Self> for Check {
    fn from_iter<T: IntoIterator<Item = Self>>(checks: T) -> Self {
        let mut checks = checks.into_iter();
        let empty = || Self {
            format: FORMAT,
            files: Vec::new(),
            findings: Vec::new(),
            skipped: BTreeMap::new(),
        };
        let mut all = checks.next().unwrap_or_else(empty);
        for check in checks {
            all.files.extend(check.files);
            all.findings.extend(check.findings);
            all.skipped.extend(check.skipped);
        }
        all
    }
}

impl Findings {
    /// One of these findings as a report gives it, but for its fingerprint.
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
            mend: self.fix(finding, language),
            note: finding.note(language),
            excerpt: finding.excerpt(model),
            group: finding.group,
            consequence: finding.is_consequence,
            repeats: finding.repeats.iter().map(|&row| model.at(row).number()).collect(),
            habit: finding.habit.map(str::to_owned),
            fingerprint: String::new(),
        }
    }
}
