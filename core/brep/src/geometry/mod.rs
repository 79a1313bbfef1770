//! Curves and surfaces: their points, their derivatives and their smooth spans.

pub mod curve;
pub mod divide;
pub mod offset;
pub mod spline;
pub mod surface;

use glam::{DAffine3, DMat3, DVec3};

/// The most ends of spans that are listed for one range of a parameter.
const MAX_STOPS: usize = 100_000;

/// A box with sides along the axes. The default is empty.
#[derive(Debug, Clone, Copy)]
pub struct Bounds {
    pub low: DVec3,
    pub high: DVec3,
}

impl Default for Bounds {
    fn default() -> Self {
        Self { low: DVec3::INFINITY, high: DVec3::NEG_INFINITY }
    }
}

impl FromIterator<DVec3> for Bounds {
    fn from_iter<I: IntoIterator<Item = DVec3>>(points: I) -> Self {
        points.into_iter().fold(Self::default(), |Self { low, high }, point| Self {
            low: low.min(point),
            high: high.max(point),
        })
    }
}

impl Bounds {
    pub fn is_empty(self) -> bool {
        self.low.x > self.high.x
    }

    /// The box around both.
    pub fn around(self, other: Self) -> Self {
        Self { low: self.low.min(other.low), high: self.high.max(other.high) }
    }

    /// Whether `other` is within it, give or take what a box around samples may miss.
    pub fn roughly_holds(self, other: Self) -> bool {
        let margin = 0.05 * (self.high - self.low);
        (self.low - margin).cmple(other.low).all() && other.high.cmple(self.high + margin).all()
    }

    pub fn diagonal(self) -> f64 {
        if self.is_empty() { 0.0 } else { self.low.distance(self.high) }
    }

    pub fn centre(self) -> DVec3 {
        if self.is_empty() { DVec3::ZERO } else { self.low.midpoint(self.high) }
    }
}

/// The distance from `point` to the segment between two others, and how far along it the nearest point is.
pub fn distance_to_segment(point: DVec3, start: DVec3, end: DVec3) -> (f64, f64) {
    let chord = end - start;
    let fraction = (point - start).dot(chord) / chord.length_squared();
    let fraction = if fraction > 0.0 { fraction.min(1.0) } else { 0.0 };
    (point.distance(start + chord * fraction), fraction)
}

/// The argument at which `value` is least within a range where it falls and then rises, by golden sections.
pub fn least_at([mut low, mut high]: [f64; 2], rounds: u32, value: impl Fn(f64) -> f64) -> f64 {
    const SHORT: f64 = 0.381_966_011_250_105;
    let mut best = low + SHORT * (high - low);
    let mut least = value(best);
    for _ in 0..rounds {
        let far = if (best - low).abs() > (high - best).abs() { low } else { high };
        let probe = best + SHORT * (far - best);
        let found = value(probe);
        let end = if (found < least) == (far == low) { &mut high } else { &mut low };
        if found < least {
            (*end, best, least) = (best, probe, found);
        } else {
            *end = probe;
        }
    }
    best
}

/// `count` equal steps from one end of a range to the other, with both ends.
pub fn steps([from, to]: [f64; 2], count: usize) -> impl DoubleEndedIterator<Item = f64> + Clone {
    (0..=count).map(move |step| {
        if step == count { to } else { from + (to - from) * step as f64 / count as f64 }
    })
}

/// The ends of an ascending range with the breakpoints between them, which repeat if there is a period.
pub fn stops_within(breakpoints: &[f64], period: Option<f64>, [from, to]: [f64; 2]) -> Vec<f64> {
    let margin = 1e-9 * (to - from);
    let turn = |end: f64| period.map_or(0.0, |period| ((end - breakpoints[0]) / period).floor());
    let turns = (turn(to) - turn(from)).min((MAX_STOPS / breakpoints.len()) as f64) as usize;
    let mut stops = vec![from];
    for count in 0..=turns {
        let shift = (turn(from) + count as f64) * period.unwrap_or(0.0);
        let first = breakpoints.partition_point(|knot| knot + shift <= from);
        for stop in breakpoints[first..].iter().map(|knot| knot + shift) {
            if stop >= to - margin {
                break;
            } else if stop > stops[stops.len() - 1] + margin {
                stops.push(stop);
            }
        }
    }
    stops.push(to);
    stops
}

/// Cuts each span between `stops` into `pieces` equal ones.
pub fn subdivided(stops: Vec<f64>, pieces: usize) -> Vec<f64> {
    if pieces <= 1 {
        return stops;
    }
    let inner = stops.windows(2).flat_map(|span| steps([span[0], span[1]], pieces).skip(1));
    stops.first().copied().into_iter().chain(inner).collect()
}

/// `frame` moved by a similarity, with unit axes again, and the similarity's scale.
fn moved_frame(frame: DAffine3, by: DAffine3) -> (DAffine3, f64) {
    let (moved, scale) = (by * frame, by.matrix3.x_axis.length());
    let axes: DMat3 = moved.matrix3 * scale.recip();
    (DAffine3::from_mat3_translation(axes, moved.translation), scale)
}

/// The coordinates of `point` in a frame whose axes are perpendicular and of unit length.
pub fn local(frame: &DAffine3, point: DVec3) -> DVec3 {
    frame.matrix3.transpose() * (point - frame.translation)
}
