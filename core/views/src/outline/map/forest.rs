//! Unfolds the graph into trees, so that no two lines ever cross.
//!
//! Each bundle of relations is one line. A context has one primary entry, where its own lines start,
//! and is repeated at the end of every other line that reaches it.

use std::{cmp::Reverse, collections::VecDeque};

use steplens_base::{limits, order::Order};
use steplens_model::Model;

use super::{NodeKind, RelationKind, graph::Graph};

/// A map of fewer contexts has no folds.
const MIN_CONTEXTS_TO_FOLD: usize = 20;

/// The shortest run of similar siblings that is folded, if they are leaves and if they are not.
const MIN_FOLDED_LEAVES: usize = 4;
const MIN_FOLDED_BRANCHES: usize = 12;

/// The entry above all islands. It is never shown.
pub const TOP: u32 = 0;

#[derive(Default)]
pub struct Entry {
    pub kind: NodeKind,
    /// The context; for a group, its first.
    pub vertex: u32,
    /// How many contexts a group has.
    pub size: u32,
    pub line: Option<Connector>,
    /// A bit for the colour of each context at or below the entry.
    pub colours: u8,
    /// A line below it joins different units.
    pub hides_crossing: bool,
    pub parent: u32,
    pub children: Vec<u32>,
    pub is_open: bool,
}

/// The line from an entry to its parent.
#[derive(Clone, Copy)]
pub struct Connector {
    pub kind: RelationKind,
    pub count: u32,
    pub crosses_units: bool,
}

pub struct Forest {
    pub entries: Vec<Entry>,
    /// The primary entry of each vertex.
    pub primary_entries: Vec<Option<u32>>,
}

impl Forest {
    pub fn new(model: &Model, graph: &Graph) -> Self {
        let entries = vec![Entry { is_open: true, ..Entry::default() }];
        let mut forest = Self { entries, primary_entries: vec![None; graph.vertices.len()] };
        let mut drawn = vec![false; graph.bundles.len()];
        for mut roots in islands(model, graph) {
            let island = forest.add_group(NodeKind::Island, &roots);
            roots.reverse();
            while let Some(root) = roots.pop() {
                if forest.primary_entries[root as usize].is_none() {
                    roots.extend(forest.add_tree(graph, island, root, &mut drawn));
                }
            }
        }
        let lone: Vec<u32> = (0..graph.vertices.len() as u32)
            .filter(|&vertex| graph.vertex(vertex).bundles.is_empty())
            .collect();
        if !lone.is_empty() {
            let group = forest.add_group(NodeKind::Unrelated, &lone);
            for vertex in lone {
                forest.add_context(graph, NodeKind::Context, vertex, group, None);
            }
        }
        forest.propagate_up();
        for parent in 1..forest.entries.len() as u32 {
            forest.arrange(graph, parent);
        }
        forest
    }

    pub fn entry(&self, id: u32) -> &Entry {
        &self.entries[id as usize]
    }

    pub fn entry_mut(&mut self, id: u32) -> &mut Entry {
        &mut self.entries[id as usize]
    }

    fn add(&mut self, entry: Entry) -> u32 {
        let id = self.entries.len() as u32;
        self.entry_mut(entry.parent).children.push(id);
        self.entries.push(entry);
        id
    }

    fn add_group(&mut self, kind: NodeKind, vertices: &[u32]) -> u32 {
        let (vertex, size) = (vertices[0], vertices.len() as u32);
        self.add(Entry { kind, vertex, size, parent: TOP, ..Entry::default() })
    }

    fn add_context(
        &mut self,
        graph: &Graph,
        kind: NodeKind,
        vertex: u32,
        parent: u32,
        line: Option<Connector>,
    ) -> u32 {
        let colours = 1 << graph.vertex(vertex).colour();
        let id = self.add(Entry { kind, vertex, line, colours, parent, ..Entry::default() });
        if kind == NodeKind::Context {
            self.primary_entries[vertex as usize] = Some(id);
        }
        id
    }

    /// Adds one tree, breadth first. Returns the contexts that lie too deep, and must start new trees.
    fn add_tree(&mut self, graph: &Graph, island: u32, root: u32, drawn: &mut [bool]) -> Vec<u32> {
        let root = self.add_context(graph, NodeKind::Context, root, island, None);
        let (mut pending, mut too_deep) = (VecDeque::from([(root, 1)]), Vec::new());
        while let Some((parent, depth)) = pending.pop_front() {
            let own = self.entry(parent).vertex;
            for &index in &graph.vertex(own).bundles {
                let bundle = graph.bundles[index as usize];
                // A placement is drawn from its assembly, so that every arrow points one way.
                let leads_up = bundle.kind == RelationKind::Placing && bundle.ends[0] == own;
                if leads_up || std::mem::replace(&mut drawn[index as usize], true) {
                    continue;
                }
                let other = bundle.ends[usize::from(bundle.ends[0] == own)];
                let crosses_units = graph.crosses_units(bundle);
                let line =
                    Some(Connector { kind: bundle.kind, count: bundle.count, crosses_units });
                let has_room = depth < limits::MAP_DEPTH || graph.vertex(other).bundles.len() == 1;
                if has_room && self.primary_entries[other as usize].is_none() {
                    let child = self.add_context(graph, NodeKind::Context, other, parent, line);
                    pending.push_back((child, depth + 1));
                } else {
                    self.add_context(graph, NodeKind::Repeat, other, parent, line);
                    too_deep.extend((!has_room).then_some(other));
                }
            }
        }
        too_deep
    }

