//! B-spline curves, rational or not, with knots that are listed or implied.

use std::iter;

use glam::{DVec3, DVec4};

pub struct Spline {
    degree: usize,
    /// The control points, each multiplied by its weight, with the weight last.
    poles: Vec<DVec4>,
    /// The knots, each as often as its multiplicity says: `degree + 1` more than the poles.
    knots: Vec<f64>,
}

/// How the knots of a spline are spaced when they are not listed.
#[derive(Clone, Copy)]
pub enum KnotSpacing {
    Uniform,
    QuasiUniform,
    Bezier,
}

impl Spline {
    pub const MAX_DEGREE: usize = 31;

    /// A spline from `(control point, weight)` and `(knot, multiplicity)` pairs.
    /// With no knots, `spacing` implies them. `None` if these make no curve.
    pub fn new(
        degree: usize,
        points: &[(DVec3, f64)],
        knots: &[(f64, usize)],
        spacing: KnotSpacing,
    ) -> Option<Self> {
        if !(1..=Self::MAX_DEGREE).contains(&degree) || points.len() <= degree {
            return None;
        }
        let count = points.len() + degree + 1;
        let repeated =
            knots.iter().flat_map(|&(knot, multiplicity)| iter::repeat_n(knot, multiplicity));
        // One knot too many is enough to reject the list, and a multiplicity may be huge.
        let mut knots = Vec::from_iter(repeated.take(count + 1));
        if knots.is_empty() {
            knots = spacing.knots(degree, points.len());
        }
        let is_valid =
            knots.len() == count && knots.is_sorted() && knots[degree] < knots[points.len()];
        let poles = points.iter().map(|&(point, weight)| point.extend(1.0) * weight).collect();
        is_valid.then_some(Self { degree, poles, knots })
    }

    /// A spline of degree 1 with a polyline's own parameters: one unit for each segment.
    pub fn polyline(points: &[DVec3]) -> Option<Self> {
        (points.len() > 1).then(|| Self {
            degree: 1,
            poles: points.iter().map(|point| point.extend(1.0)).collect(),
            knots: KnotSpacing::QuasiUniform.knots(1, points.len()),
        })
    }

    /// The knots from the first parameter of the curve to the last.
    pub fn breakpoints(&self) -> &[f64] {
        &self.knots[self.degree..=self.poles.len()]
    }

    pub fn domain(&self) -> [f64; 2] {
        [self.knots[self.degree], self.knots[self.poles.len()]]
    }

    /// Whether its ends meet, within a writer's tolerance. The file's own flag is often wrong.
    pub fn is_closed(&self) -> bool {
        let [first, last] = self.domain().map(|end| self.at(end));
        let distance_from_start = |pole: &DVec4| (pole.truncate() / pole.w).distance(first);
        first.distance(last)
            <= 1e-3 * self.poles.iter().map(distance_from_start).fold(0.0, f64::max)
    }

    /// The point at `parameter`, by de Boor's algorithm.
    pub fn at(&self, parameter: f64) -> DVec3 {
        let (degree, [first, last]) = (self.degree, self.domain());
        let parameter = parameter.max(first).min(last);
        let span = self.breakpoints().partition_point(|&knot| knot <= parameter && knot < last) - 1;
        let mut poles = [DVec4::ZERO; Self::MAX_DEGREE + 1];
        poles[..=degree].copy_from_slice(&self.poles[span..=span + degree]);
        for level in 1..=degree {
            for index in (level..=degree).rev() {
                let (from, to) =
                    (self.knots[span + index], self.knots[span + index + degree + 1 - level]);
                poles[index] =
                    poles[index - 1].lerp(poles[index], (parameter - from) / (to - from));
            }
        }
        poles[degree].truncate() / poles[degree].w
    }
}

impl KnotSpacing {
    fn knots(self, degree: usize, poles: usize) -> Vec<f64> {
        let knot = |index: usize| match self {
            Self::Uniform => index as f64 - degree as f64,
            Self::QuasiUniform => (index.clamp(degree, poles) - degree) as f64,
            Self::Bezier => (index.saturating_sub(1).min(poles - 1) / degree) as f64,
        };
        (0..=poles + degree).map(knot).collect()
    }
}
