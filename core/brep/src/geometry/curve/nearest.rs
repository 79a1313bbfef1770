//! The parameters at which a curve passes a point.

use glam::DVec3;
use steplens_base::order::Order;

use super::{Conic, Curve};
use crate::geometry::{Bounds, distance_to_segment, least_at, local, subdivided};

/// The number of chords in each smooth piece of a curve from which a search starts.
const CHORDS_PER_PIECE: usize = 4;

/// The most approaches of a curve to a point that are looked at closely.
const MAX_APPROACHES: usize = 6;

impl Curve {
    /// The parameter of the curve's point that is nearest to `point`.
    pub fn parameter_at(&self, point: DVec3) -> f64 {
        match self {
            Self::Line { origin, step } => (point - origin).dot(*step) / step.length_squared(),
            Self::Conic { kind, frame, axes } => {
                let unit = local(frame, point).truncate() / axes;
                match kind {
                    Conic::Ellipse => unit.to_angle(),
                    Conic::Parabola => unit.y / 2.0,
                    Conic::Hyperbola => unit.y.asinh(),
                }
            }
            _ => self.end_at(point).or_else(|| self.passes(point).first().copied()).unwrap_or(0.0),
        }
    }

    /// The end that is at `point`. Nearly every edge is its whole curve, so the ends are tried first.
    fn end_at(&self, point: DVec3) -> Option<f64> {
        let [first, last] = self.domain()?;
        [first, last].into_iter().find(|&end| {
            let (at, tangent) = self.with_tangent(end);
            at.distance(point)
                <= 1e-7 * tangent.length() * (last - first) / self.pole_count() as f64
        })
    }

    /// The parameters at which the curve comes nearest to `point`, the best first. There are several where
    /// it meets or overlaps itself.
    pub(super) fn passes(&self, point: DVec3) -> Vec<f64> {
        let range = self.window(point, point.distance(self.at(0.0)));
        let parameters = subdivided(self.stops(range), CHORDS_PER_PIECE);
        let points = Vec::from_iter(parameters.iter().map(|&it| self.at(it)));
        // The distance is to chords and not to samples, or the next turn of a tight helix might seem nearer.
        let distances =
            Vec::from_iter(points.windows(2).map(|it| distance_to_segment(point, it[0], it[1]).0));
        let is_least = |&index: &usize| {
            distances.get(index.wrapping_sub(1)).is_none_or(|&before| distances[index] < before)
                && distances.get(index + 1).is_none_or(|&after| distances[index] <= after)
        };
        let mut chords = Vec::from_iter((0..distances.len()).filter(is_least));
        chords.order_by(|&a, &b| distances[a].total_cmp(&distances[b]));
        chords.truncate(MAX_APPROACHES);

        let nearest_by = |chord: usize| {
            let around = [chord.saturating_sub(1), (chord + 2).min(distances.len())];
            let parameter = self.nearest_within(point, around.map(|index| parameters[index]));
            (self.at(parameter).distance(point), parameter)
        };
        let mut found = Vec::from_iter(chords.into_iter().map(nearest_by));
        found.order_by(|a, b| a.0.total_cmp(&b.0));
        let slack = 1e-4 * Bounds::from_iter(points).diagonal();
        let limit = found.first().map_or(0.0, |best| 2.0 * best.0 + slack);
        found.into_iter().filter(|it| it.0 <= limit).map(|it| it.1).collect()
    }

    fn nearest_within(&self, point: DVec3, [low, high]: [f64; 2]) -> f64 {
        let distance = |parameter: f64| self.at(parameter).distance_squared(point);
        let mut best = least_at([low, high], 10, distance);
        for _ in 0..12 {
            let (at, tangent) = self.with_tangent(best);
            let next =
                (best + (point - at).dot(tangent) / tangent.length_squared()).max(low).min(high);
            if distance(next) < at.distance_squared(point) {
                best = next;
            } else {
                break;
            }
        }
        best
    }
}
