//! Integrals over a face, on its exact surface.
//!
//! Green's theorem turns an integral over the region into one along its boundary, of an inner integral
//! across the face. The boundary is followed on the edges' own curves.

use std::ops::{Add, AddAssign, Mul};

use glam::{DVec2, DVec3, DVec4};

use crate::{
    body::Body,
    facets::Facets,
    failure::Cause,
    geometry::{steps, surface::Surface},
    trim::{Link, Node, Region},
};

/// The rules of Gauss and Legendre on the range from 0 to 1, as `(node, weight)`.
const GAUSS_1: &[(f64, f64)] = &[(0.5, 1.0)];
const GAUSS_2: &[(f64, f64)] = &[(0.211_324_865_405_187_1, 0.5), (0.788_675_134_594_812_9, 0.5)];
const GAUSS_5: &[(f64, f64)] = &[
    (0.046_910_077_030_668, 0.118_463_442_528_094_5),
    (0.230_765_344_947_158_5, 0.239_314_335_249_683_2),
    (0.5, 0.284_444_444_444_444_4),
    (0.769_234_655_052_841_5, 0.239_314_335_249_683_2),
    (0.953_089_922_969_332, 0.118_463_442_528_094_5),
];

/// The nodes of Lobatto's rule of five. They include the ends, so pieces of a loop join exactly.
const LOBATTO: [f64; 5] = [0.0, 0.172_673_164_646_011_43, 0.5, 0.827_326_835_353_988_6, 1.0];

/// The weight of each node of that rule times the derivative there, from the values at all five.
const WEIGHTED_SLOPES: [[f64; 5]; 5] = weighted_slopes();

/// The error of the three-point rule, as a share of a piece's integral, under which the five-point rule's
/// is negligible.
const SMOOTH: f64 = 1e-4;

/// The change on halving a piece of the inner integral, as a share of a span's, under which it stays whole.
const CONVERGED: f64 = 1e-7;

/// The angle of a round surface that one piece covers.
const TURN: f64 = 0.8;

/// The most times that one piece is halved.
const MAX_DEPTH: u32 = 8;

/// The integrals over a surface that the figures come from. r is the point, from a chosen origin, and n the
/// unit normal.
#[derive(Debug, Clone, Copy, Default)]
pub struct Moments {
    pub area: f64,
    /// The integral of n, which is zero over a closed surface.
    pub normal: DVec3,
    /// The integrals of x·nx, y·ny and z·nz. Over a closed surface each is the volume.
    pub volumes: DVec3,
    /// The integral of r (r·n) / 4, which over a closed surface is the volume times its centroid.
    pub of_volume: DVec3,
    /// The integral of r.
    pub of_area: DVec3,
}

impl Moments {
    /// The moments of an element whose area and direction are those of `normal`.
    fn element(point: DVec3, normal: DVec3) -> Self {
        let area = normal.length();
        let of_volume = point * (point.dot(normal) / 4.0);
        Self { area, normal, volumes: point * normal, of_volume, of_area: point * area }
    }

    pub fn of_facets(facets: &Facets, origin: DVec3) -> Self {
        let triangles = facets.triangles.iter().map(|it| facets.corners(it).map(|at| at - origin));
        let elements =
            triangles.map(|[a, b, c]| Self::element((a + b + c) / 3.0, (b - a).cross(c - a) / 2.0));
        elements.fold(Self::default(), Add::add)
    }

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

    /// The moments with the normal reversed.
    pub fn turned(self) -> Self {
        Self { normal: -self.normal, volumes: -self.volumes, of_volume: -self.of_volume, ..self }
    }

    pub fn volume(&self) -> f64 {
        self.volumes.element_sum() / 3.0
    }
}

impl Add for Moments {
    type Output = Self;

    fn add(self, other: Self) -> Self {
        Self {
            area: self.area + other.area,
            normal: self.normal + other.normal,
            volumes: self.volumes + other.volumes,
            of_volume: self.of_volume + other.of_volume,
            of_area: self.of_area + other.of_area,
        }
    }
}

impl AddAssign for Moments {
    fn add_assign(&mut self, other: Self) {
        *self = *self + other;
    }
}

impl Mul<f64> for Moments {
    type Output = Self;

    fn mul(self, factor: f64) -> Self {
        Self {
            area: self.area * factor,
            normal: self.normal * factor,
            volumes: self.volumes * factor,
            of_volume: self.of_volume * factor,
            of_area: self.of_area * factor,
        }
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
}

impl<'a, 'b> Integrator<'a, 'b> {
    fn new(body: &'a Body, region: &'a Region<'b>, origin: DVec3) -> Self {
        let (surface, stops) =
            (&*region.chart.surface, [0, 1].map(|axis| smooth_pieces(region, axis)));
        let cost = |axis: usize| stops[axis].len() - usize::from(surface.is_straight(axis));
        let inner = usize::from(cost(1) <= cost(0));
        let rule = match surface {
            Surface::Plane(_) => GAUSS_1,
            Surface::Round { .. } | Surface::Extrusion { .. } if surface.is_straight(inner) => {
                GAUSS_2
            }
            _ => GAUSS_5,
        };
        Self { body, region, origin, inner, rule, stops }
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
        let within = self.stops[outer]
            .iter()
            .map(|stop| (stop - from) / length)
            .filter(|it| 0.0 < *it && *it < 1.0);
        let mut fractions = Vec::from_iter(within.chain([0.0, 1.0]));
        fractions.sort_by(f64::total_cmp);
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
        let allowed = SMOOTH * fine.area.abs() + size * (1e-9 * size + 0.01 * self.region.gap);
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
        fine
    }
}

/// The ends of pieces across the window, within which the surface has no knot and Gauss's rule of five
/// converges.
fn smooth_pieces(region: &Region, axis: usize) -> Vec<f64> {
    let (chart, range) = (&region.chart, region.window.range(axis));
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

/// The derivatives of Lagrange's polynomials at Lobatto's nodes, times the rule's weights.
const fn weighted_slopes() -> [[f64; 5]; 5] {
    const WEIGHTS: [f64; 5] = [1.0 / 20.0, 49.0 / 180.0, 16.0 / 45.0, 49.0 / 180.0, 1.0 / 20.0];
    /// Legendre's polynomial of degree 4 at the nodes.
    const LEGENDRE: [f64; 5] = [1.0, -3.0 / 7.0, 3.0 / 8.0, -3.0 / 7.0, 1.0];
    let mut table = [[0.0; 5]; 5];
    let mut entry = 0;
    while entry < 25 {
        let (row, column) = (entry / 5, entry % 5);
        if row != column {
            table[row][column] =
                WEIGHTS[row] * LEGENDRE[row] / LEGENDRE[column] / (LOBATTO[row] - LOBATTO[column]);
        }
        entry += 1;
    }
    (table[0][0], table[4][4]) = (-0.5, 0.5);
    table
}
