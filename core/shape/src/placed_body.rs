//! A body on its way to the kernel, and what it takes to draw its mesh.

use foldhash::HashMap;
use serde::{Deserialize, Serialize};
use steplens_base::order::Order;
use steplens_brep::{Body, ColumnMatrix, Tolerance};
use steplens_model::Address;

use crate::{
    body::{FaceSource, HeldBody},
    occurrences::OccurrenceTree,
    style::Paint,
};

/// A body of the scene. Whoever reads the scene meshes it, on any thread.
#[derive(Debug, Clone, Serialize, Deserialize)]
pub struct PlacedBody<B = Body> {
    pub body: B,
    pub tolerance: Tolerance,
    pub layout: BodyLayout,
}

/// Where a body's mesh is drawn, and in which paints.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
pub struct BodyLayout {
    pub item: Address,
    /// The face of the file for each face of the body.
    pub faces: Vec<Address>,
    /// Each palette has a paint for each face. Most bodies have one palette for all their copies.
    pub palettes: Vec<Vec<Paint>>,
    pub copies: Vec<BodyCopy>,
}

#[derive(Debug, Clone, Copy, PartialEq, Serialize, Deserialize)]
pub struct BodyCopy {
    pub occurrence: u32,
    /// The transformation from the body's coordinates, in millimetres, to the world's.
    pub world: ColumnMatrix,
    /// An index into the body's palettes.
    pub palette: u32,
}

impl BodyLayout {
    /// The first `max_copies` copies of a body that a shape holds in each of the ways `held`, and shows in
    /// each of `occurrences`.
    pub(crate) fn new<'a>(
        tree: &OccurrenceTree<'a>,
        occurrences: &[u32],
        held: &[HeldBody<'a>],
        faces: &[FaceSource<'a>],
        max_copies: usize,
    ) -> Self {
        let (mut palettes, mut copies) = (HashMap::default(), Vec::new());
        for body in held {
            let mut by_style = HashMap::default();
            for &index in occurrences.iter().take(max_copies - copies.len()) {
                let occurrence = &tree.occurrences[index as usize];
                let palette = *by_style.entry(occurrence.style()).or_insert_with(|| {
                    let next = palettes.len() as u32;
                    *palettes.entry(tree.paints(occurrence, body, faces)).or_insert(next)
                });
                let world = (occurrence.world * body.frame).to_cols_array();
                copies.push(BodyCopy { occurrence: index, world, palette });
            }
        }
        let mut palettes = Vec::from_iter(palettes);
        palettes.order_by_key(|&(_, index)| index);
        Self {
            item: held[0].source.item.address(),
            faces: faces.iter().map(|it| it.face.address()).collect(),
            palettes: palettes.into_iter().map(|(paints, _)| paints).collect(),
            copies,
        }
    }
}
