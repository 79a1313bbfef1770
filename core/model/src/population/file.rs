//! The rows of one file. A population of several files numbers its rows straight through them.

use steplens_base::{message, order::Order, threads::join};
use steplens_p21::{Contents, Exchange, Records, SignatureId};

use super::{Row, number_index::NumberIndex, signature_index::SignatureIndex};
use crate::dictionary::{Layout, Protocol};

pub struct File {
    /// Its path within its folder; empty for a file that was read alone.
    pub name: String,
    pub exchange: Exchange,
    pub protocol: Option<Protocol>,
    pub first_row: Row,
    pub(super) layouts: Vec<Layout>,
    by_number: NumberIndex,
    by_signature: SignatureIndex,
}

impl File {
    pub fn new(name: String, mut exchange: Exchange, protocol: Option<Protocol>) -> Self {
        let records = &exchange.contents.records;
        let mut repeats = Vec::new();
        let ((layouts, by_signature), by_number) = join(
            || (layouts(&exchange, protocol), SignatureIndex::new(&exchange.contents)),
            || {
                NumberIndex::new(records, |index| {
                    repeats.push((records.at(index).start(), records.number(index)))
                })
            },
        );
        for (start, number) in repeats {
            let message = message!("duplicate-number", number = number);
            exchange.problems.error(start, Some(number), message);
        }
        Self { name, exchange, protocol, first_row: 0, layouts, by_number, by_signature }
    }

    /// The protocols that FILE_SCHEMA names after its own, which extend that one.
    pub fn extensions(&self) -> Vec<Protocol> {
        let names = self.exchange.schema_names().into_iter().flat_map(|(_, names)| names);
        names.filter_map(|name| Protocol::identify(&name)).skip(1).collect()
    }

    /// Whether damage or truncation may have cost the file some records.
    pub fn has_lost_records(&self) -> bool {
        let mut keys = self.exchange.problems.iter().map(|problem| problem.message.key);
        self.exchange.problems.unlisted() > 0
            || keys.any(|key| {
                key.starts_with("truncated") || ["damaged-record", "damaged-text"].contains(&key)
            })
    }

    /// Whether records, or other files of its archive, were not read.
    pub fn may_lack_parts(&self) -> bool {
        let of_archive =
            ["archive-has-more", "archive-cut-short", "entries-not-read", "damaged-archive"];
        self.has_lost_records()
            || self.exchange.problems.iter().any(|it| of_archive.contains(&it.message.key))
    }

    pub fn records(&self) -> &Records {
        &self.exchange.contents.records
    }

    pub(super) fn row(&self, number: u64) -> Option<Row> {
        Some(self.first_row + self.by_number.row(number)?)
    }

    /// The row and the signature of the record that has this instance number.
    #[inline]
    pub fn find(&self, number: u64) -> Option<(Row, SignatureId)> {
        let index = self.by_number.row(number)?;
        Some((self.first_row + index, self.records().signatures()[index as usize]))
    }

    /// The layout of each signature, indexed by its id.
    pub fn layouts(&self) -> &[Layout] {
        &self.layouts
    }

    pub fn layout(&self, signature: SignatureId) -> &Layout {
        &self.layouts[signature.index()]
    }

    /// The number of undamaged records in the DATA sections.
    pub fn instance_count(&self) -> usize {
        let others = [SignatureId::DAMAGED, SignatureId::EXTERNAL];
        others.iter().fold(self.records().len(), |count, id| count - self.records_of(*id).len())
    }

    /// The records of one signature, as indices within this file.
    pub fn records_of(&self, signature: SignatureId) -> &[Row] {
        self.by_signature.records(signature, self.records())
    }

    pub(super) fn example_rows(&self) -> impl Iterator<Item = Row> {
        self.by_signature.first_records(self.records()).map(|index| self.first_row + index)
    }

    pub(super) fn rows_where(
        &self,
        accepts: impl Fn(&Layout) -> bool,
    ) -> impl Iterator<Item = Row> {
        let accepted = SignatureId::all().zip(&self.layouts).filter(|(_, layout)| accepts(layout));
        let mut rows: Vec<Row> =
            accepted.flat_map(|(id, _)| self.records_of(id)).copied().collect();
        // The runs are already in order, which the stable sort finds and merges.
        rows.order();
        self.by_number.drop_repeats(&mut rows);
        rows.into_iter().map(|row| self.first_row + row)
    }
}

fn layouts(exchange: &Exchange, protocol: Option<Protocol>) -> Vec<Layout> {
    let Contents { records, signatures, .. } = &exchange.contents;
    let layouts = signatures.iter().map(|signature| {
        let example = records.get(signature.first_record).filter(|record| record.is_instance());
        let counts = example
            .into_iter()
            .flat_map(|record| exchange.parts(record))
            .map(|(_, values)| values.count());
        let parts =
            signature.names.iter().map(String::as_str).zip(counts.chain(std::iter::repeat(0)));
        Layout::new(parts, signature.is_complex, protocol)
    });
    layouts.collect()
}
