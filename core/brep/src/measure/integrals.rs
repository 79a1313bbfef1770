//! Integrals over a face, on its exact surface.
//!
//! Green's theorem turns an integral over the region into one along its boundary, of an inner integral
//! across the face. The boundary is followed on the edges' own curves.

use std::ops::Add;

use glam::{DVec2, DVec3, DVec4};
use steplens_base::order::Order;

use super::{
    moments::Moments,
    quadrature::{GAUSS_1, GAUSS_2, GAUSS_5, LOBATTO, WEIGHTED_SLOPES},
};
use crate::{
    body::Body,
    failure::Cause,
    geometry::{steps, surface::Surface},
    trim::{Link, Node, Region},
};

/// The error of the three-point rule, as a share of a piece's integral, under which the five-point rule's
/// is negligible.
const SMOOTH: f64 = 1e-4;

/// The same for a piece that crosses a knot of the surface, where the five-point rule is little the better.
const SMOOTH_AT_KNOT: f64 = 1e-6;

/// The most knots of a face that are heeded so. Between more of them the surface changes too little.
const MAX_HEEDED_KNOTS: usize = 12;

/// The change on halving a piece of the inner integral, as a share of a span's, under which it stays whole.
const CONVERGED: f64 = 1e-7;

/// The angle of a round surface that one piece covers.
const TURN: f64 = 0.8;

/// The most times that one piece is halved.
const MAX_DEPTH: u32 = 8;

impl Moments {
    pub fn of_region(body: &Body, region: &Region, origin: DVec3) -> Result<Self, Cause> {
        let integrator = Integrator::new(body, region, origin);
        let mut sum = Self::default();
        for (start, end) in region.segments() {
            sum += integrator.along(start, end);
            if region.chart.is_exhausted() {
                return Err(Cause::TooComplex);
            }
        }
        // Anticlockwise, the area is the integral of u dv, or minus that of v du.
        let sum = if integrator.inner == 0 { sum } else { sum * -1.0 };
        // The rings of a hair-thin face may run the wrong way, while its flux is right.
        let sum = Self { area: sum.area.abs(), of_area: sum.of_area * sum.area.signum(), ..sum };
        let is_finite = sum.area.is_finite() && sum.of_volume.is_finite();
        is_finite.then(|| if region.same_sense { sum } else { sum.turned() }).ok_or(Cause::Surface)
    }
}

/// A point of the boundary, and the inner integral up to it.
#[derive(Clone, Copy)]
struct Station {
    uv: DVec2,
    inner: Moments,
}

struct Integrator<'a, 'b> {
    body: &'a Body,
    region: &'a Region<'b>,
    origin: DVec3,
    /// The parameter of the inner integral.
    inner: usize,
    rule: &'static [(f64, f64)],
    /// The ends of the pieces over which one rule is exact enough, along u and along v.
    stops: [Vec<f64>; 2],
    /// The surface's knots within the face along the other parameter, if they are few.
    knots: Vec<f64>,
}

impl<'a, 'b> Integrator<'a, 'b> {
    fn new(body: &'a Body, region: &'a Region<'b>, origin: DVec3) -> Self {
        let surface = &*region.chart.surface;
        let stops = [0, 1].map(|axis| smooth_pieces(region, axis, region.window.range(axis)));
        let cost = |axis: usize| stops[axis].len() - usize::from(surface.is_straight(axis));
        let inner = usize::from(cost(1) <= cost(0));
        let rule = match surface {
            Surface::Plane(_) => GAUSS_1,
            Surface::Round { .. } | Surface::Extrusion { .. } if surface.is_straight(inner) => {
                GAUSS_2
            }
            _ => GAUSS_5,
        };
        let (outer, periods) = (1 - inner, region.chart.periods);
        let spans = surface.spans(outer, periods[outer], region.window.range(outer));
        let knots = spans.get(1..spans.len() - 1).filter(|it| it.len() <= MAX_HEEDED_KNOTS);
        Self { body, region, origin, inner, rule, stops, knots: knots.unwrap_or_default().to_vec() }
    }

