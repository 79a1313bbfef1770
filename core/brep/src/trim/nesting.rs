//! Which rings are holes. A file's own marks for that are often missing or wrong.

use glam::DVec2;

use super::ring::{Ring, Window};

/// The most copies of a hole, along one parameter, that are tried in a face which winds many times.
const MAX_COPIES: f64 = 1_000.0;

/// Rings that close, with the face on the left of each.
pub struct Nest {
    rings: Vec<(Ring, Window)>,
    /// The window around them all.
    window: Window,
    periods: [Option<f64>; 2],
}

impl Nest {
    /// Starts with outer rings that run anticlockwise.
    pub fn new(outer: Vec<Ring>, periods: [Option<f64>; 2]) -> Self {
        let rings = Vec::from_iter(outer.into_iter().map(|ring| {
            let window = ring.window();
            (ring, window)
        }));
        let window = rings.iter().flat_map(|(_, it)| [it.low, it.high]).collect();
        Self { rings, window, periods }
    }

    /// Adds a ring that is no larger than any so far: as a hole where some copy of it is within the face,
    /// and otherwise as an island. `is_stated_hole` settles what coarse chords leave in doubt.
    pub fn add(&mut self, mut ring: Ring, is_stated_hole: bool) {
        let shifts = self.shifts(ring.window().centre());
        let stated = shifts.first().copied().filter(|_| is_stated_hole);
        let as_hole = match shifts[..] {
            [_] if is_stated_hole => stated,
            _ => shifts.iter().copied().find(|&shift| self.holds(&ring, shift)).or(stated),
        };
        ring.map(|uv| uv + as_hole.unwrap_or_default());
        ring.orient(as_hole.is_some());
        let window = ring.window();
        self.window =
            [self.window.low, self.window.high, window.low, window.high].into_iter().collect();
        self.rings.push((ring, window));
    }

    pub fn into_rings(self) -> Vec<Ring> {
        self.rings.into_iter().map(|(ring, _)| ring).collect()
    }

    /// The shifts by whole periods that bring `uv` into the window.
    fn shifts(&self, uv: DVec2) -> Vec<DVec2> {
        let [along_u, along_v] = [0, 1].map(|axis| {
            let [low, high] = self.window.range(axis).map(|end| end - uv[axis]);
            let Some(period) = self.periods[axis] else {
                return if low <= 0.0 && 0.0 <= high { vec![0.0] } else { Vec::new() };
            };
            let first = (low / period - 1e-9).ceil();
            let count = ((high / period + 1e-9).floor() - first + 1.0).min(MAX_COPIES);
            (0..count as usize).map(|turn| (first + turn as f64) * period).collect()
        });
        let shifts = along_u.iter().flat_map(|&u| along_v.iter().map(move |&v| DVec2::new(u, v)));
        shifts.take(MAX_COPIES as usize).collect()
    }

    /// Whether most of a ring is within the face so far. One point would not do, since rings may touch.
    fn holds(&self, ring: &Ring, shift: DVec2) -> bool {
        let is_inside = |uv: DVec2| {
            let around = self.rings.iter().filter(|(_, window)| window.contains(uv));
            around.map(|(ring, _)| ring.winding(uv)).sum::<i32>() > 0
        };
        let middles = ring.segments().map(|(a, b)| a.uv.midpoint(b.uv) + shift);
        let votes =
            middles.step_by(ring.0.len() / 5 + 1).map(|uv| if is_inside(uv) { 1 } else { -1 });
        votes.sum::<i32>() > 0
    }
}
