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
//!
//! Natively, large files are shared among threads: those of the rayon pool that the caller is in, or
//! else those of a pool of the library's own, with one for each processor.

#![forbid(unsafe_code)]
#![warn(missing_docs)]

pub mod build;
pub mod edit;
mod model;
mod reader;
pub mod report;
mod rules;
mod schema;
mod settings;
pub mod shape;
mod table;
mod walk;

pub use steplens_base::{Error, Language};
pub use steplens_check::{Mistake, Profile};
pub use steplens_model::{
    Address,
    computed::{Densities, Density},
};
pub use steplens_p21::Encoding;

pub use model::Model;
pub use reader::Reader;
pub use rules::{rule_example, rules};
pub use schema::Schema;
pub use settings::Settings;
pub use table::TableOptions;
