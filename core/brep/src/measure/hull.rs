//! What is kept of a body to tell how far it reaches in any direction, after it has been placed.

use glam::{DVec2, DVec3};
use serde::{Deserialize, Serialize};

/// Points and arcs whose convex hull is that of a body. It is exact for planes, cylinders and cones that
/// lines and ellipses bound, and along the body's own axes and those of its tight box.
#[derive(Debug, Clone, Default, PartialEq, Serialize, Deserialize)]
pub struct Hull {
    pub(super) points: Vec<DVec3>,
    pub(super) arcs: Vec<Arc>,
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
    pub fn is_empty(&self) -> bool {
        self.points.is_empty()
    }

    /// The cost of [`farthest`](Self::farthest), in points.
    pub fn cost(&self) -> usize {
        self.points.len() + 4 * self.arcs.len()
    }

    /// The point that is farthest in a direction; zero if there is none.
    pub fn farthest(&self, direction: DVec3) -> DVec3 {
        let on_arcs = self.arcs.iter().filter_map(|arc| {
            let turn = DVec2::from(arc.arms.map(|arm| arm.dot(direction))).try_normalize()?;
            (turn.dot(arc.middle) >= arc.spread)
                .then(|| arc.centre + arc.arms[0] * turn.x + arc.arms[1] * turn.y)
        });
        let (mut best, mut greatest) = (DVec3::ZERO, f64::NEG_INFINITY);
        self.points.iter().copied().chain(on_arcs).for_each(|point| {
            let reach = point.dot(direction);
            if reach > greatest {
                (best, greatest) = (point, reach);
            }
        });
        best
    }

    pub(super) fn scale(&mut self, factor: f64) {
        self.points.iter_mut().for_each(|point| *point *= factor);
        for arc in &mut self.arcs {
            (arc.centre, arc.arms) = (arc.centre * factor, arc.arms.map(|arm| arm * factor));
        }
        self.axes.iter_mut().for_each(|(_, area)| *area *= factor * factor);
    }
}
