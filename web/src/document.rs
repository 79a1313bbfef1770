//! One model in one worker, and the last that the worker said of it.

use std::{mem, ops::Range, rc::Rc};

use steplens::outline::{Action, Answer, Detail, Page, Place, Query, Summary, View, Voice};
use yew::Callback;

use crate::{
    components::Tab,
    connection::Connection,
    files::{Sources, without_folder},
    host::Host,
    workshop::Bench,
};

/// Enough rows for a tall screen, until the tree has measured itself.
const FIRST_WINDOW: Range<usize> = 0..64;

pub struct Document {
    pub id: u32,
    pub sources: Sources,
    pub connection: Connection,
    /// Present if its worker can edit and compare.
    pub bench: Option<Bench>,
    pub progress: f32,
    pub voice: Voice,
    pub tab: Tab,
    pub search: String,
    /// The tree that is shown, or was last. The search's covers the tab.
    view: View,
    /// Present from the first answer on.
    pub summary: Option<Rc<Summary>>,
    pub page: Rc<Page>,
    pub detail: Rc<Detail>,
    pub place: Option<Place>,
    window: Range<usize>,
    on_answer: Callback<Answer>,
    unanswered: usize,
    /// What came up while the worker was busy. Fast scrolling or typing asks only for where it has got to.
    postponed: Option<Action>,
    /// Where the host last heard that the user is, and whether they have jumped since.
    reported: (Tab, Option<Place>),
    has_jumped: bool,
}

impl Document {
    pub fn open(
        id: u32,
        sources: Sources,
        connection: Connection,
        bench: Option<Bench>,
        voice: Voice,
        on_answer: Callback<Answer>,
    ) -> Self {
        connection.open(&sources, bench.as_ref().is_some_and(|it| it.is_of_one_file));
        Self {
            id,
            sources,
            connection,
            bench,
            progress: 0.0,
            voice,
            tab: Tab::default(),
            search: String::new(),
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

    /// The head of the assembly, once it is known.
    pub fn name(&self) -> String {
        let head = self.summary.as_ref().and_then(|summary| summary.files.first());
        head.map_or_else(|| self.sources.name(), |path| without_folder(path))
    }

    /// As [`Bench::counts`].
    pub fn counts(&self) -> [Option<usize>; 2] {
        self.bench.as_ref().map(Bench::counts).unwrap_or_default()
    }

    pub fn is_unsaved(&self) -> bool {
        self.bench.as_ref().is_some_and(|bench| bench.status.is_unsaved)
    }

    /// Brings all that is shown up to date with an edited model.
    pub fn revise(&mut self) {
        self.connection.revise();
        if self.is_searching() {
            self.ask(Action::Search(self.search.clone()));
        }
        self.ask(Action::Refresh);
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
        // Opening what was found shows it where it belongs.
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

    /// Goes where a link or the history says.
    pub fn return_to(&mut self, tab: Tab, place: Option<Place>) {
        if (tab, &place) != (self.tab, &self.place) || self.is_searching() {
            self.show(tab, place.map_or(Action::ShowFile, Action::Go));
        }
    }

    fn show(&mut self, tab: Tab, action: Action) {
        self.tab = if tab.is_among(&self.counts()) { tab } else { Tab::default() };
        self.look_at(if let Tab::Tree(view) = self.tab { view } else { View::default() });
        self.ask(action);
    }

    fn look_at(&mut self, view: View) {
        self.view = view;
        self.window = 0..self.window.len();
    }

    pub fn search(&mut self, text: String) {
        self.search = text;
        if !self.search.trim().is_empty() {
            self.has_jumped |= !self.is_searching();
            self.look_at(View::Search);
            self.ask_when_idle(Action::Search(self.search.clone()));
        } else if self.is_searching() {
            self.show(self.tab, Action::Refresh);
        }
    }

    pub fn scroll(&mut self, window: Range<usize>) {
        if mem::replace(&mut self.window, window) != self.window && self.postponed.is_none() {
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
            Query { voice: self.voice, view: self.view, window: self.window.clone(), action };
        self.connection.asker().ask(query, self.on_answer.clone());
    }

    pub fn receive(&mut self, answer: Answer, host: &Host) {
        self.unanswered = self.unanswered.saturating_sub(1);
        (self.page, self.place) = (Rc::new(answer.page), answer.place);
        self.summary = answer.summary.map(Rc::new).or(self.summary.take());
        if let Some(detail) = answer.detail {
            self.detail = Rc::new(detail);
        }
        if self.unanswered == 0 {
            self.report_to(host);
            self.postponed.take().into_iter().for_each(|action| self.ask(action));
        }
    }

    fn report_to(&mut self, host: &Host) {
        let is_jump = mem::take(&mut self.has_jumped);
        if mem::replace(&mut self.reported, (self.tab, self.place.clone())) != self.reported {
            let select = self.place.as_ref().map(Place::to_string).unwrap_or_default();
            let Detail { entity, caption, .. } = &*self.detail;
            host.moved(self.tab.name(), &select, is_jump, entity, &caption.label);
        }
    }
}
