//! A message of the library on its way to the page.

use serde::{Deserialize, Serialize};
use steplens_base::{DetachedMessage, Language};

/// A key and its arguments. The page words it when it is shown, since the user may switch languages.
#[derive(Clone, PartialEq, Serialize, Deserialize)]
pub struct Message(DetachedMessage);

impl Message {
    pub fn new(message: impl Into<steplens_base::Message>) -> Self {
        Self(message.into().into())
    }

    pub fn text(&self, language: Language) -> String {
        self.0.text(
            language,
            &[&steplens_views::CATALOG, &steplens_check::CATALOG, &steplens_shape::CATALOG],
        )
    }
}
