//! Tessellated geometry (ISO 10303-42; AP242): triangles, strips and fans, and polylines by index.

use foldhash::HashMap;
use glam::DVec3;
use steplens_model::{
    dictionary::{Attribute, attribute, entity},
    population::{Instance, Row},
};
use steplens_p21::Value;

use steplens_brep::{Facets, MeshBuilder, Segment};

use crate::geometry::is_within_reach;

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
        let Some(points) = self.coordinates(item) else { return };
        let point = |index: Value| points.get(zero_based(index)).copied();
        let polylines = members(item, &[attribute!(tessellated_curve_set.line_strips)]);
        for polyline in polylines.chain(item.get(attribute!(tessellated_edge.line_strip))) {
            builder
                .add_polyline(&Vec::from_iter(polyline.members().filter_map(point)), Segment::Line);
        }
        members(item, &DOTS).filter_map(point).for_each(|at| builder.add_dot(at));

        let (facets, _) = triangles(item, points);
        let normals = facets.normals.iter().copied().chain(std::iter::repeat(DVec3::ZERO));
        let corners =
            facets.points.iter().zip(normals).map(|(&at, normal)| builder.add_corner(at, normal));
        let Some(corners) = corners.collect::<Option<Vec<u32>>>() else { return };
        builder
            .mesh
            .triangles
            .extend(facets.triangles.iter().flatten().map(|&it| corners[it as usize]));
        facets.outline().iter().for_each(|side| builder.add_polyline(side, Segment::Outline));
    }

    /// The triangles of a face or a surface set; `None` if some of them cannot be read.
    pub fn facets(&mut self, item: Instance) -> Option<Facets> {
        let (facets, is_whole) = triangles(item, self.coordinates(item)?);
        let lists_triangles = STRIPS.iter().any(|&list| item.layout().slot(list).is_some());
        (is_whole && lists_triangles).then_some(facets)
    }

    fn coordinates(&mut self, item: Instance) -> Option<&[DVec3]> {
        let list = COORDINATES.iter().find_map(|&it| item.follow::<Instance>(it))?;
        Some(self.coordinate_lists.entry(list.row()).or_insert_with(|| {
            members(list, &[attribute!(coordinates_list.position_coords)]).map(vector).collect()
        }))
    }
}

/// The members of the first of `lists` that the item has.
fn members<'a>(
    item: Instance<'a>,
    lists: &[Attribute],
) -> impl Iterator<Item = Value<'a>> + use<'a> {
    let list = lists.iter().find_map(|&list| item.get(list));
    list.unwrap_or(Value::Unset).members()
}

/// A zero-based index from the file's one-based one. An invalid value gives an index that no list has.
fn zero_based(index: Value) -> usize {
    (index.number().unwrap_or(0.0) as usize).wrapping_sub(1)
}

fn vector(triple: Value) -> DVec3 {
    let mut numbers = triple.members().map(|number| number.number().unwrap_or(f64::NAN));
    DVec3::from_array([(); 3].map(|()| numbers.next().unwrap_or(0.0)))
}

/// The triangles that an item lists, and whether all of them could be read.
fn triangles(item: Instance, points: &[DVec3]) -> (Facets, bool) {
    let normals = Vec::from_iter(members(item, &NORMALS).map(|it| vector(it).normalize_or_zero()));
    let indices = Vec::from_iter(members(item, &POINT_INDICES).map(zero_based));
    let mut facets =
        Facets { has_outline: item.is_a(entity!(tessellated_face)), ..Facets::default() };
    // Points are taken as triangles name them: a face without pnindex may use few of a long list.
    let mut taken: HashMap<usize, u32> = HashMap::default();
    let mut add = |triangle: [usize; 3]| {
        let point = |own: usize| {
            let shared = if indices.is_empty() { own } else { *indices.get(own)? };
            points.get(shared).copied().filter(is_within_reach)
        };
        let corners @ [a, b, c] = [point(triangle[0])?, point(triangle[1])?, point(triangle[2])?];
        // Strips are joined by triangles that repeat a point.
        if a != b && b != c && c != a {
            let triangle = [0, 1, 2].map(|corner| {
                *taken.entry(triangle[corner]).or_insert_with(|| {
                    let normal = normals.get(if normals.len() == 1 { 0 } else { triangle[corner] });
                    facets.normals.extend(normal.filter(|&&it| it != DVec3::ZERO));
                    facets.points.push(corners[corner]);
                    facets.points.len() as u32 - 1
                })
            });
            facets.triangles.push(triangle);
        }
        Some(())
    };
    let mut is_whole = true;
    for (lists, is_fan) in [(&STRIPS[..], false), (&FANS[..], true)] {
        for run in members(item, lists) {
            let run = Vec::from_iter(run.members().map(zero_based));
            for (step, three) in run.windows(3).enumerate() {
                let triangle = match (is_fan, step % 2) {
                    (true, _) => [run[0], three[1], three[2]],
                    (false, 0) => [three[0], three[1], three[2]],
                    (false, _) => [three[1], three[0], three[2]],
                };
                is_whole &= add(triangle).is_some();
            }
        }
    }
    if facets.normals.len() < facets.points.len() {
        facets.normals.clear();
    }
    facets.follow_normals();
    (facets, is_whole)
}
