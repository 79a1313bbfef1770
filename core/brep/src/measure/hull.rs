//! What is kept of a body to tell how far it reaches in any direction, after it has been placed.

use glam::{DVec2, DVec3};
use serde::{Deserialize, Serialize};

/// Points and arcs whose convex hull is that of a body. It is exact along the body's own axes and those of
/// its tight box. In other directions a face that bends both ways may reach a little beyond it.
#[derive(Debug, Clone, Default, PartialEq, Serialize, Deserialize)]
pub struct Hull {
    pub(super) points: Vec<DVec3>,
    pub(super) arcs: Vec<Arc>,
    /// Pieces of the other curves, each by its start, its middle and its end. A parabola through them
    /// follows the curve a thousand times closer than a chord.
    pub(super) parabolas: Vec<[DVec3; 3]>,
    /// The least and the greatest corner of the body's box.
    pub(super) corners: [DVec3; 2],
    /// The most that the body may reach beyond it.
    pub slack: f64,
    /// The directions that most of the faces stand square to, each with their area.
    pub axes: Vec<(DVec3, f64)>,
}

/// An arc of an ellipse. Its ends are among the hull's points.
#[derive(Debug, Clone, Copy, PartialEq, Serialize, Deserialize)]
pub(super) struct Arc {
    pub centre: DVec3,
    /// The two half axes.
    pub arms: [DVec3; 2],
    /// The cosine and the sine of the parameter at its middle.
    pub middle: DVec2,
    /// The cosine of half its sweep.
    pub spread: f64,
}

impl Hull {
    /// The cost of [`farthest`](Self::farthest), in points.
    pub fn cost(&self) -> usize {
        self.points.len() + 4 * (self.arcs.len() + self.parabolas.len())
    }

    /// The point that is farthest in a direction; zero if there is none.
    pub fn farthest(&self, direction: DVec3) -> DVec3 {
        let on_parabolas = self.parabolas.iter().filter_map(|&[start, middle, end]| {
            let (slope, bend) = ((end - start) / 2.0, start.midpoint(end) - middle);
            let (rise, fall) = (slope.dot(direction), -2.0 * bend.dot(direction));
            let peak = || middle + (slope + bend * (rise / fall)) * (rise / fall);
            // A parabola may overshoot its curve a little, and the body's own box is exact.
            (rise.abs() < fall).then(|| peak().max(self.corners[0]).min(self.corners[1]))
        });
        farthest_of(on_parabolas.chain([self.farthest_on_body(direction)]), direction)
    }

    /// The same among the points that are surely on the body.
    pub(super) fn farthest_on_body(&self, direction: DVec3) -> DVec3 {
        let on_arcs = self.arcs.iter().filter_map(|arc| {
            let turn = DVec2::from(arc.arms.map(|arm| arm.dot(direction))).try_normalize()?;
            (turn.dot(arc.middle) >= arc.spread)
                .then(|| arc.centre + arc.arms[0] * turn.x + arc.arms[1] * turn.y)
        });
        farthest_of(self.points.iter().copied().chain(on_arcs), direction)
    }

    pub(super) fn scale(&mut self, factor: f64) {
        self.points
            .iter_mut()
            .chain(self.parabolas.iter_mut().flatten())
            .chain(&mut self.corners)
            .for_each(|point| *point *= factor);
        self.slack *= factor;
        for arc in &mut self.arcs {
            (arc.centre, arc.arms) = (arc.centre * factor, arc.arms.map(|arm| arm * factor));
        }
        self.axes.iter_mut().for_each(|(_, area)| *area *= factor * factor);
    }
}

fn farthest_of(points: impl Iterator<Item = DVec3>, direction: DVec3) -> DVec3 {
    let (mut best, mut greatest) = (DVec3::ZERO, f64::NEG_INFINITY);
    points.for_each(|point| {
        if point.dot(direction) > greatest {
            (best, greatest) = (point, point.dot(direction));
        }
    });
    best
}
