//! Finds the row of an instance number. Memory follows the number of records, never their values.

use foldhash::HashMap;
use steplens_p21::{Records, SignatureId};

use super::Row;

/// An empty slot. A slot holds its row plus one, so that a new table is all zeros and costs nothing to
/// fill.
const VACANT: Row = 0;

/// The most slots for each record that a direct table may have. Sparser numbering is hashed.
const DENSE_SLOTS_PER_RECORD: u64 = 4;

pub struct NumberIndex {
    table: Table,
    /// Rows whose number an earlier row has taken, in order.
    repeats: Vec<Row>,
}

enum Table {
    Dense { lowest: u64, rows: Vec<Row> },
    Sparse(HashMap<u64, Row>),
}

impl Table {
    fn for_numbers(records: &Records) -> Self {
        let numbers = records.numbers_u32().unwrap_or(&[0, u32::MAX]);
        let widen = |(low, high): (u32, u32), &number: &u32| (low.min(number), high.max(number));
        let (lowest, highest) = numbers.iter().fold((u32::MAX, 0), widen);
        match u64::from(highest.saturating_sub(lowest)) {
            spread if spread / DENSE_SLOTS_PER_RECORD <= records.len() as u64 => {
                Self::Dense { lowest: lowest.into(), rows: vec![VACANT; spread as usize + 1] }
            }
            _ => Self::Sparse(HashMap::with_capacity_and_hasher(records.len(), Default::default())),
        }
    }
}

impl NumberIndex {
    /// Indexes `records`. The first undamaged record keeps a number, and `on_repeat` is called with the
    /// index of each later one.
    pub fn new(records: &Records, mut on_repeat: impl FnMut(usize)) -> Self {
        let mut table = Table::for_numbers(records);
        let is_sound = |row: usize| records.signatures()[row] != SignatureId::DAMAGED;
        let mut repeats = Vec::new();
        let mut claim = |slot: &mut Row, row: usize| {
            if *slot == VACANT || !is_sound(*slot as usize - 1) {
                *slot = row as Row + 1;
                return;
            }
            repeats.push(row as Row);
            if is_sound(row) {
                on_repeat(row);
            }
        };
        match (&mut table, records.numbers_u32().unwrap_or_default()) {
            (Table::Dense { lowest, rows }, numbers) => {
                let (rows, mut count) = (rows.as_mut_slice(), 0);
                for &number in numbers {
                    count += 1;
                    match &mut rows[(u64::from(number) - *lowest) as usize] {
                        slot @ &mut VACANT => *slot = count,
                        slot => claim(slot, count as usize - 1),
                    }
                }
            }
            (Table::Sparse(rows), _) => (0..records.len())
                .for_each(|row| claim(rows.entry(records.number(row)).or_default(), row)),
        }
        Self { table, repeats }
    }

    #[inline(always)]
    pub fn row(&self, number: u64) -> Option<Row> {
        let row = match &self.table {
            Table::Dense { lowest, rows } => {
                rows.get(usize::try_from(number.checked_sub(*lowest)?).ok()?)
            }
            Table::Sparse(rows) => rows.get(&number),
        };
        row?.checked_sub(1)
    }

    pub fn drop_repeats(&self, rows: &mut Vec<Row>) {
        if !self.repeats.is_empty() {
            rows.retain(|row| self.repeats.binary_search(row).is_err());
        }
    }
}
