//! What a scan finds.

use std::ops::Range;

use super::signature::{Signature, SignatureId};

/// A numbered record. Its end is found again when needed, which keeps a row at sixteen bytes.
#[derive(Debug, Clone, Copy)]
pub struct Record {
    pub number: u64,
    start: u32,
    pub signature: SignatureId,
}

impl Record {
    pub fn new(number: u64, start: usize, signature: SignatureId) -> Self {
        Self { number, start: start as u32, signature }
    }

    pub fn start(&self) -> usize {
        self.start as usize
    }

    /// Whether it is a sound record of a DATA section.
    pub fn is_instance(&self) -> bool {
        !matches!(self.signature, SignatureId::DAMAGED | SignatureId::EXTERNAL)
    }
}

/// `name = value;` in an ANCHOR or a REFERENCE section.
#[derive(Debug)]
pub struct Binding {
    pub name: Range<usize>,
    pub value: Range<usize>,
}

#[derive(Debug, Default)]
pub struct Contents {
    /// Where each sound header record starts.
    pub header: Vec<usize>,
    pub anchors: Vec<Binding>,
    pub references: Vec<Binding>,
    /// For each DATA section, where its parameters start if it has any.
    pub data_sections: Vec<Option<usize>>,
    pub signature_sections: usize,
    /// In the order of the text.
    pub records: Vec<Record>,
    pub signatures: Vec<Signature>,
}
