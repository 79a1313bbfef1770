//! The state of the trees in the viewer: what is open, and what is selected.

use std::{ops::Range, rc::Rc};

use foldhash::HashMap;
use serde::{Deserialize, Serialize};
use steplens_base::{Language, Message, message};
use steplens_check::{Findings, report::Finding};
use steplens_model::{
    Address, Model, Place, computed::Computed, entities::item::Item, population::Instance,
};

use super::{
    Detail, Row, Summary, View,
    carry_over::OpenRows,
    detail::Subject,
    locate,
    node::Node,
    review::{BySeverity, Entry, ImportCheck, Review},
    search::{Hits, Index},
    tree::{Origin, Tree},
};
use crate::{display::DisplayOptions, outline::caption::Captions};

/// An action to apply, and the rows to show afterwards.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
pub struct Query {
    pub display: DisplayOptions,
    pub view: View,
    /// The rows in sight.
    pub window: Range<usize>,
    pub action: Action,
}

#[derive(Debug, Clone, PartialEq, Eq, Serialize, Deserialize)]
pub enum Action {
    /// Only the window has moved.
    Scroll,
    /// The view or the display options have changed.
    Refresh,
    /// What the rows say has changed by itself. The window stays where the user has it.
    Update,
    Select(usize),
    Toggle(usize),
    ToggleCursor,
    /// Moves the cursor by this many rows, and stops at either end.
    Step(i32),
    /// Opens the cursor's row, or goes to its first child.
    Expand,
    /// Closes the cursor's row, or goes to its parent.
    Collapse,
    OpenAll,
    /// Selects an instance by its number. It is a jump, which the user may want to take back.
    Follow(Address),
    /// Selects what another pane points at.
    Go(Place),
    /// Selects what an address or an attribute names: a [`Place`], or a part or a property as `edit` names it.
    Find(String),
    /// Marks the selected item, so that each item selected next is related to it.
    Pin,
    Unpin,
    ShowFile,
    /// Sets whether errors, warnings and notes are shown, in that order.
    Filter(BySeverity<bool>),
    /// Fills [`View::Search`], and selects the first hit.
    Search(String),
}

#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
pub struct Answer {
    pub page: Page,
    /// The detail of the selection; `None` if that has not changed.
    pub detail: Option<Detail>,
    /// The file's summary, after a `Refresh`, an `Update` or a `Filter`.
    pub summary: Option<Summary>,
    /// The selection. Without one, the detail is about the file.
    pub place: Option<Place>,
    /// The text of an [`Action::Find`] that could not select just what it names, and why.
    pub unfound: Option<(String, String)>,
}

#[derive(Debug, Clone, Default, PartialEq, Serialize, Deserialize)]
pub struct Page {
    pub view: View,
    /// The number of rows in the whole tree that are not folded away.
    pub total: usize,
    /// The index of the first of `rows`.
    pub start: usize,
    pub rows: Vec<Row>,
    pub cursor: Option<usize>,
    /// The cursor has moved, and should be brought into sight.
    pub follows_cursor: bool,
}

/// The number of variants of [`View`], which index an explorer's arrays.
const VIEWS: usize = View::Search as usize + 1;

/// Answers the viewer's queries about the trees of one model, and keeps one selection across them.
pub struct Explorer<'a> {
    model: &'a Model,
    computed: Rc<Computed>,
    /// The tree of each view, built when it is first shown.
    trees: [Option<Tree<'a>>; VIEWS],
    review: Option<Rc<Review<'a>>>,
    import: Option<ImportCheck>,
    /// The selected row. A row of the findings may have no record to select.
    node: Option<Node<'a>>,
    /// The selected instance. Without one, the detail is about the file.
    selection: Option<Subject<'a>>,
    /// Which trees have their cursor on the selection.
    is_synced: [bool; VIEWS],
    pinned: Option<Subject<'a>>,
    /// For each record, the row of the findings that was last selected for it. Going back finds that again.
    last_findings: HashMap<Instance<'a>, usize>,
    /// The search index, built at the first search.
    index: Option<Index>,
}

