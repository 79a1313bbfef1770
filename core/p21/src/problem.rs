//! Errors and warnings that reading recovers from.

use serde::{Deserialize, Serialize};
use steplens_base::{Message, limits};

/// How much a problem or a finding matters. The gravest sorts first.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize, Deserialize)]
#[cfg_attr(feature = "json-schema", derive(schemars::JsonSchema))]
#[serde(rename_all = "lowercase")]
#[non_exhaustive]
pub enum Severity {
    /// Something could not be read, or the standard plainly forbids it.
    Error,
    /// A departure that a reader can make good, or something legal that is likely to break an import.
    Warning,
    /// Advice of the standard that most files ignore.
    Note,
}

#[derive(Debug)]
pub struct Problem {
    pub severity: Severity,
    /// `None` for a problem of the archive around the text.
    pub offset: Option<usize>,
    pub instance: Option<u64>,
    pub message: Message,
}

#[derive(Debug, Default)]
pub struct Problems {
    listed: Vec<Problem>,
    unlisted: usize,
}

impl Problems {
    pub fn error(
        &mut self,
        offset: impl Into<Option<usize>>,
        instance: Option<u64>,
        message: Message,
    ) {
        self.add(Problem { severity: Severity::Error, offset: offset.into(), instance, message });
    }

    pub fn warning(
        &mut self,
        offset: impl Into<Option<usize>>,
        instance: Option<u64>,
        message: Message,
    ) {
        self.add(Problem { severity: Severity::Warning, offset: offset.into(), instance, message });
    }

    fn add(&mut self, problem: Problem) {
        if self.listed.len() < limits::LISTED_PROBLEMS {
            self.listed.push(problem);
        } else {
            self.unlisted += 1;
        }
    }

    pub fn iter(&self) -> impl Iterator<Item = &Problem> {
        self.listed.iter()
    }

    pub fn unlisted(&self) -> usize {
        self.unlisted
    }
}
