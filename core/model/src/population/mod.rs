//! The flat table of instances, with typed access to attributes and to who refers to whom.
//!
//! It joins the records of `steplens-p21` to the dictionary, and knows nothing of
//! what an entity means.

mod attribute_index;
mod file;
mod graph;
mod instance;
mod number_index;
mod references;
mod referrers;
mod signature_index;

use std::sync::OnceLock;

use foldhash::HashMap;
use serde::{Deserialize, Serialize};
use steplens_base::order::Order;

use crate::dictionary::{Attribute, Layout};
use attribute_index::AttributeIndex;
pub use attribute_index::values_of;
pub use file::File;
pub use graph::Graph;
pub(crate) use instance::view;
pub use instance::{Instance, View};
pub use references::References;

/// The index of a record in the table.
pub type Row = u32;

/// An instance number and the file that it is in. A bare number converts to one in the first file.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash, Serialize, Deserialize)]
#[cfg_attr(feature = "json-schema", derive(schemars::JsonSchema))]
pub struct Address {
    /// The index in the `files` of a report.
    pub file: usize,
    /// The number after `#`.
    pub number: u64,
}

impl From<u64> for Address {
    fn from(number: u64) -> Self {
        Self { file: 0, number }
    }
}

/// The instances of one or more files, as one table of rows.
pub struct Population {
    /// The main file, then the files that it refers to or that came with it. Never empty.
    pub files: Vec<File>,
    /// An entry for each attribute that some instance has, filled when it is first followed backwards.
    by_attribute: HashMap<Attribute, OnceLock<AttributeIndex>>,
    references: OnceLock<References>,
    /// `(stand-in, original)`, sorted: instances that only hold the place of one in another file.
    stand_ins: Vec<(Row, Row)>,
    /// `(original, stand-in)`, sorted.
    originals: Vec<(Row, Row)>,
    /// For each entry of a REFERENCE section that was followed, the instance that its anchor names.
    anchored: HashMap<Row, Row>,
}

impl Population {
    pub fn new(mut files: Vec<File>) -> Self {
        let mut next_row = 0;
        for file in &mut files {
            file.first_row = next_row;
            next_row += file.records().len() as Row;
        }
        let slots = files.iter().flat_map(|file| &file.layouts).flat_map(Layout::slots);
        let by_attribute = slots.map(|slot| (slot.attribute, OnceLock::new())).collect();
        Self {
            files,
            by_attribute,
            references: OnceLock::new(),
            stand_ins: Vec::new(),
            originals: Vec::new(),
            anchored: HashMap::default(),
        }
    }

    /// Makes references to entries of REFERENCE sections lead into other files. It must be called before
    /// any index is built.
    pub fn set_anchored(&mut self, anchored: HashMap<Row, Row>) {
        self.anchored = anchored;
    }

    /// The row that a reference to `row` leads to.
    #[inline]
    fn target(&self, row: Row) -> Row {
        if self.anchored.is_empty() { row } else { self.anchored.get(&row).copied().unwrap_or(row) }
    }

    pub fn set_stand_ins(&mut self, pairs: Vec<(Row, Row)>) {
        self.originals = pairs.iter().map(|&(stand_in, original)| (original, stand_in)).collect();
        self.stand_ins = pairs;
        self.stand_ins.order();
        self.originals.order();
    }

    /// The files that a stand-in or an anchor leads into, with repeats.
    pub fn referenced_files(&self) -> impl Iterator<Item = usize> {
        let targets =
            self.stand_ins.iter().map(|pair| pair.1).chain(self.anchored.values().copied());
        targets.map(|row| self.at(row).address().file)
    }

    pub fn get(&self, Address { file, number }: Address) -> Option<Instance<'_>> {
        self.files.get(file)?.row(number).map(|row| Instance::new(self, file, row))
    }

    pub fn at(&self, row: Row) -> Instance<'_> {
        Instance::new(self, self.files[1..].partition_point(|file| file.first_row <= row), row)
    }

    /// Every instance of a view's entity, subtypes included, in the order of the files.
    pub fn all<'a, V: View<'a>>(&'a self) -> impl ExactSizeIterator<Item = V> + use<'a, V> {
        self.select(V::accepts).map(V::wrap)
    }

    /// Every instance whose layout `accepts` holds for, in the order of the files.
    pub fn select<F: Fn(&Layout) -> bool>(
        &self,
        accepts: F,
    ) -> impl ExactSizeIterator<Item = Instance<'_>> + use<'_, F> {
        self.rows(accepts).into_iter().map(|row| self.at(row))
    }

    fn rows(&self, accepts: impl Fn(&Layout) -> bool) -> Vec<Row> {
        self.files.iter().flat_map(|file| file.rows_where(&accepts)).collect()
    }

    /// For each row, whether `accepts` holds for its layout. Each layout is tested once.
    pub fn mask(&self, accepts: impl Fn(&Layout) -> bool) -> Vec<bool> {
        let mut mask = Vec::new();
        for file in &self.files {
            let accepted = Vec::from_iter(file.layouts.iter().map(&accepts));
            mask.extend(file.records().signatures().iter().map(|id| accepted[id.index()]));
        }
        mask
    }

    /// Every record, damaged ones too.
    pub fn records(&self) -> impl Iterator<Item = Instance<'_>> {
        (0..self.record_count() as Row).map(|row| self.at(row))
    }

    /// One record of each layout.
    pub fn examples(&self) -> impl Iterator<Item = Instance<'_>> {
        self.files.iter().flat_map(File::example_rows).map(|row| self.at(row))
    }

    /// The number of records in all the files, damaged ones too.
    pub fn record_count(&self) -> usize {
        self.files.iter().map(|file| file.records().len()).sum()
    }

    /// The index of all references. Building it reads the whole text, unless a check has supplied it
    /// already.
    pub fn references(&self) -> &References {
        // The pass runs on several threads, so it must end before the lock is taken.
        self.references.get().unwrap_or_else(|| self.store_references(references::read(self)))
    }

    /// Stores a graph that a caller built while it read every record anyway, which saves a second pass.
    pub fn store_references(&self, forward: Graph) -> &References {
        self.references.get_or_init(|| References::new(forward))
    }

    fn index_of(&self, attribute: Attribute) -> Option<&AttributeIndex> {
        Some(
            self.by_attribute.get(&attribute)?.get_or_init(|| AttributeIndex::new(self, attribute)),
        )
    }
}
