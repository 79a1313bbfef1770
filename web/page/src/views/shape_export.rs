//! Saves the model's shapes as GLB or STL, or the selected part as STEP.
//!
//! An export meshes everything in one go. So a full worker of its own reads the files again for it, which leaves
//! the views their worker, and can be cancelled.

use steplens_base::{Language, say};
use steplens_model::Address;
use steplens_web_protocol::{
    error::WorkerError,
    opening::{Open, Sources},
    views::{ExportShapes, ExportedShapes, ShapeFormat},
};
use web_sys::Worker;
use yew::prelude::*;

use crate::{
    connection::{Connection, ModelClient, WorkerEvent},
    download::download,
    failure::Failure,
    host::Host,
    locale::Locale,
    widgets::{
        icon::{CLOSE, DOWNLOAD, glyph},
        menu::{close_menu, menu},
    },
};

/// The most omissions that are spelled out. The rest are counted.
const MAX_OMISSIONS: usize = 20;

#[derive(Properties, PartialEq)]
pub struct Props {
    pub host: Host,
    pub client: ModelClient,
    pub sources: Sources,
    /// The part or the usage that is selected.
    pub part: Option<Address>,
    pub language: Language,
}

#[derive(Default)]
pub struct ShapeExport {
    state: State,
    /// Counts the exports, so that the events of one that was cancelled are ignored.
    count: u32,
}

#[derive(Default)]
enum State {
    #[default]
    Idle,
    Working {
        format: ShapeFormat,
        /// `None` until it has started, and if the model's own worker exports, since only that has its edits.
        worker: Option<Connection>,
        /// How much has been meshed, from 0 to 1; `None` while the files are read.
        progress: Option<f32>,
    },
    /// What the file lacks.
    Done(Vec<String>),
    Failed(Failure),
}

pub enum Message {
    Start(ShapeFormat),
    /// The full worker has started, or could not be downloaded.
    Started(u32, Option<Worker>),
    Worker(u32, WorkerEvent),
    Exported(u32, Result<ExportedShapes, WorkerError>),
    Dismiss,
}

impl Component for ShapeExport {
    type Message = Message;
    type Properties = Props;

    fn create(_: &Context<Self>) -> Self {
        Self::default()
    }

    fn update(&mut self, context: &Context<Self>, message: Message) -> bool {
        match (message, &mut self.state) {
            (Message::Start(format), _) => {
                self.count += 1;
                self.state = State::Working { format, worker: None, progress: None };
                start(context, format, self.count);
            }
            (Message::Started(count, started), state) => {
                // Connect first, so that a worker that is no longer wanted is stopped when this is dropped.
                let on_event = context.link().callback(move |event| Message::Worker(count, event));
                let started = started.map(|worker| Connection::new(count, worker, on_event));
                match (started, state) {
                    (Some(started), State::Working { worker, .. }) if count == self.count => {
                        let sources = context.props().sources.clone();
                        // A schema would only be evaluated, and shapes are read alike without it.
                        let sources = Sources { schemas: Vec::new(), ..sources };
                        worker.insert(started).open(Open { sources, for_editing: false });
                    }
                    (None, State::Working { .. }) => {
                        self.state = State::Failed(Failure::ExporterMissing)
                    }
                    _ => {}
                }
            }
            (Message::Dismiss, _) => self.state = State::Idle,
            (
                Message::Worker(count, event),
                State::Working { format, worker: Some(worker), progress },
            ) if count == self.count => match event {
                WorkerEvent::Progress(done) => *progress = progress.and(Some(done)),
                WorkerEvent::Opened => {
                    *progress = Some(0.0);
                    ask(context, &worker.client(), *format, count);
                }
                WorkerEvent::Failed(failure) => self.state = State::Failed(failure),
            },
            (Message::Exported(count, reply), State::Working { .. }) if count == self.count => {
                self.state = save(reply).unwrap_or_else(State::Failed);
            }
            _ => return false,
        }
        true
    }

    fn view(&self, context: &Context<Self>) -> Html {
        let (link, locale) = (context.link(), Locale(context.props().language));
        let item = |name: &str, format: Option<ShapeFormat>, hint: String| {
            let onclick = link.batch_callback(move |event: MouseEvent| {
                close_menu(&event);
                format.map(Message::Start)
            });
            html! { <button class="menu-item" disabled={format.is_none()} {onclick}><strong>{ name }</strong>{ " " }<span class="muted">{ hint }</span></button> }
        };
        let step = context.props().part.map(ShapeFormat::Step);
        let items = Html::from_iter([
            item("GLB", Some(ShapeFormat::Glb), say!(locale, "glb-hint")),
            item("STL", Some(ShapeFormat::Stl), say!(locale, "stl-hint")),
            item(
                "STEP",
                step,
                if step.is_some() {
                    say!(locale, "step-hint")
                } else {
                    say!(locale, "step-hint-unselected")
                },
            ),
        ]);
        let note = |role, content: Html, dismiss: String| {
            html! {
                <div class="viewport-export">
                    <div {role} tabindex="0">{ content }</div>
                    <button class="button quiet" aria-label={dismiss.clone()} title={dismiss} onclick={link.callback(|_| Message::Dismiss)}>
                        { glyph("", CLOSE) }
                    </button>
                </div>
            }
        };
        let note = match &self.state {
            State::Idle => Html::default(),
            State::Working { progress, .. } => {
                let (label, value) =
                    (say!(locale, "exporting-shapes"), progress.map(|it| it.to_string()));
                note(
                    "status",
                    html! { <>{ &label }<progress aria-label={label} {value} /></> },
                    say!(locale, "cancel"),
                )
            }
            State::Done(omissions) => {
                let more = omissions.len().checked_sub(MAX_OMISSIONS).filter(|&count| count > 0);
                let more = more.map(|count| say!(locale, "viewport-more", count = count));
                let lines = omissions.iter().take(MAX_OMISSIONS).chain(&more);
                note(
                    "status",
                    lines.map(|line| html! { <p>{ line }</p> }).collect(),
                    say!(locale, "dismiss"),
                )
            }
            State::Failed(failure) => {
                note("alert", failure.text(locale.0).into(), say!(locale, "dismiss"))
            }
        };
        html! { <>{ menu(DOWNLOAD, "GLB, STL, STEP".to_owned(), items) }{ note }</> }
    }
}

fn start(context: &Context<ShapeExport>, format: ShapeFormat, count: u32) {
    let Props { host, client, sources, .. } = context.props();
    if client.edits > 0 {
        return ask(context, client, format, count);
    }
    let starting = host.start_full_worker(sources);
    context.link().send_future(async move { Message::Started(count, starting.await) });
}

fn ask(context: &Context<ShapeExport>, client: &ModelClient, format: ShapeFormat, count: u32) {
    let on_reply = context.link().callback(move |reply| Message::Exported(count, reply));
    client.ask(ExportShapes { format, language: context.props().language }, on_reply);
}

fn save(reply: Result<ExportedShapes, WorkerError>) -> Result<State, Failure> {
    let ExportedShapes { file, omissions } = reply.map_err(Failure::Worker)?;
    if let Some(file) = file {
        download(&file.name, &file.bytes.as_slice().into()).map_err(|_| Failure::NotSaved)?;
    }
    Ok(if omissions.is_empty() { State::Idle } else { State::Done(omissions) })
}
