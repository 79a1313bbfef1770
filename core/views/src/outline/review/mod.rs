//! The findings of a check, for the viewer: a tree of their own, and badges in the other trees.

mod badges;
mod cards;
mod rows;

use serde::{Deserialize, Serialize};
use steplens_base::Language;
use steplens_check::{Findings, report::Finding};
use steplens_model::{
    Model,
    dictionary::Protocol,
    population::{Row, paired_with},
};
use steplens_p21::Severity;

pub use badges::Badge;
pub use cards::{Breach, Card};
pub use rows::Entry;

pub const SEVERITIES: [Severity; 3] = [Severity::Error, Severity::Warning, Severity::Note];

/// What a check came to.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
pub struct Verdict {
    /// By severity, the gravest first.
    pub counts: [usize; 3],
    pub shown: [bool; 3],
    pub checked: usize,
    pub unchecked: usize,
    /// The edition that the first file was held against.
    pub schema: Option<String>,
    /// That is the user's own, all of whose rules were evaluated.
    pub has_whole_schema: bool,
    /// The mistakes within the expressions of that schema.
    pub schema_warnings: Vec<String>,
}

pub struct Review<'a> {
    model: &'a Model,
    findings: Findings,
    shown: [bool; 3],
    /// Each shown finding under the row of its record and that of its owner, sorted.
    by_row: Vec<(Row, usize)>,
}

impl<'a> Review<'a> {
    pub fn new(model: &'a Model, findings: Findings) -> Self {
        let mut review = Self { model, findings, shown: [false; 3], by_row: Vec::new() };
        review.show([true, true, false]);
        review
    }

    /// A group is shown or hidden whole, by its gravest finding.
    pub fn show(&mut self, shown: [bool; 3]) {
        self.shown = shown;
        let findings = self.findings.all.iter().enumerate();
        let shown = findings.filter(|(_, it)| self.shows(it.group));
        let places = shown.flat_map(|(index, finding)| {
            let own = finding.instance(self.model).map(|instance| instance.row());
            let owner = finding.owner.filter(|&owner| Some(owner) != own);
            own.into_iter().chain(owner).map(move |row| (row, index))
        });
        self.by_row = places.collect();
        self.by_row.sort();
    }

    fn shows(&self, group: usize) -> bool {
        self.shown[self.findings.groups[group].severity as usize]
    }

    fn under(&self, row: Row) -> impl Iterator<Item = usize> {
        paired_with(&self.by_row, row)
    }

    /// Those that are shown, as a report gives them.
    pub fn report(&self, language: Language) -> Vec<Finding> {
        let shown = self.findings.all.iter().filter(|it| self.shows(it.group));
        shown.map(|it| self.findings.worded(self.model, it, language)).collect()
    }

    pub fn verdict(&self, language: Language) -> Verdict {
        Verdict {
            counts: SEVERITIES.map(|severity| self.findings.count(severity)),
            shown: self.shown,
            checked: self.findings.checked().count(),
            unchecked: self.findings.unchecked.len(),
            schema: self.model.protocol().map(|protocol| protocol.edition().to_owned()),
            has_whole_schema: self.model.protocol().is_some_and(Protocol::is_given),
            schema_warnings: self
                .findings
                .schema_warnings
                .iter()
                .map(|it| it.text(language))
                .collect(),
        }
    }
}
