//! The state of one viewer, and the events that change it.

mod edit_commands;
mod edit_controls;
mod editing;
mod full_worker;
mod measuring;
mod opening;
mod root;
mod schemas;
mod settings;
mod shortcuts;
mod workspace;

use std::ops::Range;

use steplens_check::Profile;
use steplens_views::{
    DisplayOptions,
    outline::{Action, Answer},
    sheet::is_sheet_name,
    table::Kind,
};
use steplens_web_protocol::{
    error::WorkerError, files::InputFile, opening::Sources, views::CheckState,
};
use wasm_bindgen::JsCast;
use web_sys::{Element, HtmlElement, Worker};
use yew::prelude::*;

use crate::{
    appearance::Appearance,
    connection::{Connection, WorkerEvent, WorkerId},
    density::TypedDensity,
    document::Document,
    failure::Failure,
    host::{History, Host, Location},
    layout::{
        edit_bar::{MAIN_INPUT, begin_typing},
        progress::Stage,
    },
    looks::LookEvent,
    settings::{SettingsFile, UserSettings, is_settings},
    tab::Tab,
    views::table::TableEvent,
};
use editing::EditEvent;

#[derive(Properties, PartialEq)]
pub struct Props {
    pub host: Host,
}

#[derive(Default)]
pub struct App {
    appearance: Appearance,
    is_in_si: bool,
    shown: Option<Document>,
    /// The model that is being read. It replaces `shown` only once that is done, so a cancel or a
    /// failure loses nothing.
    opening: Option<Document>,
    /// The name of a file that is waited for outside `opening`, and what is being done.
    awaited: Option<(String, Stage)>,
    /// The name of a local file that a link points into, and that the user must open.
    linked_file: Option<String>,
    settings: UserSettings,
    /// The profile that the user or the host has chosen.
    profile: Option<Profile>,
    density: TypedDensity,
    /// The files of the EXPRESS schema that models are read by.
    schemas: Vec<InputFile>,
    /// The name of a file that could not be opened, and why.
    failure: Option<(String, Failure)>,
    history: History,
    /// A worker that was started in advance, so that a dropped file does not wait for one.
    spare: Option<Connection>,
    last_worker_id: WorkerId,
    root: NodeRef,
    /// Whether to move the focus to the view after the next render.
    must_focus_view: bool,
}

pub enum AppEvent {
    SetAppearance(Appearance),
    SetInSi(bool),
    SetHistory(History),
    /// The host has started to download the file with this name.
    Downloading(String),
    /// A link points into the local file with this name.
    AskForFile(String),
    /// Opens any mix of STEP files, schemas and settings, or imports a table.
    Open(Vec<InputFile>),
    /// The browser has its own copies of the files of the model in this worker.
    Copied(WorkerId, Option<Vec<InputFile>>),
    /// The open file has another name, and is not to be read again.
    Rename(String),
    Reopen {
        encoding: Option<String>,
    },
    /// Reads sources whose schemas have been copied.
    Read(Sources),
    Cancel,
    Close,
    /// The user asks for the start page.
    Home,
    /// The file with this name could not be opened.
    Fail(String, Failure),
    DismissFailure,
    Worker(WorkerId, WorkerEvent),
    Answered(WorkerId, Box<Answer>),
    ChooseProfile(Profile),
    PickSettings(InputFile),
    AddSettings(SettingsFile),
    RemoveSettings {
        is_only_refused: bool,
    },
    TypeDensity(String),
    UseSchemas(Vec<InputFile>),
    /// The full worker for these sources has started, or could not be downloaded.
    CheckerStarted(Option<Worker>, Sources),
    /// The work that waits for the first picture of the model in this worker has waited long enough.
    FollowUp(WorkerId),
    Check,
    /// A check has started with these settings, of which the first so many were refused.
    CheckStarted(Vec<SettingsFile>, Vec<WorkerError>),
    /// A slice of the check is done.
    Checked(CheckState),
    /// The 3D pane of the model in this worker has started or stopped loading its scene, or is not shown.
    Shading(WorkerId, bool),
    /// The worker has the figures of the shapes.
    Measured,
    ShowTab(Tab),
    /// Goes where a link or a history entry says.
    Restore(Location),
    Look(LookEvent),
    Search(String),
    Table(Kind, TableEvent),
    Act(Action),
    Scroll(Range<usize>),
    Edit(EditEvent),
}

