//! The bar above the panes while the user edits: a form for the selection, the history, and Save.

use std::rc::Rc;

use steplens::{Language, edit::form::Submission, say};
use web_sys::HtmlInputElement;
use yew::prelude::*;

use super::{Command, Status};
use crate::{components::icon::glyph, download::DOWNLOAD, locale::Locale};

/// Selects the input that F2 and a double click lead to.
pub const FIRST_INPUT: &str = ".edit-bar form:first-of-type label:last-of-type input";

const UNDO: &str = "M5.5 3.5l-3 3 3 3m-3-3H10a3.5 3.5 0 010 7H7";
const REDO: &str = "M10.5 3.5l3 3-3 3m3-3H6a3.5 3.5 0 000 7h3";

#[derive(Properties, PartialEq)]
pub struct Props {
    pub language: Language,
    pub status: Rc<Status>,
    /// Why the last command was refused.
    pub refusal: String,
    /// Hears each command, and `None` when the user gives the form up.
    pub on_command: Callback<Option<Command>>,
}

#[derive(Default)]
pub struct EditBar {
    /// Those of the form's inputs, and then the name and the value of a new property.
    texts: Vec<String>,
}

pub enum Message {
    Type(usize, String),
    /// The form, or else a new property for the owner of this index.
    Submit(Option<usize>),
    GiveUp,
}

impl EditBar {
    fn reset(&mut self, Props { status, .. }: &Props) {
        self.texts = status.form.inputs.iter().map(|(_, text)| text.clone()).collect();
        self.texts.resize(self.texts.len() + 2, String::new());
    }

    fn input(&self, context: &Context<Self>, index: usize, label: &str) -> Html {
        let oninput = context.link().callback(move |event: InputEvent| {
            Message::Type(index, event.target_unchecked_into::<HtmlInputElement>().value())
        });
        html! {
            <label>
                <span>{ label }</span>
                <input type="text" spellcheck="false" autocomplete="off" value={self.texts[index].clone()} {oninput} />
            </label>
        }
    }
}

impl Component for EditBar {
    type Message = Message;
    type Properties = Props;

    fn create(context: &Context<Self>) -> Self {
        let mut bar = Self::default();
        bar.reset(context.props());
        bar
    }

    /// What has been typed outlives a refusal, so that it can be put right.
    fn changed(&mut self, context: &Context<Self>, old: &Props) -> bool {
        let [now, before] = [context.props(), old]
            .map(|Props { status, .. }| (status.sight.selected, &status.form, status.reach));
        if now != before {
            self.reset(context.props());
        }
        true
    }

    fn update(&mut self, context: &Context<Self>, message: Message) -> bool {
        let submit = |it| context.props().on_command.emit(Some(Command::Submit(it)));
        match (message, &self.texts[..]) {
            (Message::Type(index, text), _) => self.texts[index] = text,
            (Message::Submit(None), texts) => submit(Submission::Apply(texts.to_vec())),
            (Message::Submit(Some(owner)), [.., name, value]) => {
                submit(Submission::Add { owner, name: name.clone(), value: value.clone() })
            }
            _ => {
                self.reset(context.props());
                context.props().on_command.emit(None);
            }
        }
        true
    }

    fn view(&self, context: &Context<Self>) -> Html {
        let Props { language, status, refusal, on_command, .. } = context.props();
        let (locale, form, link) = (Locale(*language), &status.form, context.link());
        let button = |command: Command,
                      key: &'static str,
                      picture: Option<&'static str>,
                      is_off: bool| {
            let (onclick, label) =
                (on_command.reform(move |_| Some(command.clone())), locale.word(key));
            html! {
                <button type="button" class={classes!("button", key)} title={label.clone()} disabled={is_off} {onclick}>
                    { picture.map(|picture| glyph("", picture)) }<span>{ label }</span>
                </button>
            }
        };
        let submit = |owner: Option<usize>| {
            link.callback(move |event: SubmitEvent| {
                event.prevent_default();
                Message::Submit(owner)
            })
        };
        let add = |(index, label): (usize, &String)| {
            let onclick = link.callback(move |event: MouseEvent| {
                event.prevent_default();
                Message::Submit(Some(index))
            });
            html! { <button class="button" {onclick}>{ label }</button> }
        };
        let onkeydown = link
            .batch_callback(|it: KeyboardEvent| (it.key() == "Escape").then_some(Message::GiveUp));
        let count = form.inputs.len();
        html! {
            <section class="edit-bar" aria-label={say!(locale, "editing")} {onkeydown}>
                <div class="edit-forms">
                    if count > 0 {
                        <form onsubmit={submit(None)}>
                            { for form.inputs.iter().enumerate().map(|(index, (label, _))| self.input(context, index, label)) }
                            <button class="button">{ say!(locale, "apply") }</button>
                            if form.can_remove {
                                { button(Command::Submit(Submission::Remove), "remove", None, false) }
                            }
                        </form>
                    }
                    if !form.owners.is_empty() {
                        <form onsubmit={submit(Some(0))}>
                            { self.input(context, count, &say!(locale, "new-property")) }
                            { self.input(context, count + 1, &say!(locale, "new-value")) }
                            { for form.owners.iter().enumerate().map(add) }
                        </form>
                    } else if count == 0 {
                        <p class="muted">{ say!(locale, "edit-hint") }</p>
                    }
                </div>
                <div class="edit-commands">
                    { button(Command::Undo, "undo", Some(UNDO), status.reach[0] == 0) }
                    { button(Command::Redo, "redo", Some(REDO), status.reach[1] == 0) }
                    { button(Command::Fix, "mend", None, false) }
                    { button(Command::Save, "save", Some(DOWNLOAD), !status.is_unsaved && status.reach[0] == 0) }
                </div>
                if !refusal.is_empty() {
                    <p class="edit-refusal" role="alert">{ refusal }</p>
                }
                <p class="edit-remark" role="status">{ &status.remark }</p>
            </section>
        }
    }
}
