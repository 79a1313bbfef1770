//! Parametric curves, and their discretization into polylines.

use std::f64::consts::{FRAC_PI_4, TAU};

use crate::spline::Spline;
use glam::{DAffine3, DVec2, DVec3};

/// The greatest distance of a curve from a chord, as a fraction of the chord. It gives a circle 64
/// chords.
const MAX_SAG: f64 = 0.013;

/// The most times that one span is halved.
const MAX_DEPTH: u32 = 6;

/// The number of samples in each span from which the search for a nearest point starts.
const SAMPLES_PER_SPAN: usize = 8;

/// The fraction of a closed curve's period under which two parameters count as equal.
const PARAMETER_TOLERANCE: f64 = 1e-7;

pub enum Curve {
    Line { origin: DVec3, step: DVec3 },
    Conic { kind: Conic, frame: DAffine3, axes: DVec2 },
    Spline(Spline),
}

#[derive(Clone, Copy, PartialEq)]
pub enum Conic {
    Ellipse,
    Hyperbola,
    Parabola,
}

impl Curve {
    pub fn circle(frame: DAffine3, radius: f64) -> Self {
        Self::Conic { kind: Conic::Ellipse, frame, axes: DVec2::splat(radius) }
    }

    /// Whether it is a circle or an ellipse, whose parameter is an angle in radians.
    pub fn is_ellipse(&self) -> bool {
        matches!(self, Self::Conic { kind: Conic::Ellipse, .. })
    }

    /// The range of the parameter; `None` for an unbounded curve.
    pub fn domain(&self) -> Option<[f64; 2]> {
        match self {
            Self::Spline(spline) => Some(spline.domain()),
            _ => self.is_ellipse().then_some([0.0, TAU]),
        }
    }

    fn at(&self, parameter: f64) -> DVec3 {
        match self {
            Self::Line { origin, step } => origin + step * parameter,
            Self::Spline(spline) => spline.at(parameter),
            Self::Conic { kind, frame, axes } => {
                let unit = match kind {
                    Conic::Ellipse => DVec2::from_angle(parameter),
                    Conic::Parabola => DVec2::new(parameter * parameter, 2.0 * parameter),
                    Conic::Hyperbola => {
                        let power = parameter.exp();
                        DVec2::new(power + power.recip(), power - power.recip()) / 2.0
                    }
                };
                frame.transform_point3((unit * axes).extend(0.0))
            }
        }
    }

    /// The parameter at which the curve passes `point`.
    pub fn parameter_at(&self, point: DVec3) -> f64 {
        match self {
            Self::Line { origin, step } => (point - origin).dot(*step) / step.length_squared(),
            Self::Spline(spline) => nearest_parameter(spline, point),
            Self::Conic { kind, frame, axes } => {
                let unit =
                    (frame.matrix3.transpose() * (point - frame.translation)).truncate() / axes;
                match kind {
                    Conic::Ellipse => unit.to_angle(),
                    Conic::Parabola => unit.y / 2.0,
                    Conic::Hyperbola => (unit.y + (unit.y * unit.y + 1.0).sqrt()).ln(),
                }
            }
        }
    }

    /// Adds the points from one parameter to the other. On a closed curve `is_forward` says which way
    /// round, and ends that meet mean all the way.
    pub fn discretize(&self, [from, to]: [f64; 2], is_forward: bool, points: &mut Vec<DVec3>) {
        let sign = if is_forward { 1.0 } else { -1.0 };
        let sweep = |period: f64| {
            let fraction = (sign * (to - from) / period).rem_euclid(1.0);
            sign * period * if fraction < PARAMETER_TOLERANCE { 1.0 } else { fraction }
        };
        points.push(self.at(from));
        match self {
            Self::Line { .. } => points.push(self.at(to)),
            Self::Conic { .. } => {
                let span = if self.is_ellipse() { sweep(TAU) } else { to - from };
                let steps = (span.abs() / FRAC_PI_4).ceil().clamp(1.0, 8.0);
                let parameter = |step: u8| from + span * f64::from(step) / steps;
                for step in 0..steps as u8 {
                    self.subdivide(parameter(step), parameter(step + 1), MAX_DEPTH, points);
                }
            }
            Self::Spline(spline) => {
                let [first, last] = spline.domain();
                if sign * (to - from) > PARAMETER_TOLERANCE * (last - first) || !spline.is_closed()
                {
                    return self.discretize_spans(spline.breakpoints(), from, to, points);
                }
                let [start, seam] = if is_forward { [first, last] } else { [last, first] };
                self.discretize_spans(spline.breakpoints(), from, seam, points);
                self.discretize_spans(spline.breakpoints(), start, to, points);
            }
        }
    }

