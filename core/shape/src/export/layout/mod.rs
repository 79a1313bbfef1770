//! Where each body of an export goes: the tree of nodes, and what each node holds.

mod builder;
mod contents;

use glam::DAffine3;
use steplens_base::Message;
use steplens_model::{
    entities::{product::Definition, structure::Usage},
    population::Instance,
    wording::Words,
};

use super::omission::OmissionLog;
use crate::occurrences::OccurrenceTree;
use builder::Builder;
pub use contents::{BodyCopy, Contents, Source, Styled};

pub struct Layout<'a> {
    /// Depth first, so a node comes after its parent.
    pub nodes: Vec<Node<'a>>,
    pub contents: Contents<'a>,
    /// The solids that no node shows, such as a gasket as made where only its squeezed shape is used.
    pub unused: Vec<BodyCopy>,
}

/// An occurrence of a part or of a shape.
pub struct Node<'a> {
    pub parent: Option<usize>,
    pub world: DAffine3,
    /// The definition or the representation that it shows.
    pub content: Instance<'a>,
    pub part: Option<Definition<'a>>,
    pub usage: Option<Usage<'a>>,
    /// The index of its list of bodies among the contents.
    list: usize,
}

impl<'a> Layout<'a> {
    /// The layout of the whole of a complete `tree`, or of `part` in its own coordinates.
    pub fn new(
        words: Words<'a>,
        tree: &OccurrenceTree<'a>,
        part: Option<Definition<'a>>,
        log: &mut OmissionLog,
    ) -> Result<Self, Message> {
        let mut builder = Builder::new(words, tree, log);
        match part {
            Some(part) => builder.add_part(part)?,
            None => builder.add_model(),
        }
        Ok(builder.finish())
    }

    pub fn bodies(&self, node: &Node) -> &[BodyCopy] {
        &self.contents.lists[node.list]
    }

    /// For each node, whether it or a node below it holds a body.
    fn holding_bodies(&self) -> Vec<bool> {
        let mut holds = Vec::from_iter(self.nodes.iter().map(|it| !self.bodies(it).is_empty()));
        for (index, node) in self.nodes.iter().enumerate().rev() {
            if let Some(parent) = node.parent {
                holds[parent] |= holds[index];
            }
        }
        holds
    }
}
