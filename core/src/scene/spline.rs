//! B-spline curves (ISO 10303-42), rational or not, with knots that are listed or implied.

use glam::{DVec3, DVec4};

use crate::{
    exchange::Value,
    limits,
    model::transformation::point,
    population::Instance,
    schema::{Attribute, attribute, entity},
};

pub struct Spline {
    degree: usize,
    /// Each multiplied by its weight, with the weight last.
    poles: Vec<DVec4>,
    /// Each as often as it counts: `degree + 1` more than the poles.
    knots: Vec<f64>,
}

/// How an entity that lists no knots spaces them.
#[derive(Clone, Copy)]
enum Spacing {
    Uniform,
    QuasiUniform,
    Bezier,
}

impl Spline {
    pub fn of_curve(curve: Instance) -> Option<Self> {
        Self::read(
            curve,
            curve.members(attribute!(b_spline_curve.control_points_list)).collect(),
            curve.members(attribute!(rational_b_spline_curve.weights_data)).collect(),
            [
                attribute!(b_spline_curve.degree),
                attribute!(b_spline_curve_with_knots.knots),
                attribute!(b_spline_curve_with_knots.knot_multiplicities),
            ],
        )
    }

    /// A curve, or one row of a surface.
    pub fn read<'a>(
        holder: Instance<'a>,
        points: Vec<Value<'a>>,
        weights: Vec<Value<'a>>,
        [degree, knots, multiplicities]: [Attribute; 3],
    ) -> Option<Self> {
        let mut weights = weights.into_iter().map(Value::number);
        let mut poles = Vec::new();
        for pole in points {
            let weight = weights.next().flatten().filter(|&weight| weight > 0.0).unwrap_or(1.0);
            poles.push(point(holder.resolve(pole)?)?.extend(1.0) * weight);
        }
        let degree = holder.real(degree)? as usize;
        if !(1..=limits::SPLINE_DEGREE).contains(&degree) || poles.len() <= degree {
            return None;
        }
        let count = poles.len() + degree + 1;
        let mut listed = Vec::new();
        for (knot, times) in holder.members(knots).zip(holder.members(multiplicities)) {
            let times = (times.number()? as usize).min(count + 1 - listed.len());
            listed.resize(listed.len() + times, knot.number()?);
        }
        if listed.is_empty() {
            listed = Spacing::of(holder).knots(degree, poles.len());
        }
        let is_sound =
            listed.len() == count && listed.is_sorted() && listed[degree] < listed[poles.len()];
        is_sound.then_some(Self { degree, poles, knots: listed })
    }

    /// With a polyline's own parameters: one unit for each segment.
    pub fn through(points: &[DVec3]) -> Option<Self> {
        (points.len() > 1).then(|| Self {
            degree: 1,
            poles: points.iter().map(|point| point.extend(1.0)).collect(),
            knots: Spacing::QuasiUniform.knots(1, points.len()),
        })
    }

    /// The knots from the first parameter of the curve to the last.
    pub fn breaks(&self) -> &[f64] {
        &self.knots[self.degree..=self.poles.len()]
    }

    pub fn domain(&self) -> [f64; 2] {
        [self.knots[self.degree], self.knots[self.poles.len()]]
    }

    /// Whether its ends meet, as closely as writers make them. The flag that says so is often wrong.
    pub fn is_closed(&self) -> bool {
        let [first, last] = self.domain().map(|end| self.at(end));
        let reach = |pole: &DVec4| (pole.truncate() / pole.w).distance(first);
        first.distance(last) <= 1e-3 * self.poles.iter().map(reach).fold(0.0, f64::max)
    }

    /// De Boor's algorithm.
    pub fn at(&self, parameter: f64) -> DVec3 {
        let (degree, [first, last]) = (self.degree, self.domain());
        let parameter = parameter.max(first).min(last);
        let span = self.breaks().partition_point(|&knot| knot <= parameter && knot < last) - 1;
        let mut poles = [DVec4::ZERO; limits::SPLINE_DEGREE + 1];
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

impl Spacing {
    fn of(holder: Instance) -> Self {
        if holder.is_a(entity!(uniform_curve)) || holder.is_a(entity!(uniform_surface)) {
            Self::Uniform
        } else if holder.is_a(entity!(bezier_curve)) || holder.is_a(entity!(bezier_surface)) {
            Self::Bezier
        } else {
            Self::QuasiUniform
        }
    }

    fn knots(self, degree: usize, poles: usize) -> Vec<f64> {
        let knot = |index: usize| match self {
            Self::Uniform => index as f64 - degree as f64,
            Self::QuasiUniform => (index.clamp(degree, poles) - degree) as f64,
            Self::Bezier => (index.saturating_sub(1).min(poles - 1) / degree) as f64,
        };
        (0..=poles + degree).map(knot).collect()
    }
}
