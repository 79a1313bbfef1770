//! Where a file breaks the standards.
//!
//! One pass, the [`survey`], holds every record against the dictionary and notes who refers to whom.
//! The [`checks`] are tables of [`Rule`]s, each of which finds [`Breach`]es. [`Findings`] gives
//! those their severities and groups them by cause. Words come last, from `locales/rules`.

mod breach;
mod checks;
pub mod examples;
pub mod excerpt;
mod facts;
mod findings;
mod graph;
mod groups;
mod owners;
mod requirement;
mod rule;
mod settings;
mod source;
mod survey;

pub use breach::{Breach, brief, numbers};
pub use checks::{catalogue, is_time_stamp};
use facts::Facts;
pub use findings::{Evaluation, Finding, Findings, Halted};
pub use groups::Group;
pub use rule::{Description, Rule};
pub use settings::Settings;

use crate::message::Catalog;

/// Each message says what was found. Its `.meaning` is what must hold, and its `.mend` what to do.
static WORDS: Catalog = Catalog::new(
    include_str!("../../locales/rules/en.ftl"),
    include_str!("../../locales/rules/ru.ftl"),
);
