//! The one index of all references, which the rules, the editor and the views share.

use std::sync::OnceLock;

use steplens_base::threads::{BATCH, in_batches};

use super::{Graph, Population, Row};

/// The number of records that a thread reads at a time.
const BATCH_RECORDS: usize = 16 * BATCH;

/// The references between rows. A reference counts as often as it is written, and a dangling one is left
/// out.
pub struct References {
    forward: Graph,
    backward: OnceLock<Graph>,
}

impl References {
    pub(super) fn new(forward: Graph) -> Self {
        Self { forward, backward: OnceLock::new() }
    }

    /// For each row, the rows that it refers to, in the order of its text.
    pub fn forward(&self) -> &Graph {
        &self.forward
    }

    /// For each row, the rows that refer to it, in rising order.
    pub fn backward(&self) -> &Graph {
        self.backward.get_or_init(|| self.forward.reversed())
    }
}

/// Reads every record for the rows that it refers to.
pub(super) fn read(population: &Population) -> Graph {
    let count = population.record_count();
    let starts = Vec::from_iter((0..count).step_by(BATCH_RECORDS));
    let pieces = in_batches(&starts, 1, |starts| {
        let (mut ends, mut targets) = (Vec::new(), Vec::new());
        for row in starts.iter().flat_map(|&start| start..count.min(start + BATCH_RECORDS)) {
            let source = population.at(row as Row);
            for value in source.parts().flatten() {
                value.each_reference(&mut |number| targets.extend(source.file().row(number)));
            }
            ends.push(targets.len() as u32);
        }
        vec![Graph::new(ends, targets)]
    });
    let mut graph = Graph::default();
    graph.extend(pieces);
    graph
}
