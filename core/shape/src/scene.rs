//! The model's shapes at their world placements, for the viewer's 3D pane: bodies for the kernel to mesh,
//! and all else as lines and triangles.
//!
//! Nothing is worked out until it is asked for, and then in batches of bounded work, so that whoever
//! holds the model can answer other questions in between. Each shape comes once, however often
//! it is used.

use serde::{Deserialize, Serialize};
use steplens_model::{Address, Model, Place, entities::structure::Usage, wording::Words};

use crate::{
    batch::{Batch, Bookmark},
    highlight::Highlight,
    occurrence_search::OccurrenceSearch,
    occurrences::OccurrenceTree,
    pick::{Click, Pick},
    pmi::Pmi,
    shape_reader::ShapeReader,
    walker::BATCH_WORK,
};

/// What a click in the scene has hit.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize, Deserialize)]
pub enum Hit {
    /// The occurrence as a whole.
    Occurrence,
    /// The link that places the occurrence.
    Link,
    Face(Address),
}

pub struct Scene<'a> {
    model: &'a Model,
    tree: Option<OccurrenceTree<'a>>,
    reader: ShapeReader<'a>,
    batches: u32,
    /// Batches sent since the last restart; 0 once the scene is complete.
    unfinished: u32,
}

impl<'a> Scene<'a> {
    /// A scene of `model`. No work is done until the first batch.
    pub fn new(model: &'a Model) -> Self {
        Self { model, tree: None, reader: ShapeReader::new(model), batches: 0, unfinished: 0 }
    }

    /// The scene of the same model after an edit, which moves nothing. Its reader need not start again.
    pub fn carry_over<'b>(&self, model: &'b Model) -> Scene<'b> {
        let mut next = Scene::new(model);
        match self.unfinished {
            0 if self.tree.is_some() => {
                let mut budget = usize::MAX;
                next.tree.insert(OccurrenceTree::new(model)).advance(&mut budget);
                next.reader.meshed_faces.clone_from(&self.reader.meshed_faces);
            }
            sent => (0..sent).for_each(|batch| _ = next.batch(Bookmark(batch))),
        }
        next.batches = self.batches;
        next
    }

    /// The next batch, for one reader at a time. The default bookmark starts again, and a stale one
    /// gives `None`.
    pub fn batch(&mut self, from: Bookmark) -> Option<Batch> {
        if from == Bookmark::default() {
            (self.reader, self.unfinished) = (ShapeReader::new(self.model), 0);
        } else if from.0 != self.batches {
            return None;
        }
        let tree = self.tree.get_or_insert_with(|| OccurrenceTree::new(self.model));
        let mut budget = BATCH_WORK;
        let is_laid_out = tree.advance(&mut budget);
        let mut batch = Batch {
            occurrences: is_laid_out.then_some(tree.occurrences.len() as u32),
            omissions: tree.omissions,
            ..Batch::default()
        };
        let is_last = is_laid_out && self.reader.advance(tree, &mut budget, &mut batch);
        self.batches += 1;
        self.unfinished = if is_last { 0 } else { self.unfinished + 1 };
        batch.next = (!is_last).then_some(Bookmark(self.batches));
        Some(batch)
    }

    pub fn highlight(&self, place: &Place) -> Highlight {
        let of_tree = |tree| Highlight::new(self.model, tree, &self.reader.meshed_faces, place);
        self.tree.as_ref().and_then(of_tree).unwrap_or_default()
    }

    /// The callouts, labels and saved views. It is empty until the occurrences are known.
    pub fn pmi(&self, words: Words<'a>) -> Pmi {
        let tree = self.tree.as_ref().filter(|_| self.model.may_have_pmi());
        tree.map(|tree| Pmi::new(words, &OccurrenceSearch::new(self.model, tree, &[])))
            .unwrap_or_default()
    }

    /// The face, the edge or the corner that a click means.
    pub fn pick(&self, click: Click) -> Option<Pick<'a>> {
        Pick::new(self.model, self.tree.as_ref()?, click)
    }

    /// For each occurrence that has geometry of its own, the part that it is or is a shape of.
    pub fn parts(&self) -> Vec<Option<Address>> {
        let Some(tree) = &self.tree else { return Vec::new() };
        let mut parts = vec![None; tree.occurrences.len()];
        for &index in tree.bodies.iter().flat_map(|body| &body.occurrences) {
            parts[index as usize] = tree.ancestors(Some(index)).find_map(|above| {
                let of_usage =
                    self.model.structure().as_usage(above.via).and_then(Usage::component);
                Some(of_usage.or(above.via.cast())?.address())
            });
        }
        parts
    }

    /// The selection for a click on an occurrence.
    pub fn place_of(&self, occurrence: u32, hit: Hit) -> Option<Place> {
        let structure = self.model.structure();
        let steps = self.tree.as_ref()?.ancestors(Some(occurrence));
        let own =
            steps.clone().find(|it| it.parent.is_none() || structure.as_usage(it.via).is_some())?;
        let address = match (hit, own.source) {
            (Hit::Face(face), _) => face,
            (Hit::Link, Some(link)) => self.model.at(link).address(),
            _ => own.via.address(),
        };
        let usages = steps.filter_map(|above| structure.as_usage(above.via));
        let mut path: Vec<_> = usages.map(|usage| usage.address()).collect();
        path.reverse();
        Some(Place { address, path })
    }
}
