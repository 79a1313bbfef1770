//! A whole tree, row after row, for printing.

use foldhash::HashSet;
use steplens_base::say;
use steplens_model::{
    Model,
    computed::Computed,
    entities::{
        bodies::Bodies,
        item::Item,
        product::Definition,
        property::Property,
        representation::{Representation, representations_of},
    },
    population::Instance,
    wording::joined,
};

use super::{
    Row, View,
    children::{inner_part, lone_value},
    node::{ContextKind, Folder, Node},
    tree::Entry,
};
use crate::{display::DisplayOptions, outline::caption::Captions};

/// How much of a tree is listed.
#[derive(Debug, Clone, Copy, Default)]
pub struct ListingOptions {
    /// Whether the rows of placeholders are opened too.
    pub is_unfolded: bool,
    /// The number of levels below the roots; `None` for all.
    pub depth: Option<u32>,
}

/// The rows of `view`, depth first, with geometry summarised.
///
/// A part is spelled out where it first appears, so the listing grows with the file and not with
/// the number of occurrences.
pub fn listing<'a>(
    model: &'a Model,
    computed: &'a Computed,
    view: View,
    display: DisplayOptions,
    ListingOptions { is_unfolded, depth }: ListingOptions,
) -> impl Iterator<Item = Row> {
    let mut lister = Lister {
        model,
        computed,
        is_unfolded,
        parts: HashSet::default(),
        assemblies: HashSet::default(),
        objects: HashSet::default(),
        others: HashSet::default(),
    };
    let mut pending: Vec<Entry> =
        Entry::siblings(Node::Top(view).children(model).collect(), 0).rev().collect();
    std::iter::from_fn(move || {
        let mut entry = pending.pop()?;
        // A row at the last level is not spelled out, so it must not count as listed.
        let is_cut = depth.is_some_and(|depth| entry.depth >= depth);
        let is_duplicate = !is_cut && lister.is_duplicate(entry.node);
        let children = if is_cut { Vec::new() } else { lister.children(entry.node, is_duplicate) };
        entry.is_open = !children.is_empty();
        pending.extend(Entry::siblings(children, entry.depth + 1).rev());

        let words = Captions::new(model, display);
        let mut row = match entry.node {
            // A part's row does not repeat its computed facts, if they have rows of their own.
            _ if is_cut => entry.row(words.with(computed)),
            Node::Fact(..) => entry.row(words.with(computed)),
            _ => entry.row(words),
        };
        let remark = match entry.node {
            _ if row.is_open.is_none() => None,
            _ if is_duplicate => Some(say!(words, "see-above")),
            node if is_fold(node) && !is_unfolded => Some("--all".to_owned()),
            _ => is_cut.then(|| "…".to_owned()),
        };
        row.caption.note = joined([row.caption.note].into_iter().chain(remark), " ");
        Some(row)
    })
}

struct Lister<'a> {
    model: &'a Model,
    computed: &'a Computed,
    is_unfolded: bool,
    /// The parts whose own properties have been listed.
    parts: HashSet<Definition<'a>>,
    /// The assemblies whose components have been listed.
    assemblies: HashSet<Definition<'a>>,
    /// The objects that have been listed. An aspect may have the very shape that it is an aspect of.
    objects: HashSet<Instance<'a>>,
    /// Groups, statements, compound items and representations, which may be shared or contain
    /// themselves.
    others: HashSet<Instance<'a>>,
}

impl<'a> Lister<'a> {
    fn is_duplicate(&mut self, node: Node<'a>) -> bool {
        match node {
            Node::Component(usage) | Node::Repeated(usage, _) => {
                inner_part(self.model, usage).is_some_and(|part| !self.parts.insert(part))
            }
            Node::Item(item, _) => item.elements().next().is_some() && !self.others.insert(*item),
            Node::Property(property) => {
                property.members().next().is_some() && !self.others.insert(*property)
            }
            Node::Object(object) => !self.objects.insert(object),
            Node::Statement(statement) => !self.others.insert(statement.record),
            _ => false,
        }
    }

    fn children(&mut self, node: Node<'a>, is_duplicate: bool) -> Vec<Node<'a>> {
        let model = self.model;
        let is_summarised = match node {
            Node::Representation(representation) => {
                !representation.has_values()
                    || lone_value(representation).is_some()
                    || !self.others.insert(*representation)
            }
            Node::Item(..) | Node::Property(_) | Node::Object(_) | Node::Statement(_) => {
                is_duplicate
            }
            Node::PropertyByOwner(_)
            | Node::Layer(_)
            | Node::Context(_)
            | Node::Link(_)
            | Node::Mapping(..)
            | Node::LoneMapping(_) => true,
            _ if is_fold(node) => !self.is_unfolded,
            Node::Folder(folder) => folder == Folder::Contexts(ContextKind::Parametric),
            _ => false,
        };
        if is_summarised {
            return Vec::new();
        }
        let has_components = node
            .usage()
            .and_then(|usage| inner_part(model, usage))
            .is_none_or(|part| self.assemblies.insert(part));
        let has_values = |object: Node| has_values(object, self.is_unfolded);
        let is_listed = |child: &Node<'a>| match *child {
            Node::Component(_) | Node::Repeated(..) => has_components,
            Node::Folder(Folder::Properties(_) | Folder::Management(_))
            | Node::Shape(_)
            | Node::Fact(..) => !is_duplicate,
            // Under the shape they are listed already.
            Node::Annotation(_) => matches!(node, Node::Folder(_)),
            Node::Folder(Folder::Aspects(_)) => child.children(model).any(has_values),
            Node::Representation(_) => !matches!(node, Node::Shape(_)),
            Node::Object(_) => {
                !matches!(node, Node::Folder(Folder::Aspects(_))) || has_values(*child)
            }
            _ => true,
        };
        let items = if let Node::Shape(shape) = node { listed_items(shape) } else { Vec::new() };
        items
            .into_iter()
            .chain(node.rows(model, self.computed).into_iter().filter(is_listed))
            .collect()
    }
}

/// The items of a shape that say more than its summary: its values, and its named bodies if it has several.
fn listed_items(shape: Property<'_>) -> Vec<Node<'_>> {
    let (bodies, mut seen) = (Bodies::of_shape(shape), HashSet::default());
    let has_several = bodies.items().filter(|item| item.is_body()).nth(1).is_some();
    let is_listed = |item: Item| !item.is_geometric() || has_several && item.body_name().is_some();
    let items = bodies
        .representations()
        .iter()
        .flat_map(|&holder| holder.items().map(move |item| (item, holder)));
    items
        .filter(|&(item, _)| is_listed(item) && seen.insert(item))
        .map(|(item, holder)| Node::Item(item, holder))
        .collect()
}

fn is_fold(node: Node) -> bool {
    matches!(
        node,
        Node::Folder(Folder::Placeholders(_) | Folder::UsagePlaceholders(_) | Folder::Plumbing)
    )
}

fn has_values(object: Node, is_unfolded: bool) -> bool {
    object.subject().is_some_and(|owner| {
        Property::all_of(owner).any(|it| is_unfolded || !it.is_placeholder())
            || representations_of(owner).any(Representation::has_values)
    })
}
