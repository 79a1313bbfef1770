//! Meshes a body, face by face.

mod boundary;
mod delaunay;
mod face;
mod face_mesh;
mod facets;
mod patch;
mod requests;
mod simple;

use face::FaceMesher;
use face_mesh::FaceMesh;
use glam::DVec3;
use steplens_base::order::Order;

use crate::{
    body::Body,
    body_mesh::{BodyMesh, Chord, MeshedEdge, MeshedFace, Tolerance},
    facets::Facets,
    failure::{Cause, FailedFace, Repair},
    geometry::{Bounds, divide::Limits},
    trim::{Edges, Orientation, TrimmedBody},
};

/// The most times that a thin solid is meshed again, more finely.
const MAX_REFINEMENTS: usize = 2;

/// The most points of a mesh that is made again.
const MAX_REFINED_POINTS: usize = 200_000;

impl Body {
    /// The triangles of the faces and the polylines of the edges.
    ///
    /// The wall of a thin tube may be thinner than its chords sag. So with a relative tolerance, a solid is
    /// meshed more finely until it loses little more of its volume than a cylinder does at that angle.
    pub fn mesh(&self, mut tolerance: Tolerance) -> BodyMesh {
        let allowed_loss = tolerance.angle.powi(2) / 5.0;
        let mut meshed = MeshedBody::new(self, tolerance);
        for _ in 0..MAX_REFINEMENTS {
            let (Chord::Relative(chord), Some(loss)) = (tolerance.chord, meshed.loss) else {
                break;
            };
            if loss <= allowed_loss
                || meshed.faces().map(|it| it.points.len()).sum::<usize>() > MAX_REFINED_POINTS
            {
                break;
            }
            let factor = (0.7 * allowed_loss / loss).max(1.0 / 6.0);
            tolerance = Tolerance {
                chord: Chord::Relative(chord * factor),
                angle: tolerance.angle * factor.sqrt(),
            };
            meshed = MeshedBody::new(self, tolerance);
        }
        meshed.pack()
    }
}

/// The cause for each face whose loops cross so far that it cannot be meshed. Its integrals would count
/// some of it against the rest. `limits` gives the limits for a size.
pub fn tangled_faces(
    trimmed: &mut TrimmedBody,
    limits: impl Fn(f64) -> Limits,
) -> Vec<Option<Cause>> {
    let (body, size) = (trimmed.body, trimmed.size);
    let mut causes = vec![None; body.faces.len()];
    trimmed.settle(|face, region, needs| {
        let segments = Vec::from_iter(region.segments().map(|(start, end)| [start.uv, end.uv]));
        let mesh = || FaceMesher::new(body, region, limits(size.max(region.size()))).mesh(needs);
        causes[face] = if boundary::crossings(&segments).is_empty() { None } else { mesh().err() };
    });
    causes
}

struct MeshedBody<'a> {
    body: &'a Body,
    edges: Edges,
    faces: Vec<Result<FaceMesh, Cause>>,
    /// The share of the volume by which the mesh differs from the solid, as its normals show.
    loss: Option<f64>,
    repairs: Vec<Repair>,
}

impl<'a> MeshedBody<'a> {
    fn new(body: &'a Body, tolerance: Tolerance) -> Self {
        let size = body.rough_bounds().diagonal();
        let limits = |size: f64| tolerance.limits(size, body.millimetres);
        let mut trimmed = TrimmedBody::new(body, size, limits(size));
        let of_facets = body
            .faces
            .iter()
            .map(|face| Ok(face.facets().map(facets::facet_mesh).unwrap_or_default()));
        let mut faces = Vec::from_iter(of_facets);
        trimmed.settle(|face, region, needs| {
            faces[face] =
                FaceMesher::new(body, region, limits(size.max(region.size()))).mesh(needs);
        });
        let orientation = trimmed.orientation();
        for (index, face) in faces.iter_mut().enumerate() {
            match (trimmed.failure(index), &mut *face) {
                (Some(cause), _) => *face = Err(cause),
                (None, Ok(mesh)) if orientation.is_turned[index] => mesh.reverse(),
                _ => {}
            }
        }
        let has_facets = body.is_tessellated();
        let encloses = faces.iter().all(Result::is_ok)
            && (body.is_solid || (orientation.is_closed && !has_facets));
        let mut repairs = body.repairs.clone();
        repairs.extend(trimmed.repair_of(&orientation));
        let loss = encloses.then(|| {
            let (loss, has_turned) = turn_outwards(&trimmed, &orientation, &mut faces);
            repairs.extend((has_turned && body.is_solid).then_some(Repair::InsideOut));
            loss
        });
        repairs.order();
        Self { body, edges: trimmed.edges, faces, loss: loss.filter(|_| !has_facets), repairs }
    }

