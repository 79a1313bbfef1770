//! The viewer's state and the events that change it.

mod editing;
mod frame;
mod schemas;
mod workspace;

use std::ops::Range;

use steplens::{
    Language,
    outline::{Action, Answer, Place, View, Voice},
};
use web_sys::Worker;
use yew::prelude::*;

use crate::{
    components::{Tab, Theme},
    connection::{Connection, News},
    document::Document,
    files::{Given, Sources},
    host::Host,
    protocol::Failure,
    settings::{self, Check, SettingsFile},
    workshop::Bench,
};
pub(crate) use editing::Deed;

#[derive(Properties, PartialEq)]
pub struct Props {
    pub host: Host,
}

/// What the host decides.
#[derive(Default)]
pub struct Look {
    pub language: Language,
    pub theme: Theme,
    pub panes: Option<String>,
    pub is_editable: bool,
}

#[derive(Default)]
pub struct App {
    look: Look,
    is_in_si: bool,
    shown: Option<Document>,
    /// It replaces `shown` only once it has been read, so a cancel or a failure loses nothing.
    opening: Option<Document>,
    /// The name of a file that the host is downloading.
    expected: Option<String>,
    /// The name of a file of the user's that a link points into.
    requested: Option<String>,
    settings: Option<SettingsFile>,
    /// The files of the EXPRESS schema that files are read by.
    schemas: Vec<Given>,
    /// With the name of the file.
    failure: Option<(String, Failure)>,
    /// Whether there is a step back, and a step forward.
    history: [bool; 2],
    /// Started ahead of need, so that a drop does not wait for it.
    spare: Option<(u32, Connection)>,
    connections_made: u32,
    root: NodeRef,
    /// A result of the search has been opened, and the keys should go on from there.
    must_focus_view: bool,
}

pub enum Event {
    Dress(Look),
    SetInSi(bool),
    SetHistory([bool; 2]),
    Expect(String),
    Request(String),
    Open(Vec<Given>),
    Reopen {
        encoding: Option<String>,
    },
    Cancel,
    Close,
    Fail(String, Failure),
    DismissFailure,
    Heard(u32, News),
    Answered(u32, Box<Answer>),
    PickSettings(Option<Given>),
    SetSettings(Option<SettingsFile>),
    UseSchemas(Vec<Given>),
    /// The module with the engine has been downloaded, or has not.
    CheckerStarted(Option<Worker>, Sources),
    Check,
    /// With why the settings were refused, if they were.
    Checked(Option<Failure>),
    Show(Tab),
    Return(Tab, Option<Place>),
    Search(String),
    Act(Action),
    Scroll(Range<usize>),
    /// The user asks for the start page.
    Home,
    Workshop(Deed),
}

impl Component for App {
    type Message = Event;
    type Properties = Props;

    fn create(context: &Context<Self>) -> Self {
        let mut app = Self::default();
        app.keep_spare(context);
        app
    }

