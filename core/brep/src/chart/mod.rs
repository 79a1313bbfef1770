//! A surface as one face uses it: the ranges of its parameters, their periods, and its poles.

mod inversion;
mod lobes;

use std::{
    borrow::Cow,
    cell::{Cell, OnceCell},
    f64::consts::TAU,
};

use glam::{DVec2, DVec3};

use crate::geometry::{
    Bounds,
    offset::offset_point,
    spline::wrapped,
    surface::{Surface, SurfacePoint},
};

/// The most points of its surface that one face may ask for: some seconds of work.
const MAX_WORK: usize = 30_000_000;

/// The gap between opposite borders under which a patch is closed, and the length under which a border is
/// a pole, as a fraction of the patch's width.
const NEGLIGIBLE_WIDTH: f64 = 1e-3;

/// The gap under which a patch is closed if its face has a seam, which says that it should be.
const SEAM_WIDTH: f64 = 2e-2;

/// The fractions of each range at which a patch is probed. They are uneven, so that no period hides in them.
pub const PROBES: [f64; 5] = [0.0, 0.23, 0.5, 0.77, 1.0];

#[derive(Clone)]
pub struct Chart<'a> {
    pub surface: Cow<'a, Surface>,
    /// The range of u and that of v, which may be infinite.
    pub ranges: [[f64; 2]; 2],
    pub periods: [Option<f64>; 2],
    pub poles: Vec<Pole>,
    /// The size of the face, which all tolerances are fractions of.
    pub size: f64,
    /// For a round surface, -1 if the face is where the meridian has crossed the axis.
    side: f64,
    /// The distance within which a point counts as found. It grows when an edge is seen to stray.
    slack: Cell<f64>,
    /// Points to start a search from: a few, and many for when those fail.
    seeds: [OnceCell<Vec<(DVec2, DVec3)>>; 2],
    work: Cell<usize>,
}

/// A border of the parameters that is one point in space.
#[derive(Debug, Clone, Copy)]
pub struct Pole {
    /// The parameter that is constant along it: 0 for u, 1 for v.
    pub axis: usize,
    pub value: f64,
    /// Whether it is at the greater end of that parameter's range.
    pub is_upper: bool,
    pub point: DVec3,
}

impl<'a> Chart<'a> {
    /// The chart for a face with these polylines as its edges.
    pub fn new(surface: &'a Surface, edges: &[&[DVec3]], has_seam: bool) -> Self {
        let bounds = Bounds::from_iter(edges.iter().copied().flatten().copied());
        let (centre, size) = (bounds.centre(), bounds.diagonal());
        let range = |axis: usize| match surface.basis().curve_along(axis) {
            Some(curve) if curve.domain().is_none() => {
                curve.window(centre, 2.0 * (size + curve.at(0.0).distance(centre)))
            }
            _ => surface.domain(axis).unwrap_or([f64::NEG_INFINITY, f64::INFINITY]),
        };
        let mut chart = Self {
            surface: Cow::Borrowed(surface),
            ranges: [range(0), range(1)],
            periods: [None; 2],
            poles: Vec::new(),
            size,
            side: 1.0,
            slack: Cell::new(1e-4 * size),
            seeds: Default::default(),
            work: Cell::new(0),
        };
        match surface.basis() {
            Surface::Round { frame, meridian } => {
                chart.periods[0] = Some(TAU);
                if surface.is_sphere() {
                    let frame = lobes::turned_from_edges(*frame, edges);
                    chart.surface = Cow::Owned(Surface::Round { frame, meridian: *meridian });
                }
                chart.with_round_lobe(*meridian, edges)
            }
            Surface::Revolution { curve, origin, axis, within } => {
                chart.periods = [Some(TAU), curve.period()];
                chart.with_revolved_lobe(curve, [*origin, *axis], *within, edges)
            }
            Surface::Extrusion { curve, .. } => Self { periods: [curve.period(), None], ..chart },
            Surface::Spline(_) => chart.with_probed_borders(has_seam),
            Surface::Plane(_) | Surface::Offset { .. } => chart,
        }
    }

    /// Finds the borders of a patch that meet or collapse. The file's flags are often wrong.
    fn with_probed_borders(mut self, has_seam: bool) -> Self {
        let at = |axis: usize, fraction: f64| {
            let [first, last] = self.ranges[axis];
            first * (1.0 - fraction) + last * fraction
        };
        let parameters =
            PROBES.into_iter().flat_map(|u| PROBES.map(|v| DVec2::new(at(0, u), at(1, v))));
        let seeds = Vec::from_iter(parameters.map(|uv| (uv, self.surface.at(uv).point)));
        let (count, last) = (PROBES.len(), PROBES.len() - 1);
        for axis in 0..2 {
            // The point at `step` along this parameter, on line number `line` of the other.
            let point = |step: usize, line: usize| {
                seeds[if axis == 0 { step * count + line } else { line * count + step }].1
            };
            let along =
                |line| (0..last).map(|it| point(it, line).distance(point(it + 1, line))).sum();
            let across =
                |step| (0..last).map(|it| point(step, it).distance(point(step, it + 1))).sum();
            let longest =
                |length: &dyn Fn(usize) -> f64| (0..count).map(length).fold(0.0, f64::max);

            let gap = longest(&|line| point(0, line).distance(point(last, line)));
            let [low, high] = self.ranges[axis];
            if gap < longest(&along) * if has_seam { SEAM_WIDTH } else { NEGLIGIBLE_WIDTH } {
                self.periods[axis] = Some(high - low);
                continue;
            }
            for (step, value) in [(0, low), (last, high)] {
                if across(step) < NEGLIGIBLE_WIDTH * longest(&across) {
                    self.poles.push(Pole {
                        axis,
                        value,
                        is_upper: step > 0,
                        point: point(step, 0),
                    });
                }
            }
        }
        self.seeds[0] = OnceCell::from(seeds);
        self
    }

