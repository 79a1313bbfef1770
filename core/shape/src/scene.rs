//! The model as lines and triangles at their world placements, for the viewer's 3D pane.
//!
//! Nothing is worked out until it is asked for, and then in batches of bounded work, so that whoever
//! holds the model can answer other questions in between. Each shape is meshed once, however often
//! it is used.

use serde::{Deserialize, Serialize};
use steplens_base::limits;
use steplens_model::{Model, Place};

use crate::{
    highlight::Highlight,
    occurrences::{OccurrenceTree, Omissions},
    piece::Piece,
    walker::{BATCH_WORK, RECORD_WORK, ShapeWalker},
};

#[derive(Debug, Clone, Default, PartialEq, Serialize, Deserialize)]
pub struct Batch {
    pub pieces: Vec<Piece>,
    /// The total number of occurrences. It is `None` until that is known, while a highlight would be
    /// incomplete.
    pub occurrences: Option<u32>,
    pub omissions: Omissions,
    /// The bookmark for the next batch; `None` after the last.
    pub next: Option<Bookmark>,
}

/// A reader's position in the scene. The default is the beginning.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, Serialize, Deserialize)]
pub struct Bookmark(u32);

pub struct Scene<'a> {
    model: &'a Model,
    tree: Option<OccurrenceTree<'a>>,
    progress: Progress<'a>,
}

#[derive(Default)]
struct Progress<'a> {
    batches: u32,
    /// Batches sent since the last restart; 0 once the scene is complete.
    unfinished: u32,
    /// The index of the body that is being meshed.
    body: usize,
    walker: Option<ShapeWalker<'a>>,
    /// Vertices so far, counted once for each mesh.
    stored_vertices: usize,
    /// Vertices so far, counted once for each copy.
    drawn_vertices: usize,
    is_truncated: bool,
}

impl<'a> Scene<'a> {
    /// A scene of `model`. No work is done until the first batch.
    pub fn new(model: &'a Model) -> Self {
        Self { model, tree: None, progress: Progress::default() }
    }

    /// The scene of the same model after an edit, which moves nothing. Its reader need not start again.
    pub fn carry_over<'b>(&self, model: &'b Model) -> Scene<'b> {
        let mut next = Scene::new(model);
        match self.progress.unfinished {
            0 if self.tree.is_some() => {
                let mut budget = usize::MAX;
                next.tree.insert(OccurrenceTree::new(model)).advance(&mut budget);
            }
            sent => (0..sent).for_each(|batch| _ = next.batch(Bookmark(batch))),
        }
        next.progress.batches = self.progress.batches;
        next
    }

    /// The next batch, for one reader at a time. The default bookmark starts again, and a stale one
    /// gives `None`.
    pub fn batch(&mut self, from: Bookmark) -> Option<Batch> {
        if from == Bookmark::default() {
            self.progress = Progress { batches: self.progress.batches, ..Progress::default() };
        } else if from.0 != self.progress.batches {
            return None;
        }
        let (model, progress) = (self.model, &mut self.progress);
        let tree = self.tree.get_or_insert_with(|| OccurrenceTree::new(model));
        let (mut budget, mut pieces) = (BATCH_WORK, Vec::new());
        let is_laid_out = tree.advance(&mut budget);
        while budget > 0 && progress.body < tree.bodies.len() {
            pieces.extend(progress.next_piece(model, tree, &mut budget));
        }
        progress.batches += 1;
        let is_last = is_laid_out && progress.body >= tree.bodies.len();
        progress.unfinished = if is_last { 0 } else { progress.unfinished + 1 };
        Some(Batch {
            pieces,
            occurrences: is_laid_out.then_some(tree.occurrences.len() as u32),
            omissions: Omissions {
                is_truncated: tree.omissions.is_truncated || progress.is_truncated,
                ..tree.omissions
            },
            next: (!is_last).then_some(Bookmark(progress.batches)),
        })
    }

    pub fn highlight(&self, place: &Place) -> Highlight {
        let found = self.tree.as_ref().and_then(|it| Highlight::new(self.model, it, place));
        found.unwrap_or_default()
    }

    /// The selection for a click on an occurrence: its usage, or with `as_link` the link that places it.
    pub fn place_of(&self, occurrence: u32, as_link: bool) -> Option<Place> {
        let structure = self.model.structure();
        let steps = self.tree.as_ref()?.ancestors(Some(occurrence));
        let own =
            steps.clone().find(|it| it.parent.is_none() || structure.as_usage(it.via).is_some())?;
        let link = own.source.filter(|_| as_link).map(|row| self.model.at(row));
        let usages = steps.filter_map(|above| structure.as_usage(above.via));
        let mut path: Vec<_> = usages.map(|usage| usage.address()).collect();
        path.reverse();
        Some(Place { address: link.unwrap_or(own.via).address(), path })
    }
}

impl<'a> Progress<'a> {
    fn next_piece(
        &mut self,
        model: &'a Model,
        tree: &OccurrenceTree<'a>,
        budget: &mut usize,
    ) -> Option<Piece> {
        let body = &tree.bodies[self.body];
        let walker = self.walker.get_or_insert_with(|| ShapeWalker::of_shape(model, body.shape));
        let builder = walker.advance(budget);
        *budget = budget.saturating_sub(body.occurrences.len() + 8 * RECORD_WORK);
        let size = builder.mesh.size().max(1);
        let copies =
            ((limits::DRAWN_VERTICES - self.drawn_vertices) / size).min(body.occurrences.len());
        self.drawn_vertices += copies * size;
        self.stored_vertices += size + 4 * copies;
        self.is_truncated |= copies < body.occurrences.len();
        if walker.is_done() || copies == 0 {
            (self.body, self.walker) = (self.body + 1, None);
        }
        if self.stored_vertices > limits::SCENE_VERTICES {
            (self.body, self.walker, self.is_truncated) = (tree.bodies.len(), None, true);
            return None;
        }
        Piece::new(builder, tree, &body.occurrences[..copies])
    }
}
