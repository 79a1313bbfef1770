//! The part of a surface of revolution that a face lies on. Where the meridian meets the axis, the
//! surface has a pole, and beyond it another lobe.

use std::f64::consts::{FRAC_PI_2, TAU};

use glam::{DAffine3, DMat3, DVec2, DVec3};
use steplens_base::order::Order;

use super::{Chart, NEGLIGIBLE_WIDTH, Pole};
use crate::geometry::{curve::Curve, least_at, local, subdivided, surface::Meridian};

/// The most points of a face's edges by which lobes are compared.
const MAX_PROBES: usize = 7;

/// The most places where one meridian is taken to meet the axis.
const MAX_CROSSINGS: usize = 16;

impl Chart<'_> {
    pub(super) fn with_round_lobe(mut self, meridian: Meridian, edges: &[&[DVec3]]) -> Self {
        let [near, far] = match meridian {
            Meridian::Line { slope, .. } if slope.abs() < 1e-12 => return self,
            Meridian::Line { radius, slope } => {
                let apex = -radius / slope;
                let sides = [[apex, f64::INFINITY], [f64::NEG_INFINITY, apex]];
                if slope > 0.0 { sides } else { [sides[1], sides[0]] }
            }
            Meridian::Circle { major: 0.0, .. } => {
                return self.lobe([-FRAC_PI_2, FRAC_PI_2], [true; 2]);
            }
            Meridian::Circle { major, minor } if major.abs() > minor * (1.0 + 1e-6) => {
                (self.periods[1], self.side) = (Some(TAU), major.signum());
                return self;
            }
            Meridian::Circle { major, minor } => {
                let end = (-major / minor).clamp(-1.0, 1.0).acos();
                [[-end, end], [end, TAU - end]]
            }
        };
        let lobe =
            |range: [f64; 2], side| Self { side, ..self.lobe(range, range.map(f64::is_finite)) };
        best_fit(vec![lobe(near, 1.0), lobe(far, -1.0)], edges).unwrap_or(self)
    }

    pub(super) fn with_revolved_lobe(
        self,
        curve: &Curve,
        [origin, axis]: [DVec3; 2],
        within: Option<f64>,
        edges: &[&[DVec3]],
    ) -> Self {
        let range = self.ranges[1];
        let radius = |v: f64| (curve.at(v) - origin).reject_from_normalized(axis).length();
        let mut ends =
            Vec::from_iter(crossings(curve, range, radius).into_iter().map(|v| (v, true)));
        match (ends.first(), curve.period()) {
            (None, _) => return self,
            (Some(&(first, _)), Some(period)) => ends.push((first + period, true)),
            (Some(_), None) => {
                ends.insert(0, (range[0], false));
                ends.push((range[1], false));
            }
        }
        let spans = ends.windows(2).filter(|it| it[1].0 - it[0].0 > 1e-6 * (range[1] - range[0]));
        let mut lobes =
            Vec::from_iter(spans.map(|it| self.lobe([it[0].0, it[1].0], [it[0].1, it[1].1])));
        // Both halves of a circle about its diameter give one sphere, with opposite normals. Open CASCADE
        // means the half in which the curve starts.
        let within = within.unwrap_or(range[0] + 1e-3 * (range[1] - range[0]));
        lobes.order_by_key(|lobe| {
            let [from, to] = lobe.ranges[1];
            let past = curve.period().map_or(within - from, |it| (within - from).rem_euclid(it));
            !(0.0..=to - from).contains(&past)
        });
        best_fit(lobes, edges).unwrap_or(self)
    }

    /// The chart with v confined to a range, and a pole at the ends that have one.
    fn lobe(&self, range: [f64; 2], has_pole: [bool; 2]) -> Self {
        let lobe =
            Self { ranges: [self.ranges[0], range], periods: [Some(TAU), None], ..self.clone() };
        let pole = |end: usize| {
            let point = lobe.at(DVec2::new(0.0, range[end])).point;
            Pole { axis: 1, value: range[end], is_upper: end == 1, point }
        };
        Self { poles: (0..2).filter(|&end| has_pole[end]).map(pole).collect(), ..lobe }
    }
}

