//! Unfolds the graph into trees, so that no two lines ever cross.
//!
//! Each bundle of relations is one line. A context has one home, where its own lines start, and is
//! repeated at the end of every other line that reaches it.

use std::collections::VecDeque;

use steplens_base::limits;
use steplens_model::Model;

use super::{NodeKind, Tie, graph::Graph};

/// A map of fewer contexts has no folds.
const CROWD: usize = 20;

/// So many alike are folded: those with no lines of their own, and those with some.
const FOLDED: [usize; 2] = [4, 12];

/// The entry above all islands. It is never shown.
pub const TOP: u32 = 0;

#[derive(Default)]
pub struct Entry {
    pub kind: NodeKind,
    /// The context; for a group, its first.
    pub vertex: u32,
    /// How many contexts a group has.
    pub size: u32,
    pub line: Option<Stroke>,
    /// A bit for the tone of each context at or below the entry.
    pub tones: u8,
    /// A line below it joins different units.
    pub hides_crossing: bool,
    pub parent: u32,
    pub children: Vec<u32>,
    pub is_open: bool,
}

/// The line from an entry to its parent.
#[derive(Clone, Copy)]
pub struct Stroke {
    pub tie: Tie,
    pub count: u32,
    pub crosses_units: bool,
}

pub struct Forest {
    pub entries: Vec<Entry>,
    /// By vertex.
    pub homes: Vec<Option<u32>>,
}

impl Forest {
    pub fn new(model: &Model, graph: &Graph) -> Self {
        let entries = vec![Entry { is_open: true, ..Entry::default() }];
        let mut forest = Self { entries, homes: vec![None; graph.vertices.len()] };
        let mut drawn = vec![false; graph.bundles.len()];
        for mut roots in islands(model, graph) {
            let island = forest.add_group(NodeKind::Island, &roots);
            roots.reverse();
            while let Some(root) = roots.pop() {
                if forest.homes[root as usize].is_none() {
                    roots.extend(forest.grow(graph, island, root, &mut drawn));
                }
            }
        }
        let lone: Vec<u32> = (0..graph.vertices.len() as u32)
            .filter(|&vertex| graph.vertex(vertex).bundles.is_empty())
            .collect();
        if !lone.is_empty() {
            let group = forest.add_group(NodeKind::Lone, &lone);
            for vertex in lone {
                forest.add_context(graph, NodeKind::Context, vertex, group, None);
            }
        }
        forest.sum_up();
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
        line: Option<Stroke>,
    ) -> u32 {
        let tones = 1 << graph.vertex(vertex).tone();
        let id = self.add(Entry { kind, vertex, line, tones, parent, ..Entry::default() });
        if kind == NodeKind::Context {
            self.homes[vertex as usize] = Some(id);
        }
        id
    }

