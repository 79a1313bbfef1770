//! The point of a face, an edge or a vertex that is nearest to another point.

use glam::{DMat2, DVec2, DVec3};

use crate::{
    body::{Body, Edge},
    facets::Facets,
    geometry::{distance_to_segment, divide::Limits, least_at, steps, surface::Surface},
    trim::{Region, TrimmedBody},
};

/// The steps along each parameter of the grid of points that searches on a face start from.
const GRID_STEPS: usize = 16;

const NEWTON_ROUNDS: usize = 30;

/// A body that is made ready for many searches.
pub struct Locator<'a> {
    body: &'a Body,
    /// For each edge, fractions of its parameter with their points.
    polylines: Vec<Vec<(f64, DVec3)>>,
    faces: Vec<Patch<'a>>,
    /// The distance from a polyline within which its curve may lie.
    chord: f64,
}

struct Patch<'a> {
    region: &'a Region<'a>,
    /// Points within the face, with their parameters.
    grid: Vec<(DVec2, DVec3)>,
}

impl<'a> Locator<'a> {
    pub fn new(trimmed: &'a TrimmedBody<'a>, limits: Limits) -> Self {
        let body = trimmed.body;
        let polyline = |(edge, index): (&Edge, u32)| {
            let fractions =
                edge.curve.as_ref().map_or(vec![0.0, 1.0], |curve| curve.divide(limits));
            fractions.into_iter().map(|it| (it, body.edge_point(index, it))).collect()
        };
        let patch = |(_, region): (_, &'a Region<'a>)| {
            let along = |axis| steps(region.window.range(axis), GRID_STEPS);
            let all = along(0).flat_map(|u| along(1).map(move |v| DVec2::new(u, v)));
            let grid =
                all.filter(|&uv| contains(region, uv)).map(|uv| (uv, region.chart.at(uv).point));
            Patch { region, grid: grid.collect() }
        };
        Self {
            body,
            polylines: body.edges.iter().zip(0..).map(polyline).collect(),
            faces: trimmed.regions().map(patch).collect(),
            chord: limits.chord,
        }
    }

    /// At most about `count` points all over it, and as many within its faces.
    pub fn samples(&self, count: usize) -> Vec<DVec3> {
        let on_edges = self.polylines.iter().flat_map(|polyline| {
            let ends = polyline.windows(2).map(|it| it[0].1.midpoint(it[1].1));
            ends.chain(polyline.first().map(|it| it.1))
        });
        let on_facets = self.facets().flat_map(|facets| facets.points.iter().copied());
        let within = self.faces.iter().flat_map(|face| face.grid.iter().map(|it| it.1));
        let kinds: [Vec<DVec3>; 3] =
            [self.body.vertices.clone(), on_edges.collect(), on_facets.chain(within).collect()];
        kinds
            .iter()
            .flat_map(|all| all.iter().step_by(all.len().div_ceil(count).max(1)))
            .copied()
            .collect()
    }

    fn facets(&self) -> impl Iterator<Item = &Facets> {
        self.body.faces.iter().filter_map(|face| face.facets())
    }

    pub fn nearest(&self, to: DVec3) -> DVec3 {
        let on_border = self.on_edges(to);
        // Beside an edge the rings are too coarse to say which side a point is on, and the edge will do.
        let is_clear = |foot: &DVec3| {
            self.on_edges(*foot).is_none_or(|it| it.distance(*foot) > 2.0 * self.chord)
        };
        let on_faces = self.faces.iter().filter_map(|face| face.foot(to)).filter(is_clear);
        let on_facets = self.facets().flat_map(|facets| {
            facets
                .triangles
                .iter()
                .map(|corners| on_triangle(corners.map(|it| facets.points[it as usize]), to))
        });
        let all = on_border
            .into_iter()
            .chain(on_faces)
            .chain(on_facets)
            .chain(self.body.vertices.iter().copied());
        all.min_by(|a, b| a.distance_squared(to).total_cmp(&b.distance_squared(to)))
            .unwrap_or(DVec3::NAN)
    }