/// The first of the lobes, unless the edges lie clearly nearer to another.
fn best_fit<'a>(lobes: Vec<Chart<'a>>, edges: &[&[DVec3]]) -> Option<Chart<'a>> {
    let count: usize = edges.iter().map(|edge| edge.len()).sum();
    let probes = edges.iter().copied().flatten().step_by(count / MAX_PROBES + 1);
    let misfit = |lobe: &Chart| {
        // A copy, since a search on the wrong lobe would loosen its tolerance.
        let trial = lobe.clone();
        probes.clone().map(|&point| trial.invert(point, None).gap).sum::<f64>()
    };
    let mut best: Option<(f64, Chart)> = None;
    for lobe in lobes {
        let (gap, exact) = (misfit(&lobe), 1e-6 * lobe.size);
        if best.as_ref().is_none_or(|(least, _)| gap < 0.5 * least) {
            best = Some((gap, lobe));
        }
        if gap <= exact {
            break;
        }
    }
    best.map(|(_, lobe)| lobe)
}

/// The parameters, ascending, at which a meridian's `radius` is zero.
fn crossings(curve: &Curve, range: [f64; 2], radius: impl Fn(f64) -> f64) -> Vec<f64> {
    let samples = subdivided(curve.stops(range), 4);
    let radii = Vec::from_iter(samples.iter().map(|&v| radius(v)));
    let (widest, last) = (radii.iter().copied().fold(0.0, f64::max), samples.len() - 1);
    let mut found = Vec::new();
    for index in 0..=last {
        let (before, after) = (index.saturating_sub(1), last.min(index + 1));
        let is_least =
            radii[index] <= radii[before].min(radii[after]) && radii[index] < 0.5 * widest;
        if !is_least || found.len() == MAX_CROSSINGS {
            continue;
        }
        let between = least_at([samples[before], samples[after]], 60, &radius);
        let is_end = index == 0 || index == last;
        // A thin neck is no pole, but a curve may stop a little short of the axis.
        if radius(between) < 1e-6 * widest && radius(between) < radii[index] {
            found.push(between);
        } else if radii[index] < widest * if is_end { NEGLIGIBLE_WIDTH } else { 1e-6 } {
            found.push(samples[index]);
        }
    }
    found
}

/// The frame of a sphere, turned so that its poles are as far from the edges as can be. A boundary then
/// never passes through one.
pub fn turned_from_edges(frame: DAffine3, edges: &[&[DVec3]]) -> DAffine3 {
    let chords = edges.iter().flat_map(|edge| edge.windows(2)).map(|chord| {
        let [start, end] = [chord[0], chord[1]].map(|it| local(&frame, it).normalize_or_zero());
        (start.midpoint(end), start.distance_squared(end))
    });
    let chords = Vec::from_iter(chords);
    // The square of the widest angle about the axis that one chord spans.
    let widest_step = |axis: DVec3| {
        let steps =
            chords.iter().map(|(middle, length)| length / middle.cross(axis).length_squared());
        steps.fold(0.0, f64::max)
    };
    const AXES: [[f64; 3]; 13] = [
        [0., 0., 1.],
        [1., 0., 0.],
        [0., 1., 0.],
        [1., 1., 0.],
        [1., -1., 0.],
        [1., 0., 1.],
        [1., 0., -1.],
        [0., 1., 1.],
        [0., 1., -1.],
        [1., 1., 1.],
        [1., 1., -1.],
        [1., -1., 1.],
        [-1., 1., 1.],
    ];
    let (mut best, mut least) = (DVec3::Z, f64::INFINITY);
    for axis in AXES.map(|axis| DVec3::from(axis).normalize()) {
        let step = widest_step(axis);
        if step < 0.8 * least {
            (best, least) = (axis, step);
        }
    }
    let (x, _) = best.any_orthonormal_pair();
    frame * DAffine3::from_mat3(DMat3::from_cols(x, best.cross(x), best))
}
