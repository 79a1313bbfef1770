//! The page's state and the events that change it.

use std::ops::Range;

use steplens::{
    Language,
    outline::{Action, View, Voice},
    report::BillOptions,
    say,
};

use yew::prelude::*;

use crate::{
    components::{
        Alert, Bill, DetailPane, DropZone, FindingsBar, Problems, Progress, StatusBar, Tab, Tabs,
        Toolbar, Tree, Welcome,
    },
    connection::Connection,
    document::Document,
    files::Given,
    locale::{self, Locale},
    protocol::{Failure, Request, Response},
    samples::Sample,
    settings::{self, SettingsFile},
};

pub struct App {
    voice: Voice,
    shown: Option<Document>,
    /// It replaces `shown` only once it has been read, so a cancel or a failure loses nothing.
    opening: Option<Document>,
    settings: Option<SettingsFile>,
    /// With the name of the file.
    failure: Option<(String, Failure)>,
    /// Started ahead of need, so that a drop does not wait for the wasm.
    spare: Option<Connection>,
    connections_made: u32,
}

pub enum Event {
    Open(Vec<Given>),
    OpenSample(Sample),
    Reopen { encoding: Option<String> },
    Cancel,
    Close,
    Fail(String, Failure),
    DismissFailure,
    Heard(u32, Response),
    SetLanguage(Language),
    SetInSi(bool),
    Show(Tab),
    SetBillOptions(BillOptions),
    PickSettings(Option<Given>),
    SetSettings(Option<SettingsFile>),
    Act(Action),
    Scroll(Range<usize>),
}

impl Component for App {
    type Message = Event;
    type Properties = ();

    fn create(context: &Context<Self>) -> Self {
        let mut app = Self {
            voice: locale::preferred().into(),
            shown: None,
            opening: None,
            settings: None,
            failure: None,
            spare: None,
            connections_made: 0,
        };
        app.spare = Some(app.connect(context));
        app
    }

    fn update(&mut self, context: &Context<Self>, event: Event) -> bool {
        let voice = self.voice;
        match (event, &mut self.shown) {
            (Event::Open(mut files), _) => {
                if let Some(given) = settings::take_from(&mut files) {
                    context.link().send_message(Event::PickSettings(Some(given)));
                }
                if !files.is_empty() {
                    self.open(context, files, None);
                }
            }
            (Event::PickSettings(Some(given)), _) => context.link().send_future(async move {
                let unreadable =
                    || Failure::new(|language| say!(Locale(language), "unreadable-file"));
                match SettingsFile::read(&given).await {
                    None => Event::Fail(given.path, unreadable()),
                    read => Event::SetSettings(read),
                }
            }),
            (Event::PickSettings(None), _) => context.link().send_message(Event::SetSettings(None)),
            (Event::SetSettings(settings), _) => {
                (self.settings, self.failure) = (settings, None);
                self.check();
            }
            (Event::OpenSample(sample), _) => context.link().send_future(async move {
                let missing = || Failure::new(|language| say!(Locale(language), "sample-missing"));
                sample.fetch().await.map_or_else(
                    || Event::Fail(sample.file_name.to_owned(), missing()),
                    |given| Event::Open(vec![given]),
                )
            }),
            (Event::Reopen { encoding }, Some(shown)) => {
                let files = shown.files.clone();
                self.open(context, files, encoding);
            }
            (Event::Cancel, _) => self.opening = None,
            (Event::Close, _) => (self.shown, self.failure) = (None, None),
            (Event::Fail(name, failure), _) => self.failure = Some((name, failure)),
            (Event::DismissFailure, _) => self.failure = None,
            (Event::Heard(id, response), _) => self.hear(id, response),
            (Event::SetLanguage(language), _) => {
                locale::remember(language);
                self.speak(Voice { language, ..voice });
            }
            (Event::SetInSi(is_in_si), _) => self.speak(Voice { is_in_si, ..voice }),
            (Event::SetBillOptions(options), Some(shown)) => shown.ask_for_bill(options, voice),
            (Event::Show(tab), Some(shown)) => shown.show(tab, voice),
            (Event::Act(action), Some(shown)) => shown.ask(action, voice),
            (Event::Scroll(window), Some(shown)) => shown.scroll(window, voice),
            (_, None) => {}
        }
        true
    }

