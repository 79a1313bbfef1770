//! What the fuzz targets share with the tests: ways to damage a file, and the questions to ask of it.

mod damage;
mod edits;
mod questions;
mod schemas;
mod shapes;

pub use damage::{Damage, damage, damaged};
pub use edits::edit_and_compare;
pub use questions::{ask_everything, inspect_and_check};
pub use schemas::{load_and_check, reword};
pub use shapes::mesh_and_measure;
