//! The model as lines and triangles at their world placements, for the viewer's 3D pane.
//!
//! Nothing is worked out until it is asked for, and then in batches of bounded work, so that whoever
//! holds the model can answer other questions in between. Each shape is traced once, however often
//! it is used.

use serde::{Deserialize, Serialize};
use steplens_base::limits;
use steplens_model::{Model, Place};

use crate::{
    highlight::Highlight,
    layout::{Gaps, Layout},
    piece::Piece,
    tracer::{BATCH_WORK, RECORD_WORK, Tracer},
};

#[derive(Debug, Clone, Default, PartialEq, Serialize, Deserialize)]
pub struct Batch {
    pub pieces: Vec<Piece>,
    /// How many there are in all. `None` until that is known, and a highlight would be incomplete.
    pub occurrences: Option<u32>,
    pub gaps: Gaps,
    /// Where to go on from. `None` after the last batch.
    pub next: Option<Bookmark>,
}

/// How far a reader of the scene has come. The default is its beginning.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, Serialize, Deserialize)]
pub struct Bookmark(u32);

pub struct Scene<'a> {
    model: &'a Model,
    layout: Option<Layout<'a>>,
    progress: Progress<'a>,
}

#[derive(Default)]
struct Progress<'a> {
    batches: u32,
    /// Those since the last start, while more are to come.
    unfinished: u32,
    /// The index of the body that is being traced.
    body: usize,
    tracer: Option<Tracer<'a>>,
    /// Vertices so far: once each, and once for each copy.
    kept: usize,
    drawn: usize,
    is_cut: bool,
}

impl<'a> Scene<'a> {
    /// It costs nothing until the first batch.
    pub fn new(model: &'a Model) -> Self {
        Self { model, layout: None, progress: Progress::default() }
    }

    /// The scene of the same model after an edit, which moves nothing. Its reader need not start again.
    pub fn carry_over<'b>(&self, model: &'b Model) -> Scene<'b> {
        let mut next = Scene::new(model);
        match self.progress.unfinished {
            0 if self.layout.is_some() => {
                let mut budget = usize::MAX;
                next.layout.insert(Layout::new(model)).advance(&mut budget);
            }
            given => (0..given).for_each(|batch| _ = next.batch(Bookmark(batch))),
        }
        next.progress.batches = self.progress.batches;
        next
    }

    /// There is one reader at a time. The default bookmark starts again, and a stale one gives `None`.
    pub fn batch(&mut self, from: Bookmark) -> Option<Batch> {
        if from == Bookmark::default() {
            self.progress = Progress { batches: self.progress.batches, ..Progress::default() };
        } else if from.0 != self.progress.batches {
            return None;
        }
        let (model, progress) = (self.model, &mut self.progress);
        let layout = self.layout.get_or_insert_with(|| Layout::new(model));
        let (mut budget, mut pieces) = (BATCH_WORK, Vec::new());
        let is_laid_out = layout.advance(&mut budget);
        while budget > 0 && progress.body < layout.bodies.len() {
            pieces.extend(progress.trace(model, layout, &mut budget));
        }
        progress.batches += 1;
        let is_last = is_laid_out && progress.body >= layout.bodies.len();
        progress.unfinished = if is_last { 0 } else { progress.unfinished + 1 };
        Some(Batch {
            pieces,
            occurrences: is_laid_out.then_some(layout.occurrences.len() as u32),
            gaps: Gaps { is_cut: layout.gaps.is_cut || progress.is_cut, ..layout.gaps },
            next: (!is_last).then_some(Bookmark(progress.batches)),
        })
    }

    pub fn highlight(&self, place: &Place) -> Highlight {
        let found = self.layout.as_ref().and_then(|it| Highlight::new(self.model, it, place));
        found.unwrap_or_default()
    }

    /// What a click on an occurrence selects: its usage, or with `as_link` what places that usage.
    pub fn place_of(&self, occurrence: u32, as_link: bool) -> Option<Place> {
        let structure = self.model.structure();
        let steps = self.layout.as_ref()?.upwards(Some(occurrence));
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
    fn trace(
        &mut self,
        model: &'a Model,
        layout: &Layout<'a>,
        budget: &mut usize,
    ) -> Option<Piece> {
        let body = &layout.bodies[self.body];
        let tracer = self.tracer.get_or_insert_with(|| Tracer::of_shape(model, body.shape));
        let builder = tracer.trace(budget);
        *budget = budget.saturating_sub(body.occurrences.len() + 8 * RECORD_WORK);
        let size = builder.mesh.size().max(1);
        let room = ((limits::DRAWN_VERTICES - self.drawn) / size).min(body.occurrences.len());
        self.drawn += room * size;
        self.kept += size + 4 * room;
        self.is_cut |= room < body.occurrences.len();
        if tracer.is_done() || room == 0 {
            (self.body, self.tracer) = (self.body + 1, None);
        }
        if self.kept > limits::SCENE_VERTICES {
            (self.body, self.tracer, self.is_cut) = (layout.bodies.len(), None, true);
            return None;
        }
        Piece::new(builder, layout, &body.occurrences[..room])
    }
}
