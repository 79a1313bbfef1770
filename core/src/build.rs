//! Makes an AP242 file from nothing.
//!
//! ```
//! use steplens::build::{Builder, Placement};
//!
//! let mut file = Builder::new();
//! let hinge = file.part("HG-1", "Hinge")?;
//! let leaf = file.part("LF-1", "Leaf")?;
//! let pin = file.part("PN-1", "Pin")?;
//! file.place(hinge, leaf, Placement::default())?;
//! file.place(hinge, pin, Placement::at([0.0, 0.0, 25.0]).turned([1.0, 0.0, 0.0], 90.0))?;
//! file.property(pin, "mass", "12 g")?;
//! let text = file.finish();
//! # assert!(steplens::Model::open(text.into())?.check(&Default::default(), Default::default()).findings.is_empty());
//! # Ok::<(), steplens::Error>(())
//! ```

pub use steplens_edit::build::{Builder, Context, Owner, Part, Placement, Usage};
