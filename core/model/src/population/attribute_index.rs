//! Who refers to whom through one attribute. Such an index reads only the records that have it.

use super::{Population, Row};
use crate::dictionary::Attribute;

/// The references of one attribute, searchable from either end.
pub struct AttributeIndex {
    /// `(source, target)`, in the order of the file.
    forward: Vec<(Row, Row)>,
    /// `(target, source)`, sorted.
    backward: Vec<(Row, Row)>,
}

impl AttributeIndex {
    /// Builds the index on one thread, since it is called while other lazy indexes are being filled.
    pub fn new(population: &Population, attribute: Attribute) -> Self {
        let mut forward = Vec::new();
        for source in population.select(|layout| layout.slot(attribute).is_some()) {
            let Some(value) = source.get(attribute) else { continue };
            value.each_reference(&mut |number| {
                forward.extend(
                    source.file().row(number).map(|it| (source.row(), population.target(it))),
                )
            });
        }
        let mut backward: Vec<_> =
            forward.iter().map(|&(source, target)| (target, source)).collect();
        backward.sort_unstable();
        backward.dedup();
        Self { forward, backward }
    }

    pub fn targets(&self, source: Row) -> impl Iterator<Item = Row> {
        values_of(&self.forward, source)
    }

    pub fn sources(&self, target: Row) -> impl Iterator<Item = Row> {
        values_of(&self.backward, target)
    }

    pub fn contains(&self, source: Row, target: Row) -> bool {
        self.backward.binary_search(&(target, source)).is_ok()
    }
}

/// The values of `key` in a list of `(key, value)` pairs that is sorted by key.
pub fn values_of<T: Copy>(pairs: &[(Row, T)], key: Row) -> impl Iterator<Item = T> {
    let first = pairs.partition_point(|&(left, _)| left < key);
    pairs[first..].iter().take_while(move |&&(left, _)| left == key).map(|&(_, right)| right)
}
