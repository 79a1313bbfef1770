//! Follows a loop of edges over its surface, into the unrolled plane of the parameters.

use glam::DVec2;

use super::{
    edges::{Edges, Split},
    ring::{Link, Node, Ring},
};
use crate::{
    body::{Body, EdgeUse},
    chart::{Chart, Pole},
    failure::Cause,
    geometry::{distance_to_segment, least_at},
};

/// The distance from a pole within which a point is always at it, as a fraction of the face's size.
const AT_POLE: f64 = 1e-6;

/// The distance within which a point is at a pole if its neighbours are much farther. A file's cone often
/// misses its apex by this much.
const NEAR_POLE: f64 = 5e-3;

pub struct Walker<'a, 'b> {
    pub body: &'a Body,
    pub edges: &'a Edges,
    pub chart: &'a Chart<'b>,
    /// The points that edges lack, without which the ring may be wrong.
    pub splits: &'a mut Vec<Split>,
    /// The greatest distance of an edge from the surface so far.
    pub gap: f64,
}

impl Walker<'_, '_> {
    /// The ring of a loop; `None` if all of it is at poles.
    pub fn walk(&mut self, uses: &[EdgeUse]) -> Result<Option<Ring>, Cause> {
        let nodes = self.nodes(uses);
        let is_at_pole = self.find_poles(&nodes);
        let is_at_pole = |index: usize| is_at_pole.get(index).copied().unwrap_or(false);
        // The middle of an edge is the safest start: a vertex may be where two borders nearly meet.
        let mut starts = (0..nodes.len()).filter(|&index| !is_at_pole(index));
        let Some(start) = starts.clone().find(|&it| !is_vertex(&nodes[it])).or(starts.next())
        else {
            return Ok(None);
        };

        let mut ring: Vec<Node> = Vec::with_capacity(nodes.len() + 3);
        let mut at_pole = Vec::new();
        for index in (start..nodes.len()).chain(0..=start) {
            if is_at_pole(index) {
                at_pole.push(nodes[index]);
                continue;
            }
            let previous = ring.last().copied();
            let foot = self.chart.invert(nodes[index].point, previous.map(|it| it.uv));
            if self.chart.is_exhausted() {
                return Err(Cause::TooComplex);
            } else if !foot.uv.is_finite() || !foot.gap.is_finite() {
                return Err(Cause::Surface);
            }
            self.gap = self.gap.max(foot.gap);
            let mut uv = foot.uv;
            match previous {
                Some(previous) if at_pole.is_empty() => {
                    self.split_if_long(&previous, &Node { uv, ..nodes[index] });
                }
                Some(previous) => uv = self.cross_pole(&mut at_pole, previous.uv, uv, &mut ring),
                None => {}
            }
            ring.push(Node { uv, ..nodes[index] });
        }
        let last = ring.len() - 1;
        ring[last].uv = self.chart.nearest_copy(ring[0].uv, ring[last].uv);
        let ring = Ring(ring);
        if ring.shift() == DVec2::ZERO && ring.is_thin(self.chart) {
            self.split_if_inverted(&ring);
        }
        Ok(Some(ring))
    }

    /// Asks for more points if the chords of a thin ring run the other way round than its edges, as those of
    /// a crescent may.
    fn split_if_inverted(&mut self, ring: &Ring) {
        let lune = |start: &Node, end: &Node| match start.link {
            Link::Edge { edge, from, to } if self.body.edges[edge as usize].curve.is_some() => {
                let middle = self.body.edge_point(edge, from.midpoint(to));
                let uv = self.chart.invert(middle, Some(start.uv.midpoint(end.uv))).uv;
                (uv - start.uv).perp_dot(end.uv - start.uv) * 2.0 / 3.0
            }
            _ => 0.0,
        };
        let lunes = Vec::from_iter(ring.segments().map(|(start, end)| lune(start, end)));
        let (area, widest) = (ring.area(), lunes.iter().map(|it| it.abs()).fold(0.0, f64::max));
        let closer = area + lunes.iter().sum::<f64>();
        if closer * area < 0.0 && closer.abs() > 0.02 * widest {
            let coarse = ring.0.iter().zip(lunes).filter(|(_, lune)| lune.abs() > 0.2 * widest);
            coarse.for_each(|(node, _)| self.split(node));
        }
    }

    /// The loop's points in order, with no parameters yet.
    fn nodes(&self, uses: &[EdgeUse]) -> Vec<Node> {
        let polyline = |it: &EdgeUse| &self.edges.polylines[it.edge as usize];
        let mut nodes =
            Vec::with_capacity(uses.iter().map(|it| polyline(it).points.len() - 1).sum());
        for edge_use in uses {
            let (EdgeUse { edge, is_forward }, polyline) = (*edge_use, polyline(edge_use));
            let last = polyline.points.len() - 1;
            nodes.extend((0..last).map(|step| {
                let [at, next] =
                    if is_forward { [step, step + 1] } else { [last - step, last - step - 1] };
                let link =
                    Link::Edge { edge, from: polyline.fractions[at], to: polyline.fractions[next] };
                Node { uv: DVec2::ZERO, point: polyline.points[at], link }
            }));
        }
        nodes
    }

