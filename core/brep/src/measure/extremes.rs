//! Finds a body's hull, and the exact points at which its curved edges and faces reach farthest.

use glam::{DMat3, DVec2, DVec3};

use super::{
    boxes::{extents, main_axes, tight_axes},
    hull::{Arc, Hull},
    moments::Moments,
};
use crate::{
    geometry::{
        curve::{Conic, Curve},
        divide::Limits,
        least_at,
        surface::Surface,
    },
    grid::Grid,
    trim::{Link, Region, TrimmedBody},
};

/// The most steps of one climb to a face's highest point.
const MAX_STEPS: usize = 60;

/// Samples of a face that may bulge beyond its edges.
struct Bulge<'a, 'b> {
    region: &'a Region<'b>,
    grid: Grid,
    /// Places in the grid's cells, and their points.
    samples: Vec<(DVec2, DVec3)>,
    /// The most that the face may reach beyond its samples.
    margin: f64,
}

struct Search<'a, 'b> {
    trimmed: &'a TrimmedBody<'b>,
    /// The edges that are neither lines nor ellipses.
    free_edges: Vec<u32>,
    bulges: Vec<Bulge<'a, 'b>>,
    /// The most that such an edge may reach beyond its samples.
    margin: f64,
    hull: Hull,
}

/// The hull of a body in its own unit, and the axes of its tight box. `faces` has the moments of each face,
/// and `limits` gives the limits for a size.
pub fn hull(
    trimmed: &TrimmedBody,
    faces: &[Moments],
    limits: impl Fn(f64) -> Limits,
) -> (Hull, DMat3) {
    let margin = 2.0 * limits(trimmed.size).chord;
    let hull = Hull { axes: main_axes(square_directions(trimmed, faces)), ..Hull::default() };
    let mut search = Search { trimmed, free_edges: Vec::new(), bulges: Vec::new(), margin, hull };
    search.add_edges();
    for (_, region) in trimmed.regions() {
        search.add_face(region, limits(trimmed.size.max(region.size())));
    }
    search.add_extremes(DMat3::IDENTITY);
    search.hull.corners =
        extents(&mut |direction| search.hull.farthest_on_body(direction), DMat3::IDENTITY);
    let Hull { axes, slack, .. } = &search.hull;
    let turned = tight_axes(&mut |direction| search.hull.farthest(direction), axes, *slack);
    if turned != DMat3::IDENTITY {
        search.add_extremes(turned);
    }
    (search.hull, turned)
}

/// The normals of flat faces and the axes of round ones, each with the face's area.
fn square_directions(trimmed: &TrimmedBody, faces: &[Moments]) -> Vec<(DVec3, f64)> {
    let mut directions = Vec::new();
    for (index, (face, moments)) in trimmed.body.faces.iter().zip(faces).enumerate() {
        match (face.facets(), trimmed.region(index).map(|region| region.chart.surface.basis())) {
            (Some(facets), _) => directions.extend(
                facets
                    .triangles
                    .iter()
                    .map(|triangle| {
                        let [a, b, c] = facets.corners(triangle);
                        (b - a).cross(c - a).normalize_and_length()
                    })
                    .map(|(normal, twice)| (normal, twice / 2.0)),
            ),
            // A sphere has no axis of its own.
            (_, Some(surface)) if surface.is_sphere() => {}
            (_, Some(Surface::Round { frame, .. })) => {
                directions.push((frame.matrix3.z_axis, moments.area))
            }
            (_, Some(Surface::Revolution { axis, .. })) => directions.push((*axis, moments.area)),
            _ if moments.normal.length() > 0.9999 * moments.area => {
                directions.push((moments.normal.normalize(), moments.area))
            }
            (_, Some(Surface::Extrusion { step, .. })) => {
                directions.push((step.normalize_or_zero(), moments.area))
            }
            _ => {}
        }
    }
    directions
}

impl<'a, 'b> Search<'a, 'b> {
    fn add_edges(&mut self) {
        let (body, hull) = (self.trimmed.body, &mut self.hull);
        let mut is_used = vec![false; body.vertices.len()];
        for (index, _, _) in self.trimmed.edges.in_use() {
            let edge = &body.edges[index as usize];
            edge.vertices.iter().for_each(|&vertex| is_used[vertex as usize] = true);
            let Some(trimmed) = &edge.curve else { continue };
            if let Curve::Conic { kind: Conic::Ellipse, frame, axes } = &trimmed.curve {
                let [from, to] = trimmed.range;
                hull.arcs.push(Arc {
                    centre: frame.translation,
                    arms: [frame.matrix3.x_axis * axes.x, frame.matrix3.y_axis * axes.y],
                    middle: DVec2::from_angle(from.midpoint(to)),
                    spread: ((to - from) / 2.0).cos() - 1e-12,
                });
            } else {
                let polyline = &self.trimmed.edges.polylines[index as usize];
                hull.points.extend(&polyline.points[1..polyline.points.len() - 1]);
                let pieces = polyline.points.windows(2).zip(polyline.fractions.windows(2));
                hull.parabolas.extend(
                    pieces.map(|(ends, at)| [ends[0], trimmed.at(at[0].midpoint(at[1])), ends[1]]),
                );
                self.free_edges.push(index);
            }
        }
        hull.points.extend(
            body.vertices.iter().zip(is_used).filter(|(_, is_used)| *is_used).map(|it| it.0),
        );
        hull.points
            .extend(body.faces.iter().filter_map(|face| face.facets()).flat_map(|it| &it.points));
    }

