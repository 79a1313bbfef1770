//! The meshes and materials of a GLB.
//!
//! A material belongs to a mesh and not to a node. So a body has a mesh for each set of colours that its
//! occurrences give it. Those meshes share the arrays of the faces that they group alike.

use foldhash::HashMap;
use glam::DVec3;
use steplens_brep::BodyMesh;
use steplens_model::wording::truncated;

use super::{
    buffer::BufferWriter,
    document::{Geometry, Material, Mesh, MeshExtras, Primitive, Shading},
    geometry::GeometryWriter,
};
use crate::{
    export::{
        meshed::{CURVE_COLOUR, FACE_COLOUR, Meshed},
        model::MeshedModel,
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
    /// The mesh of each of the layout's styled sources that has been asked for.
    of_styled: HashMap<usize, Option<usize>>,
    /// Indices into `meshes` by a source and its paints.
    mesh_of: HashMap<(usize, &'a [Paint]), usize>,
    /// The arrays of a source's faces or edges, by their indices.
    geometry_of: HashMap<(usize, Members), Geometry>,
    material_of: HashMap<Look, usize>,
}

/// What one primitive shows of a body.
#[derive(PartialEq, Eq, Hash)]
enum Members {
    Faces(Vec<usize>),
    Edges(Vec<usize>),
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
            of_styled: HashMap::default(),
            geometry_of: HashMap::default(),
            mesh_of: HashMap::default(),
            material_of: HashMap::default(),
        }
    }

    /// The mesh of a styled source, and the shift in millimetres that it still needs. `None` if there is
    /// nothing to draw.
    pub fn mesh(&mut self, styled: usize) -> Option<(usize, DVec3)> {
        let source = self.model.layout.contents.styled[styled].source;
        let mesh = self.of_styled.get(&styled).copied().unwrap_or_else(|| {
            let key = (source, &self.model.paints[styled][..]);
            let mesh = self.mesh_of.get(&key).copied().or_else(|| self.add_mesh(key.0, key.1));
            self.mesh_of.extend(mesh.map(|mesh| (key, mesh)));
            self.of_styled.insert(styled, mesh);
            mesh
        });
        Some((mesh?, shift(&self.model.meshes[source])))
    }

    fn add_mesh(&mut self, index: usize, paints: &[Paint]) -> Option<usize> {
        let MeshedModel { words, layout, meshes, .. } = self.model;
        let (body, source) = (&meshes[index], layout.contents.sources[index]);
        let groups = groups(body, paints).into_iter();
        let primitives =
            Vec::from_iter(groups.map(|(paint, members)| self.primitive(index, paint, members)));
        if primitives.is_empty() {
            return None;
        }
        let record = source.record();
        let name = words.own_name(record).unwrap_or_else(|| words.name(source.owner(words.model)));
        let extras = MeshExtras { instance: record.number(), file: record.address().file };
        self.meshes.push(Mesh { name: truncated(&name), primitives, extras });
        Some(self.meshes.len() - 1)
    }

    fn primitive(&mut self, source: usize, paint: Paint, members: Members) -> Primitive {
        let body = &self.model.meshes[source];
        let default = if matches!(members, Members::Faces(_)) { FACE_COLOUR } else { CURVE_COLOUR };
        let (colour, transparency) = (paint.colour.unwrap_or(default), paint.transparency);
        let look = Look { colour, transparency, is_double_sided: !body.is_closed };
        let material = *self.material_of.entry(look).or_insert_with(|| {
            self.materials.push(look.material());
            self.materials.len() - 1
        });
        let geometry =
            self.geometry_of.entry((source, members)).or_insert_with_key(|(_, members)| {
                let offset = body.origin() - shift(body);
                let mut writer = GeometryWriter { body, offset, buffer: &mut self.buffer };
                match members {
                    Members::Faces(faces) => writer.add_triangles(faces),
                    Members::Edges(edges) => writer.add_lines(edges),
                }
            });
        Primitive { geometry: *geometry, material }
    }
}

/// The point of its part's coordinates from which a body's positions are written.
fn shift(body: &Meshed) -> DVec3 {
    if body.origin().length() <= NEAR * body.diagonal { DVec3::ZERO } else { body.origin() }
}

/// The faces of each paint, and then the edges of each that have no face to show them.
fn groups(body: &Meshed, paints: &[Paint]) -> Vec<(Paint, Members)> {
    let BodyMesh { faces, edges, .. } = &body.mesh;
    let drawn = (0..faces.len()).filter(|&face| !faces[face].triangles.is_empty());
    let bare =
        (0..edges.len()).filter(|&it| body.is_bare(&edges[it]) && edges[it].points.len() > 1);
    let of_faces = by_paint(drawn, |face| paints[face]);
    let of_edges = by_paint(bare, |edge| paints[edges[edge].faces[0] as usize]);
    let of_faces = of_faces.into_iter().map(|(paint, faces)| (paint, Members::Faces(faces)));
    of_faces.chain(of_edges.into_iter().map(|(paint, it)| (paint, Members::Edges(it)))).collect()
}

/// Groups indices by their paints, in the order in which those first come.
fn by_paint(
    indices: impl Iterator<Item = usize>,
    paint_of: impl Fn(usize) -> Paint,
) -> Vec<(Paint, Vec<usize>)> {
    let (mut groups, mut group_of) = (Vec::new(), HashMap::default());
    for index in indices {
        let group = *group_of.entry(paint_of(index)).or_insert_with_key(|&paint| {
            groups.push((paint, Vec::new()));
            groups.len() - 1
        });
        groups[group].1.push(index);
    }
    groups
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
