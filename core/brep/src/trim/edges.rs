//! The polylines of a body's edges. Both faces of an edge use the same one, so a shell closes without
//! welding.

use glam::DVec3;
use steplens_base::order::Order;

use crate::{body::Body, geometry::divide::Limits};

/// The most points that faces may have added to one edge.
const MAX_POINTS: usize = 200_000;

/// A request for another point on an edge, at a fraction of its parameter.
pub type Split = (u32, f64);

pub struct Polyline {
    /// The fractions of the edge's parameter, ascending from 0 to 1.
    pub fractions: Vec<f64>,
    pub points: Vec<DVec3>,
}

pub struct Edges {
    pub polylines: Vec<Polyline>,
    /// `(edge, face)` for each use of an edge, sorted.
    uses: Vec<(u32, u32)>,
}

impl Edges {
    pub fn new(body: &Body, limits: Limits) -> Self {
        let polyline = |edge: u32| {
            let curve = body.edges[edge as usize].curve.as_ref();
            let fractions = curve.map_or_else(|| vec![0.0, 1.0], |curve| curve.divide(limits));
            let points =
                fractions.iter().map(|&fraction| body.edge_point(edge, fraction)).collect();
            Polyline { fractions, points }
        };
        let faces = body.faces.iter().zip(0..);
        let uses =
            faces.flat_map(|(it, face)| it.loops.iter().flatten().map(move |it| (it.edge, face)));
        let mut uses = Vec::from_iter(uses);
        uses.order();
        Self { polylines: (0..body.edges.len() as u32).map(polyline).collect(), uses }
    }

    /// The faces that have an edge, each as often as it has it.
    pub fn faces_of(&self, edge: u32) -> impl Iterator<Item = u32> {
        let first = self.uses.partition_point(|it| it.0 < edge);
        self.uses[first..].iter().take_while(move |it| it.0 == edge).map(|it| it.1)
    }

    /// Each edge that is in use, with the first and the last of its faces, and the number of its uses.
    pub fn in_use(&self) -> impl Iterator<Item = (u32, [u32; 2], usize)> {
        let by_edge = self.uses.chunk_by(|a, b| a.0 == b.0);
        by_edge.map(|uses| (uses[0].0, [uses[0].1, uses[uses.len() - 1].1], uses.len()))
    }

    /// Adds the point. Returns `false` if the edge has it already, or may have no more.
    pub fn split(&mut self, body: &Body, (edge, fraction): Split) -> bool {
        let Polyline { fractions, points } = &mut self.polylines[edge as usize];
        let index = fractions.partition_point(|&it| it < fraction).clamp(1, fractions.len() - 1);
        let is_new = (fraction - fractions[index - 1]).min(fractions[index] - fraction) > 1e-9
            && fractions.len() < MAX_POINTS;
        if is_new {
            fractions.insert(index, fraction);
            points.insert(index, body.edge_point(edge, fraction));
        }
        is_new
    }
}
