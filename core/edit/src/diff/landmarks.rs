//! Recognises the faces, edges and solids of a part in another revision, by their geometry.
//!
//! What is reshaped has no counterpart and is left out, so a changed hole does not seem to have lost its
//! colour and its tolerance.

use foldhash::{HashMap, HashSet};
use steplens_base::digest::{digest, digest_unordered};
use steplens_model::population::{Instance, Row};

use super::{geometry::Geometry, records::Detail, revision::Revision};

/// Ranks that differ by less than this share of the greatest are those of the same geometry.
const NOISE: f64 = 1e-10;

/// For each side, a number for each record that the other side has too.
#[derive(Default)]
pub struct Landmarks([HashMap<Row, usize>; 2]);

impl Landmarks {
    /// Finds the landmarks among the records of two shapes that have one of the digests in `entities`.
    pub fn new<'a>(
        revisions: [&Revision<'a>; 2],
        shapes: [&Geometry<'a>; 2],
        entities: &HashSet<u64>,
    ) -> Self {
        let mut ranked = Vec::new();
        for (side, (revision, shape)) in revisions.into_iter().zip(shapes).enumerate() {
            let (mut pending, mut seen) = (
                Vec::from_iter(shape.items_in_millimetres().map(|(it, size)| (it.row(), size))),
                HashSet::default(),
            );
            while let Some((row, millimetres)) = pending.pop() {
                let entity = revision.records.digest(row, Detail::Entity);
                let edges = revision.records.edges(row);
                // Points and directions are most of a shape, and seldom wanted.
                if (entities.contains(&entity) || !edges.is_empty()) && seen.insert(row) {
                    let rank = revision
                        .fingerprints
                        .rank(row, millimetres)
                        .filter(|_| entities.contains(&entity));
                    ranked.extend(rank.map(|rank| (entity, rank, side, row)));
                    pending.extend(edges.iter().map(|edge| (edge.target, millimetres)));
                }
            }
        }
        ranked.sort_by(|a, b| a.0.cmp(&b.0).then(a.1.total_cmp(&b.1)));
        let mut landmarks = Self::default();
        for of_entity in ranked.chunk_by(|a, b| a.0 == b.0) {
            let noise = NOISE * of_entity.iter().fold(1.0, |most, it| it.1.abs().max(most));
            let alike = of_entity.chunk_by(|a, b| b.1 - a.1 <= noise);
            for group in alike.filter(|group| group.iter().any(|it| it.2 != group[0].2)) {
                let number = landmarks.0[0].len();
                group.iter().for_each(|&(.., side, row)| _ = landmarks.0[side].insert(row, number));
            }
        }
        landmarks
    }

    /// A digest of those `anchors` that both sides have.
    pub fn digest(&self, side: usize, anchors: &[Instance]) -> u64 {
        let numbers =
            HashSet::from_iter(anchors.iter().filter_map(|it| self.0[side].get(&it.row())));
        digest_unordered(numbers.into_iter().map(digest))
    }
}
