//! The app's part in editing and comparing: it moves the file to the full worker, and sends commands
//! there.

use std::rc::Rc;

use js_sys::Uint8Array;
use steplens_base::say;
use steplens_web_protocol::editing::{
    Completion, EditCommand, EditOutcome, EditRequest, ViewState,
};
use wasm_bindgen::JsCast;
use web_sys::{HtmlInputElement, Worker};
use yew::prelude::*;

use super::{App, AppEvent, find};
use crate::{
    connection::WorkerId,
    document::Document,
    download::download,
    edit_session::{EditIntent, EditSession},
    failure::Failure,
    host::Host,
    layout::edit_bar::FIRST_INPUT,
    locale::Locale,
    tab::Tab,
};

pub enum EditEvent {
    Intent(EditIntent),
    /// The full worker that an intent waits for has started, or could not be downloaded.
    WorkerStarted {
        /// The worker that held the model when the user asked.
        replaces: WorkerId,
        worker: Option<Worker>,
        intent: EditIntent,
    },
    Command(EditCommand),
    Done(EditCommand, Box<EditOutcome>),
    /// The active cell of the table of parts is in the column with this key.
    SetColumn(String),
    ShowMore,
    FocusForm,
    CancelForm,
}

impl From<EditEvent> for AppEvent {
    fn from(event: EditEvent) -> Self {
        Self::Edit(event)
    }
}

impl App {
    pub(super) fn is_editing(&self) -> bool {
        let edits = self.shown.as_ref().and_then(|shown| shown.edits.as_ref());
        self.appearance.is_editable && edits.is_some_and(|edits| edits.is_editing)
    }

    /// Whether the open model may be replaced. If it has unsaved changes, the user is asked.
    pub(super) fn confirm_discarding_edits(&self) -> bool {
        let question = || say!(Locale(self.appearance.language), "drop-changes");
        !self.shown.as_ref().is_some_and(Document::is_unsaved)
            || web_sys::window().is_some_and(|it| it.confirm_with_message(&question()) == Ok(true))
    }

    /// Gives whether there is anything new to draw.
    pub(super) fn handle_edit_event(&mut self, context: &Context<Self>, event: EditEvent) -> bool {
        let Some(shown) = &mut self.shown else { return false };
        match (event, &mut shown.edits) {
            (EditEvent::WorkerStarted { replaces, worker, intent }, _) => {
                self.move_to_full_worker(context, replaces, worker, intent);
            }
            (EditEvent::Intent(intent), None) => {
                let replaces = shown.id();
                let starting = context.props().host.start_full_worker(&shown.sources);
                self.awaited_file = Some(shown.name());
                context.link().send_future(async move {
                    EditEvent::WorkerStarted { replaces, worker: starting.await, intent }
                });
            }
            (_, None) => return false,
            (EditEvent::Intent(EditIntent::ToggleEditing), Some(edits)) => {
                edits.is_editing ^= true;
                if !shown.tab.is_available(shown.counts()) {
                    shown.jump_to(Tab::default());
                }
            }
            (EditEvent::Intent(EditIntent::Compare(files)), _) => {
                self.awaited_file = files.first().map(|file| file.path.clone());
                self.send_command(context, EditCommand::Compare(files));
            }
            (EditEvent::Command(command), _) => self.send_command(context, command),
            (EditEvent::Done(command, outcome), _) => {
                self.finish_command(context, &command, *outcome);
            }
            (EditEvent::SetColumn(key), Some(edits)) => {
                let is_new = edits.column.as_ref() != Some(&key);
                edits.column = Some(key);
                return is_new;
            }
            (EditEvent::ShowMore, Some(edits)) => edits.extra_pages += 1,
            (EditEvent::FocusForm, _) => {
                let Some(input) = find(&self.root, FIRST_INPUT) else { return false };
                let _ = input.focus();
                input.unchecked_ref::<HtmlInputElement>().select();
            }
            (EditEvent::CancelForm, Some(edits)) => {
                edits.error = None;
                self.must_focus_view = true;
            }
        }
        true
    }

