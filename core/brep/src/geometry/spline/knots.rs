//! Knot vectors, listed or implied, and their basis functions.

use std::iter;

use glam::DVec4;
use serde::{Deserialize, Serialize};

#[derive(Debug, Clone, Serialize, Deserialize)]
pub struct Knots {
    degree: usize,
    /// The knots, each as often as its multiplicity says: `degree + 1` more than the control points.
    values: Vec<f64>,
}

/// How the knots of a spline are spaced when they are not listed.
#[derive(Clone, Copy)]
pub enum KnotSpacing {
    Uniform,
    QuasiUniform,
    Bezier,
}

/// The basis functions that are not zero at one parameter. `ORDER` is room for them.
pub(super) struct Basis<const ORDER: usize> {
    /// The index of the control point that the first function belongs to.
    pub first: usize,
    count: usize,
    values: [f64; ORDER],
    slopes: [f64; ORDER],
}

impl Knots {
    pub const MAX_DEGREE: usize = 31;

    /// The knots for `poles` control points, from `(knot, multiplicity)` pairs. With no pairs, `spacing`
    /// implies them. `None` if they make no spline.
    pub fn new(
        degree: usize,
        poles: usize,
        listed: &[(f64, usize)],
        spacing: KnotSpacing,
    ) -> Option<Self> {
        if !(1..=Self::MAX_DEGREE).contains(&degree) || poles <= degree {
            return None;
        }
        let count = poles + degree + 1;
        let repeated = listed.iter().flat_map(|&(knot, times)| iter::repeat_n(knot, times));
        // One knot too many is enough to reject the list, and a multiplicity may be huge.
        let mut values = Vec::from_iter(repeated.take(count + 1));
        if listed.is_empty() {
            values = spacing.knots(degree, poles);
        }
        let is_valid = values.len() == count
            && values.is_sorted()
            && values[degree] < values[poles]
            && (values[count - 1] - values[0]).is_finite();
        is_valid.then_some(Self { degree, values })
    }

    pub fn degree(&self) -> usize {
        self.degree
    }

    pub fn pole_count(&self) -> usize {
        self.values.len() - self.degree - 1
    }

    /// The knots from the first parameter of the spline to the last.
    pub fn breakpoints(&self) -> &[f64] {
        &self.values[self.degree..=self.pole_count()]
    }

    pub fn domain(&self) -> [f64; 2] {
        [self.values[self.degree], self.values[self.pole_count()]]
    }

    /// The number of pieces to cut a span into, so that none hides an S-bend.
    pub fn pieces(&self) -> usize {
        self.degree.div_ceil(2)
    }

    /// The basis by the recurrence of Cox and de Boor. The end spans go on beyond the domain.
    #[inline]
    pub(super) fn basis<const ORDER: usize>(&self, parameter: f64) -> Basis<ORDER> {
        let (degree, [start, end]) = (self.degree.min(ORDER - 1), self.domain());
        let inside = parameter.max(start);
        let first = self.breakpoints().partition_point(|&knot| knot <= inside && knot < end) - 1;
        let knots = &self.values[first + 1..=first + 2 * degree];
        let (mut values, mut slopes) = ([0.0; ORDER], [0.0; ORDER]);
        values[0] = 1.0;
        for level in 1..=degree {
            let (mut value, mut slope) = (0.0, 0.0);
            for index in 0..level {
                let (low, high) = (knots[degree + index - level], knots[degree + index]);
                let share = values[index] / (high - low);
                values[index] = value + (high - parameter) * share;
                slopes[index] = slope - level as f64 * share;
                (value, slope) = ((parameter - low) * share, level as f64 * share);
            }
            (values[level], slopes[level]) = (value, slope);
        }
        Basis { first, count: degree + 1, values, slopes }
    }
}

impl<const ORDER: usize> Basis<ORDER> {
    /// Each function's value and slope.
    pub fn terms(&self) -> impl Iterator<Item = (f64, f64)> {
        self.values.iter().copied().zip(self.slopes.iter().copied()).take(self.count)
    }

    /// The sums of the first control points of `poles` by the values, and by the slopes.
    #[inline]
    pub fn combine(&self, poles: &[DVec4]) -> (DVec4, DVec4) {
        let terms = self.terms().zip(&poles[..self.count]);
        terms.fold((DVec4::ZERO, DVec4::ZERO), |(sum, derivative), ((value, slope), pole)| {
            (sum + pole * value, derivative + pole * slope)
        })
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
