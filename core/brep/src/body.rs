//! The kernel's input: a solid or a sheet, as plain arrays.

use serde::{Deserialize, Serialize};

/// A solid, or faces that enclose nothing.
#[derive(Debug, Clone, Default, Serialize, Deserialize)]
pub struct Body {
    /// The size of the length unit. The kernel's results are in millimetres.
    pub millimetres: f64,
    /// Whether the file calls it a solid.
    pub is_solid: bool,
}

impl Body {
    /// An estimate of the work of meshing or measuring it, in microseconds of one core.
    pub fn cost(&self) -> usize {
        1
    }
}