    /// Reads the file again in the full worker. Until that is done, the old worker goes on answering.
    fn move_to_full_worker(
        &mut self,
        context: &Context<Self>,
        replaces: WorkerId,
        worker: Option<Worker>,
        intent: EditIntent,
    ) {
        // Connect first, so that a worker that is no longer wanted is stopped when this is dropped.
        let connection = worker.map(|worker| self.connect(context, worker));
        let is_wanted = |shown: &&Document| shown.id() == replaces && self.opening.is_none();
        let Some(shown) = self.shown.as_ref().filter(is_wanted) else { return };
        let Some(connection) = connection else {
            context.link().send_message(AppEvent::Fail(shown.name(), Failure::EditorMissing));
            return;
        };
        let edits = EditSession {
            is_single_file: shown.is_single_file(),
            deferred: Some(intent),
            ..EditSession::default()
        };
        let sources = shown.sources.clone();
        self.failure = None;
        self.awaited_file = None;
        self.open_on(context, connection, sources, Some(edits));
    }

    fn view_state(&self) -> Option<ViewState> {
        let shown = self.shown.as_ref()?;
        let edits = shown.edits.as_ref()?;
        let max_rows = |tab| if shown.tab == tab { edits.max_rows() } else { 0 };
        Some(ViewState {
            language: self.appearance.language,
            selected: shown.place.as_ref().map(|place| place.address),
            column: edits.column.clone().filter(|_| shown.tab == Tab::Table),
            max_changes: max_rows(Tab::Changes),
            max_differences: max_rows(Tab::Comparison),
        })
    }

    /// Asks for the form and the lists of what the user now looks at, unless that has been done.
    pub(super) fn refresh_edit_status(&mut self, context: &Context<Self>) {
        let last = self.shown.as_ref().and_then(|shown| shown.edits.as_ref()?.last_view.as_ref());
        if self.view_state().as_ref() != last {
            self.send_command(context, EditCommand::Refresh);
        }
    }

    fn send_command(&mut self, context: &Context<Self>, command: EditCommand) {
        let Some((mut view, shown)) = self.view_state().zip(self.shown.as_mut()) else { return };
        let Some(edits) = &mut shown.edits else { return };
        // A form applies to the selection that it was made for, even if that has moved on since.
        if let EditCommand::Submit(_) = command {
            view = edits.status.view.clone();
        }
        edits.last_view = Some(view.clone());
        // This replaces the measurer at once, before it can give the new model the old one's measures.
        edits.compared_models += u32::from(matches!(command, EditCommand::Compare(_)));
        let request = EditRequest { command: command.clone(), view };
        let on_done = move |outcome| EditEvent::Done(command.clone(), Box::new(outcome));
        shown.connection.client().ask(request, context.link().callback(on_done));
    }

    fn finish_command(
        &mut self,
        context: &Context<Self>,
        command: &EditCommand,
        EditOutcome { status, is_model_changed, result }: EditOutcome,
    ) {
        let Some(shown) = &mut self.shown else { return };
        let (Completion { notice, saved_file }, mut error) = match result {
            Ok(completion) => (completion, None),
            Err(error) => (Completion::default(), Some(Failure::Worker(error))),
        };
        let sets_comparison =
            matches!(command, EditCommand::Compare(_) | EditCommand::StopComparing);
        if sets_comparison {
            // The other file's error shows as a failure to open it, and not in the edit bar.
            self.failure = self.awaited_file.take().zip(error.take());
        }
        if let Some(bytes) = saved_file {
            error = save(&context.props().host, &shown.name(), &bytes).err();
        }
        self.must_focus_view |= matches!(command, EditCommand::Submit(_)) && error.is_none();
        if let Some(edits) = &mut shown.edits {
            edits.status = Rc::new(status);
            edits.notice = notice;
            edits.error = error;
        }
        if is_model_changed {
            shown.refresh_after_edit();
            context.link().send_message(AppEvent::Check);
        }
        if sets_comparison && self.failure.is_none() {
            shown.jump_to(Tab::Comparison);
        }
    }
}

/// Downloads the edited file, unless the host stores it itself.
fn save(host: &Host, name: &str, bytes: &[u8]) -> Result<(), Failure> {
    let bytes = Uint8Array::from(bytes);
    if host.offer_save(name, &bytes) {
        download(name, &bytes).map_err(|_| Failure::NotSaved)?;
    }
    Ok(())
}
