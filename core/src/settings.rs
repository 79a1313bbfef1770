//! What `steplens.toml` says.

use std::str::FromStr;

use steplens_model::computed::Densities;

use crate::{Error, Profile, report::Severity, schema::Schema};

/// The choices for [`Model::check`](crate::Model::check). By default, every rule at its own severity.
///
/// A pattern is a rule's id, in which `*` stands for any text. The text of a `steplens.toml` parses into one.
///
/// ```
/// use steplens::{Settings, report::Severity};
///
/// let mut settings: Settings = "[rules]\nignore = ['syntax.*']".parse()?;
/// settings.set_severity("practice.*", Severity::Error)?;
/// assert!(settings.ignore("no.such_rule").is_err());
/// # Ok::<(), steplens::Error>(())
/// ```
#[derive(Debug, Clone, Default)]
pub struct Settings(pub(crate) steplens_check::Settings);

impl FromStr for Settings {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self, Error> {
        text.parse().map(Self)
    }
}

impl Settings {
    /// Reads a `steplens.toml` as an editor saved it: in UTF-8, in UTF-16, or else in Windows-1251.
    ///
    /// # Errors
    /// When it is not valid, with the line.
    pub fn from_bytes(bytes: &[u8]) -> Result<Self, Error> {
        Self::for_schema(bytes, None)
    }

    /// The same, where patterns may also name the rules of `schema`. No bytes give the defaults.
    ///
    /// # Errors
    /// When it is not valid, with the line.
    pub fn for_schema(bytes: &[u8], schema: Option<&Schema>) -> Result<Self, Error> {
        steplens_check::Settings::for_schema(bytes, schema.map(|schema| &schema.0)).map(Self)
    }

    /// Chooses the question that a check answers.
    ///
    /// ```
    /// use steplens::{Language, Model, Profile, Settings, report::Outcome};
    ///
    /// let mut settings = Settings::default();
    /// settings.set_profile(Profile::Import);
    /// let example = steplens::rule_example("import.open_solid").unwrap();
    /// let check = Model::open(example.failing.into())?.check(&settings, Language::English);
    /// assert_eq!(check.files[0].verdict.as_ref().unwrap().outcome, Outcome::Lossy);
    /// # Ok::<(), steplens::Error>(())
    /// ```
    pub fn set_profile(&mut self, profile: Profile) {
        self.0.profile = profile;
    }

    /// Its `[densities]`, for [`Model::with_densities`](crate::Model::with_densities).
    pub fn densities(&self) -> &Densities {
        &self.0.densities
    }

    /// Checks only the rules that match one of `patterns`, whatever was selected before.
    ///
    /// # Errors
    /// When a pattern matches no rule.
    pub fn select(&mut self, patterns: &[impl AsRef<str>]) -> Result<(), Error> {
        self.0.select(patterns)
    }

    /// Leaves out the rules that match, even if they are selected.
    ///
    /// # Errors
    /// When the pattern matches no rule.
    pub fn ignore(&mut self, pattern: &str) -> Result<(), Error> {
        self.0.ignore(pattern)
    }

    /// Gives this severity to every finding of the rules that match. A later call overrules an earlier.
    ///
    /// # Errors
    /// When the pattern matches no rule.
    pub fn set_severity(&mut self, pattern: &str, severity: Severity) -> Result<(), Error> {
        self.0.set_severity(pattern, severity)
    }
}
