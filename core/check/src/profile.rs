//! The two questions that a check can answer.

use serde::{Deserialize, Serialize};

/// A set of rules, each with its severity.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(feature = "json-schema", derive(schemars::JsonSchema))]
#[serde(rename_all = "lowercase")]
#[non_exhaustive]
pub enum Profile {
    /// Does the file keep the standards? An error is a breach of one.
    #[default]
    Standard,
    /// Will the file import? An error is something that loses or distorts data.
    Import,
}
