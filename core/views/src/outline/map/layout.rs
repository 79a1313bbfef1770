//! Puts what is open on a grid: a context to the left of those that it holds, level with the first.

use std::collections::VecDeque;

use super::{
    NodeKind,
    forest::{Forest, TOP},
};

/// The rows that a new map may fill, so that all of its islands are in sight at once.
const FIRST_ROWS: usize = 16;

/// A map of one island may fill more, to show where units are mixed.
const ROWS_FOR_CROSSINGS: usize = 32;

/// The main tree shows its first level unless that alone takes more than this.
const ROWS_FOR_ROOT: usize = 64;

/// A visible entry of the forest, at its place on the grid.
#[derive(Clone, Copy, Default)]
pub struct GridNode {
    pub id: u32,
    pub row: u32,
    pub column: u32,
    /// The depth in the tree, which is zero for an island.
    pub depth: u32,
    /// The position among its siblings, counted from 1.
    pub position: u32,
    /// A bit for each column whose vertical line goes on below this node.
    pub trunks: u32,
}

impl Forest {
    /// Everything that is not folded away, in reading order.
    pub fn lay_out(&self) -> Vec<GridNode> {
        let (mut grid, mut pending) = (Vec::new(), Vec::new());
        self.push_children(GridNode::default(), &mut pending);
        let mut row = 0;
        while let Some(node) = pending.pop() {
            let entry = self.entry(node.id);
            grid.push(GridNode { row, ..node });
            if entry.is_open {
                self.push_children(node, &mut pending);
            }
            row += u32::from(!entry.is_open || entry.kind.is_frame());
        }
        grid
    }

    fn push_children(&self, parent: GridNode, pending: &mut Vec<GridNode>) {
        let entry = self.entry(parent.id);
        let depth = if parent.id == TOP { 0 } else { parent.depth + 1 };
        let column = depth.saturating_sub(1);
        for (index, &id) in entry.children.iter().enumerate().rev() {
            let goes_on = column > 0 && index + 1 < entry.children.len();
            let trunks = parent.trunks | u32::from(goes_on) << column;
            pending.push(GridNode {
                id,
                row: 0,
                column,
                depth,
                position: index as u32 + 1,
                trunks,
            });
        }
    }

    /// Opens as much as fits on a screen: the main tree, the paths to mixed units, and then the rest.
    pub fn open_first_screen(&mut self) {
        let frames = self.entry(TOP).children.clone();
        let mut rows = frames.len();
        if let Some(&main) = frames.first() {
            self.open_within(main, &mut rows, usize::MAX);
            self.open_within(self.entry(main).children[0], &mut rows, ROWS_FOR_ROOT);
        }
        for &frame in &frames {
            self.open_within(frame, &mut rows, FIRST_ROWS);
        }
        let for_crossings = if frames.len() == 1 { ROWS_FOR_CROSSINGS } else { FIRST_ROWS };
        for (only_crossings, limit) in [(true, for_crossings), (false, FIRST_ROWS)] {
            let mut pending: VecDeque<u32> = frames.iter().copied().collect();
            while let Some(id) = pending.pop_front() {
                let is_wanted = !only_crossings || self.entry(id).hides_crossing;
                if is_wanted && self.open_within(id, &mut rows, limit) {
                    pending.extend(&self.entry(id).children);
                }
            }
        }
    }

    /// Opens an entry if `rows` stays within `limit`, and returns whether it is open.
    fn open_within(&mut self, id: u32, rows: &mut usize, limit: usize) -> bool {
        let entry = self.entry_mut(id);
        if !entry.is_open && !entry.children.is_empty() {
            let more = entry.children.len() - usize::from(!entry.kind.is_frame());
            entry.is_open = *rows + more <= limit;
            *rows += if entry.is_open { more } else { 0 };
        }
        entry.is_open
    }

    pub fn set_open(&mut self, id: u32, is_open: bool) {
        let entry = self.entry_mut(id);
        entry.is_open = is_open && !entry.children.is_empty();
    }

    pub fn open_all(&mut self, id: u32) {
        let mut pending = vec![id];
        while let Some(id) = pending.pop() {
            self.set_open(id, true);
            pending.extend(&self.entry(id).children);
        }
    }

    pub fn reveal(&mut self, mut id: u32) {
        while id != TOP {
            id = self.entry(id).parent;
            self.set_open(id, true);
        }
    }
}

impl NodeKind {
    /// Whether it heads a frame, on a row of its own.
    pub fn is_frame(self) -> bool {
        matches!(self, Self::Island | Self::Unrelated)
    }
}
