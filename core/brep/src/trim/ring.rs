//! A loop of a face as a polyline in the unrolled plane of its surface's parameters.

use glam::{DVec2, DVec3};

use crate::chart::Chart;

/// The area, over the square of its perimeter, under which a ring is so thin that its chords may run the
/// other way round than its edges.
const THIN: f64 = 4e-3;

#[derive(Debug, Clone, Copy)]
pub struct Node {
    pub uv: DVec2,
    /// The point of the edge, which may be a little off the surface.
    pub point: DVec3,
    /// What lies between this node and the next.
    pub link: Link,
}

#[derive(Debug, Clone, Copy, PartialEq)]
pub enum Link {
    /// A piece of an edge, between two fractions of its parameter.
    Edge { edge: u32, from: f64, to: f64 },
    /// One side of a cut through the face. The other side has the same number.
    Cut(u32),
    /// A stretch of a pole, which is one point in space.
    Pole,
}

/// The nodes of a loop. The last repeats the first, moved by as many periods as the loop goes round, and
/// its link means nothing.
#[derive(Debug, Clone)]
pub struct Ring(pub Vec<Node>);

/// A rectangle of parameters.
#[derive(Debug, Clone, Copy)]
pub struct Window {
    pub low: DVec2,
    pub high: DVec2,
}

impl FromIterator<DVec2> for Window {
    fn from_iter<I: IntoIterator<Item = DVec2>>(points: I) -> Self {
        let empty = Self { low: DVec2::INFINITY, high: DVec2::NEG_INFINITY };
        let grow = |Self { low, high }, uv: DVec2| Self { low: low.min(uv), high: high.max(uv) };
        points.into_iter().fold(empty, grow)
    }
}

impl Window {
    pub fn range(self, axis: usize) -> [f64; 2] {
        [self.low[axis], self.high[axis]]
    }

    pub fn centre(self) -> DVec2 {
        self.low.midpoint(self.high)
    }

    pub fn contains(self, uv: DVec2) -> bool {
        self.low.cmple(uv).all() && uv.cmple(self.high).all()
    }
}

impl Ring {
    pub fn segments(&self) -> impl Iterator<Item = (&Node, &Node)> + Clone {
        self.0.iter().zip(&self.0[1..])
    }

    /// The shift from the first node to the last: zero, or whole periods for a loop that circles the surface.
    pub fn shift(&self) -> DVec2 {
        self.0[self.0.len() - 1].uv - self.0[0].uv
    }

    /// The area of a ring that closes, positive if it runs anticlockwise.
    pub fn area(&self) -> f64 {
        let origin = self.0[0].uv;
        self.segments().map(|(a, b)| (a.uv - origin).perp_dot(b.uv - origin)).sum::<f64>() / 2.0
    }

    pub fn is_thin(&self, chart: &Chart) -> bool {
        let on = chart.at(self.window().centre());
        let perimeter: f64 = self.segments().map(|(a, b)| a.point.distance(b.point)).sum();
        self.area().abs() * on.du.cross(on.dv).length() < THIN * perimeter * perimeter
    }

    pub fn window(&self) -> Window {
        self.0.iter().map(|node| node.uv).collect()
    }

    /// The number of times that a ring which closes goes anticlockwise round `uv`.
    pub fn winding(&self, uv: DVec2) -> i32 {
        self.segments().map(|(a, b)| crossing(uv, a.uv, b.uv)).sum()
    }

    pub fn map(&mut self, moved: impl Fn(DVec2) -> DVec2) {
        self.0.iter_mut().for_each(|node| node.uv = moved(node.uv));
    }

    pub fn reverse(&mut self) {
        self.0.reverse();
        for index in 1..self.0.len() {
            self.0[index - 1].link = match self.0[index].link {
                Link::Edge { edge, from, to } => Link::Edge { edge, from: to, to: from },
                other => other,
            };
        }
    }

    /// Makes a ring that closes run anticlockwise, or clockwise for a hole.
    pub fn orient(&mut self, is_hole: bool) {
        if if is_hole { self.area() > 0.0 } else { self.area() < 0.0 } {
            self.reverse();
        }
    }
}

/// What a segment adds to the winding number of `point`: 1 if it passes upwards on its right, and -1 if
/// downwards.
pub fn crossing(point: DVec2, start: DVec2, end: DVec2) -> i32 {
    let side = || (end - start).perp_dot(point - start);
    match (start.y <= point.y, end.y <= point.y) {
        (true, false) => i32::from(side() > 0.0),
        (false, true) => -i32::from(side() < 0.0),
        _ => 0,
    }
}
