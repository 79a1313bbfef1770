//! The triangles of the simplest faces, which are most faces, without a Delaunay triangulation.

use glam::DVec2;

use super::boundary::Boundary;

/// The sine under which a corner counts as straight.
const STRAIGHT: f64 = 1e-6;

/// The triangles of a convex polygon; `None` for any other boundary. Cutting off every other corner, round
/// after round, gives no slivers.
pub fn convex(boundary: &Boundary) -> Option<Vec<[usize; 3]>> {
    let sides =
        boundary.segments.iter().map(|it| boundary.cells(it)).map(|[start, end]| end - start);
    let turns = sides.clone().zip(sides.cycle().skip(1));
    let is_convex = is_one_ring(boundary)
        && turns.clone().all(|(a, b)| turns_left(a, b))
        && turns.filter(|(a, b)| a.y < 0.0 && b.y >= 0.0).count() == 1;
    let count = Some(boundary.corners.len()).filter(|_| is_convex)?;
    let (mut triangles, mut stride) = (Vec::with_capacity(count), 1);
    while 2 * stride < count {
        let starts = (0..count - stride).step_by(2 * stride);
        triangles.extend(starts.map(|at| {
            [at, at + stride, if at + 2 * stride < count { at + 2 * stride } else { 0 }]
        }));
        stride *= 2;
    }
    Some(triangles)
}

/// The triangles between the two rims of a band that runs along u, as the wall of a hole does; `None` if a
/// rim doubles back or has a step in it.
pub fn band(boundary: &Boundary) -> Option<Vec<[usize; 3]>> {
    let count = Some(boundary.corners.len()).filter(|&count| count > 2 && is_one_ring(boundary))?;
    let cell = |corner: usize| boundary.corners[corner].cell;
    let first = (0..count).min_by(|&a, &b| cell(a).x.total_cmp(&cell(b).x))?;
    let (after, before) = (|corner| (corner + 1) % count, |corner| (corner + count - 1) % count);
    let (mut lower, mut upper) = (after(first), before(first));
    let mut triangles = Vec::with_capacity(count);
    triangles.push([first, lower, upper]);
    while after(lower) != upper {
        let (next_lower, next_upper) = (after(lower), before(upper));
        if cell(next_lower).x.min(cell(next_upper).x) < cell(lower).x.min(cell(upper).x) {
            return None;
        } else if cell(next_lower).x + cell(lower).x <= cell(next_upper).x + cell(upper).x {
            triangles.push([std::mem::replace(&mut lower, next_lower), next_lower, upper]);
        } else {
            triangles.push([lower, next_upper, std::mem::replace(&mut upper, next_upper)]);
        }
    }
    let is_sound = |triangle: &[usize; 3]| {
        let [a, b, c] = triangle.map(cell);
        turns_left(b - a, c - b) && turns_left(c - b, a - c)
    };
    triangles.iter().all(is_sound).then_some(triangles)
}

fn is_one_ring(boundary: &Boundary) -> bool {
    boundary.segments.last().is_some_and(|last| last.ring == 0)
}

fn turns_left(first: DVec2, second: DVec2) -> bool {
    let cross = first.perp_dot(second);
    cross > 0.0
        && cross * cross > STRAIGHT * STRAIGHT * first.length_squared() * second.length_squared()
}
