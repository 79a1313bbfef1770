//! Starts a worker for each model, and shows the model once the worker has read it.

use steplens_check::Profile;
use steplens_views::{
    outline::{Action, Answer, View},
    sheet::is_sheet_name,
};
use steplens_web_protocol::{
    error::WorkerError,
    files::InputFile,
    opening::{SHARE_BEFORE_RULES, Sources},
};
use web_sys::Worker;
use yew::prelude::*;

use super::{App, AppEvent, editing::EditEvent, schemas::take_schemas};
use crate::{
    connection::{Connection, WorkerEvent, WorkerId},
    document::Document,
    edit_session::EditSession,
    failure::Failure,
    files,
    host::{Host, Location},
    layout::progress::Stage,
    settings::take_settings,
    tab::Tab,
    timers::after,
};

/// How long the check waits for the 3D pane.
const MAX_SHADING_LEAD_MILLISECONDS: i32 = 1000;

/// Files are copied only up to this many bytes in all.
const MAX_COPIED_BYTES: f64 = 512e6;

impl App {
    /// Sorts what was picked or dropped into settings, schemas, a table and the files of a model.
    pub(super) fn open_files(&mut self, context: &Context<Self>, mut files: Vec<InputFile>) {
        if files.is_empty() {
            context.link().send_message(AppEvent::Fail(String::new(), Failure::EmptyFolder));
        } else if let Some(file) = take_settings(&mut files) {
            context.link().send_message(AppEvent::PickSettings(file));
        }
        let new_schemas = take_schemas(&mut files);
        if !files.is_empty() && files.iter().all(|file| is_sheet_name(&file.path)) {
            self.import_table(context, files.swap_remove(0));
        } else if !files.is_empty() {
            let host = &context.props().host;
            host.opening(&files);
            let sources = Sources {
                files,
                are_copies: false,
                encoding: host.preference("encoding"),
                schemas: self.schemas.clone(),
            };
            match new_schemas.is_empty() {
                true => self.open(context, sources),
                false => {
                    self.open_by_new_schemas(context, Sources { schemas: new_schemas, ..sources })
                }
            }
        } else if !new_schemas.is_empty() {
            self.use_schemas(context, new_schemas);
        }
    }

    pub(super) fn open(&mut self, context: &Context<Self>, sources: Sources) {
        self.failure = None;
        self.awaited = None;
        if !sources.schemas.is_empty() {
            return self.start_checker(context, sources);
        }
        match self.spare.take().or_else(|| self.start_worker(context)) {
            Some(connection) => self.open_on(context, connection, sources, None),
            None => {
                context.link().send_message(AppEvent::Fail(sources.name(), Failure::WorkerMissing));
            }
        }
    }

    pub(super) fn open_on(
        &mut self,
        context: &Context<Self>,
        connection: Connection,
        sources: Sources,
        edits: Option<EditSession>,
    ) {
        let id = connection.id;
        let on_answer =
            context.link().callback(move |answer| AppEvent::Answered(id, Box::new(answer)));
        let is_read_again = self.shown.as_ref().is_some_and(|it| it.sources.files == sources.files);
        let opening = Document::open(sources, connection, edits, self.display_options(), on_answer);
        self.opening.insert(opening).is_read_again = is_read_again;
    }

    /// Stops reading, and waits for the file with this name instead, or for none.
    pub(super) fn wait_for(&mut self, awaited: Option<(String, Stage)>) {
        self.opening = None;
        self.awaited = awaited;
    }

    /// The name of the file that the user waits for, and what is being done.
    pub(super) fn waiting(&self) -> Option<(String, Stage)> {
        let Some(opening) = &self.opening else { return self.awaited.clone() };
        let stage = match opening.progress {
            _ if opening.edits.as_ref().is_some_and(EditSession::is_recovering) => Stage::Recovery,
            done if !opening.sources.schemas.is_empty() && done > SHARE_BEFORE_RULES => {
                Stage::Rules(done)
            }
            done => Stage::Reading(done),
        };
        Some((opening.name(), stage))
    }

    pub(super) fn cancel(&mut self, context: &Context<Self>) {
        match self.waiting() {
            None | Some((_, Stage::Recovery)) => {}
            // Only stopping the worker interrupts it, and another must then take over the edits.
            Some((_, Stage::Comparison)) => {
                self.shown
                    .iter_mut()
                    .flat_map(|it| &mut it.edits)
                    .for_each(|it| it.stopped_workers = 0);
                self.recover(context);
            }
            Some(_) => {
                self.wait_for(None);
                context.props().host.cancel();
            }
        }
    }

    pub(super) fn close(&mut self, host: &Host) {
        self.wait_for(None);
        self.shown = None;
        self.failure = None;
        // An element is given its schema anew with each file.
        if !host.is_page() {
            self.schemas.clear();
        }
    }

    /// Only the site keeps a spare worker: a page may have ten elements.
    pub(super) fn start_spare(&mut self, context: &Context<Self>) {
        if context.props().host.is_site() && self.spare.is_none() {
            self.spare = self.start_worker(context);
        }
    }

    fn start_worker(&mut self, context: &Context<Self>) -> Option<Connection> {
        Some(self.connect(context, context.props().host.start_worker().ok()?))
    }

