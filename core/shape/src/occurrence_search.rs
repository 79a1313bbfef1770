//! Finds the occurrences that a record means.

use glam::DAffine3;
use steplens_model::{
    Model,
    dictionary::attribute,
    entities::{
        link::{Link, MappedItem, Placement},
        representation::{Representation, RepresentationRelationship},
    },
    population::{Instance, Row},
};

use crate::occurrences::{Occurrence, OccurrenceTree};

pub struct OccurrenceSearch<'a, 'b> {
    pub model: &'a Model,
    pub tree: &'b OccurrenceTree<'a>,
    /// For each occurrence, whether the selection's path leads to it.
    is_on_path: Vec<bool>,
}

impl<'a, 'b> OccurrenceSearch<'a, 'b> {
    /// A path may skip levels, where a row of the tree stands for all the usages of a component.
    pub fn new(model: &'a Model, tree: &'b OccurrenceTree<'a>, path: &[Row]) -> Self {
        let mut matched: Vec<usize> = Vec::new();
        for occurrence in &tree.occurrences {
            let above = occurrence.parent.map_or(0, |parent| matched[parent as usize]);
            matched.push(above + usize::from(path.get(above) == Some(&occurrence.via.row())));
        }
        Self { model, tree, is_on_path: matched.iter().map(|&it| it == path.len()).collect() }
    }

    /// The occurrences that pass `test`. If some of them are on the selection's path, only those.
    pub fn find(&self, test: impl Fn(&Occurrence<'a>) -> bool) -> Vec<u32> {
        let passing = self.tree.occurrences.iter().filter(|it| test(it));
        let mut found: Vec<u32> = passing.map(|it| it.subtree.start).collect();
        if found.iter().any(|&index| self.is_on_path[index as usize]) {
            found.retain(|&index| self.is_on_path[index as usize]);
        }
        found
    }

    /// The occurrences of a definition or a usage.
    pub fn occurrences_of(&self, owner: Instance<'a>) -> Vec<u32> {
        let ends = attribute!(product_definition_relationship.related_product_definition);
        self.find(|it| {
            it.via == owner || it.content == owner.row() || it.via.refers_to(ends, owner)
        })
    }

    /// The occurrences whose shape includes `shape`, if there are any.
    pub fn occurrences_showing(&self, shape: Representation<'a>) -> Option<Vec<u32>> {
        Some(self.find(|it| self.tree.shapes(it).contains(&shape))).filter(|it| !it.is_empty())
    }

    /// The first root, unless the model has none.
    pub fn first_root(&self) -> Vec<u32> {
        Vec::from_iter(self.tree.occurrences.first().map(|_| 0))
    }

    pub fn world(&self, occurrence: u32) -> DAffine3 {
        self.tree.occurrences[occurrence as usize].world
    }

    pub fn placement(
        &self,
        source: Instance<'a>,
        placed: Option<&Occurrence<'a>>,
    ) -> Option<Placement<'a>> {
        let model = self.model;
        if let Some(link) = source.cast::<Link>() {
            return Some(link.placement(model));
        }
        if let Some(usage) = placed.and_then(|it| model.structure().as_usage(it.via)) {
            return usage.placement(model);
        }
        match source.cast::<MappedItem>() {
            Some(item) => Some(item.placement(model, item.usage(), item.parents().next())),
            None => {
                Some(source.cast::<RepresentationRelationship>()?.placement(model, source, None))
            }
        }
    }
}
