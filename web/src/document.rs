//! One model in one worker, and the last that the worker said of it.

use std::{ops::Range, rc::Rc};

use steplens::{
    outline::{Action, Answer, Detail, Page, Query, Summary, View, Voice},
    report::BillOptions,
};

use crate::{
    components::{BillAnswer, Tab},
    connection::Connection,
    files::Given,
    protocol::Request,
};

/// Enough rows for a tall screen, until the tree has measured itself.
const FIRST_WINDOW: Range<usize> = 0..64;

pub struct Document {
    pub files: Vec<Given>,
    /// The user's choice, in place of detection.
    pub encoding: Option<String>,
    pub connection: Connection,
    pub progress: f32,
    pub tab: Tab,
    /// The tree that is shown, or was last.
    view: View,
    pub bill_options: BillOptions,
    pub bill: Option<Rc<BillAnswer>>,
    /// Present from the first answer on.
    pub summary: Option<Rc<Summary>>,
    pub page: Rc<Page>,
    pub detail: Rc<Detail>,
    pub can_go_back: bool,
    window: Range<usize>,
    unanswered: usize,
    /// The window moved while the worker was busy.
    is_window_stale: bool,
}

impl Document {
    pub fn open(files: Vec<Given>, encoding: Option<String>, connection: Connection) -> Self {
        connection.send(Request::Open { files: files.clone(), encoding: encoding.clone() });
        Self {
            files,
            tab: Tab::Tree(View::default()),
            bill_options: BillOptions::default(),
            bill: None,
            encoding,
            connection,
            progress: 0.0,
            view: View::default(),
            summary: None,
            page: Rc::default(),
            detail: Rc::default(),
            can_go_back: false,
            window: FIRST_WINDOW,
            unanswered: 0,
            is_window_stale: false,
        }
    }

    pub fn ask(&mut self, action: Action, voice: Voice) {
        self.unanswered += 1;
        self.is_window_stale = false;
        self.connection.send(Request::Ask(Query {
            voice,
            view: self.view,
            window: self.window.clone(),
            action,
        }));
    }

    /// The head of the assembly, once it is known.
    pub fn name(&self) -> String {
        let head = self.summary.as_ref().and_then(|summary| summary.files.first());
        let path = head.or(self.files.first().map(|given| &given.path)).map_or("", String::as_str);
        path.rsplit('/').next().unwrap_or(path).to_owned()
    }

    pub fn show(&mut self, tab: Tab, voice: Voice) {
        self.tab = tab;
        if let Tab::Tree(view) = tab {
            self.view = view;
            self.window = 0..self.window.len();
        }
        self.refresh(voice);
    }

    pub fn refresh(&mut self, voice: Voice) {
        self.ask(Action::Refresh, voice);
        if self.tab == Tab::Bill {
            self.ask_for_bill(self.bill_options.clone(), voice);
        }
    }

    pub fn ask_for_bill(&mut self, options: BillOptions, voice: Voice) {
        self.bill_options = options;
        self.bill_options.si = voice.is_in_si;
        self.connection.send(Request::Bill(self.bill_options.clone(), voice.language));
    }

    /// Fast scrolling asks only for where it has got to, not for every place on the way.
    pub fn scroll(&mut self, window: Range<usize>, voice: Voice) {
        self.is_window_stale |= window != self.window;
        self.window = window;
        if self.is_window_stale && self.unanswered == 0 {
            self.ask(Action::Scroll, voice);
        }
    }

    pub fn receive(&mut self, answer: Answer, voice: Voice) {
        self.unanswered = self.unanswered.saturating_sub(1);
        self.page = Rc::new(answer.page);
        self.can_go_back = answer.can_go_back;
        self.summary = answer.summary.map(Rc::new).or(self.summary.take());
        if let Some(detail) = answer.detail {
            self.detail = Rc::new(detail);
        }
        self.scroll(self.window.clone(), voice);
    }
}
