//! Boxes around anything that can tell its farthest point in a direction.

use foldhash::HashMap;
use glam::{DMat3, DVec2, DVec3};
use steplens_base::order::Order;

/// The most directions that are kept as a shape's own.
const MAX_AXES: usize = 4;

/// The share of the volume so far under which a box along the shape's own faces replaces it, and that under
/// which any other does.
const CLEARLY_SMALLER: [f64; 2] = [0.99, 0.85];

/// The number of directions in which a shape is probed for the search.
const PROBES: usize = 48;

/// The point of a shape that is farthest in a direction.
pub type Farthest<'a> = &'a mut dyn FnMut(DVec3) -> DVec3;

/// The least and the greatest coordinates along some axes.
pub fn extents(farthest: Farthest, axes: DMat3) -> [DVec3; 2] {
    [-1.0, 1.0].map(|sign| {
        DVec3::from([0, 1, 2].map(|axis| farthest(axes.col(axis) * sign).dot(axes.col(axis))))
    })
}

/// The sides of the box along some axes, longest first.
pub fn sides(farthest: Farthest, axes: DMat3) -> [f64; 3] {
    let [low, high] = extents(farthest, axes);
    let mut sides = (high - low).to_array();
    sides.order_by(|a, b| b.total_cmp(a));
    sides
}

/// The directions with the most weight, where those that are parallel count as one.
pub fn main_axes(directions: impl IntoIterator<Item = (DVec3, f64)>) -> Vec<(DVec3, f64)> {
    let (mut axes, mut index_of) = (Vec::<(DVec3, f64)>::new(), HashMap::default());
    for (direction, weight) in
        directions.into_iter().filter(|it| it.1 > 0.0 && it.0.is_normalized())
    {
        let sign = direction.dot(DVec3::new(0.31, 0.57, 0.76)).signum();
        let key = (direction * sign * 1e3).round().to_array().map(|it| it as i16);
        let index = *index_of.entry(key).or_insert(axes.len());
        match axes.get_mut(index) {
            Some((_, sum)) => *sum += weight,
            None => axes.push((direction, weight)),
        }
    }
    axes.order_by(|a, b| b.1.total_cmp(&a.1));
    axes.truncate(MAX_AXES);
    axes
}

/// The axes of a tight box. Those of the coordinates stay unless others are clearly better.
///
/// `own` has the directions that the shape's faces stand square to, and `slack` is how far the shape may
/// reach beyond what `farthest` finds.
pub fn tight_axes(farthest: Farthest, own: &[(DVec3, f64)], slack: f64) -> DMat3 {
    let [low, high] = extents(farthest, DMat3::IDENTITY);
    // A little thickness, so that boxes around a flat sheet still differ.
    let padding = 1e-4 * low.distance(high);
    let (mut best, mut least) = (DMat3::IDENTITY, (high - low + padding).element_product());
    let volume = |[low, high]: [DVec3; 2]| (high - low + padding + 2.0 * slack).element_product();

    for (index, &(first, _)) in own.iter().enumerate() {
        for &(second, _) in own[index + 1..].iter().filter(|it| it.0.dot(first).abs() < 1e-3) {
            let axes = frame(first, second);
            let is_new = [first, second]
                .iter()
                .any(|it| (best.transpose() * it).abs().max_element() < 1.0 - 1e-12);
            if is_new
                && let found = volume(extents(farthest, axes))
                && found < CLEARLY_SMALLER[0] * least
            {
                (best, least) = (axes, found);
            }
        }
    }

    // The search runs on a few of the hull's points. Only its result is measured in full.
    let mut cloud = Vec::from_iter((0..PROBES).map(|index| farthest(spiral(index))));
    cloud.extend(
        [0, 1, 2]
            .into_iter()
            .flat_map(|axis| [1.0, -1.0].map(|sign| farthest(best.col(axis) * sign))),
    );
    cloud.order_by(|a, b| a.x.total_cmp(&b.x).then(a.y.total_cmp(&b.y)).then(a.z.total_cmp(&b.z)));
    cloud.dedup();
    let has_no_frame = !own.iter().any(|a| own.iter().any(|b| a.0.dot(b.0).abs() < 1e-3));
    for &(axis, _) in own.iter().take(2) {
        let (axes, rough) = turned_about(axis, &cloud, padding);
        // A disc or a rod has one axis of its own, and a box along it needs no more excuse than any along faces.
        let limit = least * CLEARLY_SMALLER[usize::from(!has_no_frame)];
        if rough < limit
            && let found = volume(extents(farthest, axes))
            && found < limit
        {
            (best, least) = (axes, found);
        }
    }
    let mut free = turned_about(longest_direction(&cloud), &cloud, padding);
    for axis in [1, 2, 0] {
        free = turned_about(free.0.col(axis), &cloud, padding);
    }
    let limit = least * CLEARLY_SMALLER[1];
    if free.1 < limit && volume(extents(farthest, free.0)) < limit { free.0 } else { best }
}

