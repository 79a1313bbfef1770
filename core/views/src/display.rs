//! The display options that all views share.

use serde::{Deserialize, Serialize};
use steplens_base::Language;
use steplens_model::{Model, wording::Words};

/// How things are put into words.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, Serialize, Deserialize)]
pub struct DisplayOptions {
    pub language: Language,
    /// Values are converted to SI, and not shown as written.
    pub is_in_si: bool,
}

impl DisplayOptions {
    pub fn words(self, model: &Model) -> Words<'_> {
        Words { is_in_si: self.is_in_si, ..Words::new(model, self.language) }
    }
}

impl From<Language> for DisplayOptions {
    fn from(language: Language) -> Self {
        Self { language, is_in_si: false }
    }
}