    fn view(&self, context: &Context<Self>) -> Html {
        let (link, language) = (context.link(), self.voice.language);
        html! {
            <DropZone {language} on_drop={link.callback(Event::Open)}>
                <Toolbar
                    {language}
                    file_name={self.shown.as_ref().map(Document::name)}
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
                        file_name={opening.name()}
                        fraction={opening.progress}
                        on_cancel={link.callback(|()| Event::Cancel)}
                    />
                }
            </DropZone>
        }
    }

    fn rendered(&mut self, _: &Context<Self>, _: bool) {
        locale::announce(self.voice.language);
        let name = self.shown.as_ref().map(|shown| format!("{} — ", shown.name()));
        gloo::utils::document().set_title(&format!("{}steplens", name.unwrap_or_default()));
    }
}

impl App {
    fn speak(&mut self, voice: Voice) {
        self.voice = voice;
        self.shown.iter_mut().for_each(|shown| shown.refresh(voice));
    }

    /// It is asked for only after the first tree, which it must not delay.
    fn check(&self) {
        let bytes =
            self.settings.as_ref().map(|settings| settings.bytes.clone()).unwrap_or_default();
        self.shown.iter().for_each(|shown| shown.connection.send(Request::Check(bytes.clone())));
    }

    fn connect(&mut self, context: &Context<Self>) -> Connection {
        self.connections_made += 1;
        let id = self.connections_made;
        Connection::new(id, context.link().callback(move |response| Event::Heard(id, response)))
    }

    fn open(&mut self, context: &Context<Self>, files: Vec<Given>, encoding: Option<String>) {
        let connection = self.spare.take().unwrap_or_else(|| self.connect(context));
        self.spare = Some(self.connect(context));
        self.opening = Some(Document::open(files, encoding, connection));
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
                failed.map(|document| (document.name(), failure)).or(self.failure.take());
            return;
        }
        let Some(document) =
            self.opening.iter_mut().chain(&mut self.shown).find(|it| it.connection.id == id)
        else {
            return;
        };
        match response {
            Response::Progress(fraction) => document.progress = fraction,
            Response::Opened => document.ask(Action::Refresh, self.voice),
            Response::Answer(answer) => document.receive(*answer, self.voice),
            Response::Bill(answer) => document.bill = Some(answer.into()),
            Response::Checked(refusal) => {
                document.ask(Action::Refresh, self.voice);
                if let Some((failure, settings)) =
                    refusal.and_then(|it| Some((it, self.settings.take()?)))
                {
                    self.failure = Some((settings.name, failure));
                }
            }
            Response::Ready | Response::Failed(_) => {}
        }
        if let Some(opened) = self.opening.take_if(|opening| opening.summary.is_some()) {
            self.shown = Some(opened);
            self.check();
        }
    }

    fn workspace(&self, context: &Context<Self>) -> Option<Html> {
        let (link, language) = (context.link(), self.voice.language);
        let shown = self.shown.as_ref()?;
        let summary = shown.summary.clone()?;
        let on_action = link.callback(Event::Act);
        Some(html! {
            <div class="workspace" key={shown.connection.id}>
                <Problems {language} summary={summary.clone()} on_action={on_action.clone()} />
                <main class="panes">
                    <div class="browser">
                        <Tabs {language} tab={shown.tab} summary={summary.clone()} on_show={link.callback(Event::Show)} />
                        <div id="view" class="view" role="tabpanel" aria-labelledby={format!("tab-{}", shown.tab.index())}>
                            if shown.tab == Tab::Tree(View::Findings) {
                                <FindingsBar
                                    {language}
                                    verdict={summary.verdict.clone()}
                                    settings={self.settings.as_ref().map(|settings| settings.name.clone())}
                                    on_settings={link.callback(Event::PickSettings)}
                                    on_action={on_action.clone()}
                                />
                            }
                            if shown.tab == Tab::Bill {
                                <Bill
                                    {language}
                                    options={shown.bill_options.clone()}
                                    answer={shown.bill.clone()}
                                    on_options={link.callback(Event::SetBillOptions)}
                                    on_action={on_action.clone()}
                                />
                            } else {
                                <Tree
                                    key={shown.page.view as usize}
                                    {language}
                                    page={shown.page.clone()}
                                    on_action={on_action.clone()}
                                    on_scroll={link.callback(Event::Scroll)}
                                />
                            }
                        </div>
                    </div>
                    <DetailPane {language} detail={shown.detail.clone()} can_go_back={shown.can_go_back} {on_action} />
                </main>
                <StatusBar
                    {language}
                    {summary}
                    bytes={shown.files.iter().map(|given| given.file.size()).sum::<f64>()}
                    is_in_si={self.voice.is_in_si}
                    on_si={link.callback(Event::SetInSi)}
                    chosen_encoding={shown.encoding.clone()}
                    on_encoding={link.callback(|encoding| Event::Reopen { encoding })}
                />
            </div>
        })
    }
}