    fn discretize_spans(&self, breakpoints: &[f64], from: f64, to: f64, points: &mut Vec<DVec3>) {
        let is_inside = |knot: &f64| from.min(to) < *knot && *knot < from.max(to);
        let mut stops: Vec<f64> = breakpoints.iter().copied().filter(is_inside).collect();
        if to < from {
            stops.reverse();
        }
        let mut reached = from;
        for stop in stops.into_iter().chain([to]) {
            if stop != reached {
                self.subdivide(std::mem::replace(&mut reached, stop), stop, MAX_DEPTH, points);
            }
        }
    }

    /// Adds the points after `from`. It tests two samples, since an S-bend crosses its chord in the
    /// middle.
    fn subdivide(&self, from: f64, to: f64, depth_left: u32, points: &mut Vec<DVec3>) {
        let (start, end) = (points[points.len() - 1], self.at(to));
        let chord = end - start;
        let deviates = |fraction: f64| {
            let sample = self.at(from + (to - from) * fraction) - start;
            sample.cross(chord).length() > MAX_SAG * chord.length_squared()
                || sample.length_squared() > 1.01 * chord.length_squared() + 1e-18
        };
        if depth_left > 0 && (deviates(0.5) || deviates(0.2)) {
            let middle = from.midpoint(to);
            self.subdivide(from, middle, depth_left - 1, points);
            self.subdivide(middle, to, depth_left - 1, points);
        } else {
            points.push(end);
        }
    }
}

/// The parameter of the spline's point that is nearest to `point`. Nearly every edge is its whole curve,
/// so the ends are tried first.
fn nearest_parameter(spline: &Spline, point: DVec3) -> f64 {
    let squared_distance = |parameter: f64| spline.at(parameter).distance_squared(point);
    let [first, last] = spline.domain();
    if let Some(end) = [first, last].into_iter().find(|&end| squared_distance(end) < 1e-18) {
        return end;
    }
    // The distance is to chords and not to samples, or the next turn of a tight helix might seem nearer.
    let (mut least, mut bracket) = (f64::INFINITY, [first, last]);
    let (mut reached, mut start) = (first, spline.at(first));
    for span in spline.breakpoints().windows(2).filter(|span| span[0] < span[1]) {
        for sample in 1..=SAMPLES_PER_SPAN {
            let parameter = span[0] + (span[1] - span[0]) * sample as f64 / SAMPLES_PER_SPAN as f64;
            let chord = spline.at(parameter) - start;
            let fraction = ((point - start).dot(chord) / chord.length_squared()).clamp(0.0, 1.0);
            let distance = point.distance_squared(start + chord * fraction);
            if distance < least {
                let margin = (parameter - reached) / 2.0;
                (least, bracket) = (distance, [reached - margin, parameter + margin]);
            }
            (reached, start) = (parameter, start + chord);
        }
    }
    let [mut low, mut high] = [bracket[0].max(first), bracket[1].min(last)];
    for _ in 0..24 {
        let (middle, offset) = (low.midpoint(high), (high - low) / 64.0);
        if squared_distance(middle - offset) < squared_distance(middle + offset) {
            high = middle + offset;
        } else {
            low = middle - offset;
        }
    }
    low.midpoint(high)
}
