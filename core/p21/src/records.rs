//! The table of a file's numbered records: ten bytes for each, in columns.

use crate::signature::SignatureId;

/// The offset and the signature of a record. Its end is found again when needed.
#[derive(Debug, Clone, Copy)]
pub struct Record {
    start: u32,
    pub signature: SignatureId,
}

impl Record {
    pub fn start(self) -> usize {
        self.start as usize
    }

    pub fn is_instance(self) -> bool {
        self.signature.is_instance()
    }
}

/// The records of a file, in the order of the text.
#[derive(Debug, Default)]
pub struct Records {
    starts: Vec<u32>,
    signatures: Vec<SignatureId>,
    numbers: Vec<u32>,
    /// The upper halves of the numbers, as far as the last record that has one. Few files have any.
    upper_halves: Vec<u32>,
}

impl Records {
    /// Reserves room, since growing would copy the table. If that fails, the table still grows.
    pub(crate) fn with_capacity(count: usize) -> Self {
        let mut records = Self::default();
        let _ = records.starts.try_reserve(count);
        let _ = records.signatures.try_reserve(count);
        let _ = records.numbers.try_reserve(count);
        records
    }

    #[inline(always)]
    pub fn len(&self) -> usize {
        self.starts.len()
    }

    pub fn is_empty(&self) -> bool {
        self.starts.is_empty()
    }

    #[inline(always)]
    pub fn at(&self, index: usize) -> Record {
        Record { start: self.starts[index], signature: self.signatures[index] }
    }

    #[inline(always)]
    pub fn signatures(&self) -> &[SignatureId] {
        &self.signatures
    }

    pub fn get(&self, index: usize) -> Option<Record> {
        (index < self.len()).then(|| self.at(index))
    }

    #[inline(always)]
    pub fn number(&self, index: usize) -> u64 {
        let upper = if index < self.upper_halves.len() { self.upper_halves[index] } else { 0 };
        u64::from(upper) << 32 | u64::from(self.numbers[index])
    }

    /// All the numbers, if each fits in 32 bits.
    pub fn numbers_u32(&self) -> Option<&[u32]> {
        self.upper_halves.is_empty().then_some(&self.numbers)
    }

    /// The last record that starts at or before `offset`.
    pub fn index_at_offset(&self, offset: usize) -> Option<usize> {
        self.starts.partition_point(|&start| start as usize <= offset).checked_sub(1)
    }

    #[inline(always)]
    pub(crate) fn push(&mut self, number: u64, start: usize, signature: SignatureId) {
        if number >> 32 != 0 {
            self.push_upper_halves(&[(number >> 32) as u32]);
        }
        self.numbers.push(number as u32);
        self.starts.push(start as u32);
        self.signatures.push(signature);
    }

    #[cold]
    fn push_upper_halves(&mut self, halves: &[u32]) {
        self.upper_halves.resize(self.len(), 0);
        self.upper_halves.extend(halves);
    }

    /// Appends the records of `other`. `ids` maps its signature ids to those of this table.
    pub(crate) fn append(&mut self, other: &Self, ids: &[SignatureId]) {
        if !other.upper_halves.is_empty() {
            self.push_upper_halves(&other.upper_halves);
        }
        self.numbers.extend(&other.numbers);
        self.starts.extend(&other.starts);
        self.signatures.extend(other.signatures.iter().map(|id| ids[id.index()]));
    }

    pub(crate) fn truncate(&mut self, count: usize) {
        self.numbers.truncate(count);
        self.starts.truncate(count);
        self.signatures.truncate(count);
        self.upper_halves.truncate(count);
    }
}
