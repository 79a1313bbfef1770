//! Sends commands to the full worker, and takes in what they come to.

use std::rc::Rc;

use js_sys::Uint8Array;
use steplens_views::form::Submission;
use steplens_web_protocol::editing::{
    Completion, EditCommand, EditOutcome, EditRequest, EditStatus, ViewState,
};
use yew::prelude::*;

use super::{App, AppEvent, editing::EditEvent};
use crate::{download::download, failure::Failure, host::Host, tab::Tab};

impl App {
    fn view_state(&self) -> Option<ViewState> {
        let shown = self.shown.as_ref()?;
        let (edits, (selected, column)) = (shown.edits.as_ref()?, shown.form_place());
        let max_rows = |tab| if shown.tab == tab { edits.max_rows() } else { 0 };
        Some(ViewState {
            display: self.display_options(),
            selected,
            column,
            max_changes: max_rows(Tab::Changes),
            max_differences: max_rows(Tab::Comparison),
        })
    }

    /// Gives the editor new settings, and asks for the form and the lists of what the user now looks at.
    pub(super) fn refresh_edit_status(&mut self, context: &Context<Self>) {
        let view = self.view_state();
        let Some(edits) = self.shown.as_mut().and_then(|shown| shown.edits.as_mut()) else {
            return;
        };
        let settings = self.settings.in_use().map_or(&[][..], |file| &file.bytes);
        if edits.settings != settings {
            edits.settings = settings.to_vec();
            self.send_command(context, EditCommand::UseSettings(settings.to_vec()));
        } else if view != edits.last_view {
            self.send_command(context, EditCommand::Refresh);
        }
    }

    pub(super) fn send_command(&mut self, context: &Context<Self>, command: EditCommand) {
        let Some((mut view, shown)) = self.view_state().zip(self.shown.as_mut()) else { return };
        let Some(edits) = &mut shown.edits else { return };
        edits.last_view = Some(view.clone());
        view.selected.take_if(|_| matches!(command, EditCommand::Submit(_)));
        // This replaces the measurer at once, before it can give the new model the old one's measures.
        edits.compared_models += u32::from(matches!(command, EditCommand::Compare(_)));
        let request = EditRequest { command, view };
        edits.unanswered.push_back(request.clone());
        let on_done = context.link().callback(|outcome| EditEvent::Done(Box::new(outcome)));
        shown.connection.client().ask(request, on_done);
    }

    pub(super) fn finish_command(&mut self, context: &Context<Self>, outcome: EditOutcome) {
        let EditOutcome { status, is_model_changed, subject, result } = outcome;
        let Some(shown) = &mut self.shown else { return };
        let name = shown.name();
        let Some(edits) = &mut shown.edits else { return };
        let Some(mut request) = edits.unanswered.pop_front() else { return };
        let (selected, subject) = subject.unzip();
        request.view.selected = selected;
        let (Completion { notices, saved_file }, mut error) = match result {
            Ok(completion) => (completion, None),
            Err(error) => (Completion::default(), Some(Failure::Worker(error))),
        };
        let is_done = error.is_none();
        if is_done && request.command.is_replayed() {
            edits.journal.push(request.clone());
            edits.stopped_workers = 0;
        }

        let (mut next_tab, mut next_command) = (None, None);
        match &request.command {
            EditCommand::Submit(Submission::Remove) => self.must_focus_view |= is_done,
            EditCommand::Submit(submission) => {
                let (place, subject) =
                    ((selected, request.view.column.clone()), subject.unwrap_or_default());
                edits.typed_mut().settle(place, subject, submission.clone(), error.take());
                let is_added = is_done && matches!(submission, Submission::Add { .. });
                self.must_focus_view |= is_added && edits.typed.is_empty();
                edits.wants_save &= is_done;
            }
            // The other file's error shows as a failure to open it, and not in the edit bar.
            EditCommand::Compare(_)
            | EditCommand::StopComparing
            | EditCommand::PreviewImport(_) => {
                self.failure = self.awaited.take().map(|(name, _)| name).zip(error.take());
                let is_import = matches!(request.command, EditCommand::PreviewImport(_));
                next_tab = (is_done && !is_import).then_some(Tab::Comparison);
            }
            EditCommand::ApplyImport => self.must_focus_view = true,
            EditCommand::CancelImport => {
                (next_tab, self.must_focus_view) = (Some(edits.tab_before_import), true)
            }
            _ => {}
        }
        if let Some(bytes) = saved_file {
            error = store(&context.props().host, &name, &bytes).err();
            next_command =
                error.is_none().then_some(EditCommand::MarkSaved(status.history.undo_steps));
        } else if edits.wants_save && !edits.is_submitting() {
            (edits.wants_save, next_command) = (false, Some(EditCommand::Save));
        }
        if !matches!(
            request.command,
            EditCommand::Refresh | EditCommand::MarkSaved(_) | EditCommand::UseSettings(_)
        ) {
            // What the last edit has to say is not to be lost to a save that follows it at once.
            edits.notices.retain(|_| request.command == EditCommand::Save);
            edits.notices.extend(Vec::from_iter(
                notices.into_iter().filter(|it| !edits.notices.contains(it)),
            ));
            edits.error = error;
        }
        // The page must not ask about leaving in the moment before the worker hears of the save.
        let is_unsaved =
            status.is_unsaved && !matches!(next_command, Some(EditCommand::MarkSaved(_)));
        edits.status = Rc::new(EditStatus { is_unsaved, ..status });

        if is_model_changed {
            shown.refresh_after_edit();
            context.link().send_message(AppEvent::Check);
        }
        next_tab.into_iter().for_each(|tab| shown.jump_to(tab));
        next_command.into_iter().for_each(|command| self.send_command(context, command));
    }
}

/// Downloads the edited file, unless the host stores it itself.
fn store(host: &Host, name: &str, bytes: &[u8]) -> Result<(), Failure> {
    let bytes = Uint8Array::from(bytes);
    if host.offer_save(name, &bytes) {
        download(name, &bytes).map_err(|_| Failure::NotSaved)?;
    }
    Ok(())
}
