//! The bar above the panes while the user edits: a form for the selection, the history, and Save.

use std::rc::Rc;

use steplens_base::{Language, say};
use steplens_views::form::Submission;
use steplens_web_protocol::editing::{EditCommand, EditNotice, EditStatus};
use web_sys::HtmlInputElement;
use yew::prelude::*;

use crate::{
    failure::Failure,
    locale::Locale,
    widgets::icon::{DOWNLOAD, glyph},
};

/// The CSS selector of the input that F2 and a double click move the focus to.
pub const FIRST_INPUT: &str = ".edit-bar form:first-of-type label:last-of-type input";

const UNDO: &str = "M5.5 3.5l-3 3 3 3m-3-3H10a3.5 3.5 0 010 7H7";
const REDO: &str = "M10.5 3.5l3 3-3 3m3-3H6a3.5 3.5 0 000 7h3";

#[derive(Properties, PartialEq)]
pub struct Props {
    pub language: Language,
    pub status: Rc<EditStatus>,
    pub notice: Option<EditNotice>,
    /// Why the last command failed.
    pub error: Option<Failure>,
    pub on_command: Callback<EditCommand>,
    /// Called when the user abandons the form with Escape.
    pub on_cancel: Callback<()>,
}

#[derive(Default)]
pub struct EditBar {
    /// The texts of the form's inputs, and then the name and the value of a new property.
    texts: Vec<String>,
}

pub enum Message {
    Type(usize, String),
    /// Submits the form, or else adds a new property to the owner with this index.
    Submit(Option<usize>),
    Cancel,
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

    /// The typed text is kept after an error, so that it can be corrected.
    fn changed(&mut self, context: &Context<Self>, old: &Props) -> bool {
        let [now, before] = [context.props(), old]
            .map(|Props { status, .. }| (status.view.selected, &status.form, status.history));
        if now != before {
            self.reset(context.props());
        }
        true
    }

    fn update(&mut self, context: &Context<Self>, message: Message) -> bool {
        let submit = |it| context.props().on_command.emit(EditCommand::Submit(it));
        match (message, &self.texts[..]) {
            (Message::Type(index, text), _) => self.texts[index] = text,
            (Message::Submit(None), texts) => submit(Submission::Apply(texts.to_vec())),
            (Message::Submit(Some(owner)), [.., name, value]) => {
                submit(Submission::Add { owner, name: name.clone(), value: value.clone() })
            }
            _ => {
                self.reset(context.props());
                context.props().on_cancel.emit(());
            }
        }
        true
    }

    fn view(&self, context: &Context<Self>) -> Html {
        let Props { language, status, notice, error, on_command, .. } = context.props();
        let locale = Locale(*language);
        let form = &status.form;
        let link = context.link();
        let button = |command: EditCommand,
                      key: &'static str,
                      picture: Option<&'static str>,
                      is_disabled: bool| {
            let onclick = on_command.reform(move |_| command.clone());
            let label = locale.text(key);
            html! {
                <button type="button" class={classes!("button", key)} title={label.clone()} disabled={is_disabled} {onclick}>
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
            .batch_callback(|it: KeyboardEvent| (it.key() == "Escape").then_some(Message::Cancel));
        let count = form.inputs.len();
        html! {
            <section class="edit-bar" aria-label={say!(locale, "editing")} {onkeydown}>
                <div class="edit-forms">
                    if count > 0 {
                        <form onsubmit={submit(None)}>
                            { for form.inputs.iter().enumerate().map(|(index, (label, _))| self.input(context, index, label)) }
                            <button class="button">{ say!(locale, "apply") }</button>
                            if form.can_remove {
                                { button(EditCommand::Submit(Submission::Remove), "remove", None, false) }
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
                    { button(EditCommand::Undo, "undo", Some(UNDO), status.history.undo_steps == 0) }
                    { button(EditCommand::Redo, "redo", Some(REDO), status.history.redo_steps == 0) }
                    { button(EditCommand::Fix, "fix", None, false) }
                    { button(EditCommand::Save, "save", Some(DOWNLOAD), !status.is_unsaved && status.history.undo_steps == 0) }
                </div>
                if let Some(error) = error {
                    <p class="edit-error" role="alert">{ error.text(*language) }</p>
                }
                <p class="edit-notice" role="status">{ notice.as_ref().map(|notice| notice_text(notice, locale)) }</p>
            </section>
        }
    }
}

fn notice_text(notice: &EditNotice, locale: Locale) -> String {
    match notice {
        EditNotice::Fixed { count } => say!(locale, "fixed", count = *count),
        EditNotice::Warning(message) => message.text(locale.0),
    }
}
