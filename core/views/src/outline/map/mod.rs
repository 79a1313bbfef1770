//! The map of contexts: what is related to what (GOST R 77.304, 7.2), laid out for the page to draw.

mod forest;
mod graph;
mod labels;
mod layout;

use std::ops::Range;

use serde::{Deserialize, Serialize};
use steplens_base::Language;
use steplens_model::{
    Address, Model,
    entities::{
        link::Link,
        representation::{Context, RepresentationRelationship},
    },
    population::Instance,
};

use super::{Action, View, locate, node::Node};
use crate::outline::caption::Captions;
use forest::{Forest, TOP};
use graph::Graph;
use layout::GridNode;

/// An action to apply, and the rows to show afterwards. An [`Action`] names a node by its `id`.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
pub struct MapQuery {
    pub language: Language,
    /// The rows in sight.
    pub window: Range<usize>,
    pub action: Action,
}

#[derive(Debug, Clone, Default, PartialEq, Serialize, Deserialize)]
pub struct MapPage {
    /// The counts, such as "221 contexts · 2 islands".
    pub summary: String,
    /// Each length unit, with the number of its contexts.
    pub units: Vec<UnitMark>,
    /// The kinds of line that the map has, and what each means.
    pub lines: Vec<Line>,
    /// The number of rows and of columns of all that is not folded away.
    pub total: usize,
    pub columns: u32,
    /// The index of the first of `rows`.
    pub start: usize,
    pub rows: Vec<MapRow>,
    /// The `id` of the node that the keyboard is on.
    pub cursor: Option<usize>,
    /// The cursor's row, if it has moved and should be brought into sight.
    pub moved_to: Option<usize>,
    /// The context that the action has selected.
    pub chosen: Option<Address>,
}

#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
pub struct MapRow {
    /// The column of the first of `nodes`. Each of the others is the first child of the one before.
    pub column: u32,
    pub nodes: Vec<MapNode>,
    /// A bit for each column whose vertical line goes on to the next row.
    pub trunks: u32,
    pub ends_frame: bool,
}

#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
pub struct MapNode {
    pub id: usize,
    pub kind: NodeKind,
    pub label: String,
    pub note: String,
    /// The rest of what is known, for a tooltip.
    pub hint: String,
    /// Its own unit, and then any others that it hides.
    pub units: Vec<UnitMark>,
    /// The line to the node on its left.
    pub line: Option<Line>,
    /// The depth in the tree, which is zero for a frame.
    pub depth: u32,
    /// The position among its siblings, counted from 1.
    pub position: u32,
    pub siblings: u32,
    /// Whether the node is expanded; `None` for a leaf.
    pub is_open: Option<bool>,
    /// True for every copy of the selected context.
    pub is_selected: bool,
}

#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, Serialize, Deserialize)]
pub enum NodeKind {
    /// The frame of contexts that are related to one another, and to no others.
    Island,
    /// The frame of all contexts that are related to nothing.
    Unrelated,
    /// A collapsed group of similar contexts that have the same relation to one parent.
    Fold,
    #[default]
    Context,
    /// A context that has its own lines elsewhere on the map.
    Repeat,
}

#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
pub struct UnitMark {
    pub text: String,
    /// The index of its colour: 0 is for no unit, 1 for millimetres, 2 for inches, and up to 5 for
    /// others.
    pub colour: u32,
}

#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
pub struct Line {
    pub kind: RelationKind,
    /// How many relations it stands for.
    pub count: u32,
    pub crosses_units: bool,
    pub meaning: String,
}

/// What a relation lets one do with the items of its two contexts (7.3.2).
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
pub enum RelationKind {
    /// One context is placed in the other.
    Placing,
    /// The contexts can be compared, yet neither is in the other: two shapes of a part, or a mirror
    /// image.
    Comparing,
    /// The contexts are related, and no transformation joins them.
    Relating,
}

/// The state of the map in the viewer: what is open, and what is selected.
pub struct Map<'a> {
    model: &'a Model,
    graph: Graph,
    forest: Forest,
    grid: Vec<GridNode>,
    cursor: Option<u32>,
    /// The vertex of the selected context.
    selected: Option<u32>,
}

impl<'a> Map<'a> {
    pub fn new(model: &'a Model) -> Self {
        let graph = Graph::new(model);
        let mut forest = Forest::new(model, &graph);
        forest.open_first_screen();
        Self { model, graph, grid: forest.lay_out(), forest, cursor: None, selected: None }
    }

    pub fn query(&mut self, MapQuery { language, window, action }: MapQuery) -> MapPage {
        let mut page = MapPage::default();
        if action != Action::Scroll {
            let is_followed = matches!(action, Action::Follow(_));
            let target = self.apply(action);
            self.grid = self.forest.lay_out();
            if let Some(id) = target {
                self.cursor = Some(id);
                page.moved_to = self.grid_index(id).map(|index| self.grid[index].row as usize);
                page.chosen = self.select(id).filter(|_| !is_followed);
            }
        }
        page.cursor = self.cursor.map(|id| id as usize);
        page.total = self.grid.last().map_or(0, |node| node.row as usize + 1);
        page.columns = self.grid.iter().map(|node| node.column + 1).max().unwrap_or_default();
        page.start = match page.moved_to {
            Some(row) if !window.contains(&row) => row.saturating_sub(window.len() / 2),
            _ => window.start,
        };
        page.start = page.start.min(page.total.saturating_sub(window.len()));
        let words = Captions::new(self.model, language.into());
        page.rows = self.rows(words, page.start..page.start + window.len());
        self.summarise(words, &mut page);
        page
    }

