//! The rules that a check knows.

use crate::{
    Language,
    report::{Example, Rules},
};

/// Every rule that [`Model::check`](crate::Model::check) knows, described in `language`.
pub fn rules(language: Language) -> Rules {
    steplens_check::report::rules(language)
}

/// The example of the rule of this id. A rule that is checked as another has none.
pub fn rule_example(id: &str) -> Option<Example> {
    steplens_check::report::rule_example(id)
}