    fn on_edges(&self, to: DVec3) -> Option<DVec3> {
        let mut best = (f64::INFINITY, None);
        for (polyline, edge) in self.polylines.iter().zip(0..) {
            for (index, chord) in polyline.windows(2).enumerate() {
                let (distance, along) = distance_to_segment(to, chord[0].1, chord[1].1);
                if distance < best.0 {
                    best = (distance, Some((edge, index, along)));
                }
            }
        }
        let (edge, index, along) = best.1?;
        let polyline = &self.polylines[edge as usize];
        let fraction = match self.body.edges[edge as usize].curve {
            None => along,
            Some(_) => {
                let around = [index.saturating_sub(1), (index + 2).min(polyline.len() - 1)];
                let distance = |it| self.body.edge_point(edge, it).distance_squared(to);
                least_at(around.map(|it| polyline[it].0), 36, distance)
            }
        };
        Some(self.body.edge_point(edge, fraction))
    }
}

impl Patch<'_> {
    /// The foot of the perpendicular from a point, if that is within the face.
    fn foot(&self, to: DVec3) -> Option<DVec3> {
        let chart = &self.region.chart;
        let uv = match *chart.surface {
            Surface::Plane(_) | Surface::Round { .. } => chart.invert(to, None).uv,
            _ => {
                let nodes =
                    self.region.rings.iter().flat_map(|ring| &ring.0).map(|it| (it.uv, it.point));
                let starts = self.grid.iter().copied().chain(nodes);
                let start = starts
                    .min_by(|a, b| a.1.distance_squared(to).total_cmp(&b.1.distance_squared(to)))?;
                self.descend(start.0, to)
            }
        };
        contains(self.region, uv).then(|| chart.at(uv).point)
    }

    /// Newton's method on the square of the distance. The chart's own search leaves curvature out, which
    /// serves only for points on the surface.
    fn descend(&self, mut uv: DVec2, to: DVec3) -> DVec2 {
        let (chart, window) = (&self.region.chart, self.region.window);
        let distance = |uv| chart.at(uv).point.distance_squared(to);
        let slope = |uv| {
            let on = chart.at(uv);
            DVec2::new((on.point - to).dot(on.du), (on.point - to).dot(on.dv))
        };
        for _ in 0..NEWTON_ROUNDS {
            let (here, on) = (slope(uv), chart.at(uv));
            // The differences are taken towards the middle, where the surface is sure to be.
            let [du, dv] =
                (1e-6 * (window.high - window.low)).copysign(window.centre() - uv).into();
            let change = |by: DVec2, length: f64| (slope(uv + by) - here) / length;
            let curved = DMat2::from_cols(change(DVec2::X * du, du), change(DVec2::Y * dv, dv));
            let is_convex = curved.x_axis.x > 0.0 && curved.determinant() > 0.0;
            let flat = DVec2::new(on.du.length_squared(), on.dv.length_squared());
            let step = if is_convex { curved.inverse() * here } else { here / flat };
            let tries = (0..12).map(|halvings| chart.clamped(uv - step * 0.5f64.powi(halvings)));
            let least = on.point.distance_squared(to);
            match tries.filter(|it| it.is_finite()).find(|&it| distance(it) < least) {
                Some(next) => uv = next,
                None => break,
            }
        }
        uv
    }
}

/// Whether the parameters, or their copy a period away, are within the face.
fn contains(region: &Region, uv: DVec2) -> bool {
    let uv = region.chart.nearest_copy(uv, region.window.centre());
    let shifts = |axis: usize| {
        let period = region.chart.periods[axis];
        [0.0].into_iter().chain(period).chain(period.map(|it| -it))
    };
    let mut copies = shifts(0).flat_map(|u| shifts(1).map(move |v| uv + DVec2::new(u, v)));
    copies.any(|it| {
        region.window.contains(it)
            && region.rings.iter().map(|ring| ring.winding(it)).sum::<i32>() != 0
    })
}

fn on_triangle([a, b, c]: [DVec3; 3], to: DVec3) -> DVec3 {
    let (normal, sides) = ((b - a).cross(c - a), [(a, b), (b, c), (c, a)]);
    if sides.iter().all(|&(start, end)| (end - start).cross(to - start).dot(normal) > 0.0) {
        return to - (to - a).project_onto(normal);
    }
    let feet = sides.map(|(start, end)| start.lerp(end, distance_to_segment(to, start, end).1));
    feet.into_iter().fold(a, |best, it| {
        if it.distance_squared(to) < best.distance_squared(to) { it } else { best }
    })
}
