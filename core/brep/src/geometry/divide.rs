//! Divides a range of a parameter so that chords follow one curve, or several that share the parameter.

use std::f64::consts::TAU;

use glam::DVec3;

use super::distance_to_segment;

/// The most times that one piece is halved.
const MAX_DEPTH: u32 = 10;

/// The most parameters that halving adds to one range.
const MAX_SAMPLES: usize = 100_000;

/// The most chords of one circle.
const MAX_CIRCLE_STEPS: usize = 1 << 15;

/// The most samples that one chord may replace. It keeps the thinning linear.
const MAX_RUN: usize = 128;

/// How closely chords follow a curve, in the curve's own unit.
#[derive(Debug, Clone, Copy)]
pub struct Limits {
    /// The greatest distance between a chord and the curve.
    pub chord: f64,
    /// The greatest turn of the curve along a chord, in radians.
    pub angle: f64,
    /// The distance under which a turn is the file's noise, and is not followed.
    pub noise: f64,
}

impl Limits {
    /// The number of chords for an arc of a circle.
    ///
    /// A whole circle gets one of few numbers, such as 24, 28, 32 and 40. So circles of nearly one radius
    /// get the same, and the chords on the two sides of a thin wall run side by side.
    pub fn arc_steps(self, radius: f64, sweep: f64) -> usize {
        let step = self.angle.min((8.0 * self.chord / radius).sqrt());
        let least = ((TAU / step).ceil() as usize).clamp(1, MAX_CIRCLE_STEPS);
        let in_circle = least.next_multiple_of(1 << least.ilog2().saturating_sub(2)) as f64;
        ((sweep / TAU * in_circle - 1e-4).ceil() as usize).clamp(1, MAX_SAMPLES)
    }
}

/// The parameters, from the first of `stops` to the last, whose chords keep within `limits` on each of
/// `curves` curves. `at` gives the point of a parameter on a curve.
pub fn divide(
    stops: &[f64],
    limits: Limits,
    curves: usize,
    at: impl Fn(f64, usize) -> DVec3,
) -> Vec<f64> {
    let capacity = 4 * stops.len();
    let (parameters, points) =
        (Vec::with_capacity(capacity), Vec::with_capacity(capacity * curves));
    let mut samples = Samples { at: &at, curves, limits, parameters, points };
    let mut dense = vec![samples.add(stops[0])];
    for &stop in &stops[1..] {
        let end = samples.add(stop);
        samples.halve(end, MAX_DEPTH, &mut dense);
    }

    // Douglas and Peucker's thinning, since most splines have far more knots than their shape needs.
    let (mut kept, mut start, mut ends) = (vec![stops[0]], 0, vec![dense.len() - 1]);
    while let Some(&end) = ends.last() {
        let run = &dense[start..=end];
        let split = if run.len() > MAX_RUN { Some(run.len() / 2) } else { samples.worst(run) };
        match split {
            Some(index) => ends.push(start + index),
            None => {
                kept.push(samples.parameters[dense[end]]);
                start = end;
                ends.pop();
            }
        }
    }
    kept
}

struct Samples<'a> {
    at: &'a dyn Fn(f64, usize) -> DVec3,
    curves: usize,
    limits: Limits,
    parameters: Vec<f64>,
    /// The points of each parameter in turn, one on each curve.
    points: Vec<DVec3>,
}

impl Samples<'_> {
    fn add(&mut self, parameter: f64) -> usize {
        self.points.extend((0..self.curves).map(|curve| (self.at)(parameter, curve)));
        self.parameters.push(parameter);
        self.parameters.len() - 1
    }

    /// Extends `dense` from its last sample to `end`.
    fn halve(&mut self, end: usize, depth_left: u32, dense: &mut Vec<usize>) {
        let start = dense[dense.len() - 1];
        let middle = self.add(self.parameters[start].midpoint(self.parameters[end]));
        if depth_left > 0
            && dense.len() < MAX_SAMPLES
            && self.worst(&[start, middle, end]).is_some()
        {
            self.halve(middle, depth_left - 1, dense);
            self.halve(end, depth_left - 1, dense);
        } else {
            dense.extend([middle, end]);
        }
    }

    /// The position in `run` at which to split it, if its chord strays too far. It is that of the
    /// farthest sample, which is a corner if there is one.
    fn worst(&self, run: &[usize]) -> Option<usize> {
        let (Limits { chord, angle, noise }, last) = (self.limits, run.len() - 1);
        let (mut farthest, mut greatest, mut strays) = (1, 0.0, false);
        for curve in 0..self.curves {
            let point = |index: usize| self.points[run[index] * self.curves + curve];
            let (start, end) = (point(0), point(last));
            let turn = start.distance(end) * angle;
            for index in 1..last {
                let (distance, fraction) = distance_to_segment(point(index), start, end);
                // The sag of an arc that turns by `angle`. Near an end it also bounds the slope.
                let of_arc = turn * fraction.min(1.0 - fraction).min(0.125);
                strays |= distance > chord.min(of_arc.max(noise));
                if distance > greatest {
                    (farthest, greatest) = (index, distance);
                }
            }
        }
        strays.then_some(farthest)
    }
}
