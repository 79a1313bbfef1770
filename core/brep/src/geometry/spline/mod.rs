//! B-spline curves and surfaces, rational or not.

mod knots;

use glam::{DAffine3, DVec2, DVec3, DVec4};
pub use knots::{KnotSpacing, Knots};
use serde::{Deserialize, Serialize};

use super::surface::SurfacePoint;

/// The gap, as a fraction of a curve's size, under which its ends count as meeting.
const CLOSING_GAP: f64 = 1e-3;

#[derive(Debug, Clone, Serialize, Deserialize)]
pub struct Spline {
    pub(crate) knots: Knots,
    /// The control points, each multiplied by its weight, with the weight last.
    poles: Vec<DVec4>,
    /// Whether its ends meet. The file's own flag is often wrong.
    pub(crate) is_closed: bool,
}

#[derive(Debug, Clone, Serialize, Deserialize)]
pub struct SplineSurface {
    pub(crate) knots: [Knots; 2],
    /// The weighted control points, with the index along v running fastest.
    poles: Vec<DVec4>,
}

impl Spline {
    /// A spline from `(control point, weight)` pairs; `None` if the knots are for another number of them.
    pub fn new(knots: Knots, points: &[(DVec3, f64)]) -> Option<Self> {
        if knots.pole_count() != points.len() {
            return None;
        }
        let mut spline = Self { knots, poles: weighted(points), is_closed: false };
        let [first, last] = spline.knots.domain().map(|end| spline.at(end).0);
        let reach =
            points.iter().map(|(point, _)| point.distance_squared(first)).fold(0.0, f64::max);
        spline.is_closed = first.distance(last) < CLOSING_GAP * reach.sqrt();
        Some(spline)
    }

    /// A spline of degree 1 with a polyline's own parameters: one unit for each segment.
    pub fn polyline(points: &[DVec3]) -> Option<Self> {
        let knots = Knots::new(1, points.len(), &[], KnotSpacing::QuasiUniform)?;
        Self::new(knots, &Vec::from_iter(points.iter().map(|&point| (point, 1.0))))
    }

    /// The point and the derivative. Beyond its ends a closed curve repeats, and an open one goes on.
    pub(crate) fn at(&self, parameter: f64) -> (DVec3, DVec3) {
        let parameter =
            if self.is_closed { wrapped(parameter, self.knots.domain()) } else { parameter };
        match self.knots.degree() {
            ..4 => self.evaluate::<4>(parameter),
            _ => self.evaluate::<{ Knots::MAX_DEGREE + 1 }>(parameter),
        }
    }

    fn evaluate<const ORDER: usize>(&self, parameter: f64) -> (DVec3, DVec3) {
        let basis = self.knots.basis::<ORDER>(parameter);
        let (sum, slope) = basis.combine(&self.poles[basis.first..]);
        let point = sum.truncate() / sum.w;
        (point, (slope.truncate() - point * slope.w) / sum.w)
    }

    pub(super) fn transform(&mut self, by: DAffine3) {
        transform(&mut self.poles, by);
    }

    pub(crate) fn pole_count(&self) -> usize {
        self.poles.len()
    }
}

impl SplineSurface {
    /// A surface from rows along v of `(control point, weight)`; `None` if they do not fit the knots.
    pub fn new(knots: [Knots; 2], points: &[(DVec3, f64)]) -> Option<Self> {
        (knots[0].pole_count().checked_mul(knots[1].pole_count()) == Some(points.len()))
            .then(|| Self { knots, poles: weighted(points) })
    }

    pub(super) fn at(&self, uv: DVec2) -> SurfacePoint {
        match self.knots[0].degree().max(self.knots[1].degree()) {
            ..4 => self.evaluate::<4>(uv),
            _ => self.evaluate::<{ Knots::MAX_DEGREE + 1 }>(uv),
        }
    }

    fn evaluate<const ORDER: usize>(&self, uv: DVec2) -> SurfacePoint {
        let (in_u, in_v) = (self.knots[0].basis::<ORDER>(uv.x), self.knots[1].basis::<ORDER>(uv.y));
        let stride = self.knots[1].pole_count();
        let [mut sum, mut du, mut dv] = [DVec4::ZERO; 3];
        for (row, (value, slope)) in in_u.terms().enumerate() {
            let (along, across) =
                in_v.combine(&self.poles[(in_u.first + row) * stride + in_v.first..]);
            sum += along * value;
            du += along * slope;
            dv += across * value;
        }
        let scale = sum.w.recip();
        let point = sum.truncate() * scale;
        let [du, dv] = [du, dv].map(|slope| (slope.truncate() - point * slope.w) * scale);
        SurfacePoint { point, du, dv }
    }

    pub(super) fn transform(&mut self, by: DAffine3) {
        transform(&mut self.poles, by);
    }

    pub(crate) fn pole_count(&self) -> usize {
        self.poles.len()
    }
}

/// The parameter moved by whole periods into a range. The range's own ends stay.
pub fn wrapped(parameter: f64, [first, last]: [f64; 2]) -> f64 {
    if (first..=last).contains(&parameter) {
        return parameter;
    }
    first + (parameter - first).rem_euclid(last - first)
}

fn weighted(points: &[(DVec3, f64)]) -> Vec<DVec4> {
    points.iter().map(|&(point, weight)| point.extend(1.0) * weight).collect()
}

fn transform(poles: &mut [DVec4], by: DAffine3) {
    for pole in poles {
        *pole = (by.matrix3 * pole.truncate() + by.translation * pole.w).extend(pole.w);
    }
}
