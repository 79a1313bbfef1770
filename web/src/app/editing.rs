//! The app's part in editing and comparing: it moves the file to a workshop, and carries orders there.

use std::rc::Rc;

use steplens::say;
use wasm_bindgen::JsCast;
use web_sys::{HtmlInputElement, Worker};
use yew::prelude::*;

use super::{App, Event, frame::find};
use crate::{
    components::{Picker, Tab, icon::glyph},
    document::Document,
    download::download,
    files::Given,
    locale::Locale,
    protocol::Failure,
    workshop::{
        Bench, Command, EditBar, FIRST_INPUT, LISTED_CHANGES, Order, Outcome, Sight, change_list,
    },
};

const PENCIL: &str = "M2.5 13.5l.8-3.3 7.7-7.7 2.5 2.5-7.7 7.7zm7-9.5L12 6.5";
const COMPARE: &str = "M2 3h5v10H2zm7 0h5v10H9z";

pub enum Deed {
    ToggleEditing,
    Compare(Vec<Given>),
    /// The workshop for the document of this id has been downloaded, or has not.
    Started(u32, Option<Worker>, Box<Deed>),
    Command(Command),
    Done(Command, Box<Outcome>),
    Column(String),
    ListMore,
    /// Moves the keys to the form.
    Focus,
    GiveUp,
}

impl Deed {
    /// Keys go by their place, so that they work in a Russian layout too. An input has its own undo.
    pub fn of_key(event: &KeyboardEvent, is_typing: bool) -> Option<Self> {
        let key = Some(event.key()).filter(|key| key.is_ascii()).unwrap_or_else(|| event.code());
        let key = key.trim_start_matches("Key").to_ascii_lowercase();
        let has_control = (event.ctrl_key() || event.meta_key()) && !event.alt_key();
        Some(Self::Command(match (&*key, has_control, is_typing) {
            ("f2", false, _) => return Some(Self::Focus),
            ("s", true, _) => Command::Save,
            ("z", true, false) if !event.shift_key() => Command::Undo,
            ("z" | "y", true, false) => Command::Redo,
            _ => return None,
        }))
    }
}

impl App {
    pub(super) fn is_editing(&self) -> bool {
        let bench = self.shown.as_ref().and_then(|shown| shown.bench.as_ref());
        self.look.is_editable && bench.is_some_and(|bench| bench.is_editing)
    }

    pub(super) fn may_leave(&self) -> bool {
        let question = || say!(Locale(self.look.language), "drop-changes");
        !self.shown.as_ref().is_some_and(Document::is_unsaved)
            || web_sys::window().is_some_and(|it| it.confirm_with_message(&question()) == Ok(true))
    }

    /// Whether there is anything new to draw.
    pub(super) fn work(&mut self, context: &Context<Self>, deed: Deed) -> bool {
        let Some(shown) = &mut self.shown else { return false };
        match (deed, &mut shown.bench) {
            (Deed::Started(id, worker, first), _) => self.start(context, id, worker, *first),
            (deed @ (Deed::ToggleEditing | Deed::Compare(_)), None) => {
                let (id, starting) =
                    (shown.id, context.props().host.download_worker(&shown.sources));
                self.expected = Some(shown.name());
                context.link().send_future(async move {
                    Event::Workshop(Deed::Started(id, starting.await, deed.into()))
                });
            }
            (_, None) => return false,
            (Deed::ToggleEditing, Some(bench)) => {
                bench.is_editing ^= true;
                if !shown.tab.is_among(&shown.counts()) {
                    shown.jump_to(Tab::default());
                }
            }
            (Deed::Compare(files), _) => {
                self.expected = files.first().map(|given| given.path.clone());
                self.order(context, Command::Compare, &files);
            }
            (Deed::Command(command), _) => self.order(context, command, &[]),
            (Deed::Done(command, outcome), _) => self.conclude(context, command, *outcome),
            (Deed::Column(key), Some(bench)) => return bench.column.replace(key) != bench.column,
            (Deed::ListMore, Some(bench)) => bench.pages += 1,
            (Deed::Focus, _) => {
                let Some(input) = find(&self.root, FIRST_INPUT) else { return false };
                let _ = input.focus();
                input.unchecked_ref::<HtmlInputElement>().select();
            }
            (Deed::GiveUp, Some(bench)) => (bench.refusal, self.must_focus_view) = (None, true),
        }
        true
    }

    /// Reads the file again in the workshop. Until that is done, the worker that has it goes on.
    fn start(&mut self, context: &Context<Self>, id: u32, worker: Option<Worker>, first: Deed) {
        let line = worker.map(|worker| self.adopt(context, worker));
        let Some(shown) = self.shown.as_ref().filter(|it| it.id == id && self.opening.is_none())
        else {
            return;
        };
        let Some(line) = line else {
            return context
                .link()
                .send_message(Event::Fail(shown.name(), Failure::of("editor-missing")));
        };
        let bench =
            Bench { is_of_one_file: is_of_one_file(shown), first: Some(first), ..Bench::default() };
        let sources = shown.sources.clone();
        (self.failure, self.expected) = (None, None);
        self.open_on(context, line, sources, Some(bench));
    }

