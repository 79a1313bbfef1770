//! The bar above the panes while the user edits: a form for the selection, the history, and Save.

use std::rc::Rc;

use steplens_base::{Language, say};
use steplens_views::form::{Input, Submission};
use steplens_web_protocol::{
    editing::{EditCommand, EditNotice, EditStatus},
    files::InputFile,
};
use web_sys::HtmlInputElement;
use yew::prelude::*;

use crate::{
    failure::Failure,
    locale::Locale,
    typed_text::{FormPlace, InputId, Refusal, TypedText},
    widgets::{
        file_picker::FilePicker,
        icon::{CLOSE, DOWNLOAD, glyph},
    },
};

/// The CSS selector of the input that F2 and a double click move the focus to.
pub const MAIN_INPUT: &str = ".edit-bar form:first-of-type label:last-of-type input";

/// Marks that input from then until the first key, which replaces whatever text has come meanwhile.
const UNTOUCHED: &str = "data-untouched";

const UNDO: &str = "M5.5 3.5l-3 3 3 3m-3-3H10a3.5 3.5 0 010 7H7";
const REDO: &str = "M10.5 3.5l3 3-3 3m3-3H6a3.5 3.5 0 000 7h3";

#[derive(Properties, PartialEq)]
pub struct Props {
    pub language: Language,
    pub status: Rc<EditStatus>,
    pub place: FormPlace,
    /// Whether the form of `status` is that of an earlier selection.
    pub is_form_awaited: bool,
    pub typed: Rc<TypedText>,
    pub notices: Vec<EditNotice>,
    /// Why the last command failed.
    pub error: Option<Failure>,
    pub on_event: Callback<BarEvent>,
}

pub enum BarEvent {
    Type(InputId, String),
    Apply,
    /// Adds the new property to the owner with this index.
    Add(usize),
    Cancel,
    /// Forgets the refusal with this index.
    Dismiss(usize),
    Import(Vec<InputFile>),
    Command(EditCommand),
}

#[function_component]
pub fn EditBar(props: &Props) -> Html {
    let Props { language, status, typed, notices, error, on_event, .. } = props;
    let locale = Locale(*language);
    let main_input = use_node_ref();
    let untouched = main_input.clone();
    use_effect(move || untouched.cast().iter().for_each(select_if_untouched));
    let onkeydown = {
        let on_event = on_event.clone();
        move |event: KeyboardEvent| {
            if event.key() == "Escape" {
                on_event.emit(BarEvent::Cancel);
            }
        }
    };
    let has_nothing_to_save =
        !status.is_unsaved && status.history.undo_steps == 0 && typed.is_empty();
    html! {
        <section class="edit-bar" aria-label={say!(locale, "editing")} {onkeydown}>
            <div class="edit-forms">
                { selection_form(props, &main_input) }
                if !status.form.owners.is_empty() {
                    { new_property_form(props) }
                } else if status.form.inputs.is_empty() {
                    <p class="muted">{ say!(locale, "edit-hint") }</p>
                }
            </div>
            <div class="edit-commands">
                { button(props, EditCommand::Undo, "undo", Some(UNDO), status.history.undo_steps == 0) }
                { button(props, EditCommand::Redo, "redo", Some(REDO), status.history.redo_steps == 0) }
                <FilePicker class={classes!("import")} label={say!(locale, "import")} on_pick={on_event.reform(BarEvent::Import)} />
                { button(props, EditCommand::Fix, "fix", None, false) }
                { button(props, EditCommand::Save, "save", Some(DOWNLOAD), has_nothing_to_save) }
            </div>
            // Yew pairs children from the last. Outside a fragment, one more would replace the focused input.
            <>{ for typed.refusals.iter().enumerate().map(|(index, it)| refusal(props, index, it)) }</>
            if let Some(error) = error {
                <p class="edit-error" role="alert">{ error.text(*language) }</p>
            }
            <p class="edit-notice" role="status">{ for notices.iter().map(|it| notice_text(it, locale) + " ") }</p>
        </section>
    }
}

/// Moves the focus to the main input.
pub fn begin_typing(input: &HtmlInputElement) {
    let _ = input.focus();
    let _ = input.set_attribute(UNTOUCHED, "");
    input.select();
}

fn select_if_untouched(input: &HtmlInputElement) {
    if input.has_attribute(UNTOUCHED) && input.matches(":focus") == Ok(true) {
        input.select();
    }
}

/// A listener of the first key or click in an input.
fn touch<E: AsRef<Event> + 'static>() -> Callback<E> {
    Callback::from(|event: E| {
        let input: HtmlInputElement = event.as_ref().target_unchecked_into();
        select_if_untouched(&input);
        let _ = input.remove_attribute(UNTOUCHED);
    })
}

