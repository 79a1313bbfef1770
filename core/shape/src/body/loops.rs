//! Reads the loops of faces, with each edge and each vertex once.

use foldhash::HashMap;
use glam::{DAffine3, DMat3, DVec3};
use steplens_brep::{Body, Edge, EdgeUse, Surface, reverse_loop};
use steplens_model::{
    dictionary::{attribute, entity},
    population::{Instance, Row},
};

use super::reader::unoriented;
use crate::geometry::{GeometryReader, is_true, point, vertex_point};

/// The bounds of one face.
pub struct Bounds {
    pub loops: Vec<Vec<EdgeUse>>,
    /// The points of the loops that are a single vertex.
    pub apexes: Vec<DVec3>,
    /// Whether all of them could be read.
    pub is_whole: bool,
    /// Whether they are lists of corners, as in a faceted solid.
    pub is_polygon: bool,
    /// Whether one of them is marked as the outer one.
    pub has_outer: bool,
}

pub struct LoopReader {
    /// The size of the context's angle unit.
    radians: f64,
    vertices: HashMap<Row, Option<u32>>,
    edges: HashMap<Row, Option<u32>>,
    /// The vertices of polygons by their coordinates, and their sides by those vertices. The file has no
    /// records that neighbours would share.
    corners: HashMap<[u64; 3], u32>,
    sides: HashMap<[u32; 2], u32>,
}

impl Bounds {
    fn new() -> Self {
        Self {
            loops: Vec::new(),
            apexes: Vec::new(),
            is_whole: true,
            is_polygon: false,
            has_outer: false,
        }
    }

    /// Adds a loop of those edges that could be read.
    fn add(&mut self, uses: impl Iterator<Item = Option<EdgeUse>>, same_sense: bool) {
        let mut uses = Vec::from_iter(uses.inspect(|it| self.is_whole &= it.is_some()).flatten());
        if !same_sense {
            reverse_loop(&mut uses);
        }
        self.loops.extend((!uses.is_empty()).then_some(uses));
    }
}

impl LoopReader {
    pub fn new(radians: f64) -> Self {
        let (vertices, edges, corners, sides) = Default::default();
        Self { radians, vertices, edges, corners, sides }
    }

    pub fn of_face(&mut self, face: Instance, body: &mut Body) -> Bounds {
        let mut bounds = Bounds::new();
        for member in face.members(attribute!(face.bounds)) {
            let bound: Option<Instance> = face.resolve(member);
            let Some((bound, path)) =
                bound.and_then(|it| Some((it, it.follow(attribute!(face_bound.bound))?)))
            else {
                bounds.is_whole = false;
                continue;
            };
            bounds.has_outer |= bound.is_a(entity!(face_outer_bound));
            let (path, same_sense) = unoriented(path);
            let same_sense = same_sense == is_true(bound, attribute!(face_bound.orientation));
            if path.is_a(entity!(path)) {
                let edges = path.members(attribute!(path.edge_list));
                bounds.add(edges.map(|it| self.edge_use(path.resolve(it)?, body)), same_sense);
            } else if path.is_a(entity!(poly_loop)) {
                let corners =
                    path.members(attribute!(poly_loop.polygon)).map(|it| point(path.resolve(it)?));
                let corners = corners.collect::<Option<Vec<_>>>();
                (bounds.is_polygon, bounds.is_whole) = (true, bounds.is_whole && corners.is_some());
                bounds.add(
                    self.polygon(&corners.unwrap_or_default(), body).into_iter().map(Some),
                    same_sense,
                );
            } else {
                bounds.is_whole &= path.is_a(entity!(vertex_loop));
                bounds.apexes.extend(
                    path.follow(attribute!(vertex_loop.loop_vertex)).and_then(vertex_point),
                );
            }
        }
        bounds
    }

