//! A bounded piece of a curve.

use glam::{DAffine3, DVec3};
use serde::{Deserialize, Serialize};

use super::{Conic, Curve};
use crate::geometry::{
    divide::{Limits, divide},
    steps,
};

/// The fraction of a closed curve's period under which two parameters count as equal. It allows for
/// a full turn that is written with six digits.
const FULL_TURN: f64 = 1e-6;

/// A piece of a curve. A fraction from 0 to 1 runs along it.
#[derive(Debug, Clone, Serialize, Deserialize)]
pub struct TrimmedCurve {
    pub(crate) curve: Curve,
    /// The parameters of its start and its end, in either order. On a closed curve they may be beyond the
    /// domain.
    pub(crate) range: [f64; 2],
}

impl Curve {
    /// The parameter half way from one to another, which on a closed curve depends on the way round.
    pub fn parameter_between(&self, ends: [f64; 2], is_forward: bool) -> f64 {
        let [from, to] = self.range(ends, is_forward);
        from.midpoint(to)
    }

    fn range(&self, [from, to]: [f64; 2], is_forward: bool) -> [f64; 2] {
        match (self.period(), self.domain()) {
            (Some(period), _) => {
                let period = if is_forward { period } else { -period };
                let turn = ((to - from) / period).rem_euclid(1.0);
                [from, from + period * if turn < FULL_TURN { 1.0 } else { turn }]
            }
            (None, Some([first, last])) => [from, to].map(|end| end.max(first).min(last)),
            (None, None) => [from, to],
        }
    }
}

impl TrimmedCurve {
    /// The piece from one parameter to another. On a closed curve `is_forward` says which way round, and
    /// ends that meet mean all the way.
    pub fn new(curve: Curve, ends: [f64; 2], is_forward: bool) -> Self {
        Self { range: curve.range(ends, is_forward), curve }
    }

    /// The piece from one of its points to another.
    pub fn between(curve: Curve, ends: [DVec3; 2], is_forward: bool) -> Self {
        let mut range = ends.map(|end| curve.parameter_at(end));
        let runs_well = |[from, to]: [f64; 2]| if is_forward { from < to } else { to < from };
        if !runs_well(range) && curve.domain().is_some() && curve.period().is_none() {
            // The curve may pass an end twice: it overlaps itself, or closes only roughly.
            let [starts, stops] = ends.map(|end| curve.passes(end));
            let pairs = starts.iter().flat_map(|&from| stops.iter().map(move |&to| [from, to]));
            let whole = curve.domain().filter(|&[first, last]| {
                let [start, middle, end] =
                    [first, first.midpoint(last), last].map(|it| curve.at(it));
                ends[0] == ends[1] && start.distance(end) < 0.1 * start.distance(middle)
            });
            let whole =
                whole.map(|[first, last]| if is_forward { [first, last] } else { [last, first] });
            range = pairs.chain(whole).find(|&it| runs_well(it)).unwrap_or(range);
        }
        Self::new(curve, range, is_forward)
    }

    /// All of a curve; `None` if it is unbounded.
    pub fn whole(curve: Curve) -> Option<Self> {
        Some(Self { range: curve.domain()?, curve })
    }

    pub fn reversed(self) -> Self {
        Self { range: [self.range[1], self.range[0]], ..self }
    }

    /// Moves it by a similarity, which may mirror and scale.
    pub fn transform(&mut self, by: DAffine3) {
        self.curve.transform(by);
    }

    pub fn at(&self, fraction: f64) -> DVec3 {
        self.curve.at(self.parameter(fraction))
    }

    pub(crate) fn with_tangent(&self, fraction: f64) -> (DVec3, DVec3) {
        let (point, tangent) = self.curve.with_tangent(self.parameter(fraction));
        (point, tangent * (self.range[1] - self.range[0]))
    }

    fn parameter(&self, fraction: f64) -> f64 {
        self.range[0] * (1.0 - fraction) + self.range[1] * fraction
    }

    /// The points of a polyline that follows it, with no more than `angle` of turn in a step.
    pub fn polyline(&self, angle: f64) -> Vec<DVec3> {
        if let Curve::Composite(pieces) = &self.curve
            && self.range == [0.0, pieces.len() as f64]
        {
            return pieces.iter().flat_map(|piece| piece.polyline(angle)).collect();
        }
        let size = self.at(0.0).distance(self.at(0.4)) + self.at(0.4).distance(self.at(1.0));
        self.divide(Limits { chord: size, angle, noise: 1e-6 * size })
            .into_iter()
            .map(|fraction| self.at(fraction))
            .collect()
    }

    /// The fractions of a polyline within `limits`, from 0 to 1.
    pub(crate) fn divide(&self, limits: Limits) -> Vec<f64> {
        match &self.curve {
            Curve::Line { .. } => vec![0.0, 1.0],
            Curve::Conic { kind: Conic::Ellipse, axes, .. } => {
                let sweep = (self.range[1] - self.range[0]).abs();
                // One chord would leave no area between an arc and the line across it.
                steps([0.0, 1.0], limits.arc_steps(axes.abs().max_element(), sweep).max(2))
                    .collect()
            }
            _ => divide(&self.stops(), limits, 1, |fraction, _| self.at(fraction)),
        }
    }

    /// The fractions between which it bends only one way, and not far.
    pub(crate) fn stops(&self) -> Vec<f64> {
        self.fractions_of([0.0, 1.0], Curve::stops)
    }

    /// The ends of a range of fractions, and those within it where the curve may not be smooth, in order
    /// from its first end.
    pub(crate) fn spans(&self, range: [f64; 2]) -> Vec<f64> {
        self.fractions_of(range, Curve::spans)
    }

    fn fractions_of(&self, range: [f64; 2], list: fn(&Curve, [f64; 2]) -> Vec<f64>) -> Vec<f64> {
        let [from, to] = range.map(|fraction| self.parameter(fraction));
        let mut found = list(&self.curve, [from.min(to), from.max(to)]);
        if to < from {
            found.reverse();
        }
        let length = self.range[1] - self.range[0];
        if !length.is_normal() {
            return range.to_vec();
        }
        found.iter_mut().for_each(|parameter| *parameter = (*parameter - self.range[0]) / length);
        let last = found.len() - 1;
        (found[0], found[last]) = (range[0], range[1]);
        found
    }
}
