//! The density that the user types for the parts that have none.

use steplens_base::Error;
use steplens_model::computed::Density;

/// It outlives the files that it is applied to, as the settings do.
#[derive(Clone, Default, PartialEq)]
pub struct TypedDensity {
    pub text: String,
    /// The density in use. A text that is incomplete or wrong keeps the last one.
    pub value: Option<Density>,
    /// What the text lacks.
    pub error: Option<Error>,
}

impl TypedDensity {
    /// Takes a new text, and returns whether the density in use has changed.
    pub fn type_in(&mut self, text: String) -> bool {
        let before = self.value;
        match (!text.trim().is_empty()).then(|| text.parse()).transpose() {
            Ok(value) => (self.value, self.error) = (value, None),
            Err(error) => self.error = Some(error),
        }
        self.text = text;
        self.value != before
    }
}