    /// The boundaries of a curve_bounded_surface. Their segments have no vertices, and are joined by sewing.
    pub fn of_surface(&mut self, surface: Instance, body: &mut Body) -> Bounds {
        let mut bounds = Bounds::new();
        for member in surface.members(attribute!(curve_bounded_surface.boundaries)) {
            let Some(boundary) = surface.resolve::<Instance>(member) else {
                bounds.is_whole = false;
                continue;
            };
            let segments = boundary.members(attribute!(composite_curve.segments)).map(|it| {
                let mut reader = GeometryReader::new(self.radians);
                let curve =
                    reader.segment(boundary.resolve(it)?).filter(|_| reader.lost_segments == 0)?;
                Some(body.add_curve(curve))
            });
            bounds.add(segments, true);
        }
        bounds
    }

    fn edge_use(&mut self, listed: Instance, body: &mut Body) -> Option<EdgeUse> {
        let (record, is_forward) = unoriented(listed);
        let edge = match self.edges.get(&record.row()) {
            Some(&known) => known,
            None => {
                let edge = self.add_edge(record, body);
                *self.edges.entry(record.row()).or_insert(edge)
            }
        };
        Some(EdgeUse { edge: edge?, is_forward })
    }

    fn add_edge(&mut self, edge: Instance, body: &mut Body) -> Option<u32> {
        let mut vertex = |end| {
            let vertex: Instance = edge.follow(end)?;
            *self.vertices.entry(vertex.row()).or_insert_with(|| {
                body.vertices.push(vertex_point(vertex)?);
                Some(body.vertices.len() as u32 - 1)
            })
        };
        let vertices = [vertex(attribute!(edge.edge_start))?, vertex(attribute!(edge.edge_end))?];
        let mut reader = GeometryReader::new(self.radians);
        let curve = reader.edge_curve(edge, vertices.map(|it| body.vertices[it as usize]));
        let curve = curve.filter(|_| reader.lost_segments == 0)?.map(Box::new);
        body.edges.push(Edge { vertices, curve });
        Some(body.edges.len() as u32 - 1)
    }

    fn polygon(&mut self, corners: &[DVec3], body: &mut Body) -> Vec<EdgeUse> {
        let vertices = Vec::from_iter(corners.iter().map(|&corner| {
            // Adding zero makes -0 and 0 one.
            *self.corners.entry((corner + DVec3::ZERO).to_array().map(f64::to_bits)).or_insert_with(
                || {
                    body.vertices.push(corner);
                    body.vertices.len() as u32 - 1
                },
            )
        }));
        let sides =
            vertices.iter().zip(vertices.iter().cycle().skip(1)).filter(|(from, to)| from != to);
        let edge_use = |(&from, &to): (&u32, &u32)| {
            let vertices = [from.min(to), from.max(to)];
            let edge = *self.sides.entry(vertices).or_insert_with(|| {
                body.edges.push(Edge { vertices, curve: None });
                body.edges.len() as u32 - 1
            });
            EdgeUse { edge, is_forward: from < to }
        };
        sides.map(edge_use).collect()
    }
}

/// The plane of some polygons, on which the largest runs anticlockwise.
pub fn plane_through(loops: &[Vec<EdgeUse>], body: &Body) -> Surface {
    let ends = |it: &EdgeUse| body.ends(*it).map(|vertex| body.vertices[vertex as usize]);
    let origin = loops.iter().flatten().next().map_or(DVec3::ZERO, |it| ends(it)[0]);
    let arms = |it: &EdgeUse| ends(it).map(|end| end - origin);
    let areas = loops
        .iter()
        .map(|uses| uses.iter().map(arms).map(|[from, to]| from.cross(to)).sum::<DVec3>());
    let area =
        areas.max_by(|a, b| a.length_squared().total_cmp(&b.length_squared())).unwrap_or_default();
    let reach = loops
        .iter()
        .flatten()
        .map(|it| arms(it)[1])
        .max_by(|a, b| a.length_squared().total_cmp(&b.length_squared()));
    let x = reach.unwrap_or_default().normalize_or(DVec3::X);
    // Corners that are all in line have no normal, and any plane through them will do.
    let z = area.reject_from_normalized(x).try_normalize().unwrap_or(x.any_orthonormal_vector());
    Surface::Plane(DAffine3::from_mat3_translation(DMat3::from_cols(x, z.cross(x), z), origin))
}
