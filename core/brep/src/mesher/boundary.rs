//! The boundary of a face as the corners and the segments that its triangles must have.

use foldhash::HashMap;
use glam::{DVec2, DVec3};
use steplens_base::order::Order;

use crate::{
    grid::Grid,
    trim::{Link, Node, Region},
};

/// The most pairs of segments that are tested for crossing.
const MAX_PAIRS: usize = 20_000_000;

#[derive(Debug, Clone, Copy)]
pub struct Corner {
    /// Its place in the face's grid, counted in cells.
    pub cell: DVec2,
    pub uv: DVec2,
    pub point: DVec3,
}

#[derive(Debug, Clone, Copy)]
pub struct Segment {
    /// Indices of corners.
    pub ends: [usize; 2],
    pub link: Link,
    pub ring: usize,
}

/// Two segments that cross, each by its index and with how far along it they do.
pub type Crossing = [(usize, f64); 2];

#[derive(Clone)]
pub struct Boundary {
    pub corners: Vec<Corner>,
    pub segments: Vec<Segment>,
}

impl Boundary {
    /// The region's rings, with a corner added wherever a cut or a pole meets a line of the grid.
    pub fn new(region: &Region, grid: &Grid) -> Self {
        let count = region.rings.iter().map(|ring| ring.0.len()).sum();
        let (mut corners, mut segments) = (Vec::with_capacity(count), Vec::with_capacity(count));
        // The fractions and the points along each cut, which its other side takes over.
        let mut cuts: HashMap<u32, Vec<(f64, DVec3)>> = HashMap::default();
        for (ring, nodes) in region.rings.iter().enumerate() {
            let first = corners.len();
            for (start, end) in nodes.segments() {
                let at = |fraction: f64| start.uv.lerp(end.uv, fraction);
                let mut add = |uv: DVec2, point: DVec3| {
                    segments.push(Segment {
                        ends: [corners.len(), corners.len() + 1],
                        link: start.link,
                        ring,
                    });
                    corners.push(Corner { cell: grid.cell(uv), uv, point });
                };
                add(start.uv, start.point);
                match start.link {
                    Link::Edge { .. } => {}
                    Link::Pole => {
                        grid_crossings(grid, start, end).for_each(|it| add(at(it), start.point))
                    }
                    Link::Cut(number) if let Some(twin) = cuts.remove(&number) => {
                        twin.iter()
                            .rev()
                            .for_each(|&(fraction, point)| add(at(1.0 - fraction), point));
                    }
                    Link::Cut(number) => {
                        let along = grid_crossings(grid, start, end)
                            .map(|it| (it, region.chart.at(at(it)).point));
                        let along = cuts.entry(number).or_insert(along.collect());
                        along.iter().for_each(|&(fraction, point)| add(at(fraction), point));
                    }
                }
            }
            if let Some(last) = segments.last_mut() {
                last.ends[1] = first;
            }
        }
        Self { corners, segments }
    }

    pub fn cells(&self, segment: &Segment) -> [DVec2; 2] {
        segment.ends.map(|corner| self.corners[corner].cell)
    }

    pub fn points(&self, segment: &Segment) -> [DVec3; 2] {
        segment.ends.map(|corner| self.corners[corner].point)
    }

    pub fn crossings(&self) -> Vec<Crossing> {
        crossings(&Vec::from_iter(self.segments.iter().map(|segment| self.cells(segment))))
    }

    /// The boundary with a corner wherever two segments cross.
    pub fn split_at(&self, crossings: &[Crossing]) -> Self {
        let mut corners = self.corners.clone();
        let mut stops = Vec::new();
        for &[(segment, fraction), other] in crossings {
            stops.extend([(segment, fraction, corners.len()), (other.0, other.1, corners.len())]);
            let [start, end] = self.segments[segment].ends.map(|corner| self.corners[corner]);
            corners.push(Corner {
                cell: start.cell.lerp(end.cell, fraction),
                uv: start.uv.lerp(end.uv, fraction),
                point: start.point.lerp(end.point, fraction),
            });
        }
        stops.order_by(|a, b| a.0.cmp(&b.0).then(a.1.total_cmp(&b.1)));
        let (mut stops, mut segments) = (stops.into_iter().peekable(), Vec::new());
        for (index, segment) in self.segments.iter().enumerate() {
            let mut start = segment.ends[0];
            while let Some((_, _, corner)) = stops.next_if(|stop| stop.0 == index) {
                segments.push(Segment { ends: [start, corner], ..*segment });
                start = corner;
            }
            segments.push(Segment { ends: [start, segment.ends[1]], ..*segment });
        }
        Self { corners, segments }
    }
}

/// The fractions of a straight link at which it meets the lines that it crosses most of, but not near its ends.
fn grid_crossings(grid: &Grid, start: &Node, end: &Node) -> impl Iterator<Item = f64> {
    let [from, to] = [start, end].map(|node| grid.cell(node.uv));
    let axis = (to - from).abs().max_position();
    let (low, high) = (from[axis].min(to[axis]), from[axis].max(to[axis]));
    let (first, last) = ((low + 0.4).ceil() as usize, (high - 0.4).floor() as usize);
    let lines = grid.lines[axis].get(first..=last).unwrap_or_default();
    let (origin, length) = (start.uv[axis], end.uv[axis] - start.uv[axis]);
    (0..lines.len()).map(move |step| {
        (lines[if length > 0.0 { step } else { lines.len() - 1 - step }] - origin) / length
    })
}

/// The crossings among some segments, and no more than there are of those.
pub fn crossings(segments: &[[DVec2; 2]]) -> Vec<Crossing> {
    let left = |index: usize| segments[index][0].x.min(segments[index][1].x);
    let mut order = Vec::from_iter(0..segments.len());
    order.order_by(|&a, &b| left(a).total_cmp(&left(b)));
    let overlapping = order.iter().enumerate().flat_map(|(position, &first)| {
        let right = segments[first][0].x.max(segments[first][1].x);
        let ahead = order[position + 1..].iter().copied();
        ahead.take_while(move |&it| left(it) <= right).map(move |it| [first, it])
    });
    let crossing = |[first, second]: [usize; 2]| {
        let ([a, b], [c, d]) = (segments[first], segments[second]);
        let [of_a, of_b] = [a, b].map(|it| (d - c).perp_dot(it - c));
        let [of_c, of_d] = [c, d].map(|it| (b - a).perp_dot(it - a));
        (of_a * of_b < 0.0 && of_c * of_d < 0.0)
            .then(|| [(first, of_a / (of_a - of_b)), (second, of_c / (of_c - of_d))])
    };
    overlapping.take(MAX_PAIRS).filter_map(crossing).take(segments.len()).collect()
}
