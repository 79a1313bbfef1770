//! The options of [`Model::measure`](crate::Model::measure) and of the exports, and what an export gives.
//!
//! ```
//! use steplens::{Language, Model, shape::ExportOptions};
//!
//! let model = Model::open(include_bytes!("../../www/samples/hatch.stp").to_vec())?;
//! let mut options = ExportOptions::default();
//! options.tolerance = Some(0.05);
//! let export = model.to_glb(&options, Language::English)?;
//! assert!(export.bytes.starts_with(b"glTF"));
//! export.omissions.iter().for_each(|omission| eprintln!("{}", omission.message));
//! # Ok::<(), steplens::Error>(())
//! ```

use serde::Deserialize;

pub use steplens_shape::export::{Export, Omission};

/// What to measure. Start from `MeasureOptions::default()`: the whole model.
#[derive(Debug, Clone, Default, PartialEq, Deserialize)]
#[serde(default)]
#[non_exhaustive]
pub struct MeasureOptions {
    /// Only this part and all that is in it: a product's id or name, `ID/USAGE`, or an instance such as `#12`.
    pub part: Option<String>,
}

/// What to export, and how finely. Start from `ExportOptions::default()`: the whole model.
#[derive(Debug, Clone, Default, PartialEq, Deserialize)]
#[serde(default)]
#[non_exhaustive]
pub struct ExportOptions {
    /// Only this part, in its own coordinates. It is named as in [`MeasureOptions::part`].
    pub part: Option<String>,
    /// The greatest distance between the mesh and the surface, in millimetres. By default it is 0.1% of
    /// each body's diagonal.
    pub tolerance: Option<f64>,
}
