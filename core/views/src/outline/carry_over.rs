//! Carries what is open in a tree over to the tree of an edited model, or to one with other computed facts.

use std::{mem::discriminant, rc::Rc};

use foldhash::HashMap;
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

impl Tree<'_> {
    /// The tree of the edited `model`, with the same rows open. It keeps the cursor if that row
    /// remains.
    pub fn carry_over<'b>(
        &self,
        model: &'b Model,
        view: View,
        computed: &Rc<Computed>,
    ) -> Tree<'b> {
        let (mut paths, entries) =
            (PathHasher::default(), (0..).map_while(|index| self.entry(index)));
        let states = entries
            .zip(0..)
            .map(|(it, index)| (paths.hash(it), (it.is_open, self.cursor == Some(index))));
        let states: HashMap<u64, (bool, bool)> = states.collect();

        let (mut tree, mut index) = (Tree::new(model, view, Origin::Model(Rc::clone(computed))), 0);
        while let Some(entry) = tree.entry(index) {
            if let Some(&(is_open, is_cursor)) = states.get(&paths.hash(entry)) {
                if is_open {
                    tree.open(index)
                } else {
                    tree.close(index)
                }
                tree.cursor = tree.cursor.or(is_cursor.then_some(index));
            }
            index += 1;
        }
        tree
    }
}
