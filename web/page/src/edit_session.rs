//! The page's state for editing and comparing one model.

use std::{collections::VecDeque, rc::Rc};

use steplens_web_protocol::{
    editing::{EditCommand, EditNotice, EditRequest, EditStatus, ViewState},
    files::InputFile,
};

use crate::{
    failure::Failure,
    tab::{Tab, TabCounts},
    typed_text::TypedText,
};

/// How many changes are listed at first, and how many each "Show more" adds.
const CHANGES_PER_PAGE: usize = 500;

/// A request of the user's that needs the full worker.
pub enum EditIntent {
    ToggleEditing,
    Compare(Vec<InputFile>),
    Import(InputFile),
    /// Goes on with the session of a worker that has stopped.
    Recover,
}

#[derive(Default)]
pub struct EditSession {
    /// Only a model of one file can be edited.
    pub is_single_file: bool,
    /// What the user asked for, which waits until the full worker has read the model.
    pub deferred: Option<EditIntent>,
    /// Whether the edit bar is shown.
    pub is_editing: bool,
    pub typed: Rc<TypedText>,
    /// The requests that the worker has yet to answer, the oldest first.
    pub unanswered: VecDeque<EditRequest>,
    /// Whether to save once the worker has taken all that was typed.
    pub wants_save: bool,
    /// The requests that bring a new worker to where this one is.
    pub journal: Vec<EditRequest>,
    /// How many workers have stopped since the last entry of the journal.
    pub stopped_workers: u32,
    /// The bytes of the settings that the editor was last given.
    pub settings: Vec<u8>,
    /// The tab to go back to if an import is cancelled.
    pub tab_before_import: Tab,
    /// How many times the user has pressed "Show more".
    pub extra_pages: usize,
    /// The view that was sent with the last request.
    pub last_view: Option<ViewState>,
    /// How many models have been sent for a comparison. Each one is measured anew.
    pub compared_models: u32,
    pub status: Rc<EditStatus>,
    /// What the last command has to tell the user.
    pub notices: Vec<EditNotice>,
    /// Why the last command failed.
    pub error: Option<Failure>,
}

impl EditSession {
    pub fn counts(&self) -> TabCounts {
        let EditStatus { changes, comparison, .. } = &*self.status;
        TabCounts {
            has_pmi: false,
            changes: (self.is_editing || changes.total > 0).then_some(changes.total),
            differences: comparison.as_ref().map(|comparison| comparison.differences.total),
        }
    }

    /// Whether there is anything that leaving would lose.
    pub fn is_unsaved(&self) -> bool {
        self.status.is_unsaved || !self.typed.is_empty() || self.is_submitting()
    }

    pub fn is_submitting(&self) -> bool {
        self.unanswered.iter().any(|request| matches!(request.command, EditCommand::Submit(_)))
    }

    pub fn is_recovering(&self) -> bool {
        matches!(self.deferred, Some(EditIntent::Recover))
    }

    pub fn typed_mut(&mut self) -> &mut TypedText {
        Rc::make_mut(&mut self.typed)
    }

    /// How many rows a list of changes shows.
    pub fn max_rows(&self) -> usize {
        (self.extra_pages + 1) * CHANGES_PER_PAGE
    }
}