    fn update(&mut self, context: &Context<Self>, event: Event) -> bool {
        let (link, host) = (context.link(), &context.props().host);
        let leaves = match &event {
            Event::Open(files) => !files.iter().all(settings::is_settings),
            // What an element shows is for its page to decide.
            Event::Close => host.is_page(),
            other => matches!(other, Event::Reopen { .. } | Event::Home | Event::UseSchemas(_)),
        };
        if leaves && !self.may_leave() {
            return true;
        }
        match (event, &mut self.shown) {
            (Event::Dress(look), _) => {
                self.look = look;
                self.speak();
            }
            (Event::SetInSi(is_in_si), _) => {
                self.is_in_si = is_in_si;
                self.speak();
            }
            (Event::SetHistory(history), _) => self.history = history,
            (Event::Expect(name), _) => (self.expected, self.opening) = (Some(name), None),
            (Event::Request(name), _) => self.requested = Some(name),
            (Event::Open(mut files), _) => {
                if let Some(given) = settings::take_from(&mut files) {
                    link.send_message(Event::PickSettings(Some(given)));
                }
                let (given, encoding) = (schemas::take_from(&mut files), host.recall("encoding"));
                if !files.is_empty() {
                    let schemas = if given.is_empty() { self.schemas.clone() } else { given };
                    self.open(context, Sources { files, encoding, schemas });
                } else if !given.is_empty() {
                    self.use_schemas(context, given);
                }
            }
            (Event::Reopen { encoding }, Some(shown)) => {
                let sources = Sources { encoding, ..shown.sources.clone() };
                self.open(context, sources);
            }
            (Event::UseSchemas(schemas), _) => self.use_schemas(context, schemas),
            (Event::CheckerStarted(worker, sources), _) => {
                self.open_in_checker(context, worker, sources)
            }
            (Event::Cancel, _) => (self.opening, self.expected) = (None, None),
            (Event::Home, _) => {
                self.shown = None;
                host.closed();
            }
            (Event::Workshop(deed), _) => return self.work(context, deed),
            (Event::Close, _) => {
                (self.shown, self.opening, self.expected, self.failure) = (None, None, None, None);
                // An element is given its schema anew with each file.
                if !host.is_page() {
                    self.schemas.clear();
                }
            }
            (Event::Fail(name, failure), _) => {
                host.failed(failure.words(self.look.language), &failure.code, failure.line);
                (self.failure, self.expected) = (Some((name, failure)), None);
            }
            (Event::DismissFailure, _) => self.failure = None,
            (Event::Heard(id, news), _) => self.hear(context, id, news),
            (Event::Answered(id, answer), _) => self.receive(context, id, *answer),
            (Event::PickSettings(Some(given)), _) => link.send_future(async move {
                match SettingsFile::read(&given).await {
                    None => Event::Fail(given.path, Failure::of("unreadable-file")),
                    read => Event::SetSettings(read),
                }
            }),
            (Event::PickSettings(None), _) => link.send_message(Event::SetSettings(None)),
            (Event::SetSettings(settings), _) => {
                (self.settings, self.failure) = (settings, None);
                link.send_message(Event::Check);
            }
            (Event::Check, Some(shown)) => {
                let bytes = self.settings.as_ref().map(|it| it.bytes.clone()).unwrap_or_default();
                shown.connection.asker().ask(Check(bytes), link.callback(Event::Checked));
            }
            (Event::Checked(refusal), Some(shown)) => {
                shown.ask(Action::Refresh);
                if let Some((failure, file)) =
                    refusal.and_then(|it| Some((it, self.settings.take()?)))
                {
                    self.failure = Some((file.name, failure));
                }
            }
            (Event::Show(tab), Some(shown)) => shown.jump_to(tab),
            (Event::Return(tab, place), Some(shown)) => shown.return_to(tab, place),
            (Event::Search(text), Some(shown)) => shown.search(text),
            (Event::Act(action), Some(shown)) => {
                let was_searching = shown.is_searching();
                shown.act(action);
                self.must_focus_view = was_searching && !shown.is_searching();
            }
            (Event::Scroll(window), Some(shown)) => {
                shown.scroll(window);
                return false;
            }
            (_, None) => {}
        }
        true
    }

    fn view(&self, context: &Context<Self>) -> Html {
        self.frame(context)
    }

    fn rendered(&mut self, context: &Context<Self>, _: bool) {
        self.follow_sight(context);
        context.props().host.set_unsaved(self.shown.as_ref().is_some_and(Document::is_unsaved));
        if std::mem::take(&mut self.must_focus_view) {
            let _ = frame::find(&self.root, ".view [tabindex='0']").map(|view| view.focus());
        }
    }
}

impl App {
    fn voice(&self) -> Voice {
        Voice { language: self.look.language, is_in_si: self.is_in_si }
    }