    /// Passes colours and crossings up to the ancestors. Until folds are made, a child follows its
    /// parent.
    fn propagate_up(&mut self) {
        for id in (1..self.entries.len() as u32).rev() {
            let Entry { parent, colours, hides_crossing, line, .. } = *self.entry(id);
            let parent = self.entry_mut(parent);
            parent.colours |= colours;
            parent.hides_crossing |= hides_crossing || line.is_some_and(|line| line.crosses_units);
        }
    }

    /// Sorts the children of `parent` so that similar ones are together, and folds the long runs.
    fn arrange(&mut self, graph: &Graph, parent: u32) {
        let keyed = |&id: &u32| (SiblingKey::of(self.entry(id), graph), id);
        let mut children = Vec::from_iter(self.entry(parent).children.iter().map(keyed));
        // The main tree of an island stays first.
        let first = usize::from(self.entry(parent).kind == NodeKind::Island);
        children[first..].order();
        self.entry_mut(parent).children.truncate(first);
        for run in children[first..].chunk_by(|(a, _), (b, _)| a == b) {
            let members: Vec<u32> = run.iter().map(|&(_, id)| id).collect();
            let shortest = if run[0].0.is_leaf { MIN_FOLDED_LEAVES } else { MIN_FOLDED_BRANCHES };
            if graph.vertices.len() >= MIN_CONTEXTS_TO_FOLD && members.len() >= shortest {
                self.fold(parent, members);
            } else {
                self.entry_mut(parent).children.extend(members);
            }
        }
    }

    fn fold(&mut self, parent: u32, members: Vec<u32>) {
        let Entry { vertex, line, colours, hides_crossing, .. } = *self.entry(members[0]);
        let count = members.iter().filter_map(|&id| self.entry(id).line).map(|it| it.count).sum();
        let fold = self.entries.len() as u32;
        members.iter().for_each(|&id| self.entry_mut(id).parent = fold);
        self.add(Entry {
            kind: NodeKind::Fold,
            vertex,
            size: members.len() as u32,
            line: line.map(|line| Connector { count, ..line }),
            colours,
            hides_crossing,
            parent,
            children: members,
            is_open: false,
        });
    }
}

/// The order of siblings. Those with equal keys are similar enough to be folded together.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
struct SiblingKey {
    crossing: Crossing,
    is_leaf: bool,
    kind: RelationKind,
    colours: u8,
    unit: u32,
}

/// Where a line joins different units. The nearer it is, the earlier its entry is shown.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
enum Crossing {
    ToParent,
    Below,
    Nowhere,
}

impl SiblingKey {
    fn of(entry: &Entry, graph: &Graph) -> Self {
        let crossing = match entry.line {
            Some(line) if line.crosses_units => Crossing::ToParent,
            _ if entry.hides_crossing => Crossing::Below,
            _ => Crossing::Nowhere,
        };
        Self {
            crossing,
            is_leaf: entry.children.is_empty(),
            kind: entry.line.map_or(RelationKind::Placing, |line| line.kind),
            colours: entry.colours,
            unit: graph.vertex(entry.vertex).unit,
        }
    }
}

/// The sets of related contexts, the largest first. In each, the best roots for a tree come first.
fn islands(model: &Model, graph: &Graph) -> Vec<Vec<u32>> {
    let mut is_of_root = vec![false; graph.vertices.len()];
    for shape in model.structure().roots().flat_map(|root| root.shapes()) {
        if let Some(vertex) = shape.context().and_then(|context| graph.find(context.row())) {
            is_of_root[vertex as usize] = true;
        }
    }
    let island_of = model.spaces().connected_components();
    let mut members = Vec::new();
    for (vertex, index) in graph.vertices.iter().zip(0..).filter(|(it, _)| !it.bundles.is_empty()) {
        let bundles = vertex.bundles.iter().map(|&bundle| graph.bundles[bundle as usize]);
        let is_end = |end: usize| {
            bundles.clone().any(|it| it.kind == RelationKind::Placing && it.ends[end] == index)
        };
        // The best root is placed in nothing, holds something, is the context of a root of the product
        // structure, and has many relations.
        let (is_placed, is_empty) = (is_end(0), !is_end(1));
        let degree = vertex.bundles.len().min(u8::MAX.into());
        let rank = (is_placed, is_empty, !is_of_root[index as usize], Reverse(degree));
        members.push((island_of[&vertex.row], rank, index));
    }
    members.order();

    let vertices = |island: &[(_, _, u32)]| island.iter().map(|&(.., vertex)| vertex).collect();
    let mut islands: Vec<Vec<u32>> = members.chunk_by(|a, b| a.0 == b.0).map(vertices).collect();
    islands.order_by_key(|island| Reverse(island.len()));
    islands
}
