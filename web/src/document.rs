//! One file in one worker, and the last that the worker said of it.

use std::{ops::Range, rc::Rc};

use steplens::{
    Language,
    outline::{Action, Answer, Detail, Page, Query, Summary, View},
};
use web_sys::File;

use crate::{connection::Connection, protocol::Request};

/// Enough rows for a tall screen, until the tree has measured itself.
const FIRST_WINDOW: Range<usize> = 0..64;

pub struct Document {
    pub file: File,
    /// The user's choice, in place of detection.
    pub encoding: Option<String>,
    pub connection: Connection,
    pub progress: f32,
    pub view: View,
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
    pub fn open(file: File, encoding: Option<String>, connection: Connection) -> Self {
        connection.send(Request::Open { file: file.clone(), encoding: encoding.clone() });
        Self {
            file,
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

    pub fn ask(&mut self, action: Action, language: Language) {
        self.unanswered += 1;
        self.is_window_stale = false;
        self.connection.send(Request::Ask(Query {
            language,
            view: self.view,
            window: self.window.clone(),
            action,
        }));
    }

    pub fn show(&mut self, view: View, language: Language) {
        self.view = view;
        self.window = 0..self.window.len();
        self.ask(Action::Refresh, language);
    }

    /// Fast scrolling asks only for where it has got to, not for every place on the way.
    pub fn scroll(&mut self, window: Range<usize>, language: Language) {
        self.is_window_stale |= window != self.window;
        self.window = window;
        if self.is_window_stale && self.unanswered == 0 {
            self.ask(Action::Scroll, language);
        }
    }

    pub fn receive(&mut self, answer: Answer, language: Language) {
        self.unanswered = self.unanswered.saturating_sub(1);
        self.page = Rc::new(answer.page);
        self.can_go_back = answer.can_go_back;
        self.summary = answer.summary.map(Rc::new).or(self.summary.take());
        if let Some(detail) = answer.detail {
            self.detail = Rc::new(detail);
        }
        self.scroll(self.window.clone(), language);
    }
}
