//! Carries out the commands that edit the open model or compare it with another.

use steplens_base::Language;
use steplens_check::{Schema, SchemaEvaluation, Settings};
use steplens_edit::Editor;
use steplens_model::Address;
use steplens_views::form::{FormBinding, Submission};
use steplens_web_protocol::{
    editing::{
        Completion, EditCommand, EditNotice, EditOutcome, EditRequest, EditStatus, UndoHistory,
        ViewState,
    },
    error::WorkerError,
    message::Message,
};

use crate::{
    changes::{OtherModel, Side, change_list},
    loading::Loader,
    session::{OwnedSession, root_path},
};

/// The open model, with its edits and the model that it is compared with.
pub struct EditableModel {
    pub session: OwnedSession,
    /// `None` if the model was not opened for editing, as an assembly of several files never is.
    editor: Option<Editor>,
    /// The user's EXPRESS schema, which the other model is read by too.
    schema: Option<Schema>,
    /// The number of undo steps at the last save; `None` once the history has branched before it.
    saved_at: Option<usize>,
    pub other: Option<OtherModel>,
}

impl EditableModel {
    pub fn new(session: OwnedSession, editor: Option<Editor>, schema: Option<Schema>) -> Self {
        Self { session, editor, schema, saved_at: Some(0), other: None }
    }

    /// Evaluates every rule of the user's schema, unless that has been done since the last edit.
    /// Checks with any settings are quick afterwards.
    pub fn evaluate_schema(&mut self, progress: &dyn Fn(f32)) {
        let Some(schema) = &self.schema else { return };
        self.session.with_dependent_mut(|model, session| {
            session.schema_evaluation.get_or_insert_with(|| {
                SchemaEvaluation::new(schema, model, &Settings::default(), progress)
            });
        });
    }

    pub fn handle(&mut self, EditRequest { command, mut view }: EditRequest) -> EditOutcome {
        let steps_before = self.history().undo_steps;
        let is_new_step = matches!(command, EditCommand::Submit(_) | EditCommand::Fix);
        let adds_tree_row =
            view.column.is_none() && matches!(command, EditCommand::Submit(Submission::Add { .. }));

        let result = self.run(command, &view);

        let is_model_changed = self.history().undo_steps != steps_before;
        if let Some(editor) = self.editor.as_ref().filter(|_| is_model_changed) {
            self.saved_at.take_if(|saved_at| is_new_step && *saved_at > steps_before);
            let added = adds_tree_row.then(|| first_added(editor, steps_before, view.language));
            let added = added.flatten();
            self.session.carry_over(editor.shared_model(), added);
            view.selected = added.or(view.selected);
            if let Some(other) = &mut self.other {
                other.forget_differences();
            }
        }
        EditOutcome { status: self.status(view), is_model_changed, result }
    }

    fn run(&mut self, command: EditCommand, view: &ViewState) -> Result<Completion, WorkerError> {
        match (command, &mut self.editor) {
            (EditCommand::Compare(files), _) => {
                let loader = Loader { files: &files, encoding: None, schema: self.schema.as_ref() };
                let model = loader.model()?;
                self.other = Some(OtherModel::new(root_path(&model, &files), model));
            }
            (EditCommand::SwapSides, _) => {
                if let Some(other) = &mut self.other {
                    other.swap_sides();
                }
            }
            (EditCommand::StopComparing, _) => self.other = None,
            (EditCommand::Submit(submission), Some(editor)) => {
                editor.apply(&binding(&self.session, view).edits(submission))?;
            }
            (EditCommand::Undo, Some(editor)) => _ = editor.undo()?,
            (EditCommand::Redo, Some(editor)) => _ = editor.redo()?,
            (EditCommand::Fix, Some(editor)) => {
                let steps_before = history_of(editor).undo_steps;
                editor.fix()?;
                let count = editor.changes_since(steps_before, view.language).count();
                return Ok(Completion {
                    notice: Some(EditNotice::Fixed { count }),
                    saved_file: None,
                });
            }
            (EditCommand::Save, Some(editor)) => {
                let saved_file = Some(editor.save()?);
                self.saved_at = Some(history_of(editor).undo_steps);
                return Ok(Completion {
                    notice: editor.warning().map(Message::new).map(EditNotice::Warning),
                    saved_file,
                });
            }
            (EditCommand::Refresh, _) | (_, None) => {}
        }
        Ok(Completion::default())
    }

    fn history(&self) -> UndoHistory {
        self.editor.as_ref().map(history_of).unwrap_or_default()
    }

    fn status(&mut self, view: ViewState) -> EditStatus {
        let history = self.history();
        let changes: Vec<_> =
            self.editor.iter().flat_map(|editor| editor.changes_since(0, view.language)).collect();
        let comparison = self.other.as_mut().map(|other| {
            self.session.with_dependent(|model, session| {
                other.compare(model, &session.path, &session.computed, &view)
            })
        });
        EditStatus {
            form: binding(&self.session, &view).form,
            history,
            is_unsaved: self.editor.is_some() && self.saved_at != Some(history.undo_steps),
            changes: change_list(&changes, view.max_changes, view.language, Side::New),
            comparison,
            view,
        }
    }
}

fn history_of(editor: &Editor) -> UndoHistory {
    UndoHistory { undo_steps: editor.undoable_steps(), redo_steps: editor.redoable_steps() }
}

/// The edits that are possible for the selection.
fn binding(session: &OwnedSession, view: &ViewState) -> FormBinding {
    let Some(selected) = view.selected else { return FormBinding::default() };
    session.with_dependent(|model, session| {
        let columns = &session.tables.parts.view.table.columns;
        let column = columns.iter().find(|column| view.column.as_ref() == Some(&column.key));
        FormBinding::new(model, selected, column, view.language)
    })
}

/// The instance that the first change after so many undo steps has added.
fn first_added(editor: &Editor, steps: usize, language: Language) -> Option<Address> {
    editor.changes_since(steps, language).next()?.new.as_ref()?.instance.map(Address::from)
}