impl AppEvent {
    /// Whether the event replaces the open model, and so must ask about unsaved changes first.
    fn discards_edits(&self, host: &Host) -> bool {
        match self {
            Self::Open(files) => !files.iter().all(|it| is_settings(it) || is_sheet_name(&it.path)),
            // What an element shows is for its page to decide.
            Self::Close => host.is_page(),
            Self::Reopen { .. } | Self::Home | Self::UseSchemas(_) => true,
            _ => false,
        }
    }
}

impl Component for App {
    type Message = AppEvent;
    type Properties = Props;

    fn create(context: &Context<Self>) -> Self {
        let mut app = Self::default();
        app.start_spare(context);
        app
    }

    fn update(&mut self, context: &Context<Self>, event: AppEvent) -> bool {
        let host = &context.props().host;
        if event.discards_edits(host) && !self.confirm_discarding_edits() {
            return true;
        }
        if self.leaves_form(&event) {
            self.apply_typed(context);
        }
        match (event, &mut self.shown) {
            (AppEvent::SetAppearance(appearance), _) => {
                if (&appearance.camera, &appearance.saved_view)
                    != (&self.appearance.camera, &self.appearance.saved_view)
                {
                    self.failure.take_if(|(_, failure)| failure.is_about_place());
                }
                if appearance.profile != self.appearance.profile {
                    self.choose_profile(context, appearance.profile);
                }
                self.appearance = appearance;
                self.apply_display_options();
            }
            (AppEvent::SetInSi(is_in_si), _) => {
                self.is_in_si = is_in_si;
                self.apply_display_options();
            }
            (AppEvent::SetHistory(history), _) => self.history = history,
            (AppEvent::Downloading(name), _) => self.wait_for(Some((name, Stage::Download))),
            (AppEvent::AskForFile(name), _) => self.linked_file = Some(name),
            (AppEvent::Open(files), _) => self.open_files(context, files),
            (AppEvent::Copied(id, copies), _) => {
                self.use_copies(id, copies);
                return false;
            }
            (AppEvent::Rename(name), Some(shown)) => {
                shown.sources.files.iter_mut().take(1).for_each(|file| file.path.clone_from(&name));
            }
            (AppEvent::Reopen { encoding }, Some(shown)) => {
                let sources = Sources { encoding, ..shown.sources.clone() };
                self.open(context, sources);
            }
            (AppEvent::Read(sources), _) => {
                // The user may have opened something else in the meantime.
                if self.awaited.as_ref().is_some_and(|(name, _)| *name == sources.name()) {
                    self.open(context, sources);
                }
            }
            (AppEvent::Cancel, _) => self.cancel(context),
            (AppEvent::Close, _) => self.close(host),
            (AppEvent::Home, _) => {
                self.shown = None;
                host.closed();
            }
            (AppEvent::Fail(name, failure), _) => {
                let text = failure.text(self.appearance.language);
                host.failed(&text, failure.code(), failure.line());
                self.awaited.take_if(|_| {
                    !failure.is_about_place() && !matches!(failure, Failure::SchemaLeftOut(_))
                });
                self.failure = Some((name, failure));
            }
            (AppEvent::DismissFailure, _) => self.failure = None,
            (AppEvent::Worker(id, event), _) => self.handle_worker_event(context, id, event),
            (AppEvent::Answered(id, answer), _) => self.receive_answer(context, id, *answer),
            (AppEvent::ChooseProfile(profile), _) => self.choose_profile(context, Some(profile)),
            (AppEvent::PickSettings(file), _) => settings::pick(context, file),
            (AppEvent::AddSettings(file), _) => self.change_settings(context, |it| it.add(file)),
            (AppEvent::RemoveSettings { is_only_refused }, _) => {
                self.change_settings(context, |it| it.remove(is_only_refused))
            }
            (AppEvent::TypeDensity(text), _) => self.type_density(context, text),
            (AppEvent::UseSchemas(schemas), _) => self.use_schemas(context, schemas),
            (AppEvent::CheckerStarted(worker, sources), _) => {
                self.open_in_checker(context, worker, sources);
            }
            (AppEvent::FollowUp(id), _) => self.follow_up(context, id),
            (AppEvent::Check, _) => self.check(context),
            (AppEvent::CheckStarted(candidates, errors), _) => {
                self.settle_settings(&candidates, errors)
            }
            (AppEvent::Checked(CheckState::Idle), _) => return false,
            (AppEvent::Checked(CheckState::Unfinished), _) => {
                self.continue_check(context);
                return false;
            }
            (AppEvent::Checked(CheckState::Finished), Some(shown)) => shown.show_findings(),
            (AppEvent::Shading(id, is_shading), Some(shown)) if shown.id() == id => {
                shown.is_shading = is_shading;
                if !is_shading {
                    self.follow_up(context, id);
                }
            }
            (AppEvent::Measured, Some(shown)) => {
                shown.show_computed_facts();
                self.continue_check(context);
            }
            (AppEvent::ShowTab(tab), Some(shown)) => shown.jump_to(tab),
            (AppEvent::Restore(location), Some(shown)) => {
                self.failure.take_if(|(_, failure)| matches!(failure, Failure::NotFound(_)));
                shown.restore(location);
            }
            (AppEvent::Look(event), Some(shown)) => shown.change_looks(event),
            (AppEvent::Search(text), Some(shown)) => shown.search(text),
            (AppEvent::Table(kind, event), Some(shown)) => return shown.follow_table(kind, event),
            (AppEvent::Act(action), Some(shown)) => {
                let was_searching = shown.is_searching();
                shown.act(action);
                // Once a search result has been opened, the keys should go on from there.
                self.must_focus_view = was_searching && !shown.is_searching();
            }
            (AppEvent::Scroll(window), Some(shown)) => {
                shown.scroll(window);
                return false;
            }
            (AppEvent::Edit(event), _) => self.handle_edit_event(context, event),
            (AppEvent::Shading(..), _) | (_, None) => {}
        }
        true
    }

