//! Moves the open file to a full worker: at the first edit or comparison, and after such a worker has stopped.

use steplens_web_protocol::{
    editing::{EditCommand, EditOutcome},
    views::ListOpenRows,
};
use web_sys::Worker;
use yew::prelude::*;

use super::{App, AppEvent, editing::EditEvent};
use crate::{
    connection::WorkerId,
    document::Document,
    edit_session::{EditIntent, EditSession},
    failure::Failure,
    layout::progress::Stage,
    tab::Tab,
    typed_text::Refusal,
};

/// After so many workers have stopped with no edit in between, the next would too.
const MAX_STOPPED_WORKERS: u32 = 3;

impl App {
    pub(super) fn start_full_worker(&mut self, context: &Context<Self>, intent: EditIntent) {
        let Some(shown) = &self.shown else { return };
        let (replaces, starting) =
            (shown.id(), context.props().host.start_full_worker(&shown.sources));
        let stage =
            if matches!(intent, EditIntent::Recover) { Stage::Recovery } else { Stage::Program };
        self.awaited = Some((shown.name(), stage));
        context.link().send_future(async move {
            EditEvent::WorkerStarted { replaces, worker: starting.await, intent }
        });
    }

    /// Reads the file again in the full worker. Until that is done, the old worker goes on answering.
    pub(super) fn move_to_full_worker(
        &mut self,
        context: &Context<Self>,
        replaces: WorkerId,
        worker: Option<Worker>,
        intent: EditIntent,
    ) {
        // Connect first, so that a worker that is no longer wanted is stopped when this is dropped.
        let connection = worker.map(|worker| self.connect(context, worker));
        let is_wanted = |shown: &&Document| {
            shown.id() == replaces
                && self.opening.is_none()
                && (self.awaited.is_some() || matches!(intent, EditIntent::Recover))
        };
        let Some(shown) = self.shown.as_ref().filter(is_wanted) else { return };
        let Some(connection) = connection else {
            context.link().send_message(AppEvent::Fail(shown.name(), Failure::EditorMissing));
            return;
        };
        shown.connection.client().ask(ListOpenRows, context.link().callback(EditEvent::OpenRows));
        let edits = EditSession {
            is_single_file: shown.is_single_file(),
            deferred: Some(intent),
            ..EditSession::default()
        };
        let sources = shown.sources.clone();
        self.failure.take_if(|_| !edits.is_recovering());
        self.awaited = None;
        self.open_on(context, connection, sources, Some(edits));
    }

    /// Starts a worker in place of the one with the user's edits, and returns whether it did.
    pub(super) fn recover(&mut self, context: &Context<Self>) -> bool {
        let Some(shown) = &mut self.shown else { return false };
        let Some(edits) =
            shown.edits.as_mut().filter(|it| it.stopped_workers < MAX_STOPPED_WORKERS)
        else {
            return false;
        };
        edits.stopped_workers += 1;
        shown.connection.stop();
        self.opening = None;
        self.start_full_worker(context, EditIntent::Recover);
        true
    }

    /// Has the new worker make the edits of the one that stopped.
    pub(super) fn replay_journal(&mut self, context: &Context<Self>) {
        let Some(shown) = &mut self.shown else { return };
        let (name, client) = (shown.name(), shown.connection.client());
        let Some(edits) = &mut shown.edits else { return };
        for request in std::mem::take(&mut edits.unanswered) {
            if let EditCommand::Submit(submission) = request.command {
                let (place, subject) = ((None, request.view.column), name.clone());
                let refusal =
                    Refusal { place, subject, submission, failure: Failure::WorkerStopped };
                edits.typed_mut().refusals.push(refusal);
            }
        }
        let on_replayed = context.link().batch_callback(move |outcome: EditOutcome| {
            Some(AppEvent::Fail(name.clone(), Failure::Worker(outcome.result.err()?)))
        });
        edits.journal.iter().for_each(|request| client.ask(request.clone(), on_replayed.clone()));
        (edits.last_view, edits.wants_save, edits.settings) = (None, false, Vec::new());
        shown.refresh_after_edit();
        if shown.tab == Tab::Comparison {
            shown.jump_to(Tab::default());
        }
    }
}
