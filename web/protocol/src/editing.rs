//! Editing and comparing, which only the full worker does.
//!
//! Every outcome has all that the page shows of either, so the page keeps only the last one.

use serde::{Deserialize, Serialize};
use steplens_edit::changes::ChangeKind;
use steplens_model::Address;
use steplens_views::{
    DisplayOptions,
    form::{Form, Submission},
};

use crate::{error::WorkerError, files::InputFile, message::Message};

#[derive(Clone, Serialize, Deserialize)]
pub struct EditRequest {
    pub command: EditCommand,
    pub view: ViewState,
}

#[derive(Clone, PartialEq, Serialize, Deserialize)]
pub enum EditCommand {
    /// Changes nothing, and asks for the status for a new [`ViewState`].
    Refresh,
    /// Without a selection in its view it is for the worker's own, which a busy page may not know yet.
    Submit(Submission),
    /// Holds later edits to the catalogue in this `steplens.toml`.
    UseSettings(Vec<u8>),
    /// Reads a table, and shows what it would change.
    PreviewImport(InputFile),
    /// Makes the changes of the table's good rows, as one step.
    ApplyImport,
    CancelImport,
    Undo,
    Redo,
    /// Fixes every finding that has exactly one right answer.
    Fix,
    /// Asks for the bytes of the file.
    Save,
    /// Says that the file as it was after so many undo steps has been stored.
    MarkSaved(usize),
    /// Reads these files as the model to compare with.
    Compare(Vec<InputFile>),
    /// Swaps the old and the new side of the comparison.
    SwapSides,
    StopComparing,
}

impl EditCommand {
    /// Whether a new worker must be given it again, to come to the same file and history.
    pub fn is_replayed(&self) -> bool {
        !matches!(
            self,
            Self::Refresh | Self::Save | Self::Compare(_) | Self::SwapSides | Self::StopComparing
        )
    }
}

/// What the user is looking at.
#[derive(Clone, Default, PartialEq, Serialize, Deserialize)]
pub struct ViewState {
    pub display: DisplayOptions,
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
    /// What was selected when the command began, and its name.
    pub subject: Option<(Address, String)>,
    pub result: Result<Completion, WorkerError>,
}

/// What a command that succeeded gives back.
#[derive(Default, Serialize, Deserialize)]
pub struct Completion {
    pub notices: Vec<EditNotice>,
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
    pub import: Option<ImportPreview>,
}

/// What a table would do.
#[derive(Clone, PartialEq, Serialize, Deserialize)]
pub struct ImportPreview {
    pub name: String,
    /// The changes of the good rows.
    pub changes: ChangeList,
    /// The first errors, each naming its row, and the number of them all.
    pub errors: Vec<String>,
    pub error_count: usize,
    pub warnings: Vec<String>,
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
#[derive(Clone, Default, PartialEq, Serialize, Deserialize)]
pub struct ChangeList {
    pub total: usize,
    pub rows: Vec<ChangeRow>,
}

#[derive(Clone, PartialEq, Serialize, Deserialize)]
pub struct ChangeRow {
    /// The heading that the row is grouped under; empty for a change to the file as a whole.
    pub heading: String,
    pub label: String,
    pub kind: ChangeKind,
    pub old_text: Option<String>,
    pub new_text: Option<String>,
    /// The type that an edit understood the new value to be of.
    pub new_type: Option<String>,
    /// The changed record, if the open model has it.
    pub address: Option<Address>,
}
