//! A mesh, and the places where it is drawn.

use glam::DAffine3;
use serde::{Deserialize, Serialize};
use steplens_brep::{Colour, ColumnMatrix, Mesh, MeshBuilder};

use crate::layout::Layout;

/// A shape, or as much of it as fits in a batch, and everywhere that it stands.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
pub struct Piece {
    pub mesh: Mesh,
    pub copies: Vec<Placed>,
}

#[derive(Debug, Clone, Copy, PartialEq, Serialize, Deserialize)]
pub struct Placed {
    /// Occurrences are numbered depth first, so those of a subassembly are a range.
    pub occurrence: u32,
    /// From the mesh's coordinates to the world's.
    pub world: ColumnMatrix,
    /// For what has no colour of its own, or for all of it if `is_repainted`.
    pub colour: Colour,
    pub is_repainted: bool,
}

impl Piece {
    /// `None` if there is nothing to see.
    pub(crate) fn new(builder: MeshBuilder, layout: &Layout, occurrences: &[u32]) -> Option<Self> {
        let shift = DAffine3::from_translation(builder.origin?);
        let copy = |&index: &u32| {
            let occurrence = &layout.occurrences[index as usize];
            Placed {
                occurrence: index,
                world: (occurrence.world * shift).to_cols_array(),
                colour: occurrence.paint.or(occurrence.tint),
                is_repainted: occurrence.paint.is_some(),
            }
        };
        (!occurrences.is_empty())
            .then(|| Self { mesh: builder.mesh, copies: occurrences.iter().map(copy).collect() })
    }
}
