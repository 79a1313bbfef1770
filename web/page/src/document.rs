//! An open model: its worker, the tab that is shown, and the worker's last answer about the trees.

use std::{mem, ops::Range, rc::Rc};

use steplens_model::Place;
use steplens_views::{
    DisplayOptions,
    outline::{Action, Answer, Detail, Page, Query, RowPart, Summary, View},
    table::Kind,
};
use steplens_web_protocol::{
    files::file_name,
    opening::{Open, Sources},
    views::{OpenLike, SelectRow},
};
use yew::Callback;

use crate::{
    connection::{Connection, WorkerId},
    edit_session::EditSession,
    host::{Host, Location},
    looks::{LookEvent, Looks},
    tab::{Tab, TabCounts},
    typed_text::FormPlace,
    viewport::KeptTools,
    views::table::{TableEvent, TableState},
};

/// Enough rows for a tall screen, until the tree has measured itself.
const FIRST_WINDOW: Range<usize> = 0..64;

pub struct Document {
    pub sources: Sources,
    /// Whether those are the files of the model that this one replaces.
    pub is_read_again: bool,
    pub connection: Connection,
    /// The state of editing and comparing, once the full worker holds the model.
    pub edits: Option<EditSession>,
    /// How far reading has got, from 0 to 1.
    pub progress: f32,
    /// Whether the 3D pane is loading its scene or may be about to. That goes before measuring.
    pub is_shading: bool,
    /// Whether the first check has been asked for.
    pub is_followed_up: bool,
    pub display: DisplayOptions,
    pub tab: Tab,
    pub search: String,
    /// The selection that the search began with, and that ending it goes back to.
    place_before_search: Option<Place>,
    /// The state of each kind of table and of the 3D pane, which outlives their components.
    pub tables: [TableState; 3],
    pub tools: KeptTools,
    pub looks: Rc<Looks>,
    /// What is open in the trees of the worker that this one is to replace.
    pub open_rows: Option<OpenLike>,
    /// The tree that is shown, or was shown last. The search results cover the current tab.
    view: View,
    /// The facts about the whole file, which come with the first answer.
    pub summary: Option<Rc<Summary>>,
    pub page: Rc<Page>,
    pub detail: Rc<Detail>,
    /// The selection.
    pub place: Option<Place>,
    /// The rows of the tree that are on the screen.
    window: Range<usize>,
    on_answer: Callback<Answer>,
    /// How many queries the worker has yet to answer.
    unanswered: usize,
    /// The action that waits until the worker is idle. Fast scrolling or typing keeps only the latest.
    postponed: Option<Action>,
    /// What was last reported to the host.
    reported: Location,
    /// Whether the user has since made a move that deserves an entry in the history.
    has_jumped: bool,
}

impl Document {
    pub fn open(
        sources: Sources,
        connection: Connection,
        edits: Option<EditSession>,
        display: DisplayOptions,
        on_answer: Callback<Answer>,
    ) -> Self {
        let for_editing = edits.as_ref().is_some_and(|edits| edits.is_single_file);
        connection.open(Open { sources: sources.clone(), for_editing });
        Self {
            sources,
            is_read_again: false,
            connection,
            edits,
            progress: 0.0,
            is_shading: true,
            is_followed_up: false,
            display,
            tab: Tab::default(),
            search: String::new(),
            place_before_search: None,
            tables: Default::default(),
            tools: KeptTools::default(),
            looks: Rc::default(),
            open_rows: None,
            view: View::default(),
            summary: None,
            page: Rc::default(),
            detail: Rc::default(),
            place: None,
            window: FIRST_WINDOW,
            on_answer,
            unanswered: 0,
            postponed: None,
            reported: Default::default(),
            has_jumped: false,
        }
    }

    /// The name of the assembly's root file once that is known, or else of the first file.
    pub fn name(&self) -> String {
        let root = self.summary.as_ref().and_then(|summary| summary.files.first());
        root.map_or_else(|| self.sources.name(), |path| file_name(path).to_owned())
    }

