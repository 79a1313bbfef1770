//! The app's part in editing and comparing: what the user asks for, and when typed text is applied.

use steplens_base::say;
use steplens_views::{outline::Action, table::Kind};
use steplens_web_protocol::{
    editing::{EditCommand, EditOutcome},
    files::InputFile,
    views::OpenLike,
};
use web_sys::Worker;
use yew::prelude::*;

use super::{App, AppEvent};
use crate::{
    connection::WorkerId,
    document::Document,
    edit_session::EditIntent,
    failure::Failure,
    files,
    layout::{edit_bar::BarEvent, progress::Stage},
    locale::Locale,
    tab::Tab,
    views::table::TableEvent,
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
    /// What is open in the worker that is being replaced.
    OpenRows(OpenLike),
    Bar(BarEvent),
    Command(EditCommand),
    /// The worker has answered its oldest request.
    Done(Box<EditOutcome>),
    ShowMore,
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

    /// Whether the event gives the form another value to stand for, or another unit or language.
    pub(super) fn leaves_form(&self, event: &AppEvent) -> bool {
        match event {
            AppEvent::Act(action) => !matches!(action, Action::Scroll | Action::Update),
            AppEvent::SetAppearance(new) => {
                (new.language, new.is_editable)
                    != (self.appearance.language, self.appearance.is_editable)
            }
            AppEvent::Table(_, TableEvent::UndrawnRow(_)) => true,
            AppEvent::Table(_, TableEvent::Column(key)) => self
                .shown
                .as_ref()
                .is_some_and(|it| it.table(Kind::Parts).column.as_ref() != Some(key)),
            AppEvent::Edit(edit) => matches!(edit, EditEvent::Intent(_) | EditEvent::Command(_)),
            AppEvent::SetInSi(_)
            | AppEvent::ShowTab(_)
            | AppEvent::Restore(..)
            | AppEvent::Search(_) => true,
            _ => false,
        }
    }

    /// Submits what is typed in the form. The worker answers in order, so it has the selection that
    /// the text was typed for.
    pub(super) fn apply_typed(&mut self, context: &Context<Self>) {
        let submission = self.shown.as_mut().and_then(|shown| {
            // Until the worker has answered, the place may be that of the selection before.
            let place = shown.is_settled().then(|| shown.form_place());
            let edits = shown.edits.as_mut()?;
            edits.typed.has_form_text().then(|| edits.typed_mut().take_form(place.as_ref()))
        });
        if let Some(submission) = submission {
            self.send_command(context, EditCommand::Submit(submission));
        }
    }

    /// Previews a table that was picked or dropped.
    pub(super) fn import_table(&self, context: &Context<Self>, file: InputFile) {
        if !(self.appearance.is_editable
            && self.shown.as_ref().is_some_and(Document::is_single_file))
        {
            return context
                .link()
                .send_message(AppEvent::Fail(file.name(), Failure::TableWithoutModel));
        }
        // The spreadsheet may save it again before a new worker has to read it.
        context.link().send_future(async move {
            let copy = files::copied(std::slice::from_ref(&file)).await.and_then(|mut it| it.pop());
            EditEvent::Intent(EditIntent::Import(copy.unwrap_or(file)))
        });
    }

    pub(super) fn handle_edit_event(&mut self, context: &Context<Self>, event: EditEvent) {
        let Some(shown) = &mut self.shown else { return };
        match (event, &mut shown.edits) {
            (EditEvent::WorkerStarted { replaces, worker, intent }, _) => {
                self.move_to_full_worker(context, replaces, worker, intent);
            }
            (EditEvent::OpenRows(rows), _) => {
                self.opening.iter_mut().zip([rows]).for_each(|(it, rows)| it.open_rows = Some(rows))
            }
            (EditEvent::Intent(intent), None) => self.start_full_worker(context, intent),
            (_, None) => {}
            (EditEvent::Intent(EditIntent::ToggleEditing), Some(edits)) => {
                edits.is_editing ^= true;
                if edits.status.import.is_some() {
                    self.send_command(context, EditCommand::CancelImport);
                } else if !shown.tab.is_available(shown.counts()) {
                    shown.jump_to(Tab::default());
                }
            }
            (EditEvent::Intent(EditIntent::Compare(files)), _) => {
                self.awaited = files.first().map(|file| (file.path.clone(), Stage::Comparison));
                self.send_command(context, EditCommand::Compare(files));
            }
            (EditEvent::Intent(EditIntent::Import(file)), Some(edits)) => {
                edits.is_editing = true;
                if edits.status.import.is_none() {
                    edits.tab_before_import = shown.tab;
                }
                shown.jump_to(Tab::Changes);
                self.awaited = Some((file.name(), Stage::Comparison));
                self.send_command(context, EditCommand::PreviewImport(file));
            }
            (EditEvent::Intent(EditIntent::Recover), _) => self.replay_journal(context),
            (EditEvent::Bar(event), _) => self.handle_bar_event(context, event),
            (EditEvent::Command(EditCommand::Save), _) => self.save(context),
            (EditEvent::Command(command), _) => self.send_command(context, command),
            (EditEvent::Done(outcome), _) => self.finish_command(context, *outcome),
            (EditEvent::ShowMore, Some(edits)) => edits.extra_pages += 1,
        }
    }

    fn handle_bar_event(&mut self, context: &Context<Self>, event: BarEvent) {
        let Some(shown) = &mut self.shown else { return };
        let place = shown.form_place();
        let Some(edits) = &mut shown.edits else { return };
        match event {
            BarEvent::Type(input, text) => edits.typed_mut().type_in(input, text),
            BarEvent::Apply => self.apply_typed(context),
            BarEvent::Add(owner) => {
                let new = edits.typed_mut().take_new_property(owner);
                self.apply_typed(context);
                new.into_iter().for_each(|it| self.send_command(context, EditCommand::Submit(it)));
            }
            BarEvent::Cancel => {
                edits.error = None;
                edits.typed_mut().cancel(&place);
            }
            BarEvent::Dismiss(index) => {
                let refusals = &mut edits.typed_mut().refusals;
                refusals.drain(index.min(refusals.len())..refusals.len().min(index + 1));
                self.must_focus_view = true;
            }
            BarEvent::Import(files) => {
                files.into_iter().take(1).for_each(|it| self.import_table(context, it))
            }
            BarEvent::Command(command) => context.link().send_message(EditEvent::Command(command)),
        }
    }

    /// Saves once the worker has taken all that is typed. If it refuses any, nothing is saved.
    fn save(&mut self, context: &Context<Self>) {
        self.handle_bar_event(context, BarEvent::Add(0));
        let Some(edits) = self.shown.as_mut().and_then(|shown| shown.edits.as_mut()) else {
            return;
        };
        edits.wants_save = edits.is_submitting();
        if !edits.wants_save {
            self.send_command(context, EditCommand::Save);
        }
    }
}