    /// One tree, breadth first. Returns the contexts that lie too deep, and must start trees of their own.
    fn grow(&mut self, graph: &Graph, island: u32, root: u32, drawn: &mut [bool]) -> Vec<u32> {
        let root = self.add_context(graph, NodeKind::Context, root, island, None);
        let (mut pending, mut too_deep) = (VecDeque::from([(root, 1)]), Vec::new());
        while let Some((parent, depth)) = pending.pop_front() {
            let own = self.entry(parent).vertex;
            for &index in &graph.vertex(own).bundles {
                let bundle = graph.bundles[index as usize];
                // A placement is drawn from its assembly, so that every arrow points one way.
                let leads_up = bundle.tie == Tie::Placing && bundle.ends[0] == own;
                if leads_up || std::mem::replace(&mut drawn[index as usize], true) {
                    continue;
                }
                let other = bundle.ends[usize::from(bundle.ends[0] == own)];
                let crosses_units = graph.crosses_units(bundle);
                let line = Some(Stroke { tie: bundle.tie, count: bundle.count, crosses_units });
                let has_room = depth < limits::MAP_DEPTH || graph.vertex(other).bundles.len() == 1;
                if has_room && self.homes[other as usize].is_none() {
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

    /// Tells each entry what is below it. A child always comes after its parent, until folds are made.
    fn sum_up(&mut self) {
        for id in (1..self.entries.len() as u32).rev() {
            let Entry { parent, tones, hides_crossing, line, .. } = *self.entry(id);
            let parent = self.entry_mut(parent);
            parent.tones |= tones;
            parent.hides_crossing |= hides_crossing || line.is_some_and(|line| line.crosses_units);
        }
    }

    /// Puts like children together, what is remarkable first, and folds the long runs.
    fn arrange(&mut self, graph: &Graph, parent: u32) {
        let likeness = |&id: &u32| {
            let Entry { vertex, line, tones, hides_crossing, children, .. } = self.entry(id);
            let (tie, crosses_units) =
                line.map_or((0, false), |it| (it.tie as u8, it.crosses_units));
            let rank = if crosses_units { 0 } else { 2 - u8::from(*hides_crossing) };
            let kind = u32::from_be_bytes([rank, children.is_empty().into(), tie, *tones]);
            [kind, graph.vertex(*vertex).unit, id]
        };
        let mut children: Vec<[u32; 3]> =
            self.entry(parent).children.iter().map(likeness).collect();
        // The trees of an island stay in their order, the main one first.
        let first = usize::from(self.entry(parent).kind == NodeKind::Island);
        children[first..].sort();
        self.entry_mut(parent).children.truncate(first);
        for run in children[first..].chunk_by(|a, b| a[..2] == b[..2]) {
            let members: Vec<u32> = run.iter().map(|[.., id]| *id).collect();
            let has_lines = !self.entry(members[0]).children.is_empty();
            if graph.vertices.len() >= CROWD && members.len() >= FOLDED[usize::from(has_lines)] {
                self.fold(parent, members);
            } else {
                self.entry_mut(parent).children.extend(members);
            }
        }
    }

    fn fold(&mut self, parent: u32, members: Vec<u32>) {
        let Entry { vertex, line, tones, hides_crossing, .. } = *self.entry(members[0]);
        let count = members.iter().filter_map(|&id| self.entry(id).line).map(|it| it.count).sum();
        let fold = self.entries.len() as u32;
        members.iter().for_each(|&id| self.entry_mut(id).parent = fold);
        self.add(Entry {
            kind: NodeKind::Fold,
            vertex,
            size: members.len() as u32,
            line: line.map(|line| Stroke { count, ..line }),
            tones,
            hides_crossing,
            parent,
            children: members,
            is_open: false,
        });
    }
}

/// The sets of related contexts, the largest first. In each, the best to start a tree from come first.
fn islands(model: &Model, graph: &Graph) -> Vec<Vec<u32>> {
    let mut is_of_root = vec![false; graph.vertices.len()];
    for shape in model.structure().roots().flat_map(|root| root.shapes()) {
        if let Some(vertex) = shape.context().and_then(|context| graph.find(context.row())) {
            is_of_root[vertex as usize] = true;
        }
    }
    let founders = model.spaces().islands();
    let mut members = Vec::new();
    for (vertex, index) in graph.vertices.iter().zip(0..).filter(|(it, _)| !it.bundles.is_empty()) {
        let bundles = vertex.bundles.iter().map(|&bundle| graph.bundles[bundle as usize]);
        let is_end =
            |end: usize| bundles.clone().any(|it| it.tie == Tie::Placing && it.ends[end] == index);
        let fewness = u8::MAX - vertex.bundles.len().min(u8::MAX.into()) as u8;
        let [is_placed, is_empty, is_stray] =
            [is_end(0), !is_end(1), !is_of_root[index as usize]].map(u8::from);
        let rank = u32::from_be_bytes([is_placed, is_empty, is_stray, fewness]);
        members.push([founders[&vertex.row], rank, index]);
    }
    members.sort();

    let (mut islands, mut start) = (Vec::new(), 0);
    for island in members.chunk_by(|a, b| a[0] == b[0]) {
        let size = island.len() as u32;
        islands.push([u32::MAX - size, start, start + size]);
        start += size;
    }
    islands.sort();
    let vertices = |[_, start, end]: [u32; 3]| {
        members[start as usize..end as usize].iter().map(|[.., vertex]| *vertex).collect()
    };
    islands.into_iter().map(vertices).collect()
}
