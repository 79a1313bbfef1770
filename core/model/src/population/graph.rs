//! A directed graph of rows, in two flat arrays.

use super::Row;

/// An adjacency list in compressed sparse row form: for each row, a run of other rows.
#[derive(Debug, Default, PartialEq, Eq)]
pub struct Graph {
    /// The index in `rows` at which each row's run ends.
    ends: Vec<u32>,
    rows: Vec<Row>,
}

impl Graph {
    pub fn new(ends: Vec<u32>, rows: Vec<Row>) -> Self {
        Self { ends, rows }
    }

    fn len(&self) -> usize {
        self.ends.len()
    }

    /// The rows that `row` has an edge to.
    pub fn neighbours(&self, row: Row) -> &[Row] {
        let start = row.checked_sub(1).map_or(0, |previous| self.ends[previous as usize]);
        &self.rows[start as usize..self.ends[row as usize] as usize]
    }

    /// Appends graphs in order, so that the first row of each follows the last row before it.
    pub fn extend(&mut self, others: Vec<Self>) {
        // A single graph needs no room, since `append` moves it.
        if others.len() > 1 {
            self.ends.reserve(others.iter().map(Self::len).sum());
            self.rows.reserve(others.iter().map(|other| other.rows.len()).sum());
        }
        others.into_iter().for_each(|other| self.append(other));
    }

    fn append(&mut self, other: Self) {
        if self.ends.capacity() == 0 {
            *self = other;
            return;
        }
        let earlier = self.rows.len() as u32;
        self.ends.extend(other.ends.iter().map(|end| earlier + end));
        self.rows.extend(other.rows);
    }

    /// The graph with every edge reversed.
    pub fn reversed(&self) -> Self {
        let mut ends = vec![0; self.len()];
        self.rows.iter().for_each(|&target| ends[target as usize] += 1);
        // Each cursor starts at the start of its run, and reaches the end as the run is filled.
        ends.iter_mut().fold(0, |start, cursor| start + std::mem::replace(cursor, start));
        let mut rows = vec![0; self.rows.len()];
        for source in 0..self.len() as Row {
            for &target in self.neighbours(source) {
                rows[ends[target as usize] as usize] = source;
                ends[target as usize] += 1;
            }
        }
        Self { ends, rows }
    }
}

#[test]
fn a_graph_joined_from_halves_reverses() {
    let mut graph = Graph::new(vec![2], vec![1, 2]);
    graph.extend(vec![Graph::new(vec![0, 2], vec![1, 0])]);
    let reversed = graph.reversed();
    assert_eq!([0, 1, 2].map(|row| reversed.neighbours(row)), [&[2][..], &[0, 2], &[0]]);
}
