//! Lines and triangles, ready for the GPU.

use glam::{DAffine3, DVec3};
use serde::{Deserialize, Serialize};

/// Red, green and blue. `None` where the file gives no colour.
pub type Colour = Option<[u8; 3]>;

/// A transformation by its columns: the three axes and then the origin, in millimetres.
pub type ColumnMatrix = [f64; 12];

/// The greatest distance of a point from the origin, in millimetres. A point beyond it is a mistake that
/// would shrink the rest to nothing.
const MAX_DISTANCE: f64 = 1e15;

/// Polylines and triangles, in millimetres from a local origin, so that single precision also serves far
/// from the world's.
#[derive(Debug, Clone, Default, PartialEq, Serialize, Deserialize)]
pub struct Mesh {
    pub points: Vec<Point>,
    pub vertices: Vec<Vertex>,
    /// Three indices into `corners` for each triangle.
    pub triangles: Vec<u32>,
}

/// A point of a polyline.
#[derive(Debug, Clone, Copy, PartialEq, Serialize, Deserialize)]
pub struct Point {
    pub at: [f32; 3],
    pub colour: Colour,
    pub segment: Segment,
}

/// The kind of segment from the previous point to this one.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize, Deserialize)]
pub enum Segment {
    /// No segment: the point starts a polyline.
    None,
    Line,
    /// The border of a shaded face.
    Outline,
    Dot,
}

/// A vertex of a triangle.
#[derive(Debug, Clone, Copy, PartialEq, Serialize, Deserialize)]
pub struct Vertex {
    pub at: [f32; 3],
    pub colour: Colour,
    /// The unit normal, or zero if the file gives none.
    pub normal: [f32; 3],
}

impl Mesh {
    /// The cost of drawing the mesh once, in vertices.
    pub fn size(&self) -> usize {
        self.points.len() + self.vertices.len().max(self.triangles.len() / 6)
    }
}

/// Collects polylines and triangles into a [`Mesh`].
#[derive(Default)]
pub struct MeshBuilder {
    pub mesh: Mesh,
    /// The mesh's local origin, which is the first point that was added.
    pub origin: Option<DVec3>,
    /// The transformation from the current item's coordinates to its representation's, in millimetres.
    pub frame: DAffine3,
    pub colour: Colour,
}

impl MeshBuilder {
    fn mesh_position(&mut self, at: DVec3) -> Option<[f32; 3]> {
        let at = Some(self.frame.transform_point3(at)).filter(|at| at.length() < MAX_DISTANCE)?;
        Some((at - *self.origin.get_or_insert(at)).to_array().map(|it| it as f32))
    }

    pub fn add_polyline(&mut self, points: &[DVec3], segment: Segment) {
        let mut next = Segment::None;
        for &at in points {
            let Some(at) = self.mesh_position(at) else { return };
            self.mesh.points.push(Point { at, colour: self.colour, segment: next });
            next = segment;
        }
    }

    pub fn add_dot(&mut self, at: DVec3) {
        self.add_polyline(&[at, at], Segment::Dot);
    }

    /// Adds a vertex and returns its index; `None` if it is too far out.
    pub fn add_corner(&mut self, at: DVec3, normal: DVec3) -> Option<u32> {
        let normal = self.frame.transform_vector3(normal).normalize_or_zero();
        let (at, normal) = (self.mesh_position(at)?, normal.to_array().map(|it| it as f32));
        self.mesh.vertices.push(Vertex { at, colour: self.colour, normal });
        Some(self.mesh.vertices.len() as u32 - 1)
    }
}
