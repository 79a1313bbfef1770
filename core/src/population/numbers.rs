//! Finds the row of an instance number. Memory follows the number of records, never their values.

use foldhash::HashMap;

use super::Row;
use crate::exchange::{Record, SignatureId};

const NO_ROW: Row = Row::MAX;

/// A direct table may have this many places for each record; sparser numbering is hashed.
const DENSE_PLACES: u64 = 4;

pub struct Numbers {
    index: Index,
    /// Rows whose number an earlier row has taken, in order.
    repeats: Vec<Row>,
}

enum Index {
    Dense { lowest: u64, rows: Vec<Row> },
    Sparse(HashMap<u64, Row>),
}

impl Numbers {
    /// The first sound record keeps a number; `on_repeat` hears of each later one.
    pub fn new(records: &[Record], mut on_repeat: impl FnMut(&Record)) -> Self {
        let widen = |(low, high): (u64, u64), record: &Record| {
            (low.min(record.number), high.max(record.number))
        };
        let (lowest, highest) = records.iter().fold((u64::MAX, 0), widen);
        let mut index = match highest.saturating_sub(lowest) {
            spread if spread / DENSE_PLACES <= records.len() as u64 => {
                Index::Dense { lowest, rows: vec![NO_ROW; spread as usize + 1] }
            }
            _ => {
                Index::Sparse(HashMap::with_capacity_and_hasher(records.len(), Default::default()))
            }
        };
        let mut repeats = Vec::new();
        for (record, row) in records.iter().zip(0..) {
            let place = match &mut index {
                Index::Dense { lowest, rows } => &mut rows[(record.number - *lowest) as usize],
                Index::Sparse(rows) => rows.entry(record.number).or_insert(NO_ROW),
            };
            match records.get(*place as usize) {
                Some(holder) if holder.signature != SignatureId::DAMAGED => {
                    repeats.push(row);
                    if record.signature != SignatureId::DAMAGED {
                        on_repeat(record);
                    }
                }
                _ => *place = row,
            }
        }
        Self { index, repeats }
    }

    pub fn row(&self, number: u64) -> Option<Row> {
        let row = match &self.index {
            Index::Dense { lowest, rows } => {
                rows.get(usize::try_from(number.checked_sub(*lowest)?).ok()?)
            }
            Index::Sparse(rows) => rows.get(&number),
        };
        row.copied().filter(|&row| row != NO_ROW)
    }

    pub fn drop_repeats(&self, rows: &mut Vec<Row>) {
        if !self.repeats.is_empty() {
            rows.retain(|row| self.repeats.binary_search(row).is_err());
        }
    }
}
