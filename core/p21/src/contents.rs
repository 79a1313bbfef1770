//! What a scan finds.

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
    /// Where each sound header record starts.
    pub header: Vec<usize>,
    pub anchors: Vec<Binding>,
    pub references: Vec<Binding>,
    /// For each DATA section, where its parameters start if it has any.
    pub data_sections: Vec<Option<usize>>,
    pub signature_sections: usize,
    pub records: Records,
    pub signatures: Vec<Signature>,
    /// Long stretches that are known to be ASCII, which the guess of the encoding passes over.
    pub ascii: Vec<Range<usize>>,
}