/// Its last input is there, and keeps the focus, while the form for a new selection is on its way.
fn selection_form(props: &Props, main_input: &NodeRef) -> Option<Html> {
    let Props { status, typed, place, .. } = props;
    let (locale, form) = (Locale(props.language), &status.form);
    let stand_in = [Input { label: say!(locale, "awaited-value"), ..Input::default() }];
    let inputs = match &form.inputs[..] {
        [] => (props.is_form_awaited || typed.has_form_text()).then_some(&stand_in[..])?,
        inputs => inputs,
    };
    let field = |(from_end, input): (usize, &Input)| {
        let text = typed.in_form(place, from_end).unwrap_or(&input.text).clone();
        let node = if from_end == 0 { main_input.clone() } else { NodeRef::default() };
        field(props, InputId::FromEnd(from_end), Input { text, ..input.clone() }, node)
    };
    Some(html! {
        <form onsubmit={submit(props, || BarEvent::Apply)}>
            <>{ for inputs.iter().rev().enumerate().rev().map(field) }</>
            <button class="button">{ say!(locale, "apply") }</button>
            if form.can_remove {
                { button(props, EditCommand::Submit(Submission::Remove), "remove", None, false) }
            }
        </form>
    })
}

fn new_property_form(props: &Props) -> Html {
    let Props { status, typed, on_event, .. } = props;
    let (locale, offers) = (Locale(props.language), &status.form.offers);
    let name = Input {
        label: say!(locale, "new-property"),
        text: typed.new_name.clone(),
        choices: offers.iter().map(|offer| offer.label.clone()).collect(),
        ..Input::default()
    };
    let chosen =
        offers.iter().find(|it| it.label.to_lowercase() == typed.new_name.trim().to_lowercase());
    let value = Input {
        label: say!(locale, "new-value"),
        text: typed.new_value.clone(),
        ..chosen.cloned().unwrap_or_default()
    };
    let add = |(owner, label): (usize, &String)| {
        let onclick = on_event.reform(move |event: MouseEvent| {
            event.prevent_default();
            BarEvent::Add(owner)
        });
        html! { <button class="button" {onclick}>{ label }</button> }
    };
    html! {
        <form onsubmit={submit(props, || BarEvent::Add(0))}>
            { field(props, InputId::NewName, name, NodeRef::default()) }
            { field(props, InputId::NewValue, value, NodeRef::default()) }
            <>{ for status.form.owners.iter().enumerate().map(add) }</>
        </form>
    }
}

fn field(
    props: &Props,
    id: InputId,
    Input { label, text, unit, choices }: Input,
    node: NodeRef,
) -> Html {
    let oninput = props.on_event.reform(move |event: InputEvent| {
        let input: HtmlInputElement = event.target_unchecked_into();
        // A phone's keyboard and dictation may send no key.
        let _ = input.remove_attribute(UNTOUCHED);
        BarEvent::Type(id, input.value())
    });
    let key = match id {
        InputId::FromEnd(index) => format!("choices-{index}"),
        InputId::NewName => "choices-name".to_owned(),
        InputId::NewValue => "choices-value".to_owned(),
    };
    let list = (!choices.is_empty()).then(|| key.clone());
    html! {
        <label {key}>
            <span title={label.clone()}>{ label }</span>
            <input ref={node} onkeydown={touch()} onpointerdown={touch()} type="text" spellcheck="false" autocomplete="off" value={text} placeholder={unit} list={list.clone()} {oninput} />
            if list.is_some() {
                <datalist id={list}>{ for choices.into_iter().map(|value| html! { <option {value} /> }) }</datalist>
            }
        </label>
    }
}

fn submit(props: &Props, event: fn() -> BarEvent) -> Callback<SubmitEvent> {
    props.on_event.reform(move |submitted: SubmitEvent| {
        submitted.prevent_default();
        event()
    })
}

fn button(
    props: &Props,
    command: EditCommand,
    key: &'static str,
    picture: Option<&'static str>,
    disabled: bool,
) -> Html {
    let onclick = props.on_event.reform(move |_| BarEvent::Command(command.clone()));
    let label = Locale(props.language).text(key);
    html! {
        <button type="button" class={classes!("button", key)} title={label.clone()} {disabled} {onclick}>
            { picture.map(|picture| glyph("", picture)) }<span>{ label }</span>
        </button>
    }
}

fn refusal(props: &Props, index: usize, refusal: &Refusal) -> Html {
    let (locale, cause) = (Locale(props.language), refusal.failure.text(props.language));
    let text =
        say!(locale, "refused", subject = &*refusal.subject, text = refusal.text(), cause = cause);
    html! {
        <div class="edit-error">
            <p role="alert">{ text }</p>
            <button class="button quiet" aria-label={say!(locale, "dismiss")} onclick={props.on_event.reform(move |_| BarEvent::Dismiss(index))}>{ glyph("", CLOSE) }</button>
        </div>
    }
}

fn notice_text(notice: &EditNotice, locale: Locale) -> String {
    match notice {
        EditNotice::Fixed { count } => say!(locale, "fixed", count = *count),
        EditNotice::Warning(message) => message.text(locale.0),
    }
}
