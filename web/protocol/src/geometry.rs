//! A mesh as the buffers that the page's shaders read. A mesh worker lays them out, so the page only copies.
//!
//! The buffers have no colours. Each vertex and point names a *slot* of a palette instead: for a body, the
//! index of its face.

use std::ops::Range;

use bytemuck::{Pod, Zeroable};
use serde::{Deserialize, Serialize};
use steplens_brep::{BodyMesh, Colour, FailedFace, Mesh, MeshedEdge, Segment};

/// The least and the greatest corner of a box. An empty one has them the other way round.
pub type Extent = [[f32; 3]; 2];

#[derive(Serialize, Deserialize)]
pub struct Geometry {
    /// The point that all coordinates are relative to, in millimetres.
    pub origin: [f64; 3],
    pub extent: Extent,
    /// The bytes of [`Vertex`]es.
    #[serde(with = "serde_bytes")]
    pub vertices: Vec<u8>,
    /// The bytes of three `u32` indices for each triangle.
    #[serde(with = "serde_bytes")]
    pub triangles: Vec<u8>,
    /// The bytes of [`Point`]s.
    #[serde(with = "serde_bytes")]
    pub points: Vec<u8>,
    /// Whether the triangles enclose a volume, and all face out of it.
    pub is_watertight: bool,
    /// The faces and edges of a body, and its faces that have no triangles.
    pub faces: Vec<Face>,
    pub edges: Vec<MeshedEdge>,
    pub failures: Vec<FailedFace>,
}

#[derive(Serialize, Deserialize)]
pub struct Face {
    pub triangles: Range<u32>,
    /// The box around its triangles and its edges.
    pub extent: Extent,
}

#[derive(Clone, Copy, Pod, Zeroable)]
#[repr(C)]
pub struct Vertex {
    pub at: [f32; 3],
    /// A unit normal in 127ths, or zero if there is none. The fourth byte is padding.
    pub normal: [i8; 4],
    pub slot: u32,
}

/// A point of a polyline, which is one texel.
#[derive(Clone, Copy, Pod, Zeroable)]
#[repr(C)]
pub struct Point {
    at: [f32; 3],
    /// The slot, and in the top byte the [`Stroke`] that leads to the point.
    slot_and_stroke: u32,
}

/// What is drawn from the previous point to this one. `lines.vert` has the same numbers.
#[derive(Clone, Copy)]
enum Stroke {
    None,
    Wire,
    /// An edge of a shaded face.
    Edge,
    Dot,
    /// An edge of a face that has no triangles.
    FailedEdge,
}

impl Geometry {
    pub fn of_body(mesh: BodyMesh) -> Self {
        let (mut vertices, mut faces) = (vec![Vertex::zeroed(); mesh.positions.len()], Vec::new());
        for (face, slot) in mesh.faces.iter().zip(0..) {
            let own = indices(&face.vertices);
            for index in own.clone() {
                vertices[index] = Vertex::new(mesh.positions[index], mesh.normals[index], slot);
            }
            let extent = extent(mesh.positions[own].iter().copied());
            faces.push(Face { triangles: face.triangles.clone(), extent });
        }
        let mut has_failed = vec![false; faces.len()];
        mesh.failures.iter().for_each(|it| has_failed[it.face as usize] = true);
        let mut points =
            Vec::from_iter(mesh.edge_points.iter().map(|&at| Point::new(at, 0, Stroke::None)));
        for edge in &mesh.edges {
            let (own, sides) = (indices(&edge.points), edge.faces.into_iter());
            let (mut slot, mut stroke) = (edge.faces[0], Stroke::Edge);
            for failed in sides.filter(|&face| has_failed[face as usize]) {
                (slot, stroke) = (failed, Stroke::FailedEdge);
                let bounds = &mut faces[failed as usize].extent;
                *bounds = mesh.edge_points[own.clone()].iter().copied().fold(*bounds, enclose);
            }
            for index in own.skip(1) {
                points[index] = Point::new(points[index].at, slot, stroke);
            }
        }
        let buffers = Self::new(&vertices, mesh.triangles.as_flattened(), &points);
        let is_watertight = mesh.is_watertight();
        Self {
            origin: mesh.origin,
            is_watertight,
            faces,
            edges: mesh.edges,
            failures: mesh.failures,
            ..buffers
        }
    }

    /// The geometry of lines and triangles that are no body, and the colour of each of its slots.
    pub fn of_mesh(mesh: &Mesh) -> (Self, Vec<Colour>) {
        let mut colours = Vec::new();
        let mut slot = |colour| {
            colours.extend((colours.last() != Some(&colour)).then_some(colour));
            colours.len() as u32 - 1
        };
        let vertices: Vec<_> =
            mesh.vertices.iter().map(|it| Vertex::new(it.at, it.normal, slot(it.colour))).collect();
        let points: Vec<_> = mesh
            .points
            .iter()
            .map(|it| Point::new(it.at, slot(it.colour), it.segment.into()))
            .collect();
        (Self::new(&vertices, &mesh.triangles, &points), colours)
    }

    fn new(vertices: &[Vertex], triangles: &[u32], points: &[Point]) -> Self {
        Self {
            origin: [0.0; 3],
            extent: extent(vertices.iter().map(|it| it.at).chain(points.iter().map(|it| it.at))),
            vertices: bytemuck::cast_slice(vertices).to_vec(),
            triangles: bytemuck::cast_slice(triangles).to_vec(),
            points: bytemuck::cast_slice(points).to_vec(),
            is_watertight: false,
            faces: Vec::new(),
            edges: Vec::new(),
            failures: Vec::new(),
        }
    }

    pub fn vertex_count(&self) -> usize {
        self.vertices.len() / size_of::<Vertex>()
    }

    pub fn triangle_count(&self) -> usize {
        self.triangles.len() / size_of::<[u32; 3]>()
    }

    pub fn point_count(&self) -> usize {
        self.points.len() / size_of::<Point>()
    }

    pub fn byte_count(&self) -> usize {
        self.vertices.len() + self.triangles.len() + self.points.len()
    }
}

impl Vertex {
    fn new(at: [f32; 3], [x, y, z]: [f32; 3], slot: u32) -> Self {
        Self { at, normal: [x, y, z, 0.0].map(|it| (it * 127.0).round_ties_even() as i8), slot }
    }
}

impl Point {
    fn new(at: [f32; 3], slot: u32, stroke: Stroke) -> Self {
        Self { at, slot_and_stroke: slot | ((stroke as u32) << 24) }
    }
}

impl From<Segment> for Stroke {
    fn from(segment: Segment) -> Self {
        match segment {
            Segment::None => Self::None,
            Segment::Line => Self::Wire,
            Segment::Outline => Self::Edge,
            Segment::Dot => Self::Dot,
        }
    }
}

fn indices(range: &Range<u32>) -> Range<usize> {
    range.start as usize..range.end as usize
}

fn extent(points: impl Iterator<Item = [f32; 3]>) -> Extent {
    points.fold([[f32::MAX; 3], [f32::MIN; 3]], enclose)
}

fn enclose([mut least, mut greatest]: Extent, at: [f32; 3]) -> Extent {
    for axis in 0..3 {
        least[axis] = least[axis].min(at[axis]);
        greatest[axis] = greatest[axis].max(at[axis]);
    }
    [least, greatest]
}