    pub fn counts(&self) -> TabCounts {
        let has_pmi = self.summary.as_ref().is_some_and(|it| it.has_annotations);
        TabCounts { has_pmi, ..self.edits.as_ref().map(EditSession::counts).unwrap_or_default() }
    }

    pub fn table(&self, kind: Kind) -> &TableState {
        &self.tables[kind as usize]
    }

    pub fn id(&self) -> WorkerId {
        self.connection.id
    }

    pub fn is_single_file(&self) -> bool {
        self.sources.files.len() == 1
            && self.summary.as_ref().is_some_and(|summary| summary.files.is_empty())
    }

    pub fn is_unsaved(&self) -> bool {
        self.edits.as_ref().is_some_and(EditSession::is_unsaved)
    }

    /// Whether the selection is the one that the user last asked for.
    pub fn is_settled(&self) -> bool {
        self.unanswered == 0
    }

    /// The selection, and the active column while the table of parts is shown.
    pub fn form_place(&self) -> FormPlace {
        let column = self
            .table(Kind::Parts)
            .column
            .clone()
            .filter(|_| self.tab == Tab::Table && !self.is_searching());
        (self.place.as_ref().map(|place| place.address), column)
    }

    /// Gives whether there is anything new to draw.
    pub fn follow_table(&mut self, table: Kind, event: TableEvent) -> bool {
        let state = &mut self.tables[table as usize];
        match event {
            TableEvent::Options(options) => state.options = Some(options),
            TableEvent::Column(key) => return state.column.replace(key) != state.column,
            TableEvent::UndrawnRow(row) => {
                self.connection.client().ask(SelectRow { table, row }, Callback::noop());
                self.ask(Action::Update);
            }
        }
        true
    }

    pub fn change_looks(&mut self, event: LookEvent) {
        let looks = Rc::make_mut(&mut self.looks);
        let of_selection =
            |place: Place| RowPart { chain: [&place.path[..], &[place.address]].concat(), place };
        match event {
            LookEvent::Toggle(part, look) => part
                .or(self.detail.part.clone().map(of_selection))
                .into_iter()
                .for_each(|it| looks.toggle(it, look)),
            LookEvent::Isolate(Some(place)) if self.place.as_ref() != Some(&place) => {
                looks.is_isolated = true;
                self.ask(Action::Go(place));
            }
            LookEvent::Isolate(_) => looks.is_isolated = !looks.is_isolated && self.place.is_some(),
            LookEvent::ShowAll => *looks = Looks::default(),
        }
    }

    /// Shows what `previous` showed, which has the same file in another worker.
    pub fn take_over(&mut self, previous: Self) {
        if let Some(open_rows) = self.open_rows.take() {
            self.connection.client().ask(open_rows, Callback::noop());
        }
        let is_searching = previous.is_searching();
        self.show(previous.tab, previous.place.map_or(Action::ShowFile, Action::Go));
        (self.tables, self.tools, self.looks) = (previous.tables, previous.tools, previous.looks);
        self.search = previous.search;
        if is_searching {
            self.search(self.search.clone());
        }
    }

    /// Brings all that is shown up to date with an edited model.
    pub fn refresh_after_edit(&mut self) {
        self.connection.mark_edited();
        if self.is_searching() {
            self.ask(Action::Search(self.search.clone()));
        }
        self.ask(Action::Refresh);
    }

    /// Brings all that is shown up to date with new figures or densities, and moves nothing.
    pub fn show_computed_facts(&mut self) {
        self.connection.mark_changed();
        if let Some(edits) = &mut self.edits {
            edits.last_view = None;
        }
        self.ask(Action::Update);
    }

    /// Shows the findings of a check, which may end while the user scrolls another tree.
    pub fn show_findings(&mut self) {
        // The settings may have brought other densities, so the tables must ask again too.
        self.connection.mark_changed();
        self.ask(if self.view == View::Findings { Action::Refresh } else { Action::Update });
    }

    pub fn is_searching(&self) -> bool {
        self.view == View::Search
    }