    pub(super) fn connect(&mut self, context: &Context<Self>, worker: Worker) -> Connection {
        self.last_worker_id += 1;
        let id = self.last_worker_id;
        Connection::new(
            id,
            worker,
            context.link().callback(move |event| AppEvent::Worker(id, event)),
        )
    }

    fn document(&mut self, id: WorkerId) -> Option<&mut Document> {
        self.opening.iter_mut().chain(&mut self.shown).find(|document| document.id() == id)
    }

    pub(super) fn handle_worker_event(
        &mut self,
        context: &Context<Self>,
        id: WorkerId,
        event: WorkerEvent,
    ) {
        match (event, self.document(id)) {
            (WorkerEvent::Progress(fraction), Some(document)) => document.progress = fraction,
            // A schema that came alone has loaded, and now waits for a file.
            (WorkerEvent::Opened, Some(document)) if document.sources.files.is_empty() => {
                self.schemas = self.opening.take().map(|it| it.sources.schemas).unwrap_or_default();
            }
            (WorkerEvent::Opened, Some(document)) => {
                document.ask(Action::Refresh);
                let Sources { files, are_copies, .. } = document.sources.clone();
                if !are_copies
                    && files.iter().map(|it| it.handle.size()).sum::<f64>() <= MAX_COPIED_BYTES
                {
                    let copying = async move { AppEvent::Copied(id, files::copied(&files).await) };
                    context.link().send_future(copying);
                }
            }
            (
                WorkerEvent::Failed(failure @ Failure::Worker(WorkerError::Schema(_))),
                Some(document),
            ) if document.edits.is_none() => {
                let sources = document.sources.clone();
                self.opening = None;
                self.fail_by_schema(context, sources, failure);
            }
            (WorkerEvent::Failed(failure), Some(document)) => {
                let name = failure.file().map_or_else(|| document.name(), str::to_owned);
                let is_recovery = document.edits.as_ref().is_some_and(EditSession::is_recovering);
                let is_shown = is_recovery || self.shown.as_ref().is_some_and(|it| it.id() == id);
                // The file at fault may be the one that was being compared or imported.
                let name = self.awaited.take().filter(|_| is_shown).map_or(name, |(name, _)| name);
                context.link().send_message(AppEvent::Fail(name, failure));
                self.opening.take_if(|document| document.id() == id);
                if is_shown && !self.recover(context) {
                    self.shown = None;
                }
            }
            // A spare that failed is simply started again when it is needed.
            (_, None) => _ = self.spare.take_if(|spare| spare.id == id),
        }
    }

    pub(super) fn use_copies(&mut self, id: WorkerId, copies: Option<Vec<InputFile>>) {
        if let Some((document, copies)) = self.document(id).zip(copies) {
            (document.sources.files, document.sources.are_copies) = (copies, true);
        }
    }

    pub(super) fn receive_answer(
        &mut self,
        context: &Context<Self>,
        id: WorkerId,
        mut answer: Answer,
    ) {
        if let Some(document) = self.document(id) {
            if let Some((text, cause)) = answer.unfound.take() {
                context.link().send_message(AppEvent::Fail(text, Failure::NotFound(cause)));
            }
            document.receive(answer, &context.props().host);
        }
        if let Some(opened) = self.opening.take_if(|opening| opening.summary.is_some()) {
            self.show_opened(context, opened);
        }
    }

    /// Replaces the shown model with one whose first tree has come.
    fn show_opened(&mut self, context: &Context<Self>, mut opened: Document) {
        match (&mut opened.edits, self.shown.take()) {
            // The file has moved to the full worker. For the host and the user, it is the same file.
            (Some(edits), Some(mut previous)) => {
                if let Some(intent) = edits.deferred.take() {
                    context.link().send_message(EditEvent::Intent(intent));
                }
                opened.edits = previous.edits.take().or(opened.edits.take());
                opened.take_over(previous);
            }
            // The same file has been read by another schema.
            (None, Some(_)) if opened.is_read_again && self.schemas != opened.sources.schemas => {
                // Only the profile `standard` has a schema's rules.
                self.profile =
                    self.profile.filter(|&it| it == Profile::Standard).or(self.appearance.profile);
                opened.restore(Location { tab: Tab::Tree(View::Findings), ..Location::default() });
            }
            _ => context.props().host.loaded(&opened.name(), opened.is_read_again),
        }
        self.schemas = opened.sources.schemas.clone();
        let id = opened.id();
        after(
            MAX_SHADING_LEAD_MILLISECONDS,
            context.link().callback(move |()| AppEvent::FollowUp(id)),
        );
        self.shown = Some(opened);
        self.linked_file = None;
    }

    /// Checks the model and starts a spare worker. Those must delay neither the first tree, nor the place
    /// that the host has asked for, nor the picture of a small model.
    pub(super) fn follow_up(&mut self, context: &Context<Self>, id: WorkerId) {
        if let Some(shown) = self.shown.as_mut().filter(|shown| shown.id() == id)
            && !std::mem::replace(&mut shown.is_followed_up, true)
        {
            self.check(context);
            self.start_spare(context);
        }
    }
}
