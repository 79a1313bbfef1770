//! The findings of a check, for the viewer: a tree of their own, and badges in the other trees.

mod badges;
mod by_severity;
mod cards;
mod rows;

use std::sync::Arc;

use serde::{Deserialize, Serialize};
use steplens_base::{Language, PerLanguage, order::Order};
use steplens_check::{Findings, Profile, Validation, Validations, report::Finding};
use steplens_model::{
    Model,
    dictionary::Protocol,
    population::{Row, values_of},
};

pub use badges::Badge;
pub use by_severity::BySeverity;
pub use cards::{Card, CardFinding};
pub use rows::Entry;

/// The result of a check.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
pub struct CheckSummary {
    pub profile: Profile,
    /// In the profile `import`, whether the file will import intact.
    pub verdict: Option<String>,
    /// The number of findings.
    pub counts: BySeverity<usize>,
    /// Which findings the tree and the badges show.
    pub shown: BySeverity<bool>,
    pub checked: usize,
    pub unchecked: usize,
    /// The edition that the first file was checked against.
    pub schema: Option<String>,
    /// The schema is the user's own, so all of its rules were evaluated.
    pub has_whole_schema: bool,
    /// The errors within the expressions of that schema.
    pub schema_warnings: Vec<String>,
}

/// What the details keep of a check by the profile `import`, whichever profile is shown after it.
pub struct ImportCheck {
    pub verdict: PerLanguage<String>,
    validations: Option<Arc<Validations>>,
}

impl ImportCheck {
    pub fn of(model: &Model, findings: &Findings) -> Option<Self> {
        (findings.profile == Profile::Import).then(|| Self {
            verdict: PerLanguage::from_fn(|it| {
                findings.verdict(model, it).map(|it| it.message).unwrap_or_default()
            }),
            validations: findings.validations.clone(),
        })
    }

    pub fn validations(&self) -> &[Validation] {
        self.validations.as_ref().map_or(&[], |it| &it.all)
    }
}

/// The findings of a check, indexed for the viewer.
pub struct Review<'a> {
    model: &'a Model,
    findings: Findings,
    shown: BySeverity<bool>,
    /// The index of each shown finding, paired with its record's row and with its owner's. It is
    /// sorted.
    by_row: Vec<(Row, usize)>,
}

impl<'a> Review<'a> {
    pub fn new(model: &'a Model, findings: Findings) -> Self {
        let mut review = Self { model, findings, shown: BySeverity::default(), by_row: Vec::new() };
        review.show(BySeverity { errors: true, warnings: true, notes: false });
        review
    }

    /// Sets which severities are shown. A group is shown or hidden whole, by its worst finding.
    pub fn show(&mut self, shown: BySeverity<bool>) {
        self.shown = shown;
        let findings = self.findings.all.iter().enumerate();
        let shown = findings.filter(|(_, it)| self.is_shown(it.group));
        let places = shown.flat_map(|(index, finding)| {
            let own = finding.instance(self.model).map(|instance| instance.row());
            let owner = finding.owner.filter(|&owner| Some(owner) != own);
            own.into_iter().chain(owner).map(move |row| (row, index))
        });
        self.by_row = places.collect();
        self.by_row.order();
    }

    fn is_shown(&self, group: usize) -> bool {
        self.shown[self.findings.groups[group].severity]
    }

    fn findings_on(&self, row: Row) -> impl Iterator<Item = usize> {
        values_of(&self.by_row, row)
    }

    /// The shown findings, as a report gives them.
    pub fn report(&self, language: Language) -> Vec<Finding> {
        let shown = self.findings.all.iter().filter(|it| self.is_shown(it.group));
        shown.map(|it| self.findings.to_report(self.model, it, language)).collect()
    }

    pub fn check_summary(&self, language: Language) -> CheckSummary {
        CheckSummary {
            profile: self.findings.profile,
            verdict: self.findings.verdict(self.model, language).map(|it| it.message),
            counts: BySeverity::from_fn(|severity| self.findings.count(severity)),
            shown: self.shown,
            checked: self.findings.checked().count(),
            unchecked: self.findings.unchecked.len(),
            schema: self.model.protocol().map(|protocol| protocol.edition().to_owned()),
            has_whole_schema: self.model.protocol().is_some_and(Protocol::is_user_schema),
            schema_warnings: self
                .findings
                .schema_warnings
                .iter()
                .map(|it| it.text(language))
                .collect(),
        }
    }
}
