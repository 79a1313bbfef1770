//! The page's state and the events that change it.

use std::ops::Range;

use steplens::{
    Language,
    outline::{Action, View},
    say,
};
use web_sys::File;
use yew::prelude::*;

use crate::{
    components::{
        Alert, DetailPane, DropZone, Problems, Progress, StatusBar, Tabs, Toolbar, Tree, Welcome,
    },
    connection::Connection,
    document::Document,
    locale::{self, Locale},
    protocol::{Failure, Response},
    samples::Sample,
};

pub struct App {
    language: Language,
    shown: Option<Document>,
    /// It replaces `shown` only once it has been read, so a cancel or a failure loses nothing.
    opening: Option<Document>,
    /// With the name of the file.
    failure: Option<(String, Failure)>,
    /// Started ahead of need, so that a drop does not wait for the wasm.
    spare: Option<Connection>,
    connections_made: u32,
}

pub enum Event {
    Open(File),
    OpenSample(Sample),
    Reopen { encoding: Option<String> },
    Cancel,
    Close,
    Fail(String, Failure),
    DismissFailure,
    Heard(u32, Response),
    SetLanguage(Language),
    Show(View),
    Act(Action),
    Scroll(Range<usize>),
}

impl Component for App {
    type Message = Event;
    type Properties = ();

    fn create(context: &Context<Self>) -> Self {
        let mut app = Self {
            language: locale::preferred(),
            shown: None,
            opening: None,
            failure: None,
            spare: None,
            connections_made: 0,
        };
        app.spare = Some(app.connect(context));
        app
    }

    fn update(&mut self, context: &Context<Self>, event: Event) -> bool {
        let language = self.language;
        match (event, &mut self.shown) {
            (Event::Open(file), _) => self.open(context, file, None),
            (Event::OpenSample(sample), _) => context.link().send_future(async move {
                let missing = || Failure::new(|language| say!(Locale(language), "sample-missing"));
                sample.fetch().await.map_or_else(
                    || Event::Fail(sample.file_name().to_owned(), missing()),
                    Event::Open,
                )
            }),
            (Event::Reopen { encoding }, Some(shown)) => {
                let file = shown.file.clone();
                self.open(context, file, encoding);
            }
            (Event::Cancel, _) => self.opening = None,
            (Event::Close, _) => (self.shown, self.failure) = (None, None),
            (Event::Fail(name, failure), _) => self.failure = Some((name, failure)),
            (Event::DismissFailure, _) => self.failure = None,
            (Event::Heard(id, response), _) => self.hear(id, response),
            (Event::SetLanguage(language), shown) => {
                self.language = language;
                locale::remember(language);
                shown.iter_mut().for_each(|shown| shown.ask(Action::Refresh, language));
            }
            (Event::Show(view), Some(shown)) => shown.show(view, language),
            (Event::Act(action), Some(shown)) => shown.ask(action, language),
            (Event::Scroll(window), Some(shown)) => shown.scroll(window, language),
            (Event::Reopen { .. } | Event::Show(_) | Event::Act(_) | Event::Scroll(_), None) => {}
        }
        true
    }

    fn view(&self, context: &Context<Self>) -> Html {
        let (link, language) = (context.link(), self.language);
        html! {
            <DropZone {language} on_drop={link.callback(Event::Open)}>
                <Toolbar
                    {language}
                    file_name={self.shown.as_ref().map(|shown| shown.file.name())}
                    on_open={link.callback(Event::Open)}
                    on_home={link.callback(|()| Event::Close)}
                    on_about={link.callback(|()| Event::Act(Action::ShowFile))}
                    on_language={link.callback(Event::SetLanguage)}
                />
                if let Some((name, failure)) = &self.failure {
                    <Alert
                        {language}
                        file_name={name.clone()}
                        cause={failure.words(language).to_owned()}
                        on_dismiss={link.callback(|()| Event::DismissFailure)}
                    />
                }
                { self.workspace(context).unwrap_or_else(|| html! {
                    <Welcome {language} on_open={link.callback(Event::Open)} on_sample={link.callback(Event::OpenSample)} />
                }) }
                if let Some(opening) = &self.opening {
                    <Progress
                        {language}
                        file_name={opening.file.name()}
                        fraction={opening.progress}
                        on_cancel={link.callback(|()| Event::Cancel)}
                    />
                }
            </DropZone>
        }
    }

    fn rendered(&mut self, _: &Context<Self>, _: bool) {
        locale::announce(self.language);
        let name = self.shown.as_ref().map(|shown| format!("{} — ", shown.file.name()));
        gloo::utils::document().set_title(&format!("{}steplens", name.unwrap_or_default()));
    }
}

impl App {
    fn connect(&mut self, context: &Context<Self>) -> Connection {
        self.connections_made += 1;
        let id = self.connections_made;
        Connection::new(id, context.link().callback(move |response| Event::Heard(id, response)))
    }

    fn open(&mut self, context: &Context<Self>, file: File, encoding: Option<String>) {
        let connection = self.spare.take().unwrap_or_else(|| self.connect(context));
        self.spare = Some(self.connect(context));
        self.opening = Some(Document::open(file, encoding, connection));
        self.failure = None;
    }

    fn hear(&mut self, id: u32, response: Response) {
        let is_speaker = |document: &mut Document| document.connection.id == id;
        if let Response::Failed(failure) = response {
            // A spare that failed is simply started again when it is needed.
            self.spare.take_if(|spare| spare.id == id);
            let failed =
                self.opening.take_if(is_speaker).or_else(|| self.shown.take_if(is_speaker));
            self.failure =
                failed.map(|document| (document.file.name(), failure)).or(self.failure.take());
            return;
        }
        let Some(document) =
            self.opening.iter_mut().chain(&mut self.shown).find(|it| it.connection.id == id)
        else {
            return;
        };
        match response {
            Response::Progress(fraction) => document.progress = fraction,
            Response::Opened => document.ask(Action::Refresh, self.language),
            Response::Answer(answer) => document.receive(*answer, self.language),
            Response::Ready | Response::Failed(_) => {}
        }
        if let Some(opened) = self.opening.take_if(|opening| opening.summary.is_some()) {
            self.shown = Some(opened);
        }
    }

    fn workspace(&self, context: &Context<Self>) -> Option<Html> {
        let (link, language) = (context.link(), self.language);
        let shown = self.shown.as_ref()?;
        let summary = shown.summary.clone()?;
        let on_action = link.callback(Event::Act);
        Some(html! {
            <div class="workspace" key={shown.connection.id}>
                <Problems {language} summary={summary.clone()} on_action={on_action.clone()} />
                <main class="panes">
                    <div class="browser">
                        <Tabs {language} view={shown.view} summary={summary.clone()} on_show={link.callback(Event::Show)} />
                        <div id="view" class="view" role="tabpanel" aria-labelledby={format!("tab-{}", shown.view as usize)}>
                            <Tree
                                key={shown.page.view as usize}
                                {language}
                                page={shown.page.clone()}
                                on_action={on_action.clone()}
                                on_scroll={link.callback(Event::Scroll)}
                            />
                        </div>
                    </div>
                    <DetailPane {language} detail={shown.detail.clone()} can_go_back={shown.can_go_back} {on_action} />
                </main>
                <StatusBar
                    {language}
                    {summary}
                    bytes={shown.file.size()}
                    chosen_encoding={shown.encoding.clone()}
                    on_encoding={link.callback(|encoding| Event::Reopen { encoding })}
                />
            </div>
        })
    }
}
