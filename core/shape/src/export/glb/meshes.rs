//! The meshes and materials of a GLB.
//!
//! A material belongs to a mesh and not to a node. So a body has a mesh for each set of colours that its
//! occurrences give it, and those meshes share their arrays.

use foldhash::HashMap;
use glam::{DVec3, Vec3};
use steplens_brep::{MeshedEdge, MeshedFace};
use steplens_model::wording::truncated;

use super::{
    METRES_PER_MILLIMETRE,
    buffer::BufferWriter,
    document::{Attributes, Geometry, Material, Mesh, MeshExtras, Primitive, Shading},
};
use crate::{
    export::{
        layout::Tint,
        meshes::{CURVE_COLOUR, FACE_COLOUR, Meshed, MeshedModel, slice},
    },
    style::Paint,
};

/// The distance from its part's origin, in its own diagonals, up to which a body is written in the part's
/// coordinates. Further out they would cost it too much precision, and a node shifts it.
const NEAR: f64 = 8.0;

pub struct MeshWriter<'a> {
    model: &'a MeshedModel<'a>,
    pub meshes: Vec<Mesh>,
    pub materials: Vec<Material>,
    pub buffer: BufferWriter,
    /// For each of the layout's styles, its primitives with the paints that the part gives them.
    geometries: HashMap<usize, Vec<(Paint, Geometry)>>,
    /// Indices into `meshes` by a style and its primitives' materials, and into `materials` by their look.
    mesh_of: HashMap<(usize, Vec<usize>), usize>,
    material_of: HashMap<Look, usize>,
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
struct Look {
    colour: [u8; 3],
    transparency: u8,
    is_double_sided: bool,
}

impl<'a> MeshWriter<'a> {
    pub fn new(model: &'a MeshedModel<'a>) -> Self {
        Self {
            model,
            meshes: Vec::new(),
            materials: Vec::new(),
            buffer: BufferWriter::default(),
            geometries: HashMap::default(),
            mesh_of: HashMap::default(),
            material_of: HashMap::default(),
        }
    }

    /// The mesh of a style in an occurrence, and the shift in millimetres that it still needs. `None` if
    /// there is nothing to draw.
    pub fn mesh(&mut self, style: usize, tint: Tint) -> Option<(usize, DVec3)> {
        let MeshedModel { words, layout, meshes, paints, .. } = self.model;
        let source = layout.styles[style].source;
        let (body, source) = (&meshes[source], layout.sources[source]);
        let is_near = body.origin().length() <= NEAR * body.diagonal;
        let shift = if is_near { DVec3::ZERO } else { body.origin() };

        let geometries = self.geometries.entry(style).or_insert_with(|| {
            let offset = body.origin() - shift;
            GeometryWriter { body, offset, buffer: &mut self.buffer }.add(&paints[style])
        });
        if geometries.is_empty() {
            return None;
        }
        let materials = Vec::from_iter(geometries.iter().map(|&(paint, geometry)| {
            let Paint { colour, transparency } = tint.apply(paint);
            let default = if geometry.mode == Geometry::LINES { CURVE_COLOUR } else { FACE_COLOUR };
            let colour = colour.unwrap_or(default);
            let look = Look { colour, transparency, is_double_sided: !body.is_closed };
            *self.material_of.entry(look).or_insert_with(|| {
                self.materials.push(look.material());
                self.materials.len() - 1
            })
        }));
        let mesh = self.mesh_of.entry((style, materials)).or_insert_with_key(|(_, materials)| {
            let pairs = geometries.iter().zip(materials);
            let primitives =
                pairs.map(|(&(_, geometry), &material)| Primitive { geometry, material });
            let record = source.record();
            let name = words.own_name(record).unwrap_or_else(|| words.name(source.owner(*words)));
            self.meshes.push(Mesh {
                name: truncated(&name),
                primitives: primitives.collect(),
                extras: MeshExtras { instance: record.number(), file: record.address().file },
            });
            self.meshes.len() - 1
        });
        Some((*mesh, shift))
    }
}

impl Look {
    fn material(self) -> Material {
        let ([red, green, blue], opacity) = (self.colour, u8::MAX - self.transparency);
        let [r, g, b] = self.colour.map(linear);
        Material {
            name: format!("#{red:02x}{green:02x}{blue:02x}{opacity:02x}"),
            pbr_metallic_roughness: Shading {
                base_color_factor: [r, g, b, f32::from(opacity) / 255.0],
                metallic_factor: 0.0,
                roughness_factor: 0.5,
            },
            alpha_mode: if self.transparency == 0 { "OPAQUE" } else { "BLEND" },
            double_sided: self.is_double_sided,
        }
    }
}

/// The light intensity of an sRGB channel (IEC 61966-2-1).
fn linear(channel: u8) -> f32 {
    let share = f64::from(channel) / 255.0;
    (if share <= 0.04045 { share / 12.92 } else { ((share + 0.055) / 1.055).powf(2.4) }) as f32
}

/// Writes the arrays of one body.
struct GeometryWriter<'a> {
    body: &'a Meshed,
    /// What is added to each position, in millimetres.
    offset: DVec3,
    buffer: &'a mut BufferWriter,
}

impl GeometryWriter<'_> {
    /// Triangles for each paint, and lines for each paint of the edges that have no face to show them.
    fn add(&mut self, paints: &[Paint]) -> Vec<(Paint, Geometry)> {
        let (body, mesh) = (self.body, &self.body.mesh);
        let faces = paints.iter().copied().zip(&mesh.faces);
        let faces = by_paint(faces.filter(|(_, face)| !face.triangles.is_empty()));
        let edges = mesh.edges.iter().filter(|edge| body.is_bare(edge) && edge.points.len() > 1);
        let edges = by_paint(edges.map(|edge| (paints[edge.faces[0] as usize], edge)));

        let mut geometries = Vec::new();
        geometries.extend(faces.iter().map(|(paint, faces)| (*paint, self.add_triangles(faces))));
        geometries.extend(edges.iter().map(|(paint, edges)| (*paint, self.add_lines(edges))));
        geometries
    }

    fn add_triangles(&mut self, faces: &[&MeshedFace]) -> Geometry {
        let mesh = &self.body.mesh;
        let (mut positions, mut normals, mut indices) = (Vec::new(), Vec::new(), Vec::new());
        for face in faces {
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

    fn add_lines(&mut self, edges: &[&MeshedEdge]) -> Geometry {
        let (mut positions, mut indices) = (Vec::new(), Vec::new());
        for edge in edges {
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

/// Groups items by their paints, in the order in which those first come.
fn by_paint<T>(items: impl Iterator<Item = (Paint, T)>) -> Vec<(Paint, Vec<T>)> {
    let (mut groups, mut group_of) = (Vec::<(Paint, Vec<T>)>::new(), HashMap::default());
    for (paint, item) in items {
        let index = *group_of.entry(paint).or_insert(groups.len());
        if index == groups.len() {
            groups.push((paint, Vec::new()));
        }
        groups[index].1.push(item);
    }
    groups
}