impl<'a> Explorer<'a> {
    pub fn new(model: &'a Model) -> Self {
        Self {
            model,
            computed: Rc::default(),
            trees: Default::default(),
            review: None,
            import: None,
            node: None,
            selection: None,
            is_synced: [true; VIEWS],
            pinned: None,
            last_findings: HashMap::default(),
            index: None,
        }
    }

    /// An explorer of the edited `model`, with the same rows open. If the selected instance is gone,
    /// the nearest row above it is selected.
    pub fn carry_over<'b>(&self, model: &'b Model, computed: Rc<Computed>) -> Explorer<'b> {
        let mut next = Explorer { computed, ..Explorer::new(model) };
        let trees = View::OF_MODEL.map(|view| (view, &self.trees[view as usize]));
        let is_synced = trees.iter().filter(|(view, _)| self.is_synced[*view as usize]);
        let above = is_synced.filter_map(|(_, tree)| tree.as_ref()).flat_map(|tree| {
            let rows = std::iter::successors(tree.cursor, |&index| tree.parent(index));
            rows.filter_map(|index| Subject::of_row(tree.ancestry(index)))
        });
        let mut places = self.selection.clone().into_iter().chain(above).map(|it| it.place());
        next.select(places.find_map(|place| Subject::at(model, &place)));
        for (view, tree) in trees {
            let tree = tree.as_ref().map(|tree| tree.carry_over(model, view, &next.computed));
            let has_cursor = tree.as_ref().is_some_and(|tree| tree.cursor.is_some());
            next.is_synced[view as usize] = has_cursor && self.is_synced[view as usize];
            next.trees[view as usize] = tree;
        }
        next
    }

    /// What is open in each tree that has been shown.
    pub fn open_rows(&self) -> Vec<(View, OpenRows)> {
        let of_view = |view: View| Some((view, self.trees[view as usize].as_ref()?.open_rows()));
        View::OF_MODEL.into_iter().filter_map(of_view).collect()
    }

    /// Opens the rows that another explorer of the same file has open.
    pub fn open_like(&mut self, trees: &[(View, OpenRows)]) {
        for (view, open) in trees {
            self.trees[*view as usize] =
                Some(Tree::with_open_rows(self.model, *view, &self.computed, open));
            self.is_synced[*view as usize] = false;
        }
    }

    /// The selected instance.
    pub fn selected(&self) -> Option<Address> {
        self.selection.as_ref().map(|subject| subject.instance.address())
    }

    /// Until this is called, no fact is computed. What is open and selected stays so.
    pub fn show_computed(&mut self, computed: Rc<Computed>) {
        let view = View::Properties;
        if let Some(tree) = &mut self.trees[view as usize] {
            *tree = tree.carry_over(self.model, view, &computed);
            // The selected row may have been a fact that is gone.
            self.is_synced[view as usize] &= tree.cursor.is_some() || self.selection.is_none();
        }
        (self.computed, self.index) = (computed, None);
    }

    /// Selects another instance of the same occurrence, such as a new property of it.
    pub fn select_in_occurrence(&mut self, address: Address) {
        let path = self.selection.as_ref().map(|it| it.place().path).unwrap_or_default();
        self.select_place(&Place { address, path });
    }

    pub fn select_place(&mut self, place: &Place) {
        self.select(Subject::at(self.model, place));
    }

    /// Until this is called, the findings are empty and no row has a badge.
    pub fn show_findings(&mut self, findings: Findings) {
        self.forget_findings();
        self.import = ImportCheck::of(self.model, &findings).or(self.import.take());
        self.review = Some(Rc::new(Review::new(self.model, findings)));
    }

    /// The findings of the severities that are shown.
    pub fn findings(&self, language: Language) -> Vec<Finding> {
        self.review.as_ref().map(|review| review.report(language)).unwrap_or_default()
    }

    fn forget_findings(&mut self) {
        self.trees[View::Findings as usize] = None;
        self.last_findings.clear();
        self.is_synced[View::Findings as usize] = false;
        self.node.take_if(|node| matches!(node, Node::Review(..)));
    }

    pub fn query(&mut self, Query { display, view, window, action }: Query) -> Answer {
        let model = self.model;
        if let Action::Filter(shown) = action {
            self.forget_findings();
            self.review.iter_mut().filter_map(Rc::get_mut).for_each(|review| review.show(shown));
        }
        let is_search = matches!(action, Action::Search(_));
        let is_refresh = matches!(action, Action::Refresh | Action::Update | Action::Filter(_));
        let is_update = action == Action::Update;
        let mut tree = self.take_tree(view, &action, display);
        let unfound = if let Action::Find(text) = &action {
            self.find(text).err().map(|cause| (text.clone(), cause))
        } else {
            None
        };
        let selection_changed = self.apply(&mut tree, view, action);
        if !std::mem::replace(&mut self.is_synced[view as usize], true) {
            let route = self.selection.as_ref().and_then(|subject| match view {
                View::Findings => self
                    .review
                    .as_ref()?
                    .route(subject.instance, self.last_findings.get(&subject.instance).copied()),
                _ => locate::route(model, view, subject.instance, &subject.path),
            });
            // A hit has no route, but keeps the cursor when the user comes back to it.
            let is_selected = |&index: &usize| {
                Subject::of_row(tree.ancestry(index)).map(|it| it.instance)
                    == self.selection.as_ref().map(|it| it.instance)
            };
            let hit = tree.cursor.filter(|index| view == View::Search && is_selected(index));
            tree.cursor = hit.or_else(|| tree.reveal(&route?));
            // Of several findings on a record, the details explain the one that has the cursor.
            let row = tree.cursor.and_then(|index| tree.entry(index)).map(|entry| entry.node);
            self.node = self.node.or(row.filter(|_| {
                view == View::Findings
                    && self
                        .selection
                        .as_ref()
                        .is_some_and(|it| self.last_findings.contains_key(&it.instance))
            }));
        }

        let needs_detail = selection_changed || is_refresh;
        let follows_cursor = needs_detail && !is_update;
        let start = match tree.cursor {
            _ if is_search => 0,
            Some(cursor) if follows_cursor && !window.contains(&cursor) => {
                cursor.saturating_sub(window.len() / 2)
            }
            _ => window.start,
        };
        let start = start.min(tree.len().saturating_sub(window.len()));
        let (words, review) =
            (Captions::new(model, display).with(&self.computed), self.review.as_deref());
        let rows = tree.rows(start..start + window.len(), words, review);
        let page = Page {
            view,
            total: tree.len(),
            start,
            rows,
            cursor: tree.cursor,
            follows_cursor: follows_cursor || is_search,
        };
        self.trees[view as usize] = Some(tree);
        let record = self.selection.as_ref().map(|subject| subject.instance);
        let detail = || Detail {
            cards: review.map(|it| it.cards(self.node, record, words)).unwrap_or_default(),
            ..Detail::new(
                words,
                self.selection.as_ref(),
                self.pinned.as_ref(),
                self.import.as_ref(),
            )
        };
        let summary = || Summary {
            check_summary: review.map(|it| it.check_summary(display.language)),
            ..Summary::new(model, &self.computed, display.language)
        };
        Answer {
            page,
            detail: needs_detail.then(detail),
            summary: is_refresh.then(summary),
            place: self.selection.as_ref().map(Subject::place),
            unfound: unfound.map(|(text, cause)| (text, cause.text(words))),
        }
    }

    /// A number goes before a name. With a wrong path, the instance alone is selected, and else nothing.
    fn find(&mut self, text: &str) -> Result<(), Message> {
        let place = Place::parse(text);
        if let Some(place) = place.as_ref().filter(|it| self.model.instance(it.address).is_some()) {
            self.select_place(place);
            return place.usages(self.model).map(drop);
        }
        let named = steplens_edit::named(self.model, text);
        self.select(named.as_ref().ok().copied().map(Subject::new));
        named.map(drop).map_err(|cause| {
            place.map_or(cause, |it| message!("no-such-instance", place = it.to_string()))
        })
    }

    fn take_tree(&mut self, view: View, action: &Action, display: DisplayOptions) -> Tree<'a> {
        let origin = match (action, self.trees[view as usize].take(), &self.review) {
            (Action::Search(text), ..) if view == View::Search => {
                self.index.take_if(|index| index.display != display);
                let index = self
                    .index
                    .get_or_insert_with(|| Index::new(self.model, &self.computed, display));
                Origin::Search(Hits::new(self.model, index, text))
            }
            (_, Some(tree), _) => return tree,
            (_, None, Some(review)) if view == View::Findings => Origin::Review(Rc::clone(review)),
            _ => Origin::Model(Rc::clone(&self.computed)),
        };
        Tree::new(self.model, view, origin)
    }

    /// Applies `action`, and returns whether the selection changed.
    fn apply(&mut self, tree: &mut Tree<'a>, view: View, action: Action) -> bool {
        let is_open = |tree: &Tree, index| tree.entry(index).is_some_and(|entry| entry.is_open);
        let target = match (action, tree.cursor) {
            (Action::Scroll | Action::Refresh | Action::Update | Action::Filter(_), _) => None,
            (Action::Pin, _) => {
                self.pinned =
                    self.selection.clone().filter(|it| it.instance.cast::<Item>().is_some());
                return true;
            }
            (Action::Find(_), _) => return true,
            (Action::Unpin, _) => return self.pinned.take().is_some(),
            (Action::Follow(address), _) => {
                return self.apply(tree, view, Action::Go(address.into()));
            }
            (Action::Go(place), _) => {
                return Subject::at(self.model, &place).is_some_and(|it| self.select(Some(it)));
            }
            (Action::Search(_), _) => Some(1)
                .filter(|&first| tree.entry(first).is_some_and(|it| it.node.subject().is_some())),
            (Action::ShowFile, _) => return self.select(None),
            (Action::Select(index), _) => Some(index),
            (Action::Toggle(index), _) if is_open(tree, index) => {
                let hides_cursor = tree.cursor.is_some_and(|cursor| cursor > index);
                tree.close(index);
                tree.cursor.filter(|&cursor| hides_cursor && cursor == index)
            }
            (Action::Toggle(index), _) => {
                tree.open(index);
                None
            }
            (Action::Step(i32::MAX), _) => tree.len().checked_sub(1),
            (_, None) => Some(usize::from(view == View::Search)),
            (Action::Step(rows), Some(cursor)) => {
                Some(cursor.saturating_add_signed(rows as isize).min(tree.len() - 1))
            }
            (Action::Expand, Some(cursor)) if is_open(tree, cursor) => Some(cursor + 1),
            (Action::Collapse, Some(cursor)) if !is_open(tree, cursor) => tree.parent(cursor),
            (Action::Expand | Action::Collapse | Action::ToggleCursor, Some(cursor)) => {
                return self.apply(tree, view, Action::Toggle(cursor));
            }
            (Action::OpenAll, Some(cursor)) => {
                tree.open_all(cursor);
                None
            }
        };
        let Some(index) = target.filter(|&index| index < tree.len()) else { return false };
        tree.cursor = Some(index);
        self.select(Subject::of_row(tree.ancestry(index)));
        self.node = tree.entry(index).map(|entry| entry.node);
        if let Some(Node::Review(Entry::Finding(finding), Some(record))) = self.node {
            self.last_findings.insert(record, finding);
        }
        self.is_synced[view as usize] = true;
        true
    }

    fn select(&mut self, subject: Option<Subject<'a>>) -> bool {
        (self.selection, self.node) = (subject, None);
        self.is_synced = [false; VIEWS];
        true
    }
}
