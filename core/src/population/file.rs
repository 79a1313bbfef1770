//! The rows of one file. A population of several files numbers its rows straight through them.

use super::{Row, numbers::Numbers};
use crate::{
    exchange::{Contents, Exchange, Record},
    message,
    schema::{Layout, Protocol},
    threads::side_by_side,
};

pub struct File {
    /// Its path within its folder; empty for a file that was read alone.
    pub name: String,
    pub exchange: Exchange,
    pub protocol: Option<Protocol>,
    pub first_row: Row,
    /// One for each signature.
    pub(super) layouts: Vec<Layout>,
    numbers: Numbers,
    by_signature: Vec<Vec<Row>>,
}

impl File {
    pub fn new(name: String, mut exchange: Exchange, protocol: Option<Protocol>) -> Self {
        let records = &exchange.contents.records;
        let mut repeats = Vec::new();
        let ((layouts, by_signature), numbers) = side_by_side(
            || (layouts(&exchange, protocol), rows_by_signature(&exchange.contents)),
            || Numbers::new(records, |&repeat| repeats.push(repeat)),
        );
        for repeat in repeats {
            let message = message!("duplicate-number", number = repeat.number);
            exchange.problems.error(repeat.start(), Some(repeat.number), message);
        }
        Self { name, exchange, protocol, first_row: 0, layouts, numbers, by_signature }
    }

    pub fn records(&self) -> &[Record] {
        &self.exchange.contents.records
    }

    pub(super) fn row(&self, number: u64) -> Option<Row> {
        Some(self.first_row + self.numbers.row(number)?)
    }

    /// The row of an instance number, and what is there.
    #[inline]
    pub fn find(&self, number: u64) -> Option<(Row, &Layout)> {
        let index = self.numbers.row(number)?;
        let signature = self.records()[index as usize].signature;
        Some((self.first_row + index, &self.layouts[signature.index()]))
    }

    pub(super) fn example_rows(&self) -> impl Iterator<Item = Row> {
        self.by_signature.iter().filter_map(|rows| Some(self.first_row + rows.first()?))
    }

    pub(super) fn rows_where(
        &self,
        accepts: impl Fn(&Layout) -> bool,
    ) -> impl Iterator<Item = Row> {
        let accepted =
            self.layouts.iter().zip(&self.by_signature).filter(|(layout, _)| accepts(layout));
        let mut rows: Vec<Row> = accepted.flat_map(|(_, rows)| rows).copied().collect();
        // The runs are already in order, which the stable sort finds and merges.
        rows.sort();
        self.numbers.drop_repeats(&mut rows);
        rows.into_iter().map(|row| self.first_row + row)
    }
}

fn layouts(exchange: &Exchange, protocol: Option<Protocol>) -> Vec<Layout> {
    let Contents { records, signatures, .. } = &exchange.contents;
    let layouts = signatures.iter().map(|signature| {
        let example = records.get(signature.example).filter(|record| record.is_instance());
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

fn rows_by_signature(contents: &Contents) -> Vec<Vec<Row>> {
    let mut rows = vec![Vec::new(); contents.signatures.len()];
    for (record, row) in contents.records.iter().zip(0..) {
        rows[record.signature.index()].push(row);
    }
    rows
}