    fn faces(&self) -> impl Iterator<Item = &FaceMesh> {
        self.faces.iter().flatten()
    }

    fn pack(self) -> BodyMesh {
        let on_edges = self.edges.polylines.iter().map(|polyline| polyline.points[0]);
        let on_faces = self.faces().flat_map(|mesh| mesh.points.iter().copied());
        let (centre, unit) =
            (Bounds::from_iter(on_faces.chain(on_edges)).centre(), self.body.millimetres);
        let single = |vector: DVec3| vector.to_array().map(|it| it as f32);
        let position = |point: &DVec3| single((point - centre) * unit);

        let mut packed = BodyMesh { origin: (centre * unit).into(), ..BodyMesh::default() };
        let count = self.faces().map(|mesh| mesh.points.len()).sum();
        packed.positions.reserve_exact(count);
        packed.normals.reserve_exact(count);
        packed.triangles.reserve_exact(self.faces().map(|mesh| mesh.triangles.len()).sum());
        for (mesh, face) in self.faces.iter().zip(0..) {
            let [vertex, triangle] =
                [packed.positions.len(), packed.triangles.len()].map(|it| it as u32);
            match mesh {
                Ok(mesh) => {
                    packed.positions.extend(mesh.points.iter().map(position));
                    packed.normals.extend(mesh.normals.iter().map(|&normal| single(normal)));
                    packed.triangles.extend(
                        mesh.triangles.iter().map(|it| it.map(|corner| vertex + corner as u32)),
                    );
                    packed.coarse_faces += u32::from(mesh.is_coarse);
                }
                Err(cause) => packed.failures.push(FailedFace { face, cause: *cause }),
            }
            let vertices = vertex..packed.positions.len() as u32;
            packed
                .faces
                .push(MeshedFace { vertices, triangles: triangle..packed.triangles.len() as u32 });
        }

        let mut add_edge = |points: &[DVec3], faces: [u32; 2]| {
            let first = packed.edge_points.len() as u32;
            packed.edge_points.extend(points.iter().map(position));
            packed.edges.push(MeshedEdge { points: first..packed.edge_points.len() as u32, faces });
        };
        for (edge, faces, uses) in self.edges.in_use() {
            let is_seam = uses > 1 && faces[0] == faces[1] && self.faces[faces[0] as usize].is_ok();
            if !is_seam {
                add_edge(&self.edges.polylines[edge as usize].points, faces);
            }
        }
        for (face, index) in self.body.faces.iter().zip(0..) {
            let sides = face.facets().map(Facets::outline);
            sides.iter().flatten().for_each(|side| add_edge(side, [index; 2]));
        }
        BodyMesh { repairs: self.repairs, ..packed }
    }
}

/// Turns what is inside out. Returns the share of the volume that the chords gain or lose, and whether
/// anything was turned.
fn turn_outwards(
    trimmed: &TrimmedBody,
    orientation: &Orientation,
    faces: &mut [Result<FaceMesh, Cause>],
) -> (f64, bool) {
    let origin =
        faces.iter().flatten().find_map(|mesh| mesh.points.first().copied()).unwrap_or_default();
    let (volumes, beyond): (Vec<_>, Vec<_>) =
        faces.iter().flatten().map(|mesh| mesh.volumes(origin)).unzip();
    let (mut volume, mut loss) = (0.0, 0.0);
    let turns = trimmed.inside_out(&volumes, orientation);
    for (index, mesh) in faces.iter_mut().flatten().enumerate() {
        let sign = if turns[index] { -1.0 } else { 1.0 };
        (volume, loss) =
            (volume + sign * (volumes[index] + beyond[index]), loss + sign * beyond[index]);
        if turns[index] {
            mesh.reverse();
        }
    }
    (if volume > 0.0 { loss.abs() / volume } else { 0.0 }, turns.contains(&true))
}
