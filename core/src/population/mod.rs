//! The flat table of instances, with typed access to attributes and to who refers to whom.
//!
//! It joins the records of [`exchange`](crate::exchange) to the dictionary, and knows nothing of
//! what an entity means.

mod file;
mod instance;
mod kinds;
mod numbers;
mod references;

use std::sync::OnceLock;

use foldhash::HashMap;
use serde::{Deserialize, Serialize};

pub use file::File;
pub(crate) use instance::view;
pub use instance::{Instance, View};
pub use references::paired_with;

use crate::schema::{Attribute, Layout};
use references::References;

/// The index of a record in the table.
pub type Row = u32;

/// An instance number and the file that it is in. A bare number converts to one in the first file.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash, Serialize, Deserialize)]
#[cfg_attr(feature = "json-schema", derive(schemars::JsonSchema))]
pub struct Address {
    /// The index in [`Inspection::files`](crate::report::Inspection::files).
    pub file: usize,
    /// The number after `#`.
    pub number: u64,
}

impl From<u64> for Address {
    fn from(number: u64) -> Self {
        Self { file: 0, number }
    }
}

pub struct Population {
    /// There is always one. The others are those that it refers to, or that came with it.
    pub files: Vec<File>,
    /// An entry for each attribute that some instance has, filled when it is first followed backwards.
    references: HashMap<Attribute, OnceLock<References>>,
    /// Those through any attribute. It takes a pass over the whole text.
    all_references: OnceLock<References>,
    /// `(stand-in, original)`, sorted: instances that only hold the place of one in another file.
    stand_ins: Vec<(Row, Row)>,
    /// `(original, stand-in)`, sorted.
    originals: Vec<(Row, Row)>,
}

impl Population {
    pub fn new(mut files: Vec<File>) -> Self {
        let mut next_row = 0;
        for file in &mut files {
            file.first_row = next_row;
            next_row += file.records().len() as Row;
        }
        let slots = files.iter().flat_map(|file| &file.layouts).flat_map(Layout::slots);
        let references = slots.map(|slot| (slot.attribute, OnceLock::new())).collect();
        Self {
            files,
            references,
            all_references: OnceLock::new(),
            stand_ins: Vec::new(),
            originals: Vec::new(),
        }
    }

    pub fn set_stand_ins(&mut self, pairs: Vec<(Row, Row)>) {
        self.originals = pairs.iter().map(|&(stand_in, original)| (original, stand_in)).collect();
        self.stand_ins = pairs;
        self.stand_ins.sort_unstable();
        self.originals.sort_unstable();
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

    pub fn select<F: Fn(&Layout) -> bool>(
        &self,
        accepts: F,
    ) -> impl ExactSizeIterator<Item = Instance<'_>> + use<'_, F> {
        self.rows(accepts).into_iter().map(|row| self.at(row))
    }

    fn rows(&self, accepts: impl Fn(&Layout) -> bool) -> Vec<Row> {
        self.files.iter().flat_map(|file| file.rows_where(&accepts)).collect()
    }

    /// For each row, whether `accepts` its layout, which is asked once.
    pub fn mask(&self, accepts: impl Fn(&Layout) -> bool) -> Vec<bool> {
        let mut mask = Vec::new();
        for file in &self.files {
            let accepted = Vec::from_iter(file.layouts.iter().map(&accepts));
            mask.extend(file.records().signatures().iter().map(|id| accepted[id.index()]));
        }
        mask
    }

    /// Every record, damaged ones too.
    pub fn every(&self) -> impl Iterator<Item = Instance<'_>> {
        let count: usize = self.files.iter().map(|file| file.records().len()).sum();
        (0..count as Row).map(|row| self.at(row))
    }

    /// One record of each layout.
    pub fn examples(&self) -> impl Iterator<Item = Instance<'_>> {
        self.files.iter().flat_map(File::example_rows).map(|row| self.at(row))
    }

    fn references(&self, attribute: Attribute) -> Option<&References> {
        Some(self.references.get(&attribute)?.get_or_init(|| {
            References::new(self, |it| it.slot(attribute).is_some(), |it| it.get(attribute))
        }))
    }
}
