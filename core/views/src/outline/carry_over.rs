//! Carries what is open in a tree over to the tree of an edited model.

use std::mem::discriminant;

use foldhash::HashMap;
use steplens_base::digest::digest;
use steplens_model::Model;

use super::{
    View,
    node::Node,
    tree::{Entry, Origin, Tree},
};

/// Names rows by their way from the root. An edit changes no instance's number.
#[derive(Default)]
struct Ways(Vec<u64>);

impl Ways {
    /// For each row in turn.
    fn of(&mut self, Entry { node, depth, .. }: &Entry) -> u64 {
        let folder =
            if let Node::Folder(folder) = node { Some(discriminant(folder)) } else { None };
        self.0.truncate(*depth as usize);
        let step =
            (self.0.last(), discriminant(node), folder, node.subject().map(|it| it.number()));
        *self.0.push_mut(digest(step))
    }
}

impl Tree<'_> {
    /// It has a cursor only if that row is still there.
    pub fn carry_over<'b>(&self, model: &'b Model, view: View) -> Tree<'b> {
        let (mut ways, entries) = (Ways::default(), (0..).map_while(|index| self.entry(index)));
        let states = entries
            .zip(0..)
            .map(|(it, index)| (ways.of(it), (it.is_open, self.cursor == Some(index))));
        let states: HashMap<u64, (bool, bool)> = states.collect();

        let (mut tree, mut index) = (Tree::new(model, view, Origin::Model), 0);
        while let Some(entry) = tree.entry(index) {
            if let Some(&(is_open, is_cursor)) = states.get(&ways.of(entry)) {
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