    /// The point with the integral across the face, from the low side of its window.
    fn station(&self, uv: DVec2) -> Station {
        let (stops, end) = (&self.stops[self.inner], uv[self.inner]);
        let passed = stops[1..stops.len() - 1].iter().copied().take_while(|&stop| stop < end);
        let (mut inner, mut from, mut at) = (Moments::default(), stops[0], uv);
        for to in passed.chain([end]).filter(|&to| to != stops[0]) {
            for (node, weight) in self.rule {
                at[self.inner] = from + (to - from) * node;
                let on = self.region.chart.at(at);
                inner += Moments::element(on.point - self.origin, on.du.cross(on.dv))
                    * (weight * (to - from));
            }
            from = to;
        }
        Station { uv, inner }
    }

    /// The integral along one link of a ring.
    fn along(&self, start: &Node, end: &Node) -> Moments {
        let chart = &self.region.chart;
        let is_flat = matches!(*chart.surface, Surface::Plane(_));
        match start.link {
            _ if start.uv == end.uv => Moments::default(),
            Link::Edge { edge, from, to }
                if !is_flat || self.body.edges[edge as usize].curve.is_some() =>
            {
                let locate = |fraction: f64, near: DVec2| {
                    chart.invert(self.body.edge_point(edge, fraction), Some(near)).uv
                };
                let curve = self.body.edges[edge as usize].curve.as_ref();
                let spans = curve.map_or_else(|| vec![from, to], |curve| curve.spans([from, to]));
                let mut reached = None;
                let mut uv = start.uv;
                let mut sum = Moments::default();
                for span in spans.windows(2).take_while(|_| !chart.is_exhausted()) {
                    let guess = || uv.lerp(end.uv, (span[1] - span[0]) / (to - span[0]));
                    let next = if span[1] == to { end.uv } else { locate(span[1], guess()) };
                    sum += self.curved(
                        [span[0], span[1]],
                        [uv, next],
                        &mut reached,
                        MAX_DEPTH,
                        &locate,
                    );
                    uv = next;
                }
                sum
            }
            _ => self.straight(start.uv, end.uv),
        }
    }

    /// The integral along a line that is straight in the parameters.
    fn straight(&self, start: DVec2, end: DVec2) -> Moments {
        let outer = 1 - self.inner;
        let (from, length) = (start[outer], end[outer] - start[outer]);
        let mut sum = Moments::default();
        if length == 0.0 {
            return sum;
        }
        // An edge that passes just beside a pole may swing out of the window.
        let ([low, high], range) =
            (self.region.window.range(outer), [from.min(end[outer]), from.max(end[outer])]);
        let beyond =
            (range[0] < low || range[1] > high).then(|| smooth_pieces(self.region, outer, range));
        let within = (beyond.as_ref().unwrap_or(&self.stops[outer]))
            .iter()
            .map(|stop| (stop - from) / length)
            .filter(|it| 0.0 < *it && *it < 1.0);
        let mut fractions = Vec::from_iter(within.chain([0.0, 1.0]));
        fractions.order_by(f64::total_cmp);
        let rule = if self.rule == GAUSS_1 { GAUSS_2 } else { GAUSS_5 };
        for piece in fractions.windows(2).take_while(|_| !self.region.chart.is_exhausted()) {
            for (node, weight) in rule {
                let uv = start.lerp(end, piece[0] + (piece[1] - piece[0]) * node);
                sum += self.station(uv).inner * (weight * (piece[1] - piece[0]) * length);
            }
        }
        sum
    }

