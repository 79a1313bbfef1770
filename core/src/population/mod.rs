//! The flat table of a file's instances, with typed access to attributes and to who refers to whom.
//!
//! It joins the records of [`exchange`](crate::exchange) to the dictionary, and knows nothing of
//! what an entity means.

mod instance;
mod numbers;
mod references;

use std::sync::OnceLock;

use foldhash::HashMap;

pub(crate) use instance::view;
pub use instance::{Instance, View};

use crate::{
    exchange::Exchange,
    message,
    schema::{Attribute, Layout, Protocol},
};
use numbers::Numbers;
use references::References;

/// The index of a record in the table.
pub type Row = u32;

pub struct Population {
    pub exchange: Exchange,
    /// One for each signature.
    layouts: Vec<Layout>,
    numbers: Numbers,
    by_signature: OnceLock<Vec<Vec<Row>>>,
    /// An entry for each attribute that some instance has, filled when it is first followed backwards.
    references: HashMap<Attribute, OnceLock<References>>,
}

impl Population {
    pub fn new(mut exchange: Exchange, protocol: Option<Protocol>) -> Self {
        let records = &exchange.contents.records;
        let layouts: Vec<Layout> = (exchange.contents.signatures.iter())
            .map(|signature| {
                let example = records.get(signature.example).filter(|record| record.is_instance());
                let counts = example
                    .into_iter()
                    .flat_map(|record| exchange.parts(record))
                    .map(|(_, values)| values.count());
                let parts = signature
                    .names
                    .iter()
                    .map(String::as_str)
                    .zip(counts.chain(std::iter::repeat(0)));
                Layout::new(parts, signature.is_complex, protocol)
            })
            .collect();
        let numbers = Numbers::new(records, |repeat| {
            let message = message!("duplicate-number", number = repeat.number);
            exchange.problems.error(repeat.start(), Some(repeat.number), message);
        });
        let attributes =
            layouts.iter().flat_map(Layout::slots).map(|slot| (slot.attribute, OnceLock::new()));
        Self {
            references: attributes.collect(),
            exchange,
            layouts,
            numbers,
            by_signature: OnceLock::new(),
        }
    }

    /// The record that the file calls `#number`.
    pub fn get(&self, number: u64) -> Option<Instance<'_>> {
        self.numbers.row(number).map(|row| self.at(row))
    }

    pub fn at(&self, row: Row) -> Instance<'_> {
        Instance::new(self, row)
    }

    /// Every instance of a view's entity, subtypes included, in the order of the file.
    pub fn all<'a, V: View<'a>>(&'a self) -> impl ExactSizeIterator<Item = V> + use<'a, V> {
        self.rows_where(V::accepts).into_iter().map(|row| V::wrap(self.at(row)))
    }

    fn rows_where(&self, accepts: impl Fn(&Layout) -> bool) -> Vec<Row> {
        let by_signature = self.by_signature.get_or_init(|| {
            let mut rows = vec![Vec::new(); self.layouts.len()];
            for (record, row) in self.exchange.contents.records.iter().zip(0..) {
                rows[record.signature.index()].push(row);
            }
            rows
        });
        let accepted = self.layouts.iter().zip(by_signature).filter(|(layout, _)| accepts(layout));
        let mut rows: Vec<Row> = accepted.flat_map(|(_, rows)| rows).copied().collect();
        // The runs are already in order, which the stable sort finds and merges.
        rows.sort();
        self.numbers.drop_repeats(&mut rows);
        rows
    }

    fn references(&self, attribute: Attribute) -> Option<&References> {
        Some(self.references.get(&attribute)?.get_or_init(|| References::new(self, attribute)))
    }
}
