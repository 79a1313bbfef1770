//! What a body measures.

use serde::{Deserialize, Serialize};

use crate::{
    body::Body,
    failure::{Doubt, FailedFace},
};

/// A body's figures, in millimetres and in its own coordinates. One that cannot be trusted is `None`.
#[derive(Debug, Clone, Default, PartialEq, Serialize, Deserialize)]
pub struct Measure {
    pub volume: Option<f64>,
    pub area: Option<f64>,
    pub centroid: Option<[f64; 3]>,
    /// The least x, y and z, and then the greatest.
    pub bounds: Option<[f64; 6]>,
    pub faces: u32,
    pub failures: Vec<FailedFace>,
    /// Why there is no volume.
    pub doubt: Option<Doubt>,
    /// Whether some faces are the file's own triangles, so that the figures are those of that mesh.
    pub is_tessellated: bool,
}

impl Body {
    pub fn measure(&self) -> Measure {
        Measure::default()
    }

    pub fn mesh(&self, _: crate::Tolerance) -> crate::BodyMesh {
        crate::BodyMesh::default()
    }
}