    fn sight(&self) -> Option<Sight> {
        let shown = self.shown.as_ref()?;
        let bench = shown.bench.as_ref()?;
        let listed = |tab| if shown.tab == tab { (bench.pages + 1) * LISTED_CHANGES } else { 0 };
        Some(Sight {
            language: self.look.language,
            selected: shown.place.as_ref().map(|place| place.address),
            column: bench.column.clone().filter(|_| shown.tab == Tab::Table),
            listed: [Tab::Changes, Tab::Comparison].map(listed),
        })
    }

    /// Asks what the workshop has for what the user now looks at, unless that is known.
    pub(super) fn follow_sight(&mut self, context: &Context<Self>) {
        let known = self.shown.as_ref().and_then(|shown| shown.bench.as_ref()?.sight.clone());
        if self.sight() != known {
            self.order(context, Command::Look, &[]);
        }
    }

    fn order(&mut self, context: &Context<Self>, command: Command, files: &[Given]) {
        let Some((mut sight, shown)) = self.sight().zip(self.shown.as_mut()) else { return };
        let Some(bench) = &mut shown.bench else { return };
        if let Command::Submit(_) = command {
            sight = bench.status.sight.clone();
        }
        bench.sight = Some(sight.clone());
        let order = Order { command: command.clone(), sight };
        let on_done = move |it| Event::Workshop(Deed::Done(command.clone(), Box::new(it)));
        shown.connection.asker().order(&order, files, context.link().callback(on_done));
    }

    fn conclude(&mut self, context: &Context<Self>, command: Command, outcome: Outcome) {
        let Some(shown) = &mut self.shown else { return };
        let (name, Outcome { status, is_revised, mut refusal, file }) = (shown.name(), outcome);
        if command == Command::Compare {
            self.failure = self.expected.take().zip(refusal.take());
        }
        if let Some(bytes) = file.map(|bytes| js_sys::Uint8Array::from(&bytes[..]))
            && context.props().host.saving(&name, &bytes)
            && download(&name, &bytes).is_err()
        {
            refusal = Some(Failure::of("not-saved"));
        }
        self.must_focus_view |= matches!(command, Command::Submit(_)) && refusal.is_none();
        if let Some(bench) = &mut shown.bench {
            (bench.status, bench.refusal) = (Rc::new(status), refusal);
        }
        if is_revised {
            shown.revise();
            context.link().send_message(Event::Check);
        }
        if command == Command::Compare && self.failure.is_none() {
            shown.jump_to(Tab::Comparison);
        }
    }

    pub(super) fn workshop_buttons(&self, context: &Context<Self>, shown: &Document) -> Html {
        let (link, locale) = (context.link(), Locale(self.look.language));
        let label = say!(locale, "edit");
        let hint =
            if is_of_one_file(shown) { label.clone() } else { say!(locale, "edit-one-file") };
        html! {
            if self.look.is_editable {
                <button
                    class="button open"
                    title={hint}
                    disabled={!is_of_one_file(shown)}
                    aria-pressed={self.is_editing().to_string()}
                    onclick={link.callback(|_| Event::Workshop(Deed::ToggleEditing))}
                >
                    { glyph("", PENCIL) }<span>{ label }</span>
                </button>
                <Picker class={classes!("open")} icon={COMPARE} label={say!(locale, "compare")} on_pick={link.callback(|it| Event::Workshop(Deed::Compare(it)))} />
            }
        }
    }

    pub(super) fn edit_bar(&self, context: &Context<Self>, shown: &Document) -> Option<Html> {
        let (bench, language) =
            (shown.bench.as_ref().filter(|_| self.is_editing())?, self.look.language);
        let refusal =
            bench.refusal.as_ref().map(|it| it.words(language).to_owned()).unwrap_or_default();
        let on_command = context.link().callback(|it: Option<Command>| {
            Event::Workshop(it.map_or(Deed::GiveUp, Deed::Command))
        });
        Some(html! { <EditBar {language} status={bench.status.clone()} {refusal} {on_command} /> })
    }

    pub(super) fn change_list(
        &self,
        context: &Context<Self>,
        shown: &Document,
        tab: Tab,
    ) -> Option<Html> {
        let (link, locale, status) =
            (context.link(), Locale(self.look.language), &shown.bench.as_ref()?.status);
        let (on_action, on_more) =
            (link.callback(Event::Act), link.callback(|_| Event::Workshop(Deed::ListMore)));
        if tab == Tab::Changes {
            let names = [say!(locale, "before"), say!(locale, "after")];
            return Some(change_list(&status.changes, &names, locale, &on_action, on_more));
        }
        let (list, names) = status.comparison.as_ref()?;
        let button = |command: Command, key: &'static str| {
            let onclick = link.callback(move |_| Event::Workshop(Deed::Command(command.clone())));
            html! { <button class="button" {onclick}>{ locale.word(key) }</button> }
        };
        Some(html! {
            <>
                <div class="table-options">{ button(Command::Swap, "swap") }{ button(Command::Compare, "stop-comparing") }</div>
                { change_list(list, names, locale, &on_action, on_more) }
            </>
        })
    }
}

fn is_of_one_file(document: &Document) -> bool {
    document.sources.files.len() == 1
        && document.summary.as_ref().is_some_and(|it| it.files.is_empty())
}