    pub fn at(&self, mut uv: DVec2) -> SurfacePoint {
        self.spend(1);
        if let Surface::Spline(_) = self.surface.basis() {
            for axis in (0..2).filter(|&axis| self.periods[axis].is_some()) {
                uv[axis] = wrapped(uv[axis], self.ranges[axis]);
            }
        }
        match &*self.surface {
            // Only the chart knows the poles of a lobe.
            Surface::Offset { basis, distance } => {
                let has_borders = |axis: usize| {
                    self.periods[axis].is_none()
                        && self.ranges[axis].iter().all(|it| it.is_finite())
                };
                let borders = [0, 1].map(|axis| has_borders(axis).then_some(self.ranges[axis]));
                offset_point(basis, *distance, borders, uv)
            }
            surface => surface.at(uv),
        }
    }

    /// The unit normal. At a pole it is taken from just beside it.
    pub fn normal(&self, uv: DVec2) -> DVec3 {
        self.point_and_normal(uv).1
    }

    pub fn point_and_normal(&self, uv: DVec2) -> (DVec3, DVec3) {
        let on = self.at(uv);
        let is_at_pole = self.poles.iter().any(|pole| pole.value == uv[pole.axis]);
        let beside = |fraction: f64| {
            let inside = |axis: usize| {
                let [low, high] = self.ranges[axis];
                let margin =
                    fraction * if (high - low).is_finite() { high - low } else { self.size };
                let value = self.periods[axis].map_or(uv[axis], |_| wrapped(uv[axis], [low, high]));
                value.max(low + margin).min(high - margin)
            };
            self.at(DVec2::new(inside(0), inside(1))).normal()
        };
        let normal = on.normal().filter(|_| !is_at_pole).or_else(|| beside(1e-3));
        (on.point, normal.or_else(|| beside(0.1)).unwrap_or(DVec3::Z))
    }

    /// Whether the surface has no border, so that a loop has a finite region on each side.
    pub fn is_closed(&self) -> bool {
        let poles = |axis: usize| self.poles.iter().filter(|pole| pole.axis == axis).count();
        self.periods != [None; 2]
            && (0..2).all(|axis| self.periods[axis].is_some() || poles(axis) == 2)
    }

    /// The parameters between which the surface is smooth and bends only one way.
    pub fn stops(&self, axis: usize, range: [f64; 2]) -> Vec<f64> {
        self.surface.stops(axis, self.periods[axis], range)
    }

    /// `uv` moved by whole periods to be nearest to `to`.
    pub fn nearest_copy(&self, mut uv: DVec2, to: DVec2) -> DVec2 {
        for (axis, period) in self.periods.iter().enumerate() {
            if let Some(period) = period {
                uv[axis] += ((to[axis] - uv[axis]) / period).round() * period;
            }
        }
        uv
    }

    /// `uv` within the ranges that are not periodic.
    pub fn clamped(&self, mut uv: DVec2) -> DVec2 {
        for axis in (0..2).filter(|&axis| self.periods[axis].is_none()) {
            uv[axis] = uv[axis].max(self.ranges[axis][0]).min(self.ranges[axis][1]);
        }
        uv
    }

    fn spend(&self, work: usize) {
        self.work.set(self.work.get().saturating_add(work));
    }

    /// Whether the face has had all the work that it may.
    pub fn is_exhausted(&self) -> bool {
        self.work.get() > MAX_WORK
    }
}

impl Surface {
    /// Whether it has no border, as a sphere and a torus have none.
    pub fn is_closed(&self) -> bool {
        Chart::new(self, &[], false).is_closed()
    }

    /// The second lobe of a closed curve that is revolved about an axis which it crosses, if that is not
    /// the first over again. A face with no edges covers both.
    pub(crate) fn second_lobe(&self) -> Option<Self> {
        let Self::Revolution { curve, origin, axis, within: None } = self else { return None };
        let first = Chart::new(self, &[], false);
        let [from, to] = first.ranges[1];
        let rest = curve.period().filter(|_| first.poles.len() == 2)? - (to - from);
        let (middle, far) = (to + rest / 2.0, curve.at(from.midpoint(to)));
        let point = curve.at(middle);
        let size = far.distance(point);
        let is_apart = Chart { size, ..first }.invert(point, None).gap > 1e-3 * size;
        (is_apart && rest > 1e-6 * (to - from)).then(|| Self::Revolution {
            curve: curve.clone(),
            origin: *origin,
            axis: *axis,
            within: Some(middle),
        })
    }
}