    fn view(&self, context: &Context<Self>) -> Html {
        self.root_element(context)
    }

    fn rendered(&mut self, context: &Context<Self>, _: bool) {
        self.refresh_edit_status(context);
        context.props().host.set_unsaved(self.shown.as_ref().is_some_and(Document::is_unsaved));
        if std::mem::take(&mut self.must_focus_view) {
            focus_view(&self.root);
        }
    }
}

impl App {
    fn display_options(&self) -> DisplayOptions {
        DisplayOptions { language: self.appearance.language, is_in_si: self.is_in_si }
    }

    fn apply_display_options(&mut self) {
        let display = self.display_options();
        if let Some(opening) = &mut self.opening {
            opening.display = display;
        }
        if let Some(shown) = self.shown.as_mut().filter(|shown| shown.display != display) {
            shown.display = display;
            shown.ask(Action::Refresh);
        }
    }
}

/// Finds an element within one viewer, which may be in a shadow root.
fn find(root: &NodeRef, selector: &str) -> Option<HtmlElement> {
    Some(root.cast::<Element>()?.query_selector(selector).ok()??.unchecked_into())
}

fn focus_view(root: &NodeRef) {
    let _ = find(root, ".view [tabindex='0']").map(|view| view.focus());
}

/// Moves the focus to the edit bar's main input, where typing then replaces the text.
fn focus_form(root: &NodeRef) {
    if let Some(input) = find(root, MAIN_INPUT) {
        begin_typing(input.unchecked_ref());
    }
}
