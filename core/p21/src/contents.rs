//! The result of a scan: where the sections and the records are.

use std::ops::Range;

use crate::{records::Records, signature::Signature};

/// `name = value;` in an ANCHOR or a REFERENCE section.
#[derive(Debug)]
pub struct Binding {
    pub name: Range<usize>,
    pub value: Range<usize>,
}

#[derive(Debug, Default)]
pub struct Contents {
    /// The offset of each well-formed header record.
    pub header: Vec<usize>,
    pub anchors: Vec<Binding>,
    pub references: Vec<Binding>,
    /// For each DATA section, where its parameters start if it has any.
    pub data_sections: Vec<Option<usize>>,
    pub signature_sections: usize,
    pub records: Records,
    pub signatures: Vec<Signature>,
    /// Long ranges that are known to be ASCII, which encoding detection skips.
    pub(crate) ascii: Vec<Range<usize>>,
}
