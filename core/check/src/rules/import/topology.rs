//! The faults of loops and shells that their references and points show, without any surface.

use foldhash::HashMap;
use glam::DVec3;
use steplens_base::order::Order;
use steplens_model::{
    dictionary::attribute,
    entities::transformation::{direction, point},
    population::{Instance, Row},
};
use steplens_shape::{is_true, unoriented};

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
    let are_apart = |a, b| {
        a != b && position(a).zip(position(b)).is_some_and(|(a, b)| a.distance(b) > SAME_POINT)
    };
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

/// For each loop of a shell, its edges, each with 1 or -1 for the way that its face runs along it.
fn loops(shell: Instance<'_>) -> impl Iterator<Item = Vec<(Instance<'_>, i32)>> {
    let faces = shell.follow_all::<Instance>(attribute!(connected_face_set.cfs_faces));
    faces.flat_map(|face| face.follow_all::<Instance>(attribute!(face.bounds))).map(|bound| {
        let is_forward = is_true(bound, attribute!(face_bound.orientation));
        let path = bound.follow::<Instance>(attribute!(face_bound.bound)).into_iter();
        let edges = path.flat_map(|it| it.follow_all(attribute!(path.edge_list))).map(unoriented);
        edges.map(|(edge, is_along)| (edge, if is_along == is_forward { 1 } else { -1 })).collect()
    })
}

/// Whether some loop runs along all its edges the same way as its neighbours, which must run against it.
pub fn has_turned_face(solid: Instance) -> bool {
    let loops = Vec::from_iter(
        solid.follow(attribute!(manifold_solid_brep.outer)).into_iter().flat_map(loops),
    );
    let mut balance = HashMap::<Row, i32>::default();
    loops.iter().flatten().for_each(|&(edge, way)| *balance.entry(edge.row()).or_default() += way);
    loops.iter().any(|edges| {
        let is_seam = |&(edge, way): &(Instance, i32)| edges.contains(&(edge, -way));
        let is_doubled = |it: &(Instance, i32)| balance[&it.0.row()].abs() == 2;
        edges.iter().any(is_doubled) && edges.iter().all(|it| is_doubled(it) || is_seam(it))
    })
}

/// The straight edges of a shell, each with how far its line passes from its vertices, as a share of the shell's
/// length. The kernel draws such an edge between its vertices, and other readers along its line.
pub fn line_gaps<'a>(shell: Instance<'a>) -> Vec<(Instance<'a>, f64)> {
    let mut edges = Vec::from_iter(loops(shell).flatten().map(|(edge, _)| edge));
    edges.order_by_key(|it| it.row());
    edges.dedup();
    let ends = |edge: Instance| {
        [attribute!(edge.edge_start), attribute!(edge.edge_end)]
            .map(|it| position(edge.follow(it)?))
    };
    let edges = Vec::from_iter(edges.into_iter().map(|edge| (edge, ends(edge))));
    let points = || edges.iter().flat_map(|(_, ends)| ends).flatten().copied();
    let Some((low, high)) = points().reduce(DVec3::min).zip(points().reduce(DVec3::max)) else {
        return Vec::new();
    };
    let gap = |&(edge, ends): &(Instance<'a>, [Option<DVec3>; 2])| {
        let (origin, way) = line(edge)?;
        let distances = ends.into_iter().flatten().map(|it| (it - origin).cross(way).length());
        Some((edge, distances.reduce(f64::max)? / (high - low).max_element()))
    };
    edges.iter().filter_map(gap).filter(|(_, share)| share.is_finite()).collect()
}

/// A point and the direction of an edge's curve, if that is straight.
fn line(edge: Instance) -> Option<(DVec3, DVec3)> {
    let curve: Instance = edge.follow(attribute!(edge_curve.edge_geometry))?;
    let curve = curve.follow(attribute!(surface_curve.curve_3d)).unwrap_or(curve);
    if let Some(vector) = curve.follow(attribute!(line.dir)) {
        return point(curve.follow(attribute!(line.pnt))?)
            .zip(direction(vector, attribute!(vector.orientation)));
    }
    let mut points = curve.follow_all(attribute!(b_spline_curve.control_points_list)).map(point);
    let (start, end) = (points.next()??, points.next()??);
    points.next().is_none().then_some((start, (end - start).try_normalize()?))
}

fn position(vertex: Instance) -> Option<DVec3> {
    point(vertex.follow(attribute!(vertex_point.vertex_geometry))?)
}
