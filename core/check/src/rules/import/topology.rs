//! The faults of loops and shells that their references show, without any surface.

use foldhash::HashMap;
use steplens_model::{
    dictionary::attribute,
    entities::transformation::point,
    population::{Instance, Row},
};
use steplens_shape::unoriented;

use crate::{breach::Breach, context::RuleContext};

/// The distance within which two vertices are one, in the file's own unit, which is a millimetre or an inch as a rule.
const SAME_POINT: f64 = 1e-4;

/// Each edge must start where the one before it ends (ISO 10303-42, path_head_to_tail).
pub fn broken_loop<'a>(_: &RuleContext<'a>, edge_loop: Instance<'a>) -> Option<Breach> {
    let list = attribute!(path.edge_list);
    let ends = |listed: Instance<'a>| {
        let (edge, is_forward) = unoriented(listed);
        let [start, end] = [attribute!(edge.edge_start), attribute!(edge.edge_end)];
        let [start, end]: [Instance; 2] = [edge.follow(start)?, edge.follow(end)?];
        Some((listed, if is_forward { [start, end] } else { [end, start] }))
    };
    // A loop with an edge that cannot be read is for other rules to report.
    let edges: Vec<_> =
        edge_loop.members(list).map(|it| ends(edge_loop.resolve(it)?)).collect::<Option<_>>()?;
    let at = |vertex: Instance| point(vertex.follow(attribute!(vertex_point.vertex_geometry))?);
    let are_apart =
        |a, b| a != b && at(a).zip(at(b)).is_some_and(|(a, b)| a.distance(b) > SAME_POINT);
    let mut joints = edges.iter().zip(edges.iter().cycle().skip(1));
    // An edge that runs backwards is wrong however short it is.
    let is_broken =
        |end, [start, far]: [Instance<'a>; 2]| are_apart(end, start) || end != start && end == far;
    let (before, after) = joints.find(|(before, after)| is_broken(before.1[1], after.1))?;
    Some(
        Breach::at(edge_loop, list)
            .with("first", before.0.number())
            .with("second", after.0.number()),
    )
}

/// Whether some face runs along all its edges the same way as its neighbours, which must run against it.
pub fn has_turned_face(solid: Instance) -> bool {
    let shell: Option<Instance> = solid.follow(attribute!(manifold_solid_brep.outer));
    let faces =
        shell.into_iter().flat_map(|it| it.follow_all(attribute!(connected_face_set.cfs_faces)));
    let faces = Vec::from_iter(faces.map(|face: Instance| {
        let bounds = face.follow_all::<Instance>(attribute!(face.bounds));
        Vec::from_iter(bounds.flat_map(|bound| {
            let is_forward =
                !bound.get(attribute!(face_bound.orientation)).is_some_and(|it| it.is_item("f"));
            let path = bound.follow::<Instance>(attribute!(face_bound.bound)).into_iter();
            let edges =
                path.flat_map(|it| it.follow_all(attribute!(path.edge_list))).map(unoriented);
            edges.map(move |(edge, is_along)| {
                (edge.row(), if is_along == is_forward { 1 } else { -1 })
            })
        }))
    }));
    let mut balance = HashMap::<Row, i32>::default();
    faces.iter().flatten().for_each(|&(edge, way)| *balance.entry(edge).or_default() += way);
    faces.iter().any(|edges| {
        let is_seam = |&(edge, way): &(Row, i32)| edges.contains(&(edge, -way));
        let is_doubled = |it: &(Row, i32)| balance[&it.0].abs() == 2;
        edges.iter().any(is_doubled) && edges.iter().all(|it| is_doubled(it) || is_seam(it))
    })
}
