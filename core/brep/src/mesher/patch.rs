//! Closes the slits between a face's triangles and its boundary.
//!
//! Where a boundary touches or crosses itself, the triangles' border has other corners than the edges do.
//! The difference is a set of small loops, and filling them keeps the shell closed.

use std::collections::BTreeMap;

use foldhash::HashMap;
use glam::DVec3;
use steplens_base::order::Order;

use super::boundary::Segment;
use crate::facets::first_alike;

/// The most corners of one slit.
const MAX_CORNERS: usize = 1_000;

/// The triangles that make the border of `triangles` equal to `segments`; `None` if a slit is too long.
pub fn patches(
    points: &[DVec3],
    segments: &[Segment],
    triangles: &[[usize; 3]],
) -> Option<Vec<[usize; 3]>> {
    let welded = first_alike(points);
    let mut balance: HashMap<[usize; 2], i32> = HashMap::default();
    let borders = triangles.iter().flat_map(|&[a, b, c]| [[b, a], [c, b], [a, c]]);
    for [from, to] in
        segments.iter().map(|it| it.ends).chain(borders).map(|it| it.map(|it| welded[it]))
    {
        if from != to {
            *balance.entry([from.min(to), from.max(to)]).or_default() +=
                if from < to { 1 } else { -1 };
        }
    }
    let mut missing = Vec::new();
    for ([low, high], count) in balance {
        let side = if count > 0 { [low, high] } else { [high, low] };
        missing.extend(std::iter::repeat_n(side, count.unsigned_abs() as usize));
    }
    missing.order();
    let mut onwards: BTreeMap<usize, Vec<usize>> = BTreeMap::new();
    missing.iter().for_each(|&[from, to]| onwards.entry(from).or_default().push(to));

    let mut patches = Vec::new();
    for &[start, _] in &missing {
        let mut path = vec![start];
        while let Some(next) = onwards.get_mut(&path[path.len() - 1]).and_then(Vec::pop) {
            match path.iter().position(|&it| it == next) {
                Some(earlier) => {
                    fill(path.split_off(earlier), points, &mut patches);
                    path.push(next);
                }
                None if path.len() < MAX_CORNERS => path.push(next),
                None => return None,
            }
        }
    }
    Some(patches)
}

/// Fills a loop by cutting off its smallest corner, again and again.
fn fill(mut corners: Vec<usize>, points: &[DVec3], triangles: &mut Vec<[usize; 3]>) {
    while corners.len() >= 3 {
        let ear = |at: usize| [0, 1, 2].map(|step| corners[(at + step) % corners.len()]);
        let size = |at: &usize| area(ear(*at).map(|corner| points[corner]));
        let at = (0..corners.len()).min_by(|a, b| size(a).total_cmp(&size(b))).unwrap_or(0);
        triangles.push(ear(at));
        corners.remove((at + 1) % corners.len());
    }
}

pub fn area([a, b, c]: [DVec3; 3]) -> f64 {
    (b - a).cross(c - a).length() / 2.0
}
