//! The parameters of the point of a surface that is nearest to a point in space.

use std::f64::consts::TAU;

use glam::{DVec2, DVec3};
use steplens_base::order::Order;

use super::Chart;
use crate::geometry::{
    local, subdivided,
    surface::{Surface, SurfacePoint},
};

/// The step, as a fraction of the face's size, after which the next would be far below any tolerance.
const LAST_STEP: f64 = 1e-5;

const MAX_STEPS: usize = 30;

/// The most seeds on a patch.
const MAX_SEEDS: usize = 40_000;

/// The nearest point of a surface to another.
#[derive(Debug, Clone, Copy)]
pub struct Foot {
    pub uv: DVec2,
    /// The distance between the two.
    pub gap: f64,
}

impl Chart<'_> {
    /// The foot of `point`. `hint` is a foot nearby, and the result is the copy that is nearest to it.
    pub fn invert(&self, point: DVec3, hint: Option<DVec2>) -> Foot {
        let foot = match &*self.surface {
            Surface::Plane(frame) => {
                let at = local(frame, point);
                return Foot { uv: at.truncate(), gap: at.z.abs() };
            }
            Surface::Round { frame, meridian } => {
                let at = local(frame, point);
                let radial = at.truncate() * self.side;
                let section = DVec2::new(radial.length() * self.side, at.z);
                let mut v = meridian.nearest(section);
                if let [low, high] = self.ranges[1]
                    && (high - low).is_finite()
                {
                    v += ((low.midpoint(high) - v) / TAU).round() * TAU;
                }
                let uv = self.clamped(DVec2::new(radial.to_angle(), v));
                Foot { uv, gap: meridian.at(uv.y)[0].distance(section) }
            }
            _ => match hint.map(|hint| self.descend(point, hint)) {
                Some(foot) if foot.gap <= self.slack.get() => return foot,
                near => self.search(point, near),
            },
        };
        Foot { uv: hint.map_or(foot.uv, |hint| self.nearest_copy(foot.uv, hint)), ..foot }
    }

    /// The best foot from seeds all over the surface. `near` stays unless another is clearly better.
    fn search(&self, point: DVec3, near: Option<Foot>) -> Foot {
        let mut best = near;
        'search: for (is_dense, tries) in [(false, 2), (true, 6)] {
            let mut starts = self.starts(point, is_dense);
            self.spend(starts.len() / 16);
            let by_distance = |a: &(f64, DVec2), b: &(f64, DVec2)| a.0.total_cmp(&b.0);
            if starts.len() > tries {
                starts.select_nth_unstable_by(tries, by_distance);
                starts.truncate(tries);
            }
            starts.order_by(by_distance);
            for (_, start) in starts {
                let foot = self.descend(point, start);
                if best.is_none_or(|best| foot.gap < 0.7 * best.gap || best.gap.is_nan()) {
                    best = Some(foot);
                }
                if foot.gap <= self.slack.get() {
                    break 'search;
                }
            }
        }
        let best = best.unwrap_or(Foot { uv: DVec2::NAN, gap: f64::INFINITY });
        self.slack.set(self.slack.get().max(1.5 * best.gap).min(0.02 * self.size));
        best
    }

    /// Parameters to start from, each with the square of its distance from `point`.
    fn starts(&self, point: DVec3, is_dense: bool) -> Vec<(f64, DVec2)> {
        let basis = self.surface.basis();
        let seeds = self.seeds[usize::from(is_dense)].get_or_init(|| self.sow(is_dense));
        let start = |&(uv, seed): &(DVec2, DVec3)| match basis {
            Surface::Extrusion { step, .. } => {
                let v = (point - seed).dot(*step) / step.length_squared();
                (point.distance_squared(seed + step * v), uv.with_y(v))
            }
            Surface::Revolution { origin, axis, .. } => {
                let [from, to] =
                    [seed, point].map(|it| (it - origin).reject_from_normalized(*axis));
                let section = DVec2::new(from.length() - to.length(), (point - seed).dot(*axis));
                (section.length_squared(), uv.with_x(from.cross(to).dot(*axis).atan2(from.dot(to))))
            }
            _ => (point.distance_squared(seed), uv),
        };
        // At a pole all directions are alike, so a search from there goes astray.
        let is_usable =
            |(uv, _): &&(DVec2, DVec3)| self.poles.iter().all(|it| it.value != uv[it.axis]);
        seeds.iter().filter(is_usable).map(start).collect()
    }

    /// Seeds on a grid that follows the spans. A swept surface needs them only along its curve.
    fn sow(&self, is_dense: bool) -> Vec<(DVec2, DVec3)> {
        let basis = self.surface.basis();
        let mut lines = [0, 1].map(|axis| {
            if !matches!(basis, Surface::Spline(_)) && basis.curve_along(axis).is_none() {
                return vec![0.0];
            }
            let stops = self.stops(axis, self.ranges[axis]);
            let pieces =
                if is_dense { (16 / stops.len()).max(3) } else { (8 / stops.len()).max(1) };
            subdivided(stops, pieces)
        });
        while lines[0].len() * lines[1].len() > MAX_SEEDS {
            let longer = &mut lines[usize::from(lines[1].len() > lines[0].len())];
            *longer = longer.iter().copied().step_by(2).collect();
        }
        let grid = lines[0].iter().flat_map(|&u| lines[1].iter().map(move |&v| DVec2::new(u, v)));
        self.spend(lines[0].len() * lines[1].len());
        // Where control points repeat, the surface stands still, and a search from there would too.
        let moves =
            |on: &SurfacePoint| !matches!(basis, Surface::Spline(_)) || on.normal().is_some();
        grid.map(|uv| (uv, basis.at(uv)))
            .filter(|(_, on)| moves(on))
            .map(|(uv, on)| (uv, on.point))
            .collect()
    }

    /// The nearest foot downhill from `start`, by damped steps of Gauss and Newton.
    fn descend(&self, point: DVec3, start: DVec2) -> Foot {
        let mut uv = self.clamped(start);
        let mut on = self.at(uv);
        for _ in 0..MAX_STEPS {
            let (miss, mut step) = (point - on.point, self.step(uv, &on, point));
            let motion = on.du * step.x + on.dv * step.y;
            if motion.length() <= LAST_STEP * self.size {
                return Foot { uv: self.clamped(uv + step), gap: (miss - motion).length() };
            }
            let mut halves = (0..6).map(|_| {
                let next = self.clamped(uv + step);
                step *= 0.4;
                (next, self.at(next))
            });
            match halves.find(|(_, it)| it.point.distance_squared(point) < miss.length_squared()) {
                Some(better) => (uv, on) = better,
                None => break,
            }
        }
        Foot { uv, gap: on.point.distance(point) }
    }

    /// The step to the foot of `point` on the tangent plane, kept within the ranges.
    fn step(&self, uv: DVec2, on: &SurfacePoint, point: DVec3) -> DVec2 {
        let miss = point - on.point;
        let speeds = DVec2::new(on.du.length_squared(), on.dv.length_squared());
        let (skew, pull) = (on.du.dot(on.dv), DVec2::new(on.du.dot(miss), on.dv.dot(miss)));
        let alone = |axis: usize, other: f64| {
            Some((pull[axis] - skew * other) / speeds[axis])
                .filter(|it| it.is_finite())
                .unwrap_or(0.0)
        };
        let determinant = speeds.x * speeds.y - skew * skew;
        let mut step = if determinant > 1e-12 * speeds.x * speeds.y {
            DVec2::new(speeds.y * pull.x - skew * pull.y, speeds.x * pull.y - skew * pull.x)
                / determinant
        } else {
            let axis = usize::from(pull.y * alone(1, 0.0) > pull.x * alone(0, 0.0));
            DVec2::AXES[axis] * alone(axis, 0.0)
        };
        // At a pole a derivative is mere rounding, and the step along it would have no bounds.
        let limited = |axis: usize, step: f64| {
            let [low, high] = match self.periods[axis] {
                Some(period) => [-period / 8.0, period / 8.0],
                None => self.ranges[axis].map(|end| end - uv[axis]),
            };
            step.max(low).min(high)
        };
        for (axis, other) in [(0, 1), (1, 0)] {
            let kept = limited(axis, step[axis]);
            if kept != step[axis] {
                (step[axis], step[other]) = (kept, limited(other, alone(other, kept)));
            }
        }
        step
    }
}
