//! The one sentence that the profile `import` ends in.

use foldhash::HashSet;
use serde::Serialize;
use steplens_base::{Language, say};
use steplens_model::{
    Model,
    entities::product::Definition,
    wording::{Words, joined, truncated},
};
use steplens_p21::Severity;

use super::{Finding, Findings};
use crate::{
    profile::Profile,
    rules::{UNCHECKED_SHAPE, is_built_in},
};

/// How many of the parts concerned are named.
const NAMED_PARTS: usize = 3;

/// Whether a model will import intact.
#[derive(Debug, Clone, PartialEq, Eq, Serialize)]
#[cfg_attr(feature = "json-schema", derive(schemars::JsonSchema))]
#[non_exhaustive]
pub struct Verdict {
    /// The answer, for programs.
    pub outcome: Outcome,
    /// One sentence, which a receiver can send to the author.
    pub message: String,
}

/// The kinds of verdict.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize)]
#[cfg_attr(feature = "json-schema", derive(schemars::JsonSchema))]
#[serde(rename_all = "lowercase")]
#[non_exhaustive]
pub enum Outcome {
    /// Nothing was found that loses or distorts data.
    Intact,
    /// Something was.
    Lossy,
    /// Nothing was, but some rules or shapes were not checked.
    Incomplete,
    /// The file is sound, and has no geometry.
    Empty,
}

impl Findings {
    /// It claims only what was looked at. The profile `standard` has none.
    pub fn verdict(&self, model: &Model, language: Language) -> Option<Verdict> {
        (self.profile == Profile::Import).then_some(())?;
        let mut counts = vec![0; self.rules.len()];
        let errors = self.all.iter().filter(|it| it.severity == Severity::Error);
        errors.clone().filter(|it| !it.is_consequence).for_each(|it| counts[it.rule] += 1);
        let loss = |rule: usize| self.rules[rule].loss(language, counts[rule]);
        let losses = (0..counts.len()).filter(|&rule| counts[rule] > 0).filter_map(loss);
        let losses = joined(losses, "; ");
        if !losses.is_empty() {
            let costly = errors.filter(|it| is_built_in(&self.rules[it.rule].id));
            let parts = parts(model, costly, language);
            let case = if parts.is_empty() { "file" } else { "parts" };
            let message =
                say!(language, "verdict-lossy", losses = losses, case = case, parts = parts);
            return Some(Verdict { outcome: Outcome::Lossy, message });
        }
        let has_unchecked_shape =
            self.all.iter().any(|it| self.rules[it.rule].id == UNCHECKED_SHAPE);
        let (outcome, message) =
            if !self.unchecked.is_empty() || has_unchecked_shape || self.is_lenient {
                (Outcome::Incomplete, say!(language, "verdict-incomplete"))
            } else if model.has_geometry() {
                (Outcome::Intact, say!(language, "verdict-clean"))
            } else {
                (Outcome::Empty, say!(language, "verdict-no-geometry"))
            };
        Some(Verdict { outcome, message })
    }
}

/// The first few parts that have these findings, unless the file has only one.
fn parts<'f>(
    model: &Model,
    findings: impl Iterator<Item = &'f Finding>,
    language: Language,
) -> String {
    if model.all::<Definition>().len() < 2 {
        return String::new();
    }
    let mut seen = HashSet::default();
    let products = findings.filter_map(|it| it.product(model)).filter(|&it| seen.insert(it));
    let mut names = products.map(|it| truncated(&Words::new(model, language).name(*it)));
    let named = Vec::from_iter(names.by_ref().take(NAMED_PARTS));
    joined(named.into_iter().chain(names.next().map(|_| "…".to_owned())), ", ")
}
