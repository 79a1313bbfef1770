//! Reads what a STEP file (ISO 10303-21) says: its products and their structure, their properties
//! with values and units, its representation contexts, and how shapes are placed in one another.
//!
//! ```
//! use steplens::{Language, Model};
//!
//! let model = Model::open(include_bytes!("../../www/samples/shackle.stp").to_vec())?;
//! let report = model.inspect(Language::English)?;
//!
//! let mass = report.properties.iter().find(|property| property.name == "mass").unwrap();
//! assert_eq!(mass.values[0].unit.as_deref(), Some("g"));
//! assert_eq!(mass.values[0].si, Some(0.25));
//! # Ok::<(), steplens::Error>(())
//! ```
//!
//! Reading is lenient: a damaged record costs that record alone, and is listed by
//! [`Model::problems`]. The crate touches no file, network or DOM, and no input makes it panic.

#![forbid(unsafe_code)]
#![warn(missing_docs)]

pub mod build;
mod diff;
mod digest;
pub mod edit;
mod error;
mod exchange;
mod express;
mod following;
#[cfg(feature = "js")]
#[doc(hidden)]
pub mod js;
mod limits;
mod model;
mod order;
mod population;
mod reader;
pub mod report;
mod rules;
mod schema;
mod threads;
mod wording;
mod write;

// These serve the project's own command line and viewer. They may change in any release.
#[doc(hidden)]
pub mod message;
#[doc(hidden)]
pub mod outline;
#[doc(hidden)]
pub mod scene;
#[doc(hidden)]
pub mod table;

pub use error::Error;
pub use exchange::Encoding;
#[doc(hidden)]
pub use exchange::{decode_document, spelling};
pub use express::{Mistake, Schema};
pub use message::Language;
pub use model::Model;
#[doc(hidden)]
pub use model::external::is_step_name;
pub use population::Address;
pub use reader::Reader;
pub use report::check::{rule_example, rules};
pub use rules::Settings;
