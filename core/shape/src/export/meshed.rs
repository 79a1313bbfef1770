//! One body's mesh, with what every format asks of it.

use std::ops::Range;

use glam::{DVec3, Vec3};
use steplens_brep::{BodyMesh, MeshedEdge};

/// The colour of faces, and of curves, to which the file gives none.
pub const FACE_COLOUR: [u8; 3] = [186, 194, 204];
pub const CURVE_COLOUR: [u8; 3] = [40, 46, 56];

#[derive(Default)]
pub struct Meshed {
    pub mesh: BodyMesh,
    pub is_solid: bool,
    /// Whether it is a solid with no opening, so that the backs of its faces cannot be seen.
    pub is_closed: bool,
    /// The diagonal of its box, in millimetres.
    pub diagonal: f64,
}

impl Meshed {
    pub fn new(mesh: BodyMesh, is_solid: bool) -> Self {
        let [low, high] = bounds(mesh.positions.iter().chain(&mesh.edge_points).copied());
        let diagonal = (high - low).max(Vec3::ZERO).as_dvec3().length();
        Self { is_solid, is_closed: is_solid && mesh.is_watertight(), diagonal, mesh }
    }

    /// The cost of writing or drawing it once, in triangles.
    pub fn size(&self) -> usize {
        let BodyMesh { triangles, edge_points, faces, .. } = &self.mesh;
        triangles.len().max(edge_points.len()).max(faces.len())
    }

    pub fn origin(&self) -> DVec3 {
        self.mesh.origin.into()
    }

    /// Whether an edge stands for a curve, or for a face that has no triangles.
    pub fn is_bare(&self, edge: &MeshedEdge) -> bool {
        edge.faces.iter().any(|&face| self.mesh.faces[face as usize].triangles.is_empty())
    }
}

/// The least and the greatest corner of a box around `points`.
pub fn bounds(points: impl Iterator<Item = [f32; 3]>) -> [Vec3; 2] {
    let points = points.map(Vec3::from);
    points.fold([Vec3::INFINITY, Vec3::NEG_INFINITY], |[low, high], at| [low.min(at), high.max(at)])
}

/// The items of a range of a [`BodyMesh`].
pub fn slice<'a, T>(items: &'a [T], range: &Range<u32>) -> &'a [T] {
    &items[range.start as usize..range.end as usize]
}
