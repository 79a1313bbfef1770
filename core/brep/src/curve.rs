//! A curve as a function of its parameter, and a stretch of it as a polyline.

use std::f64::consts::{FRAC_PI_4, TAU};

use crate::spline::Spline;
use glam::{DAffine3, DVec2, DVec3};

/// How far a curve may stray from a chord, as a share of the chord. It gives a circle 64 of them.
const SAG: f64 = 0.013;

/// How often the stretch between two breaks may be halved.
const HALVINGS: u32 = 6;

/// The samples of each span among which the search for a point starts.
const PROBES: usize = 8;

/// The share of a closed curve under which two places on it are the same one.
const SAME_PLACE: f64 = 1e-7;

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

    /// Whether its parameter is an angle, in radians.
    pub fn is_round(&self) -> bool {
        matches!(self, Self::Conic { kind: Conic::Ellipse, .. })
    }

    /// `None` for a curve without ends.
    pub fn domain(&self) -> Option<[f64; 2]> {
        match self {
            Self::Spline(spline) => Some(spline.domain()),
            _ => self.is_round().then_some([0.0, TAU]),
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
    pub fn locate(&self, point: DVec3) -> f64 {
        match self {
            Self::Line { origin, step } => (point - origin).dot(*step) / step.length_squared(),
            Self::Spline(spline) => nearest(spline, point),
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
    pub fn trace(&self, [from, to]: [f64; 2], is_forward: bool, points: &mut Vec<DVec3>) {
        let sign = if is_forward { 1.0 } else { -1.0 };
        let turn = |period: f64| {
            let share = (sign * (to - from) / period).rem_euclid(1.0);
            sign * period * if share < SAME_PLACE { 1.0 } else { share }
        };
        points.push(self.at(from));
        match self {
            Self::Line { .. } => points.push(self.at(to)),
            Self::Conic { .. } => {
                let span = if self.is_round() { turn(TAU) } else { to - from };
                let steps = (span.abs() / FRAC_PI_4).ceil().clamp(1.0, 8.0);
                let parameter = |step: u8| from + span * f64::from(step) / steps;
                for step in 0..steps as u8 {
                    self.refine(parameter(step), parameter(step + 1), HALVINGS, points);
                }
            }
            Self::Spline(spline) => {
                let [first, last] = spline.domain();
                if sign * (to - from) > SAME_PLACE * (last - first) || !spline.is_closed() {
                    return self.follow_breaks(spline.breaks(), from, to, points);
                }
                let [start, seam] = if is_forward { [first, last] } else { [last, first] };
                self.follow_breaks(spline.breaks(), from, seam, points);
                self.follow_breaks(spline.breaks(), start, to, points);
            }
        }
    }

    fn follow_breaks(&self, breaks: &[f64], from: f64, to: f64, points: &mut Vec<DVec3>) {
        let is_inside = |knot: &f64| from.min(to) < *knot && *knot < from.max(to);
        let mut stops: Vec<f64> = breaks.iter().copied().filter(is_inside).collect();
        if to < from {
            stops.reverse();
        }
        let mut reached = from;
        for stop in stops.into_iter().chain([to]) {
            if stop != reached {
                self.refine(std::mem::replace(&mut reached, stop), stop, HALVINGS, points);
            }
        }
    }

    /// Adds the points after `from`. Two probes, since an S-bend crosses its chord in the middle.
    fn refine(&self, from: f64, to: f64, halvings: u32, points: &mut Vec<DVec3>) {
        let (start, end) = (points[points.len() - 1], self.at(to));
        let chord = end - start;
        let strays = |share: f64| {
            let probe = self.at(from + (to - from) * share) - start;
            probe.cross(chord).length() > SAG * chord.length_squared()
                || probe.length_squared() > 1.01 * chord.length_squared() + 1e-18
        };
        if halvings > 0 && (strays(0.5) || strays(0.2)) {
            let middle = from.midpoint(to);
            self.refine(from, middle, halvings - 1, points);
            self.refine(middle, to, halvings - 1, points);
        } else {
            points.push(end);
        }
    }
}

/// Nearly every edge is its whole curve, so the ends are tried first.
fn nearest(spline: &Spline, point: DVec3) -> f64 {
    let miss = |parameter: f64| spline.at(parameter).distance_squared(point);
    let [first, last] = spline.domain();
    if let Some(end) = [first, last].into_iter().find(|&end| miss(end) < 1e-18) {
        return end;
    }
    // By chords and not by samples, or the next turn of a tight helix might seem nearer.
    let (mut least, mut bracket) = (f64::INFINITY, [first, last]);
    let (mut reached, mut start) = (first, spline.at(first));
    for span in spline.breaks().windows(2).filter(|span| span[0] < span[1]) {
        for probe in 1..=PROBES {
            let parameter = span[0] + (span[1] - span[0]) * probe as f64 / PROBES as f64;
            let chord = spline.at(parameter) - start;
            let share = ((point - start).dot(chord) / chord.length_squared()).clamp(0.0, 1.0);
            let distance = point.distance_squared(start + chord * share);
            if distance < least {
                let margin = (parameter - reached) / 2.0;
                (least, bracket) = (distance, [reached - margin, parameter + margin]);
            }
            (reached, start) = (parameter, start + chord);
        }
    }
    let [mut low, mut high] = [bracket[0].max(first), bracket[1].min(last)];
    for _ in 0..24 {
        let (middle, nudge) = (low.midpoint(high), (high - low) / 64.0);
        if miss(middle - nudge) < miss(middle + nudge) {
            high = middle + nudge;
        } else {
            low = middle - nudge;
        }
    }
    low.midpoint(high)
}
