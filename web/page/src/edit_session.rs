//! The page's state for editing and comparing one model.

use std::rc::Rc;

use steplens_web_protocol::{
    editing::{EditNotice, EditStatus, ViewState},
    files::InputFile,
};

use crate::{failure::Failure, tab::ChangeCounts};

/// How many changes are listed at first, and how many each "Show more" adds.
const CHANGES_PER_PAGE: usize = 500;

/// A request of the user's that needs the full worker.
pub enum EditIntent {
    ToggleEditing,
    Compare(Vec<InputFile>),
}

#[derive(Default)]
pub struct EditSession {
    /// Only a model of one file can be edited.
    pub is_single_file: bool,
    /// What the user asked for, which waits until the full worker has read the model.
    pub deferred: Option<EditIntent>,
    /// Whether the edit bar is shown.
    pub is_editing: bool,
    /// The key of the active cell's column in the table of parts.
    pub column: Option<String>,
    /// How many times the user has pressed "Show more".
    pub extra_pages: usize,
    /// The view that was sent with the last request.
    pub last_view: Option<ViewState>,
    /// How many models have been sent for a comparison. Each one is measured anew.
    pub compared_models: u32,
    pub status: Rc<EditStatus>,
    /// What the last command has to tell the user.
    pub notice: Option<EditNotice>,
    /// Why the last command failed.
    pub error: Option<Failure>,
}

impl EditSession {
    pub fn counts(&self) -> ChangeCounts {
        let EditStatus { changes, comparison, .. } = &*self.status;
        ChangeCounts {
            changes: (self.is_editing || changes.total > 0).then_some(changes.total),
            differences: comparison.as_ref().map(|comparison| comparison.differences.total),
        }
    }

    /// How many rows a list of changes shows.
    pub fn max_rows(&self) -> usize {
        (self.extra_pages + 1) * CHANGES_PER_PAGE
    }
}
