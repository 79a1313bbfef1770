//! One tree as a flat list of the rows that are not folded away, with a cursor.

use std::{ops::Range, rc::Rc};

use steplens_model::{Model, computed::Computed};

use super::{
    Row, RowPart, View,
    detail::Subject,
    node::{ContextKind, Folder, Node},
    review::{self, Review},
    search::Hits,
};
use crate::outline::caption::Captions;

/// A folder of properties up to this size opens with its part.
const SMALL_FOLDER: usize = 12;

/// A rule with up to this many rows below it starts open.
const FEW_FINDINGS: usize = 4;

/// Roots open by themselves until about a screenful shows.
const SCREENFUL: usize = 30;

/// "Open everything below" stops here: shared subassemblies and cycles have no end.
const OPEN_ALL_ROWS: usize = 5_000;

#[derive(Clone, Copy)]
pub struct Entry<'a> {
    pub node: Node<'a>,
    pub depth: u32,
    position: u32,
    siblings: u32,
    pub is_open: bool,
}

impl<'a> Entry<'a> {
    pub fn siblings(nodes: Vec<Node<'a>>, depth: u32) -> impl DoubleEndedIterator<Item = Self> {
        let siblings = nodes.len() as u32;
        nodes.into_iter().enumerate().map(move |(index, node)| Self {
            node,
            depth,
            position: index as u32 + 1,
            siblings,
            is_open: false,
        })
    }

    pub fn row(&self, words: Captions<'a>) -> Row {
        let is_open = (self.is_open || self.node.has_children(words.model)).then_some(self.is_open);
        Row {
            caption: words.caption(self.node),
            depth: self.depth,
            position: self.position,
            siblings: self.siblings,
            is_open,
            badge: None,
            part: None,
        }
    }
}

/// The source of a tree's rows.
pub enum Origin<'a> {
    Model(Rc<Computed>),
    Review(Rc<Review<'a>>),
    Search(Hits),
}

pub struct Tree<'a> {
    model: &'a Model,
    origin: Origin<'a>,
    entries: Vec<Entry<'a>>,
    pub cursor: Option<usize>,
}

impl<'a> Tree<'a> {
    pub fn new(model: &'a Model, view: View, origin: Origin<'a>) -> Self {
        let mut tree = Self { model, origin, entries: Vec::new(), cursor: None };
        tree.entries.extend(Entry::siblings(tree.children(Node::Top(view)), 0));
        let mut index = 0;
        while index < tree.len() && (index == 0 || tree.len() < SCREENFUL) {
            use Folder::{Catalogue, Contexts, Layers, OtherObjects, Plumbing};
            let stays_closed = match tree.entries[index].node {
                Node::Folder(
                    Catalogue
                    | Layers
                    | OtherObjects
                    | Plumbing
                    | Contexts(ContextKind::Parametric),
                ) => true,
                // The rules are the overview, and a long list would push them out of sight.
                node @ Node::Review(review::Entry::Rule(_), _) => {
                    tree.children(node).len() > FEW_FINDINGS
                }
                Node::Review(..) => index > 0,
                _ => false,
            };
            if !stays_closed {
                tree.open(index);
            }
            index = tree.end_of(index);
        }
        // In a file of one part, its properties are all there is to see, so they open however many
        // they are.
        if tree
            .entries
            .iter()
            .all(|entry| !matches!(entry.node, Node::Component(_) | Node::Repeated(..)))
            && let Some(folder) = tree.properties_of(0)
        {
            tree.open(folder);
        }
        tree
    }

    fn children(&self, node: Node<'a>) -> Vec<Node<'a>> {
        match &self.origin {
            Origin::Review(review) => review.children(node),
            Origin::Search(hits) => hits.children(self.model, node),
            Origin::Model(computed) => node.rows(self.model, computed),
        }
    }

    /// The index of the folder of properties of the part at `index`, if that is open.
    fn properties_of(&self, index: usize) -> Option<usize> {
        let depth = self.entry(index)?.depth + 1;
        let mut below = self.entries.iter().enumerate().skip(index + 1);
        let (first, entry) = below.find(|(_, entry)| !matches!(entry.node, Node::Fact(..)))?;
        (entry.depth == depth && matches!(entry.node, Node::Folder(Folder::Properties(_))))
            .then_some(first)
    }

    pub fn len(&self) -> usize {
        self.entries.len()
    }

    pub fn entry(&self, index: usize) -> Option<&Entry<'a>> {
        self.entries.get(index)
    }