    fn rows(&self, words: Captions<'a>, window: Range<usize>) -> Vec<MapRow> {
        let first_of = |row| self.grid.partition_point(|node| (node.row as usize) < row);
        let row = |row| {
            let end = first_of(row + 1);
            let grid = &self.grid[first_of(row)..end];
            Some(MapRow {
                column: grid.first()?.column,
                nodes: grid.iter().map(|&node| self.map_node(words, node)).collect(),
                trunks: grid.last()?.trunks,
                ends_frame: self.grid.get(end).is_none_or(|next| next.depth == 0),
            })
        };
        window.map_while(row).collect()
    }

    /// Returns the entry that the cursor goes to.
    fn apply(&mut self, action: Action) -> Option<u32> {
        let known = |id: usize| (1..self.forest.entries.len()).contains(&id).then_some(id as u32);
        let cursor = self.cursor.map(|id| (id, self.forest.entry(id)));
        let target = match (action, cursor) {
            (Action::Follow(address), _) => return self.follow(address),
            (Action::ShowFile, _) => {
                self.selected = None;
                return None;
            }
            (Action::Select(id), _) => known(id)?,
            (Action::Toggle(id), _) => return self.toggle(known(id)?),
            (Action::Step(i32::MAX), _) => self.grid.last()?.id,
            (Action::Step(_) | Action::Expand | Action::Collapse, None) => self.grid.first()?.id,
            (Action::Step(steps), Some((id, _))) => {
                let index = self.grid_index(id)?.saturating_add_signed(steps as isize);
                self.grid.get(index).or(self.grid.last())?.id
            }
            (Action::Expand | Action::ToggleCursor, Some((_, it)))
                if it.kind == NodeKind::Repeat =>
            {
                self.forest.primary_entries[it.vertex as usize]?
            }
            (Action::Expand, Some((_, entry))) if entry.is_open => entry.children[0],
            (Action::Collapse, Some((_, entry))) if !entry.is_open => known(entry.parent as usize)?,
            (Action::Expand | Action::Collapse | Action::ToggleCursor, Some((id, _))) => {
                return self.toggle(id);
            }
            (Action::OpenAll, cursor) => {
                self.forest.open_all(cursor.map_or(TOP, |(id, _)| id));
                return None;
            }
            _ => return None,
        };
        self.forest.reveal(target);
        Some(target)
    }

    /// A cursor that is folded away comes to rest on the fold, and the selection stays.
    fn toggle(&mut self, id: u32) -> Option<u32> {
        self.forest.set_open(id, !self.forest.entry(id).is_open);
        let parent = |&id: &u32| (id != TOP).then(|| self.forest.entry(id).parent);
        if std::iter::successors(self.cursor, parent).any(|above| above == id) {
            self.cursor = Some(id);
        }
        None
    }

    /// The cursor stays if it is on a copy of the context already.
    fn follow(&mut self, address: Address) -> Option<u32> {
        let context = self.model.instance(address).and_then(|it| context_of(self.model, it));
        self.selected = context.and_then(|context| self.graph.find(context.row()));
        let vertex = self.selected?;
        let on_copy = self.cursor.filter(|&id| self.context_at(id) == Some(vertex));
        let target = on_copy.or(self.forest.primary_entries[vertex as usize])?;
        self.forest.reveal(target);
        Some(target)
    }

    fn select(&mut self, id: u32) -> Option<Address> {
        let vertex = self.context_at(id)?;
        self.selected = Some(vertex);
        Some(self.model.at(self.graph.vertex(vertex).row).address())
    }

    fn context_at(&self, id: u32) -> Option<u32> {
        let entry = self.forest.entry(id);
        matches!(entry.kind, NodeKind::Context | NodeKind::Repeat).then_some(entry.vertex)
    }

    fn grid_index(&self, id: u32) -> Option<usize> {
        self.grid.iter().position(|node| node.id == id)
    }
}

/// The context that an instance is in, or is about. For a link, it is the component's context.
fn context_of<'a>(model: &'a Model, instance: Instance<'a>) -> Option<Context<'a>> {
    if let Some(link) = instance.cast::<Link>() {
        return link.placement(model).component.representation?.context();
    }
    if let Some(relationship) = instance.cast::<RepresentationRelationship>() {
        return relationship.ends()[0]?.context();
    }
    let route = locate::route(model, View::Contexts, instance, &[])?;
    route.into_iter().find_map(|node| if let Node::Context(it) = node { Some(it) } else { None })
}
