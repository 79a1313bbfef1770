//! Edges and curves as polylines to draw, in the units of their own context.

use glam::DVec3;
use steplens_brep::TrimmedCurve;
use steplens_model::{
    dictionary::{Attribute, attribute, entity},
    population::Instance,
};

use crate::geometry::{GeometryReader, is_within_reach, point, vertex_point};

/// The greatest turn of a curve along one chord. It gives a circle 64 of them.
const ANGLE: f64 = 0.099;

/// Reads edges and curves, and counts what it could not.
pub struct CurveReader {
    radians: f64,
    /// Records read and points made so far.
    pub work: usize,
    /// The number of curves that are left out, whole or in part, or are drawn as a chord, since they cannot be
    /// read.
    pub failed: usize,
    /// Whether a limit has left something out.
    pub is_truncated: bool,
}

impl CurveReader {
    /// `radians` is the size of the context's angle unit.
    pub fn new(radians: f64) -> Self {
        Self { radians, work: 0, failed: 0, is_truncated: false }
    }

    /// The polyline of an edge, from its start to its end. Where its curve cannot be read, the chord
    /// stands in.
    pub fn edge(&mut self, edge: Instance) -> Option<Vec<DVec3>> {
        let ends = [attribute!(edge.edge_start), attribute!(edge.edge_end)]
            .map(|end| vertex_point(edge.follow(end)?));
        let [Some(start), Some(end)] = ends else {
            return self.read(|reader| {
                polyline(&reader.bounded_curve(edge.follow(attribute!(edge_curve.edge_geometry))?)?)
            });
        };
        let chord = || Some(vec![start, end]);
        self.read(|reader| {
            reader.edge_curve(edge, [start, end])?.as_ref().map_or_else(chord, polyline)
        })
        .or_else(chord)
    }

    /// The polyline of a whole curve; `None` if it is unbounded or cannot be read.
    pub fn whole_curve(&mut self, curve: Instance) -> Option<Vec<DVec3>> {
        // An unbounded curve is an axis or the like, with nothing to draw.
        if [entity!(line), entity!(hyperbola), entity!(parabola)].iter().any(|&it| curve.is_a(it)) {
            return None;
        }
        self.read(|reader| polyline(&reader.bounded_curve(curve)?))
    }

    fn read(
        &mut self,
        read: impl FnOnce(&mut GeometryReader) -> Option<Vec<DVec3>>,
    ) -> Option<Vec<DVec3>> {
        let mut reader = GeometryReader::new(self.radians);
        let points = read(&mut reader);
        self.work += reader.work + 4 * points.as_ref().map_or(0, Vec::len);
        self.is_truncated |= reader.is_truncated;
        self.failed +=
            usize::from(!reader.is_truncated && (points.is_none() || reader.lost_segments > 0));
        points
    }
}

fn polyline(curve: &TrimmedCurve) -> Option<Vec<DVec3>> {
    Some(curve.polyline(ANGLE)).filter(|points| points.iter().all(is_within_reach))
}

pub fn points(instance: Instance, list: Attribute) -> Vec<DVec3> {
    instance.follow_all(list).filter_map(point).collect()
}