    fn speak(&mut self) {
        let voice = self.voice();
        self.opening.iter_mut().for_each(|opening| opening.voice = voice);
        if let Some(shown) = self.shown.as_mut().filter(|shown| shown.voice != voice) {
            shown.voice = voice;
            shown.ask(Action::Refresh);
        }
    }

    fn connect(&mut self, context: &Context<Self>) -> Option<(u32, Connection)> {
        Some(self.adopt(context, context.props().host.start_worker().ok()?))
    }

    fn adopt(&mut self, context: &Context<Self>, worker: Worker) -> (u32, Connection) {
        self.connections_made += 1;
        let id = self.connections_made;
        (id, Connection::new(worker, context.link().callback(move |it| Event::Heard(id, it))))
    }

    /// Elements go without: a page may have ten.
    fn keep_spare(&mut self, context: &Context<Self>) {
        if context.props().host.is_site() && self.spare.is_none() {
            self.spare = self.connect(context);
        }
    }

    fn open(&mut self, context: &Context<Self>, sources: Sources) {
        (self.failure, self.expected) = (None, None);
        if !sources.schemas.is_empty() {
            return self.download_checker(context, sources);
        }
        let Some(line) = self.spare.take().or_else(|| self.connect(context)) else {
            return context
                .link()
                .send_message(Event::Fail(sources.name(), Failure::of("worker-missing")));
        };
        self.open_on(context, line, sources, None);
    }

    fn open_on(
        &mut self,
        context: &Context<Self>,
        (id, connection): (u32, Connection),
        sources: Sources,
        bench: Option<Bench>,
    ) {
        let on_answer = context.link().callback(move |it| Event::Answered(id, Box::new(it)));
        self.opening =
            Some(Document::open(id, sources, connection, bench, self.voice(), on_answer));
    }

    fn document(&mut self, id: u32) -> Option<&mut Document> {
        self.opening.iter_mut().chain(&mut self.shown).find(|document| document.id == id)
    }

    fn hear(&mut self, context: &Context<Self>, id: u32, news: News) {
        match (news, self.document(id)) {
            (News::Progress(fraction), Some(document)) => document.progress = fraction,
            // A schema alone has been tried, and waits for a file.
            (News::Opened, Some(document)) if document.sources.files.is_empty() => {
                self.schemas = self.opening.take().map(|it| it.sources.schemas).unwrap_or_default();
            }
            (News::Opened, Some(document)) => document.ask(Action::Refresh),
            (News::Failed(failure), Some(document)) => {
                let name = failure.file.clone().unwrap_or_else(|| document.name());
                context.link().send_message(Event::Fail(name, failure));
                self.opening.take_if(|document| document.id == id);
                self.shown.take_if(|document| document.id == id);
            }
            // A spare that failed is simply started again when it is needed.
            (_, None) => _ = self.spare.take_if(|(spare, _)| *spare == id),
        }
    }

    fn receive(&mut self, context: &Context<Self>, id: u32, answer: Answer) {
        let host = &context.props().host;
        if let Some(document) = self.document(id) {
            document.receive(answer, host);
        }
        if let Some(mut opened) = self.opening.take_if(|opening| opening.summary.is_some()) {
            match (&mut opened.bench, self.shown.take()) {
                // For the host and the user, it is the same file still.
                (Some(bench), Some(read)) => {
                    context.link().send_message_batch(Vec::from_iter(
                        bench.first.take().map(Event::Workshop),
                    ));
                    opened.return_to(read.tab, read.place);
                }
                (None, Some(read))
                    if read.sources.files == opened.sources.files
                        && self.schemas != opened.sources.schemas =>
                {
                    opened.return_to(Tab::Tree(View::Findings), None);
                }
                _ => host.loaded(&opened.name()),
            }
            self.schemas = opened.sources.schemas.clone();
            (self.shown, self.requested) = (Some(opened), None);
            // After the first tree, and after the host has said where to go: it must delay neither.
            context.link().send_message(Event::Check);
            self.keep_spare(context);
        }
    }
}
