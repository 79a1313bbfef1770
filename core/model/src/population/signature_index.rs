//! An index from each signature to its records.

use std::sync::OnceLock;

use steplens_p21::{Contents, Records, SignatureId};

use super::Row;

/// A signature is common if it has one record in so many. Those are points, edges and the like,
/// which are most of a file and are seldom listed.
const COMMON_DIVISOR: usize = 32;

/// A list of records for each signature. The list of a common signature is made when first needed.
pub struct SignatureIndex(Vec<OnceLock<Vec<Row>>>);

impl SignatureIndex {
    pub fn new(Contents { records, signatures, .. }: &Contents) -> Self {
        let mut counts = vec![0; signatures.len()];
        for id in records.signatures() {
            counts[id.index()] += 1;
        }
        let allocate_if_rare = |&count: &_| {
            (count <= records.len() / COMMON_DIVISOR).then(|| Vec::with_capacity(count))
        };
        let mut lists: Box<[_]> = counts.iter().map(allocate_if_rare).collect();
        for (index, id) in records.signatures().iter().enumerate() {
            if let Some(list) = &mut lists[id.index()] {
                list.push(index as Row);
            }
        }
        Self(
            lists.into_iter().map(|list| list.map_or_else(OnceLock::new, OnceLock::from)).collect(),
        )
    }

    pub fn records(&self, signature: SignatureId, records: &Records) -> &[Row] {
        self.0[signature.index()].get_or_init(|| search(signature, records).collect())
    }

    /// The first record of each signature that has one.
    pub fn first_records(&self, records: &Records) -> impl Iterator<Item = Row> {
        SignatureId::all().zip(&self.0).filter_map(|(signature, list)| match list.get() {
            Some(list) => list.first().copied(),
            None => search(signature, records).next(),
        })
    }
}

fn search(signature: SignatureId, records: &Records) -> impl Iterator<Item = Row> {
    let indexed = records.signatures().iter().zip(0..);
    indexed.filter_map(move |(&id, index)| (id == signature).then_some(index))
}
