//! Carries out the commands that edit the open model or compare it with another.

use steplens_base::{Error, Language};
use steplens_check::{Schema, SchemaEvaluation, Settings};
use steplens_edit::Editor;
use steplens_model::{Address, wording::Words};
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
    importing::PendingImport,
    loading::Loader,
    session::{OwnedSession, root_path},
};

/// The open model, with its edits and the model that it is compared with.
pub struct EditableModel {
    pub session: OwnedSession,
    /// `None` if the model was not opened for editing, as an assembly of several files never is.
    editor: Option<Editor>,
    /// The user's EXPRESS schema and encoding, which the other model is read by too.
    schema: Option<Schema>,
    encoding: Option<String>,
    import: Option<PendingImport>,
    /// The number of undo steps at the last save; `None` once the history has branched before it.
    saved_at: Option<usize>,
    pub other: Option<OtherModel>,
}

impl EditableModel {
    pub fn new(
        session: OwnedSession,
        editor: Option<Editor>,
        schema: Option<Schema>,
        encoding: Option<String>,
    ) -> Self {
        Self { session, editor, schema, encoding, import: None, saved_at: Some(0), other: None }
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
        let (language, steps_before) = (view.display.language, self.history().undo_steps);
        let is_new_step = !matches!(command, EditCommand::Undo | EditCommand::Redo);
        let adds_tree_row =
            view.column.is_none() && matches!(command, EditCommand::Submit(Submission::Add { .. }));
        let subject = self.session.with_dependent(|model, session| {
            let selected = view.selected.or(session.explorer.selected())?;
            Some((selected, Words::new(model, language).name(model.instance(selected)?)))
        });
        if matches!(command, EditCommand::Submit(_)) {
            view.selected = subject.as_ref().map(|&(selected, _)| selected);
        }

        let mut result = self.run(command, &view);

        let is_model_changed = self.history().undo_steps != steps_before;
        if let Some(editor) = self.editor.as_ref().filter(|_| is_model_changed) {
            self.saved_at.take_if(|saved_at| is_new_step && *saved_at > steps_before);
            let added =
                adds_tree_row.then(|| first_added(editor, steps_before, language)).flatten();
            self.session.carry_over(editor.shared_model(), added);
            view.selected = added.or(view.selected);
            self.other.iter_mut().for_each(OtherModel::forget_differences);
            self.import.iter_mut().for_each(PendingImport::forget_outcome);
            if let Ok(completion) = &mut result {
                let warnings = editor.warnings_since(steps_before).cloned();
                completion.notices.extend(warnings.map(Message::new).map(EditNotice::Warning));
            }
        }
        EditOutcome { status: self.status(view), is_model_changed, subject, result }
    }

    fn run(&mut self, command: EditCommand, view: &ViewState) -> Result<Completion, WorkerError> {
        let (language, mut completion) = (view.display.language, Completion::default());
        self.editor.iter_mut().for_each(|editor| editor.mark = language.into());
        match (command, &mut self.editor) {
            (EditCommand::Compare(files), _) => {
                let (encoding, schema) = (self.encoding.as_deref(), self.schema.as_ref());
                let model = Loader { files: &files, encoding, schema }.model()?;
                self.other = Some(OtherModel::new(root_path(&model, &files), model));
            }
            (EditCommand::SwapSides, _) => self.other.iter_mut().for_each(OtherModel::swap_sides),
            (EditCommand::StopComparing, _) => self.other = None,
            (EditCommand::Submit(submission), Some(editor)) => {
                let edits = binding(&mut self.session, editor, view).edits(submission);
                editor.apply(&edits.map_err(Error::from)?)?;
            }
            // The check reports settings that are not valid.
            (EditCommand::UseSettings(bytes), Some(editor)) => {
                editor.catalogue = Settings::catalogue_in(&bytes).unwrap_or_default();
                self.session
                    .with_dependent_mut(|_, it| it.tables.parts.use_catalogue(&editor.catalogue));
                self.import.iter_mut().for_each(PendingImport::forget_outcome);
            }
            (EditCommand::PreviewImport(file), Some(_)) => {
                self.import = Some(PendingImport::read(&file)?)
            }
            (EditCommand::ApplyImport, Some(editor)) => {
                let edits = self.import.as_mut().map(|import| import.edits(editor, language));
                editor.apply(&edits.unwrap_or_default())?;
                self.import = None;
            }
            (EditCommand::CancelImport, _) => self.import = None,
            (EditCommand::Undo, Some(editor)) => _ = editor.undo()?,
            (EditCommand::Redo, Some(editor)) => _ = editor.redo()?,
            (EditCommand::Fix, Some(editor)) => {
                let steps_before = editor.undoable_steps();
                editor.fix()?;
                let count = editor.changes_since(steps_before, language).count();
                completion.notices.push(EditNotice::Fixed { count });
            }
            (EditCommand::Save, Some(editor)) => {
                completion.saved_file = Some(editor.save()?);
                completion
                    .notices
                    .extend(editor.warning().map(Message::new).map(EditNotice::Warning));
            }
            (EditCommand::MarkSaved(steps), _) => self.saved_at = Some(steps),
            (EditCommand::Refresh, _) | (_, None) => {}
        }
        Ok(completion)
    }

    fn history(&self) -> UndoHistory {
        self.editor.as_ref().map(history_of).unwrap_or_default()
    }

    fn status(&mut self, view: ViewState) -> EditStatus {
        let (history, language, editor) =
            (self.history(), view.display.language, self.editor.as_ref());
        let changes: Vec<_> =
            editor.iter().flat_map(|editor| editor.changes_since(0, language)).collect();
        let comparison = self.other.as_mut().map(|other| {
            self.session.with_dependent(|model, session| {
                other.compare(model, &session.path, &session.computed, &view)
            })
        });
        let import = self.import.as_mut().zip(editor);
        EditStatus {
            form: editor.map(|it| binding(&mut self.session, it, &view).form).unwrap_or_default(),
            history,
            is_unsaved: editor.is_some() && self.saved_at != Some(history.undo_steps),
            changes: change_list(&changes, view.max_changes, language, Some(Side::New)),
            comparison,
            import: import
                .map(|(import, editor)| import.preview(editor, language, view.max_changes)),
            view,
        }
    }
}

fn history_of(editor: &Editor) -> UndoHistory {
    UndoHistory { undo_steps: editor.undoable_steps(), redo_steps: editor.redoable_steps() }
}

/// The edits that are possible for the selection.
fn binding(session: &mut OwnedSession, editor: &Editor, view: &ViewState) -> FormBinding {
    let binding = session.with_dependent_mut(|model, session| {
        let column = match &view.column {
            Some(key) => {
                let table = session.tables.parts.parts(model, &session.computed, view.display);
                // Without its column, a cell's value would be taken for the part's name.
                Some(table.columns.iter().find(|column| column.key == *key)?)
            }
            None => None,
        };
        Some(FormBinding::new(editor, view.selected?, column, view.display))
    });
    binding.unwrap_or_default()
}

/// The instance that the first change after so many undo steps has added.
fn first_added(editor: &Editor, steps: usize, language: Language) -> Option<Address> {
    editor.changes_since(steps, language).next()?.new.as_ref()?.instance.map(Address::from)
}
