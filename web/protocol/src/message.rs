//! A message of the library on its way to the page.

use serde::{Deserialize, Serialize};
use steplens::{Error, Language, Mistake};

/// A message whose language is chosen when it is shown, since the user may switch at any time.
///
/// The library's own messages cannot be serialized, so this holds the text in every language.
#[derive(Clone, PartialEq, Serialize, Deserialize)]
pub struct Message([String; Language::ALL.len()]);

impl Message {
    pub fn from_fn(text: impl FnMut(Language) -> String) -> Self {
        Self(Language::ALL.map(text))
    }

    pub fn text(&self, language: Language) -> String {
        self.0[language as usize].clone()
    }
}

impl From<&Error> for Message {
    fn from(error: &Error) -> Self {
        Self::from_fn(|language| error.message(language))
    }
}

impl From<&Mistake> for Message {
    fn from(mistake: &Mistake) -> Self {
        Self::from_fn(|language| mistake.message(language))
    }
}
