//! Where a file breaks the standards, the user's schema or a team's requirements, or will not import.
//! [`run`] is the way in.
//!
//! One pass, the `survey`, checks every record against the dictionary. The `rules` are tables whose rows
//! each find breaches. [`Findings`] gives those their severities and groups them by cause.
//! They are worded last, in [`report`]. It knows no output format.
//!
//! This crate serves `steplens`, and has no stable API of its own.

#![forbid(unsafe_code)]

mod baseline;
mod breach;
mod context;
mod description;
mod evaluation;
mod examples;
mod excerpt;
mod findings;
mod fingerprint;
mod owners;
mod profile;
pub mod report;
mod rule;
mod rules;
mod run;
mod schema;
mod settings;
mod source;
mod survey;
mod validation;

pub use baseline::Baseline;
pub use description::Description;
pub use evaluation::SchemaEvaluation;
pub use findings::{Finding, Findings, Group};
pub use owners::Owners;
pub use profile::Profile;
pub use run::{SlicedRun, run, run_with};
pub use schema::{Mistake, Schema};
pub use settings::{Catalogue, IgnoredPaths, PropertyType, Required, Settings};
pub use validation::{Validation, Validations, attributes::counted_under};

steplens_base::catalog!(steplens_model);
