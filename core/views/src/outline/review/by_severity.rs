//! One value for each severity.

use std::ops::{Index, IndexMut};

use serde::{Deserialize, Serialize};
use steplens_p21::Severity;

#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, Serialize, Deserialize)]
pub struct BySeverity<T> {
    pub errors: T,
    pub warnings: T,
    pub notes: T,
}

impl<T> BySeverity<T> {
    pub fn from_fn(value: impl Fn(Severity) -> T) -> Self {
        Self {
            errors: value(Severity::Error),
            warnings: value(Severity::Warning),
            notes: value(Severity::Note),
        }
    }
}

impl<T> Index<Severity> for BySeverity<T> {
    type Output = T;

    fn index(&self, severity: Severity) -> &T {
        match severity {
            Severity::Error => &self.errors,
            Severity::Warning => &self.warnings,
            _ => &self.notes,
        }
    }
}

impl<T> IndexMut<Severity> for BySeverity<T> {
    fn index_mut(&mut self, severity: Severity) -> &mut T {
        match severity {
            Severity::Error => &mut self.errors,
            Severity::Warning => &mut self.warnings,
            _ => &mut self.notes,
        }
    }
}
