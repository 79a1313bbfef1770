//! Finds the part of its surface that each face covers. Meshing and integrals both start from that.
//!
//! Each edge is sampled once, in space. A face maps those samples to its own parameters, and never moves or
//! adds one by itself: it asks the edge for more, and its neighbours are done again.

mod cuts;
mod edges;
mod lumps;
mod nesting;
mod orientation;
mod region;
mod ring;
mod seams;
mod walk;

pub use edges::{Edges, Split};
pub use orientation::Orientation;
pub use region::Region;
use region::{Reading, Trimmer};
pub use ring::{Link, Node, crossing};
use steplens_base::order::Order;

use crate::{
    body::{Body, FaceGeometry},
    failure::Cause,
    geometry::{divide::Limits, surface::Surface},
};

/// The most times that one face may ask for more points.
const MAX_REQUESTS: u8 = 12;

/// The most points that one face may ask for in all. Where its edges jump about on its surface, no number of
/// them would help.
const MAX_ASKED_POINTS: usize = 8_000;

/// The most passes over the faces in which they may ask.
const MAX_PASSES: usize = 5;

/// A body with the region of each face.
pub struct TrimmedBody<'a> {
    pub body: &'a Body,
    pub edges: Edges,
    pub size: f64,
    faces: Vec<TrimmedFace<'a>>,
}

struct TrimmedFace<'a> {
    /// `None` for a face that is given as triangles.
    region: Result<Option<Region<'a>>, Cause>,
    reading: Reading,
    /// Whether its edges have changed since the region was made.
    is_stale: bool,
}

/// What a face needs before it can be finished.
#[derive(Default)]
pub struct Needs {
    pub splits: Vec<Split>,
    /// Whether it should be cut open afresh, since the file's seam crosses a hole.
    pub drops_seams: bool,
}

impl<'a> TrimmedBody<'a> {
    pub fn new(body: &'a Body, size: f64, limits: Limits) -> Self {
        let untrimmed =
            |_| TrimmedFace { region: Ok(None), reading: Reading::default(), is_stale: true };
        let faces = body.faces.iter().map(untrimmed).collect();
        let mut trimmed = Self { body, edges: Edges::new(body, limits), size, faces };
        trimmed.settle(|_, _, _| {});
        trimmed.choose_sides();
        trimmed
    }

    pub fn region(&self, face: usize) -> Option<&Region<'a>> {
        self.faces[face].region.as_ref().ok()?.as_ref()
    }

    /// The faces that have a region, by their indices.
    pub fn regions(&self) -> impl Iterator<Item = (usize, &Region<'a>)> {
        (0..self.faces.len()).filter_map(|face| Some((face, self.region(face)?)))
    }

    pub fn failure(&self, face: usize) -> Option<Cause> {
        self.faces[face].region.as_ref().err().copied()
    }

    /// Calls `work` for each face that has a region, and again whenever its edges have changed since. It may
    /// state needs, which are then met. When it gets no [`Needs`], it has to make do.
    pub fn settle(&mut self, mut work: impl FnMut(usize, &Region<'a>, Option<&mut Needs>)) {
        // Curved faces go first: they ask the most, and a plane with many holes is costly to do again.
        let mut order = Vec::from_iter(0..self.faces.len());
        order.order_by_key(|&face| match self.body.faces[face].geometry {
            FaceGeometry::Surface { surface, .. } => match self.body.surfaces[surface as usize] {
                Surface::Plane(_) => 2,
                Surface::Round { .. } => 1,
                _ => 0,
            },
            _ => 0,
        });
        let mut is_due = vec![true; self.faces.len()];
        let mut requests_left = vec![MAX_REQUESTS; self.faces.len()];
        let mut points_left = vec![MAX_ASKED_POINTS; self.faces.len()];
        for pass in 0..=MAX_PASSES {
            for &face in &order {
                while std::mem::take(&mut is_due[face]) {
                    let may_ask = pass < MAX_PASSES && requests_left[face] > 0;
                    let mut needs = Needs::default();
                    if self.faces[face].is_stale {
                        self.trim(face, &mut needs.splits);
                    }
                    if !may_ask {
                        needs.splits.clear();
                    }
                    if let Some(region) = self.region(face).filter(|_| needs.splits.is_empty()) {
                        work(face, region, may_ask.then_some(&mut needs));
                    }
                    if needs.drops_seams || !needs.splits.is_empty() {
                        let left = points_left[face].checked_sub(needs.splits.len());
                        points_left[face] = left.unwrap_or(0);
                        let has_changed = left.is_some() && self.meet(face, needs, &mut is_due);
                        requests_left[face] = if has_changed { requests_left[face] - 1 } else { 0 };
                        is_due[face] = true;
                    }
                }
            }
        }
    }

    /// Meets a face's needs, and marks the faces that this concerns. Returns whether anything changed.
    fn meet(&mut self, face: usize, mut needs: Needs, is_due: &mut [bool]) -> bool {
        let own = &mut self.faces[face];
        let mut has_changed =
            needs.drops_seams && !std::mem::replace(&mut own.reading.drops_seams, true);
        own.is_stale |= has_changed;
        // In ascending order, a new point moves few others.
        needs.splits.order_by(|a, b| a.1.total_cmp(&b.1));
        for split in needs.splits {
            if self.edges.split(self.body, split) {
                has_changed = true;
                for other in self.edges.faces_of(split.0) {
                    (self.faces[other as usize].is_stale, is_due[other as usize]) = (true, true);
                }
            }
        }
        has_changed
    }

    fn trim(&mut self, face: usize, splits: &mut Vec<Split>) {
        let mut trimmer = Trimmer { body: self.body, edges: &self.edges, size: self.size, splits };
        let own = &mut self.faces[face];
        (own.region, own.is_stale) = (trimmer.trim(face, own.reading), false);
    }
}