    pub fn act(&mut self, action: Action) {
        let row = match action {
            Action::Toggle(index) => Some(index),
            Action::ToggleCursor => self.page.cursor,
            _ => None,
        };
        let row = row.and_then(|index| self.page.rows.get(index.checked_sub(self.page.start)?));
        // Opening a search result shows it in the tab where it belongs.
        if let Some(hit) = row.filter(|row| self.is_searching() && row.is_open.is_none()) {
            return self.jump_to(Tab::home_of(hit.caption.icon));
        }
        self.has_jumped |= matches!(action, Action::Follow(_) | Action::ShowFile);
        self.ask(action);
    }

    pub fn jump_to(&mut self, tab: Tab) {
        self.has_jumped = true;
        self.show(tab, Action::Refresh);
    }

    /// Goes where a link or a history entry says.
    pub fn restore(&mut self, location: Location) {
        if location == self.location() && self.is_settled() {
            return;
        }
        let Location { tab, select, search } = location;
        let selection = if select.is_empty() { Action::ShowFile } else { Action::Find(select) };
        if search.is_empty() {
            return self.show(tab, selection);
        }
        self.tab = if tab.is_available(self.counts()) { tab } else { Tab::default() };
        self.set_view(View::Search);
        if mem::replace(&mut self.search, search.clone()) != search {
            self.ask(Action::Search(search));
        }
        self.ask(selection);
    }

    fn location(&self) -> Location {
        Location {
            tab: self.tab,
            select: self.place.as_ref().map(Place::to_string).unwrap_or_default(),
            search: if self.is_searching() { self.search.clone() } else { String::new() },
        }
    }

    fn show(&mut self, tab: Tab, action: Action) {
        self.tab = if tab.is_available(self.counts()) { tab } else { Tab::default() };
        self.set_view(if let Tab::Tree(view) = self.tab { view } else { View::default() });
        self.ask(action);
    }

    fn set_view(&mut self, view: View) {
        self.view = view;
        self.window = 0..self.window.len();
    }

    pub fn search(&mut self, text: String) {
        self.search = text;
        if !self.search.trim().is_empty() {
            if !self.is_searching() {
                (self.has_jumped, self.place_before_search) = (true, self.place.clone());
            }
            self.set_view(View::Search);
            self.ask_when_idle(Action::Search(self.search.clone()));
        } else if self.is_searching() {
            let before = self.place_before_search.take();
            self.show(self.tab, before.map_or(Action::ShowFile, Action::Go));
        }
    }

    pub fn scroll(&mut self, window: Range<usize>) {
        let has_moved = window != self.window;
        self.window = window;
        if has_moved && self.postponed.is_none() {
            self.ask_when_idle(Action::Scroll);
        }
    }

    fn ask_when_idle(&mut self, action: Action) {
        if self.unanswered == 0 { self.ask(action) } else { self.postponed = Some(action) }
    }

    pub fn ask(&mut self, action: Action) {
        if let Some(search @ Action::Search(_)) = self.postponed.take()
            && self.is_searching()
        {
            self.ask(search);
        }
        self.unanswered += 1;
        let query =
            Query { display: self.display, view: self.view, window: self.window.clone(), action };
        self.connection.client().ask(query, self.on_answer.clone());
    }

    pub fn receive(&mut self, answer: Answer, host: &Host) {
        self.unanswered = self.unanswered.saturating_sub(1);
        self.page = Rc::new(answer.page);
        self.place = answer.place;
        self.summary = answer.summary.map(Rc::new).or(self.summary.take());
        if let Some(detail) = answer.detail {
            self.detail = Rc::new(detail);
        }
        if self.unanswered == 0 {
            self.report_to(host);
            if let Some(action) = self.postponed.take() {
                self.ask(action);
            }
        }
    }

    fn report_to(&mut self, host: &Host) {
        let is_jump = mem::take(&mut self.has_jumped);
        let location = self.location();
        if location != self.reported {
            let (Location { tab, select, search }, Detail { entity, caption, .. }) =
                (&location, &*self.detail);
            host.navigated(tab.name(), select, search, is_jump, entity, &caption.label);
            self.reported = location;
        }
    }
}
