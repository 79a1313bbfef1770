//! Tessellated geometry (ISO 10303-42; AP242): triangles, strips and fans, and polylines by index.

use foldhash::HashMap;
use glam::DVec3;
use steplens_base::limits;
use steplens_model::{
    dictionary::{Attribute, attribute, entity},
    population::{Instance, Row},
};
use steplens_p21::Value;

use steplens_brep::{MeshBuilder, Segment};

const COORDINATES: [Attribute; 6] = [
    attribute!(tessellated_face.coordinates),
    attribute!(tessellated_surface_set.coordinates),
    attribute!(tessellated_curve_set.coordinates),
    attribute!(tessellated_edge.coordinates),
    attribute!(tessellated_point_set.coordinates),
    attribute!(tessellated_vertex.coordinates),
];
const NORMALS: [Attribute; 2] =
    [attribute!(tessellated_face.normals), attribute!(tessellated_surface_set.normals)];
const POINT_INDICES: [Attribute; 4] = [
    attribute!(triangulated_face.pnindex),
    attribute!(complex_triangulated_face.pnindex),
    attribute!(triangulated_surface_set.pnindex),
    attribute!(complex_triangulated_surface_set.pnindex),
];
/// The attributes that list triangle strips. A single triangle is read as the shortest strip.
const STRIPS: [Attribute; 4] = [
    attribute!(triangulated_face.triangles),
    attribute!(triangulated_surface_set.triangles),
    attribute!(complex_triangulated_face.triangle_strips),
    attribute!(complex_triangulated_surface_set.triangle_strips),
];
const FANS: [Attribute; 2] = [
    attribute!(complex_triangulated_face.triangle_fans),
    attribute!(complex_triangulated_surface_set.triangle_fans),
];
const DOTS: [Attribute; 2] =
    [attribute!(tessellated_point_set.point_list), attribute!(tessellated_vertex.point_index)];

/// Reads tessellated items. It caches their coordinate lists, since all the faces of a solid share one.
#[derive(Default)]
pub struct TessellationReader {
    coordinate_lists: HashMap<Row, Vec<DVec3>>,
}

impl TessellationReader {
    pub fn draw(&mut self, item: Instance, builder: &mut MeshBuilder) {
        let Some(list) = COORDINATES.iter().find_map(|&it| item.follow::<Instance>(it)) else {
            return;
        };
        let points = self.coordinate_lists.entry(list.row()).or_insert_with(|| {
            members(list, &[attribute!(coordinates_list.position_coords)]).map(vector).collect()
        });
        let point = |index: Value| points.get(zero_based(index)).copied();
        let polylines = members(item, &[attribute!(tessellated_curve_set.line_strips)]);
        for polyline in polylines.chain(item.get(attribute!(tessellated_edge.line_strip))) {
            builder
                .add_polyline(&Vec::from_iter(polyline.members().filter_map(point)), Segment::Line);
        }
        members(item, &DOTS).filter_map(point).for_each(|at| builder.add_dot(at));
        add_triangles(item, points, builder);
    }
}

/// The members of the first of `lists` that the item has.
fn members<'a>(
    item: Instance<'a>,
    lists: &[Attribute],
) -> impl Iterator<Item = Value<'a>> + use<'a> {
    let list = lists.iter().find_map(|&list| item.get(list));
    list.unwrap_or(Value::Unset).members().take(limits::SCENE_VERTICES)
}

/// A zero-based index from the file's one-based one. An invalid value gives an index that no list has.
fn zero_based(index: Value) -> usize {
    (index.number().unwrap_or(0.0) as usize).wrapping_sub(1)
}

fn vector(triple: Value) -> DVec3 {
    let mut numbers = triple.members().map(|number| number.number().unwrap_or(f64::NAN));
    DVec3::from_array([(); 3].map(|()| numbers.next().unwrap_or(0.0)))
}

fn add_triangles(item: Instance, points: &[DVec3], builder: &mut MeshBuilder) {
    let normals: Vec<DVec3> = members(item, &NORMALS).map(vector).collect();
    let indices: Vec<usize> = members(item, &POINT_INDICES).map(zero_based).collect();
    // Corners are made as triangles name them: a face without pnindex may use few of a long list.
    let mut corners: HashMap<u32, u32> = HashMap::default();
    let mut edges = Vec::new();
    let mut add = |triangle: [usize; 3]| {
        let mut found = [(0, 0); 3];
        for (own, found) in triangle.into_iter().zip(&mut found) {
            let shared = if indices.is_empty() { own } else { *indices.get(own)? };
            let at = *points.get(shared)?;
            let normal = normals.get(if normals.len() == 1 { 0 } else { own });
            let known = corners.get(&(own as u32)).copied();
            let corner =
                known.or_else(|| builder.add_corner(at, normal.copied().unwrap_or_default()))?;
            corners.insert(own as u32, corner);
            *found = (corner, shared as u32);
        }
        let [a, b, c] = found.map(|(_, shared)| shared);
        // Strips are joined by triangles that repeat a point.
        (a != b && b != c && c != a).then(|| {
            builder.mesh.triangles.extend(found.map(|(corner, _)| corner));
            edges.extend([(a, b), (b, c), (c, a)].map(|(from, to)| (from.min(to), from.max(to))));
        })
    };
    for (lists, is_fan) in [(&STRIPS[..], false), (&FANS[..], true)] {
        for run in members(item, lists) {
            let run: Vec<usize> = run.members().map(zero_based).collect();
            for three in run.windows(3) {
                add([if is_fan { run[0] } else { three[0] }, three[1], three[2]]);
            }
        }
    }
    if item.is_a(entity!(tessellated_face)) {
        add_outline(edges, points, builder);
    }
}

/// Draws the edges that only one triangle has. A mesh whose triangles share no points gets no outline.
fn add_outline(mut edges: Vec<(u32, u32)>, points: &[DVec3], builder: &mut MeshBuilder) {
    edges.sort_unstable();
    if edges.len() > 3 && edges.windows(2).all(|pair| pair[0] != pair[1]) {
        return;
    }
    for alike in edges.chunk_by(|a, b| a == b) {
        if let &[(from, to)] = alike {
            builder.add_polyline(&[points[from as usize], points[to as usize]], Segment::Outline);
        }
    }
}
