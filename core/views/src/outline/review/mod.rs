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

/// The result of a check.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
pub struct Verdict {
    /// The number of findings of each of the [`SEVERITIES`].
    pub counts: [usize; 3],
    /// Whether each of the [`SEVERITIES`] is shown.
    pub shown: [bool; 3],
    pub checked: usize,
    pub unchecked: usize,
    /// The edition that the first file was checked against.
    pub schema: Option<String>,
    /// The schema is the user's own, so all of its rules were evaluated.
    pub has_whole_schema: bool,
    /// The errors within the expressions of that schema.
    pub schema_warnings: Vec<String>,
}

/// The findings of a check, indexed for the viewer.
pub struct Review<'a> {
    model: &'a Model,
    findings: Findings,
    shown: [bool; 3],
    /// The index of each shown finding, paired with its record's row and with its owner's. It is
    /// sorted.
    by_row: Vec<(Row, usize)>,
}

impl<'a> Review<'a> {
    pub fn new(model: &'a Model, findings: Findings) -> Self {
        let mut review = Self { model, findings, shown: [false; 3], by_row: Vec::new() };
        review.show([true, true, false]);
        review
    }

    /// Sets which severities are shown. A group is shown or hidden whole, by its worst finding.
    pub fn show(&mut self, shown: [bool; 3]) {
        self.shown = shown;
        let findings = self.findings.all.iter().enumerate();
        let shown = findings.filter(|(_, it)| self.is_shown(it.group));
        let places = shown.flat_map(|(index, finding)| {
            let own = finding.instance(self.model).map(|instance| instance.row());
            let owner = finding.owner.filter(|&owner| Some(owner) != own);
            own.into_iter().chain(owner).map(move |row| (row, index))
        });
        self.by_row = places.collect();
        self.by_row.sort();
    }

    fn is_shown(&self, group: usize) -> bool {
        self.shown[self.findings.groups[group].severity as usize]
    }

    fn findings_on(&self, row: Row) -> impl Iterator<Item = usize> {
        paired_with(&self.by_row, row)
    }

    /// The shown findings, as a report gives them.
    pub fn report(&self, language: Language) -> Vec<Finding> {
        let shown = self.findings.all.iter().filter(|it| self.is_shown(it.group));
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