    /// Whether each node is at a pole; nothing if the surface has none. An edge that passes over a pole is
    /// asked for a point there.
    fn find_poles(&mut self, nodes: &[Node]) -> Vec<bool> {
        let (count, size) = (nodes.len(), self.chart.size);
        let mut found = vec![false; if self.chart.poles.is_empty() { 0 } else { count }];
        for pole in &self.chart.poles {
            let distance = |index: usize| nodes[index % count].point.distance(pole.point);
            // An edge of no length may stand for the pole, so neighbours at the same point do not count.
            let neighbour = |index: usize, step: usize| {
                let others = (1..count.min(4)).map(|times| (index + times * step) % count);
                let mut others = others
                    .filter(|&it| nodes[it].point.distance(nodes[index].point) > AT_POLE * size);
                others.next().map_or(f64::INFINITY, distance)
            };
            let is_at = |index: usize| match distance(index) {
                near if near <= AT_POLE * size => true,
                near if near > NEAR_POLE * size => false,
                near => near < 0.1 * neighbour(index, 1).min(neighbour(index, count - 1)),
            };
            for (index, node) in nodes.iter().enumerate() {
                let next = (index + 1) % count;
                found[index] |= is_at(index);
                let (off, fraction) =
                    distance_to_segment(pole.point, node.point, nodes[next].point);
                let passes = 0.0 < fraction
                    && fraction < 1.0
                    && off < 0.1 * node.point.distance(nodes[next].point);
                if let Link::Edge { edge, from, to } = node.link
                    && passes
                    && ![index, next].iter().any(|&it| is_at(it) && is_vertex(&nodes[it]))
                {
                    let miss =
                        |fraction: f64| self.body.edge_point(edge, fraction).distance(pole.point);
                    let nearest = least_at([from.min(to), from.max(to)], 50, miss);
                    let least = distance(index).min(distance(next));
                    if least > AT_POLE * size && miss(nearest) < 0.1 * least {
                        self.splits.push((edge, nearest));
                    }
                }
            }
        }
        for (index, node) in nodes.iter().enumerate().take(found.len()) {
            let next = (index + 1) % count;
            // An edge from one pole to another needs a point between, to tell which way it goes.
            if found[index]
                && found[next]
                && node.point.distance(nodes[next].point) > 2.0 * NEAR_POLE * size
            {
                self.split(node);
            }
        }
        found
    }

    /// Adds the nodes `at_pole`, spread along the pole from where the loop arrives to where it leaves.
    /// Returns the copy of `leaving` that this leads to.
    fn cross_pole(
        &self,
        at_pole: &mut Vec<Node>,
        arriving: DVec2,
        mut leaving: DVec2,
        ring: &mut Vec<Node>,
    ) -> DVec2 {
        let (point, size) = (at_pole[0].point, self.chart.size);
        // Both poles of a horn torus are one point, so the parameter decides between them.
        let rank = |pole: &Pole| {
            let is_far = pole.point.distance(point) > 2.0 * NEAR_POLE * size;
            (is_far, (pole.value - arriving[pole.axis]).abs())
        };
        let poles = self.chart.poles.iter();
        let nearest =
            poles.min_by(|a, b| rank(a).0.cmp(&rank(b).0).then(rank(a).1.total_cmp(&rank(b).1)));
        let Some(pole) = nearest else { return leaving };
        let free = 1 - pole.axis;
        if let Some(period) = self.chart.periods[free] {
            // The face is on the loop's left, so the loop runs along each border anticlockwise.
            let period = if pole.is_upper == (pole.axis == 0) { period } else { -period };
            let turn = ((leaving[free] - arriving[free]) / period).rem_euclid(1.0);
            leaving[free] = arriving[free] + period * if turn < 1e-6 { 1.0 + turn } else { turn };
        }
        let [first, last] = [arriving, leaving].map(|mut uv| {
            uv[pole.axis] = pole.value;
            uv
        });
        ring.push(Node { uv: first, point, link: Link::Pole });
        ring.extend(at_pole.drain(..).map(|node| Node { uv: last, ..node }));
        leaving
    }

    /// Asks for a point where a step goes so far round that it might have gone the other way. Beside a pole
    /// far less will do, since a line that is straight in the parameters is a spiral there.
    fn split_if_long(&mut self, from: &Node, to: &Node) {
        let is_beside = |pole: &Pole| {
            let [start, end] = [from, to].map(|it| it.point.distance(pole.point));
            start.max(end) > 2.0 * start.min(end)
        };
        let turn = if self.chart.poles.iter().any(is_beside) { 0.02 } else { 0.2 };
        let step = (to.uv - from.uv).abs();
        if (0..2).any(|axis| self.chart.periods[axis].is_some_and(|it| step[axis] > turn * it)) {
            self.split(from);
        }
    }

    fn split(&mut self, node: &Node) {
        if let Link::Edge { edge, from, to } = node.link {
            self.splits.push((edge, from.midpoint(to)));
        }
    }
}

fn is_vertex(node: &Node) -> bool {
    matches!(node.link, Link::Edge { from: 0.0 | 1.0, .. })
}
