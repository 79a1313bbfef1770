//! A mesh, and the places where it is drawn.

use glam::{DAffine3, DVec3};
use serde::{Deserialize, Serialize};
use steplens_brep::{Body, Colour, ColumnMatrix, Mesh, MeshBuilder, Segment, Tolerance};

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
        Self::within(builder, &DAffine3::IDENTITY, tree, occurrences)
    }

    /// The same for a mesh that `frame` places in each occurrence.
    pub(crate) fn within(
        builder: MeshBuilder,
        frame: &DAffine3,
        tree: &OccurrenceTree,
        occurrences: &[u32],
    ) -> Option<Self> {
        let shift = *frame * DAffine3::from_translation(builder.origin?);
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

/// Meshes a few bodies on the spot, each in its frame, with their edges as lines.
pub(crate) fn shaded(bodies: &[(Body, DAffine3)]) -> MeshBuilder {
    let mut builder = MeshBuilder::default();
    let widened = |at: &[f32; 3]| DVec3::from(at.map(f64::from));
    for (body, frame) in bodies {
        let mesh = body.mesh(Tolerance::default());
        builder.frame = *frame * DAffine3::from_translation(mesh.origin.into());
        let corners = mesh
            .positions
            .iter()
            .zip(&mesh.normals)
            .map(|(at, normal)| builder.add_corner(widened(at), widened(normal)));
        if let Some(corners) = corners.collect::<Option<Vec<u32>>>() {
            builder
                .mesh
                .triangles
                .extend(mesh.triangles.iter().flatten().map(|&it| corners[it as usize]));
        }
        for edge in &mesh.edges {
            let points = &mesh.edge_points[edge.points.start as usize..edge.points.end as usize];
            builder.add_polyline(&Vec::from_iter(points.iter().map(widened)), Segment::Line);
        }
    }
    builder
}
