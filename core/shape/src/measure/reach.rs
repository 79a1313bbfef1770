//! How far an assembly reaches in a direction, found without expanding it into occurrences.

use glam::{DAffine3, DMat3, DVec3};
use steplens_base::limits;
use steplens_brep::{Measure, extents};

#[derive(Clone, Copy)]
pub enum Content {
    Body(usize),
    Node(usize),
}

pub struct Reach<'m> {
    measures: &'m [Option<Measure>],
    nodes: Vec<Bounded>,
    /// Points and placements looked at so far.
    work: usize,
}

struct Bounded {
    contents: Vec<(Content, DAffine3)>,
    /// The least and the greatest corner of its box.
    corners: Option<[DVec3; 2]>,
}

impl<'m> Reach<'m> {
    pub fn new(measures: &'m [Option<Measure>]) -> Self {
        Self { measures, nodes: Vec::new(), work: 0 }
    }

    /// Adds the next node, and returns the corners of its box; `None` if it is empty.
    pub fn add(&mut self, contents: Vec<(Content, DAffine3)>) -> Option<[DVec3; 2]> {
        let (node, is_empty) = (self.nodes.len(), contents.is_empty());
        self.nodes.push(Bounded { contents, corners: None });
        let corners = (!is_empty)
            .then(|| extents(&mut |direction| self.farthest(node, direction), DMat3::IDENTITY));
        self.nodes[node].corners = corners;
        corners
    }

    /// Whether the limit on work is reached, after which the answers mean nothing.
    pub fn is_exhausted(&self) -> bool {
        self.work > limits::REACH_STEPS
    }

    /// The point of a node that is farthest in a direction. Boxes rule out most of what it holds.
    pub fn farthest(&mut self, node: usize, direction: DVec3) -> DVec3 {
        let (mut best, mut greatest) = (DVec3::ZERO, f64::NEG_INFINITY);
        let mut pending = vec![(f64::INFINITY, Content::Node(node), DAffine3::IDENTITY)];
        while let Some((limit, content, world)) = pending.pop().filter(|_| !self.is_exhausted()) {
            if limit <= greatest + 1e-12 * greatest.abs().min(f64::MAX) {
                continue;
            }
            let own = world.matrix3.transpose() * direction;
            match content {
                Content::Body(body) => {
                    let Some(Measure { hull, .. }) = &self.measures[body] else { continue };
                    self.work += hull.cost();
                    let point = world.transform_point3(hull.farthest(own));
                    if point.dot(direction) > greatest {
                        (best, greatest) = (point, point.dot(direction));
                    }
                }
                Content::Node(node) => {
                    let (earlier, offset) = (pending.len(), world.translation.dot(direction));
                    for &(content, frame) in &self.nodes[node].contents {
                        let limit = offset + self.limit(content, frame, own);
                        pending.extend((limit > greatest).then(|| (limit, content, world * frame)));
                    }
                    self.work += 8 * self.nodes[node].contents.len();
                    // The likeliest goes first, so that it rules the others out.
                    let likeliest = (earlier..pending.len())
                        .max_by(|&a, &b| pending[a].0.total_cmp(&pending[b].0));
                    let last = pending.len().saturating_sub(1);
                    likeliest.into_iter().for_each(|index| pending.swap(index, last));
                }
            }
        }
        best
    }

    /// The most that something placed by `frame` may reach in a direction, as its box shows.
    fn limit(&self, content: Content, frame: DAffine3, direction: DVec3) -> f64 {
        let corners = match content {
            Content::Node(node) => self.nodes[node].corners,
            Content::Body(body) => self.measures[body]
                .as_ref()
                .and_then(|it| it.bounds)
                .map(|it| [DVec3::from_slice(&it[..3]), DVec3::from_slice(&it[3..])]),
        };
        let own = frame.matrix3.transpose() * direction;
        let reach = |[low, high]: [DVec3; 2]| (low * own).max(high * own).element_sum();
        corners.map_or(f64::NEG_INFINITY, reach) + frame.translation.dot(direction)
    }
}
