//! The catalogue of rules in words, with their examples.

use serde::Serialize;
use steplens_base::{Error, Language, json::FORMAT};
use steplens_model::wording::joined;
use steplens_p21::Severity;

use crate::{examples::ExampleSource, profile::Profile, rules::catalogue};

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
    /// Whether the profile `standard` has it.
    pub standard: bool,
    /// Its severity in the profile `import`, if that has it.
    pub on_import: Option<Severity>,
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
        let description =
            rule.describe(if rule.is_standard { Profile::Standard } else { Profile::Import });
        Rule {
            source: description.clause(language),
            meaning: description.meaning(language),
            mend: joined(
                [description.fix(language)].into_iter().chain(description.fix_by_edit(language)),
                " ",
            ),
            standard: rule.is_standard,
            on_import: rule.on_import,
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

    use steplens_model::Model;

    use super::*;
    use crate::{
        report::{Finding, check},
        settings::Settings,
    };

    /// The rules that the file of `side` breaks, each worded in full in both languages.
    fn broken(source: ExampleSource, side: char, profile: Profile) -> BTreeSet<String> {
        let model = Model::open(source.file(side).into()).unwrap();
        let mut settings = Settings::default();
        settings.profile = profile;
        let checks = LANGUAGES.map(|it| check(&model, &settings, None, it));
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
        for rule in catalogue() {
            let (id, Some(source)) = (rule.id, ExampleSource::of_rule(rule.id)) else { continue };
            let profile = if rule.is_standard { Profile::Standard } else { Profile::Import };
            let named =
                |name| source.option(name).into_iter().flat_map(str::split_ascii_whitespace);
            let failing =
                named("both").chain(named("also")).chain([id]).map(str::to_owned).collect();
            for (side, wanted) in
                [('-', failing), ('+', named("both").map(str::to_owned).collect())]
            {
                let found = broken(source, side, profile);
                wrong.extend((found != wanted).then(|| format!("{side}{id}: {found:?}")));
            }
        }
        assert!(wrong.is_empty(), "{}", wrong.join("\n"));
    }
}