fn frame(first: DVec3, towards: DVec3) -> DMat3 {
    let second = towards
        .reject_from_normalized(first)
        .try_normalize()
        .unwrap_or(first.any_orthonormal_vector());
    DMat3::from_cols(first, second, first.cross(second))
}

/// One of `PROBES` directions that are spread evenly by the golden angle.
fn spiral(index: usize) -> DVec3 {
    let height = 1.0 - (2 * index + 1) as f64 / PROBES as f64;
    (DVec2::from_angle(index as f64 * 2.399_963_229_728_653) * (1.0 - height * height).sqrt())
        .extend(height)
}

fn longest_direction(cloud: &[DVec3]) -> DVec3 {
    let opposite = |from: DVec3| {
        cloud
            .iter()
            .copied()
            .max_by(|a, b| a.distance_squared(from).total_cmp(&b.distance_squared(from)))
    };
    let end = opposite(cloud[0]).unwrap_or_default();
    (opposite(end).unwrap_or_default() - end).normalize_or(DVec3::X)
}

/// The smallest box around `cloud` that has `axis` as its first, and its volume. A side of the least
/// rectangle lies along a side of the convex hull.
fn turned_about(axis: DVec3, cloud: &[DVec3], padding: f64) -> (DMat3, f64) {
    let (x, y) = axis.any_orthonormal_pair();
    let hull =
        convex_hull(cloud.iter().map(|point| DVec2::new(point.dot(x), point.dot(y))).collect());
    let width = |values: &mut dyn Iterator<Item = f64>| {
        let (low, high) =
            values.fold((f64::MAX, f64::MIN), |(low, high), it| (low.min(it), high.max(it)));
        high - low + padding
    };
    let area = |side: DVec2| {
        [side, side.perp()]
            .map(|way| width(&mut hull.iter().map(|it| it.dot(way))))
            .iter()
            .product::<f64>()
    };
    let sides =
        hull.iter().zip(hull.iter().cycle().skip(1)).map(|(a, b)| (b - a).normalize_or(DVec2::X));
    let (side, least) = sides
        .map(|side| (side, area(side)))
        .min_by(|a, b| a.1.total_cmp(&b.1))
        .unwrap_or((DVec2::X, f64::INFINITY));
    (
        frame(axis, x * side.x + y * side.y),
        least * width(&mut cloud.iter().map(|point| point.dot(axis))),
    )
}

/// Andrew's monotone chain.
fn convex_hull(mut points: Vec<DVec2>) -> Vec<DVec2> {
    points.order_by(|a, b| a.x.total_cmp(&b.x).then(a.y.total_cmp(&b.y)));
    let mut hull: Vec<DVec2> = Vec::new();
    for _ in 0..2 {
        let start = hull.len();
        for &point in &points {
            while let [.., a, b] = hull[start..]
                && (b - a).perp_dot(point - a) <= 0.0
            {
                hull.pop();
            }
            hull.push(point);
        }
        hull.pop();
        points.reverse();
    }
    hull
}
