//! The arrays of one primitive: the triangles of some faces of a body, or the lines of some edges.

use glam::{DVec3, Vec3};

use super::{
    METRES_PER_MILLIMETRE,
    buffer::BufferWriter,
    document::{Attributes, Geometry},
};
use crate::export::meshed::{Meshed, slice};

pub struct GeometryWriter<'a> {
    pub body: &'a Meshed,
    /// What is added to each position, in millimetres.
    pub offset: DVec3,
    pub buffer: &'a mut BufferWriter,
}

impl GeometryWriter<'_> {
    pub fn add_triangles(&mut self, faces: &[usize]) -> Geometry {
        let mesh = &self.body.mesh;
        let (mut positions, mut normals, mut indices) = (Vec::new(), Vec::new(), Vec::new());
        for face in faces.iter().map(|&index| &mesh.faces[index]) {
            let first = positions.len() as u32;
            let corners = slice(&mesh.triangles, &face.triangles).as_flattened();
            indices.extend(corners.iter().map(|corner| corner - face.vertices.start + first));
            positions
                .extend(slice(&mesh.positions, &face.vertices).iter().map(|it| self.metres(it)));
            normals.extend_from_slice(slice(&mesh.normals, &face.vertices));
        }
        let position = self.buffer.add_positions(&positions);
        Geometry {
            attributes: Attributes { position, normal: Some(self.buffer.add_vectors(&normals)) },
            indices: self.buffer.add_indices(&indices),
            mode: Geometry::TRIANGLES,
        }
    }

    pub fn add_lines(&mut self, edges: &[usize]) -> Geometry {
        let (mut positions, mut indices) = (Vec::new(), Vec::new());
        for edge in edges.iter().map(|&index| &self.body.mesh.edges[index]) {
            let (first, points) = (positions.len() as u32, &self.body.mesh.edge_points);
            positions.extend(slice(points, &edge.points).iter().map(|it| self.metres(it)));
            indices.extend((first + 1..positions.len() as u32).flat_map(|end| [end - 1, end]));
        }
        let position = self.buffer.add_positions(&positions);
        Geometry {
            attributes: Attributes { position, normal: None },
            indices: self.buffer.add_indices(&indices),
            mode: Geometry::LINES,
        }
    }

    /// Equal positions give equal results, so faces still share the points of their edges exactly.
    fn metres(&self, position: &[f32; 3]) -> [f32; 3] {
        let millimetres = Vec3::from(*position).as_dvec3() + self.offset;
        (millimetres * METRES_PER_MILLIMETRE).as_vec3().into()
    }
}