    /// The integral along a piece of an edge, halved until it is smooth. `reached` is the station at its
    /// start if that is known, and then the one at its end.
    fn curved(
        &self,
        [from, to]: [f64; 2],
        [start, end]: [DVec2; 2],
        reached: &mut Option<Station>,
        depth_left: u32,
        locate: &impl Fn(f64, DVec2) -> DVec2,
    ) -> Moments {
        let outer = 1 - self.inner;
        let at = |node: f64, guess: DVec2| locate(from + (to - from) * node, guess);
        let middle = at(0.5, start.midpoint(end));
        let [early, late] = [LOBATTO[1], LOBATTO[3]].map(|node| {
            at(
                node,
                start.lerp(end, node)
                    + (middle - start.midpoint(end)) * (4.0 * node * (1.0 - node)),
            )
        });
        let places = [start, early, middle, late, end];
        let values = places.map(|uv| uv[outer] - start[outer]);
        let extent = self.region.window.high[outer] - self.region.window.low[outer];
        if values.iter().all(|value| value.abs() <= 1e-11 * extent) {
            *reached = None;
            return Moments::default();
        }
        let first = reached.unwrap_or_else(|| self.station(start));
        let stations = [
            first,
            self.station(early),
            self.station(middle),
            self.station(late),
            self.station(end),
        ];
        let terms = stations.iter().zip(WEIGHTED_SLOPES).map(|(station, weights)| {
            station.inner * weights.iter().zip(values).map(|(weight, value)| weight * value).sum()
        });
        let fine = terms.fold(Moments::default(), Add::add);

        // Simpson's rule on three of the same nodes shows how smooth the piece is.
        let slopes =
            [4.0 * values[2] - values[4], 4.0 * values[4], 3.0 * values[4] - 4.0 * values[2]];
        let rough = (first.inner * slopes[0]
            + stations[2].inner * slopes[1]
            + stations[4].inner * slopes[2])
            * (1.0 / 6.0);
        let error = (fine.area - rough.area).abs().max(fine.normal.distance(rough.normal));
        let size = self.region.chart.size;
        let crosses = |knot: &f64| {
            let sides = places.map(|uv| (uv[outer] - knot) / extent);
            sides.iter().any(|&it| it < -1e-6) && sides.iter().any(|&it| it > 1e-6)
        };
        let smooth = if self.knots.iter().any(crosses) { SMOOTH_AT_KNOT } else { SMOOTH };
        let allowed = smooth * fine.area.abs() + size * (1e-9 * size + 0.01 * self.region.gap);
        if error > allowed && depth_left > 0 && !self.region.chart.is_exhausted() {
            *reached = Some(first);
            let half = from.midpoint(to);
            return self.curved(
                [from, half],
                [start, stations[2].uv],
                reached,
                depth_left - 1,
                locate,
            ) + self.curved(
                [half, to],
                [stations[2].uv, end],
                reached,
                depth_left - 1,
                locate,
            );
        }
        *reached = Some(stations[4]);
        // So short a piece is rough only where its parameters leap, as they do beside a pole.
        if error > allowed { self.straight(start, end) } else { fine }
    }
}

/// The ends of pieces across a range, within which the surface has no knot and Gauss's rule of five
/// converges.
fn smooth_pieces(region: &Region, axis: usize, range: [f64; 2]) -> Vec<f64> {
    let chart = &region.chart;
    match *chart.surface {
        _ if range[1] <= range[0] => return range.to_vec(),
        Surface::Plane(_) | Surface::Round { .. } | Surface::Extrusion { .. }
            if chart.surface.is_straight(axis) =>
        {
            return range.to_vec();
        }
        Surface::Round { .. } => {
            return steps(range, ((range[1] - range[0]) / TURN).ceil().min(1e5) as usize).collect();
        }
        _ => {}
    }
    // The sum over three lines of the face stands for the face.
    let other = region.window.range(1 - axis);
    let integral = |[from, to]: [f64; 2]| {
        let lines = [0.11, 0.5, 0.89]
            .map(|fraction| DVec2::splat(other[0] + (other[1] - other[0]) * fraction));
        let terms = lines.into_iter().flat_map(|line| GAUSS_5.iter().map(move |term| (line, term)));
        let elements = terms.map(|(mut uv, (node, weight))| {
            uv[axis] = from + (to - from) * node;
            let on = chart.at(uv);
            let normal = on.du.cross(on.dv);
            normal.extend(normal.length()) * (weight * (to - from))
        });
        elements.sum::<DVec4>()
    };
    let knots = chart.surface.spans(axis, chart.periods[axis], range);
    let spans = knots.windows(2).rev().map(|span| [span[0], span[1]]);
    let mut pending = Vec::from_iter(
        spans.take_while(|_| !chart.is_exhausted()).map(|span| (span, integral(span), MAX_DEPTH)),
    );
    let mean = pending.iter().map(|(_, whole, _)| whole.w).sum::<f64>() / pending.len() as f64;
    let mut stops = vec![range[0]];
    while let Some(([from, to], whole, depth_left)) = pending.pop() {
        let [second, first] = [[from.midpoint(to), to], [from, from.midpoint(to)]]
            .map(|it| (it, integral(it), depth_left - 1));
        if whole.distance(first.1 + second.1) > CONVERGED * mean
            && depth_left > 1
            && !chart.is_exhausted()
        {
            pending.extend([second, first]);
        } else {
            stops.push(to);
        }
    }
    if stops.len() < 2 { range.to_vec() } else { stops }
}