    fn add_face(&mut self, region: &'a Region<'b>, limits: Limits) {
        let made = region.segments().filter(|(node, _)| !matches!(node.link, Link::Edge { .. }));
        self.hull.points.extend(made.map(|(node, _)| node.point));
        // A ruled face reaches no farther than its boundary.
        if (0..2).any(|axis| region.chart.surface.is_ruled(axis)) {
            return;
        }
        let grid = Grid::new(region, limits);
        let inner =
            grid.inner_nodes(region.segments().map(|(a, b)| [a, b].map(|it| grid.cell(it.uv))));
        let mut samples = Vec::from_iter(
            inner.into_iter().map(|it| (it, region.chart.at(grid.parameters(it)).point)),
        );
        self.hull.points.extend(samples.iter().map(|(_, point)| point));
        samples.extend(region.segments().map(|(node, _)| (grid.cell(node.uv), node.point)));
        self.hull.slack = self.hull.slack.max(limits.chord);
        self.bulges.push(Bulge { region, grid, samples, margin: 4.0 * limits.chord });
    }

    /// Adds the points that reach farthest along each of the axes, both ways.
    fn add_extremes(&mut self, axes: DMat3) {
        if self.free_edges.is_empty() && self.bulges.is_empty() {
            return;
        }
        for direction in [0, 1, 2].into_iter().flat_map(|axis| [axes.col(axis), -axes.col(axis)]) {
            let mut best = self.hull.farthest_on_body(direction);
            let mut offer = |find: &dyn Fn(f64) -> Option<DVec3>| {
                best = find(best.dot(direction))
                    .filter(|it| it.dot(direction) > best.dot(direction))
                    .unwrap_or(best);
            };
            self.free_edges
                .iter()
                .for_each(|&edge| offer(&|reach| self.edge_peak(edge, direction, reach)));
            self.bulges.iter().for_each(|bulge| offer(&|reach| bulge.peak(direction, reach)));
            self.hull.points.push(best);
        }
    }

    /// The farthest point of an edge, if it may be beyond `reach`.
    fn edge_peak(&self, edge: u32, direction: DVec3, reach: f64) -> Option<DVec3> {
        let polyline = &self.trimmed.edges.polylines[edge as usize];
        let (last, height) =
            (polyline.points.len() - 1, |index: usize| polyline.points[index].dot(direction));
        let point = |fraction: f64| self.trimmed.body.edge_point(edge, fraction);
        let around = |index: usize| [index.saturating_sub(1), last.min(index + 1)];
        let is_peak = |&index: &usize| {
            height(index) + self.margin >= reach
                && around(index).iter().all(|&it| height(it) <= height(index))
        };
        let climb = |index: usize| {
            point(least_at(around(index).map(|it| polyline.fractions[it]), 16, |it| {
                -point(it).dot(direction)
            }))
        };
        (0..=last)
            .filter(is_peak)
            .take(4)
            .map(climb)
            .max_by(|a, b| a.dot(direction).total_cmp(&b.dot(direction)))
    }
}

impl Bulge<'_, '_> {
    /// The farthest point within the face, if it may be beyond `reach`. A compass search climbs to it.
    fn peak(&self, direction: DVec3, reach: f64) -> Option<DVec3> {
        let height = |point: DVec3| point.dot(direction);
        let &(mut cell, start) =
            self.samples.iter().max_by(|a, b| height(a.1).total_cmp(&height(b.1)))?;
        if height(start) + self.margin < reach {
            return None;
        }
        let chart = &self.region.chart;
        let point_at = |cell: DVec2| chart.at(chart.clamped(self.grid.parameters(cell))).point;
        let (mut point, mut step) = (point_at(cell), 0.5);
        for _ in 0..MAX_STEPS {
            let around =
                [DVec2::X, DVec2::Y, DVec2::NEG_X, DVec2::NEG_Y].map(|way| cell + way * step);
            let mut around = around.into_iter().filter(|it| {
                it.cmpge(DVec2::NEG_ONE).all() && it.cmple(self.grid.cells() + 1.0).all()
            });
            let gain = 1e-7 * self.margin;
            match around.find_map(|it| {
                Some((it, point_at(it))).filter(|it| height(it.1) > height(point) + gain)
            }) {
                Some(better) => (cell, point) = better,
                None if step > 1e-3 => step /= 3.0,
                None => break,
            }
        }
        // The climb may have crossed a seam, so the point is looked for in the copy within the window.
        let uv = chart.clamped(self.grid.parameters(cell));
        let is_inside =
            |uv: DVec2| self.region.contains(uv.lerp(self.region.window.centre(), 1e-9));
        (height(point) > reach
            && [uv, chart.nearest_copy(uv, self.region.window.centre())].into_iter().any(is_inside))
        .then_some(point)
    }
}
