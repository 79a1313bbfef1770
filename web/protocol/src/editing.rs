//! Editing and comparing, which only the full worker does.
//!
//! Every outcome has all that the page shows of either, so the page keeps only the last one.

use serde::{Deserialize, Serialize};
use steplens_base::Language;
use steplens_edit::changes::ChangeKind;
use steplens_model::Address;
use steplens_views::form::{Form, Submission};

use crate::{error::WorkerError, files::InputFile, message::Message};

#[derive(Serialize, Deserialize)]
pub struct EditRequest {
    pub command: EditCommand,
    pub view: ViewState,
}

#[derive(Clone, PartialEq, Serialize, Deserialize)]
pub enum EditCommand {
    /// Changes nothing, and asks for the status for a new [`ViewState`].
    Refresh,
    Submit(Submission),
    Undo,
    Redo,
    /// Fixes every finding that has exactly one right answer.
    Fix,
    Save,
    /// Reads these files as the model to compare with.
    Compare(Vec<InputFile>),
    /// Swaps the old and the new side of the comparison.
    SwapSides,
    StopComparing,
}

/// What the user is looking at.
#[derive(Clone, Default, PartialEq, Serialize, Deserialize)]
pub struct ViewState {
    pub language: Language,
    pub selected: Option<Address>,
    /// The key of the active cell's column, while the table of parts is shown.
    pub column: Option<String>,
    /// The most rows to send of the list of changes.
    pub max_changes: usize,
    /// The most rows to send of the comparison.
    pub max_differences: usize,
}

#[derive(Serialize, Deserialize)]
pub struct EditOutcome {
    pub status: EditStatus,
    /// Whether the model has changed, so that every view must ask again.
    pub is_model_changed: bool,
    pub result: Result<Completion, WorkerError>,
}

/// What a command that succeeded gives back.
#[derive(Default, Serialize, Deserialize)]
pub struct Completion {
    pub notice: Option<EditNotice>,
    /// The bytes of the file, after [`EditCommand::Save`].
    pub saved_file: Option<Vec<u8>>,
}

/// What the user should be told about a command that succeeded.
#[derive(Clone, PartialEq, Serialize, Deserialize)]
pub enum EditNotice {
    Fixed { count: usize },
    Warning(Message),
}

#[derive(Default, PartialEq, Serialize, Deserialize)]
pub struct EditStatus {
    /// The view that this status is for. The user may have moved on since.
    pub view: ViewState,
    /// The form that edits the selection.
    pub form: Form,
    pub history: UndoHistory,
    pub is_unsaved: bool,
    /// The changes that the edits have made.
    pub changes: ChangeList,
    pub comparison: Option<Comparison>,
}

#[derive(Clone, Copy, Default, PartialEq, Serialize, Deserialize)]
pub struct UndoHistory {
    pub undo_steps: usize,
    pub redo_steps: usize,
}

#[derive(PartialEq, Serialize, Deserialize)]
pub struct Comparison {
    pub old_name: String,
    pub new_name: String,
    pub differences: ChangeList,
}

/// The first rows of a list of changes.
#[derive(Default, PartialEq, Serialize, Deserialize)]
pub struct ChangeList {
    pub total: usize,
    pub rows: Vec<ChangeRow>,
}

#[derive(PartialEq, Serialize, Deserialize)]
pub struct ChangeRow {
    /// The heading that the row is grouped under; empty for a change to the file as a whole.
    pub heading: String,
    pub label: String,
    pub kind: ChangeKind,
    pub old_text: Option<String>,
    pub new_text: Option<String>,
    /// The changed record, if the open model has it.
    pub address: Option<Address>,
}
