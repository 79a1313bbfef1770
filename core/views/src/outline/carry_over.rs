//! Carries what is open in a tree over to the tree of an edited model, or to one with other computed facts.

use std::{mem::discriminant, rc::Rc};

use foldhash::HashMap;
use serde::{Deserialize, Serialize};
use steplens_base::digest::digest;
use steplens_model::{Model, computed::Computed};

use super::{
    View,
    node::Node,
    tree::{Entry, Origin, Tree},
};

/// Identifies a row by a hash of its path from the root. That survives an edit, which changes no
/// instance's number.
#[derive(Default)]
struct PathHasher(Vec<u64>);

impl PathHasher {
    /// The hash of the next row. Rows must be given in the order of the tree.
    fn hash(&mut self, Entry { node, depth, .. }: &Entry) -> u64 {
        let folder =
            if let Node::Folder(folder) = node { Some(discriminant(folder)) } else { None };
        let fact = if let Node::Fact(_, fact) = node { Some(fact.key) } else { None };
        self.0.truncate(*depth as usize);
        let step =
            (self.0.last(), discriminant(node), folder, fact, node.subject().map(|it| it.number()));
        *self.0.push_mut(digest(step))
    }
}

/// What is open in a tree and where its cursor is, apart from any model.
#[derive(Debug, Clone, Default, PartialEq, Serialize, Deserialize)]
pub struct OpenRows {
    /// The hash of each row's path, and whether the row is open.
    rows: Vec<(u64, bool)>,
    cursor: Option<u64>,
}

impl<'a> Tree<'a> {
    pub fn open_rows(&self) -> OpenRows {
        let (mut paths, entries) =
            (PathHasher::default(), (0..).map_while(|index| self.entry(index)));
        let rows = Vec::from_iter(entries.map(|it| (paths.hash(it), it.is_open)));
        OpenRows { cursor: self.cursor.and_then(|index| Some(rows.get(index)?.0)), rows }
    }

    /// The tree of `model` with these rows open. It has the cursor if that row is there.
    pub fn with_open_rows(
        model: &'a Model,
        view: View,
        computed: &Rc<Computed>,
        open: &OpenRows,
    ) -> Self {
        let (states, mut paths) =
            (HashMap::from_iter(open.rows.iter().copied()), PathHasher::default());
        let (mut tree, mut index) = (Tree::new(model, view, Origin::Model(Rc::clone(computed))), 0);
        while let Some(entry) = tree.entry(index) {
            let path = paths.hash(entry);
            match states.get(&path) {
                Some(true) => tree.open(index),
                Some(false) => tree.close(index),
                None => {}
            }
            tree.cursor = tree.cursor.or((open.cursor == Some(path)).then_some(index));
            index += 1;
        }
        tree
    }

    /// The tree of the edited `model`, with the same rows open.
    pub fn carry_over<'b>(
        &self,
        model: &'b Model,
        view: View,
        computed: &Rc<Computed>,
    ) -> Tree<'b> {
        Tree::with_open_rows(model, view, computed, &self.open_rows())
    }
}
