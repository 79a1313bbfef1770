//! A box as a B-rep (ISO 10303-42).

use foldhash::HashMap;
use glam::{BVec3, DVec3};

use crate::write::{BoundKind, Id, Writer};

/// The corners of each face, anticlockwise from outside. A corner's bits say along which axes it is far.
const FACES: [[usize; 4]; 6] =
    [[0, 4, 6, 2], [1, 3, 7, 5], [0, 1, 5, 4], [2, 6, 7, 3], [0, 2, 3, 1], [4, 5, 7, 6]];

/// A box along the axes of its part.
#[derive(Debug, Clone, Copy)]
pub struct Block {
    pub corner: DVec3,
    pub size: DVec3,
}

impl Block {
    pub fn write(self, out: &mut Writer) -> Id {
        let position = |corner| self.corner + self.size * unit_corner(corner);
        let points: [Id; 8] = std::array::from_fn(|corner| out.point(position(corner)));
        let vertices = points.map(|point| out.vertex(point));
        let mut edges = HashMap::default();
        let faces = FACES.map(|corners| {
            let sides = [0, 1, 2, 3].map(|side| {
                let (from, to) = (corners[side], corners[(side + 1) % 4]);
                let (low, high) = (from.min(to), from.max(to));
                let edge = *edges.entry((low, high)).or_insert_with(|| {
                    let line = out.line(points[low], unit_corner(high) - unit_corner(low));
                    out.edge(vertices[low], vertices[high], line)
                });
                out.oriented_edge(edge, from < to)
            });
            let bound = out.bound(BoundKind::Outer, &sides, true);
            let [x, y] = [1, 3].map(|side| unit_corner(corners[side]) - unit_corner(corners[0]));
            let plane = out.plane(position(corners[0]), x.cross(y), x);
            out.face(&[bound], plane, true)
        });
        out.solid("", &faces)
    }
}

/// A corner of the unit cube.
fn unit_corner(corner: usize) -> DVec3 {
    BVec3::from_array([1, 2, 4].map(|bit| corner & bit != 0)).into()
}