    pub fn rows(
        &self,
        range: Range<usize>,
        words: Captions<'a>,
        review: Option<&Review<'a>>,
    ) -> Vec<Row> {
        let row = |entry: &Entry<'a>| match (entry.node, review) {
            (Node::Review(it, _), Some(review)) => Row {
                caption: review.caption(it, words),
                is_open: (!it.is_leaf()).then_some(entry.is_open),
                ..entry.row(words)
            },
            (node, _) => Row { badge: review.and_then(|it| it.badge(node)), ..entry.row(words) },
        };
        // The rows above the first, from the root down. It then follows the rows.
        let mut above = Vec::from_iter(self.ancestry(range.start).skip(1));
        above.reverse();
        let with_part = |entry: &Entry<'a>| {
            above.truncate(entry.depth as usize);
            above.push(entry.node);
            Row { part: row_part(&above), ..row(entry) }
        };
        self.entries.iter().take(range.end).skip(range.start).map(with_part).collect()
    }

    /// The index just past everything below `index`.
    fn end_of(&self, index: usize) -> usize {
        let depth = self.entries[index].depth;
        index + 1 + self.entries[index + 1..].iter().take_while(|entry| entry.depth > depth).count()
    }

    pub fn parent(&self, index: usize) -> Option<usize> {
        let depth = self.entries.get(index)?.depth;
        self.entries[..index].iter().rposition(|entry| entry.depth < depth)
    }

    /// The node at `index`, then each one above it.
    pub fn ancestry(&self, index: usize) -> impl Iterator<Item = Node<'a>> {
        std::iter::successors(Some(index), |&index| self.parent(index))
            .filter_map(|index| Some(self.entry(index)?.node))
    }

    pub fn open(&mut self, index: usize) {
        let Some(entry) = self.entry(index).filter(|entry| !entry.is_open) else { return };
        let children = self.children(entry.node);
        let (count, depth) = (children.len(), entry.depth + 1);

        self.entries[index].is_open = count > 0;
        self.entries.splice(index + 1..index + 1, Entry::siblings(children, depth));
        self.cursor =
            self.cursor.map(|cursor| if cursor > index { cursor + count } else { cursor });
        let is_small = |&folder: &usize| {
            self.entries[folder].node.children(self.model).nth(SMALL_FOLDER).is_none()
        };
        if let Some(folder) = self.properties_of(index).filter(is_small) {
            self.open(folder);
        }
    }

    /// A cursor that is folded away moves to the row that hides it.
    pub fn close(&mut self, index: usize) {
        if index < self.len() {
            let hidden = index + 1..self.end_of(index);
            self.cursor = self.cursor.map(|cursor| {
                if cursor >= hidden.end { cursor - hidden.len() } else { cursor.min(index) }
            });
            self.entries[index].is_open = false;
            self.entries.drain(hidden);
        }
    }

    pub fn open_all(&mut self, index: usize) {
        let Some(depth) = self.entry(index).map(|entry| entry.depth) else { return };
        self.open(index);
        let mut below = index + 1;
        while below < index + OPEN_ALL_ROWS
            && self.entry(below).is_some_and(|entry| entry.depth > depth)
        {
            // Geometry stays summarised.
            if !matches!(self.entries[below].node, Node::Representation(_)) {
                self.open(below);
            }
            below += 1;
        }
    }

    /// Opens the rows along `route`, and gives the index of the last of its nodes that has a row.
    pub fn reveal(&mut self, route: &[Node<'a>]) -> Option<usize> {
        let mut found: Option<usize> = None;
        for node in route {
            found.inspect(|&parent| self.open(parent));
            let (first, depth) =
                found.map_or((0, 0), |parent| (parent + 1, self.entries[parent].depth + 1));
            let mut below = self.entries[first..].iter().take_while(|entry| entry.depth >= depth);
            found = below
                .position(|entry| entry.depth == depth && entry.node == *node)
                .map(|offset| first + offset)
                .or(found);
        }
        found
    }
}

/// The part of the last of `nodes`, which lead down from a root.
fn row_part(nodes: &[Node]) -> Option<RowPart> {
    let is_part = matches!(
        nodes.last()?,
        Node::Part(_) | Node::Component(_) | Node::Repeated(..) | Node::Occurrence(_)
    );
    let place = is_part.then(|| Subject::of_row(nodes.iter().rev().copied()))??.place();
    let components = nodes.iter().filter_map(|node| Some(*node.usage()?.component()?));
    let chain = nodes.iter().filter_map(|node| node.subject()).chain(components);
    Some(RowPart { place, chain: chain.map(|it| it.address()).collect() })
}
