//! A mesh, and the places where it is drawn.

use glam::DAffine3;
use serde::{Deserialize, Serialize};
use steplens_brep::{Colour, ColumnMatrix, Mesh, MeshBuilder};

use crate::occurrences::OccurrenceTree;

/// The mesh of a shape, or as much of it as fits in a batch, with every copy of it.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
pub struct Piece {
    pub mesh: Mesh,
    pub copies: Vec<MeshCopy>,
}

/// One copy of a mesh.
#[derive(Debug, Clone, Copy, PartialEq, Serialize, Deserialize)]
pub struct MeshCopy {
    /// The index of the occurrence. They are numbered depth first, so a subassembly is a range.
    pub occurrence: u32,
    /// The transformation from the mesh's coordinates to the world's.
    pub world: ColumnMatrix,
    /// The colour for vertices that have none of their own, or for all of them if `overrides_colour`.
    pub colour: Colour,
    pub overrides_colour: bool,
}

impl Piece {
    /// The built mesh with a copy for each of `occurrences`; `None` if there is nothing to see.
    pub(crate) fn new(
        builder: MeshBuilder,
        tree: &OccurrenceTree,
        occurrences: &[u32],
    ) -> Option<Self> {
        let shift = DAffine3::from_translation(builder.origin?);
        let copy = |&index: &u32| {
            let occurrence = &tree.occurrences[index as usize];
            MeshCopy {
                occurrence: index,
                world: (occurrence.world * shift).to_cols_array(),
                colour: occurrence.override_colour.or(occurrence.default_colour),
                overrides_colour: occurrence.override_colour.is_some(),
            }
        };
        (!occurrences.is_empty())
            .then(|| Self { mesh: builder.mesh, copies: occurrences.iter().map(copy).collect() })
    }
}
