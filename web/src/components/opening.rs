//! The ways in for a file, and the wait while it is read.

use steplens::{Language, say};
use web_sys::{File, HtmlInputElement};
use yew::prelude::*;

use super::icon::{OPEN, glyph};
use crate::locale::Locale;

#[derive(Properties, PartialEq)]
pub struct PickerProps {
    pub class: Classes,
    pub label: String,
    pub on_pick: Callback<File>,
}

/// It accepts every name: STEP files come as .stp, .step, .p21, .210, .stpZ and more.
#[function_component]
pub fn Picker(PickerProps { class, label, on_pick }: &PickerProps) -> Html {
    let input = use_node_ref();
    let (on_pick, clicked) = (on_pick.clone(), input.clone());
    let onchange = move |event: Event| {
        let input: HtmlInputElement = event.target_unchecked_into();
        let file = input.files().and_then(|files| files.get(0));
        // Otherwise picking the same file again, once it has been mended, would go unnoticed.
        input.set_value("");
        file.into_iter().for_each(|file| on_pick.emit(file));
    };
    let onclick =
        move |_| clicked.cast::<HtmlInputElement>().iter().for_each(|input| input.click());
    html! {
        <>
            <button class={classes!("button", class.clone())} {onclick}>{ glyph("", OPEN) }{ label }</button>
            <input ref={input} type="file" hidden=true {onchange} />
        </>
    }
}

#[derive(Properties, PartialEq)]
pub struct DropZoneProps {
    pub language: Language,
    pub on_drop: Callback<File>,
    pub children: Html,
}

#[function_component]
pub fn DropZone(DropZoneProps { language, on_drop, children }: &DropZoneProps) -> Html {
    let is_over = use_state_eq(|| false);
    let [entered, left, dropped] = [(); 3].map(|()| is_over.setter());
    let on_drop = on_drop.clone();
    let ondragover = move |event: DragEvent| {
        if event.data_transfer().is_some_and(|data| data.types().includes(&"Files".into(), 0)) {
            event.prevent_default();
            entered.set(true);
        }
    };
    let ondrop = move |event: DragEvent| {
        event.prevent_default();
        dropped.set(false);
        event
            .data_transfer()
            .and_then(|data| data.files()?.get(0))
            .into_iter()
            .for_each(|file| on_drop.emit(file));
    };
    html! {
        <div class="app" {ondragover} {ondrop}>
            { children.clone() }
            if *is_over {
                <div class="veil drop-target" ondragleave={move |_| left.set(false)}><p>{ say!(Locale(*language), "drop-now") }</p></div>
            }
        </div>
    }
}

#[derive(Properties, PartialEq)]
pub struct ProgressProps {
    pub language: Language,
    pub file_name: String,
    pub fraction: f32,
    pub on_cancel: Callback<()>,
}

#[function_component]
pub fn Progress(
    ProgressProps { language, file_name, fraction, on_cancel }: &ProgressProps,
) -> Html {
    let locale = Locale(*language);
    let label = say!(locale, "reading", name = file_name.as_str());
    html! {
        <div class="veil waiting">
            <div class="card" role="status">
                <p>{ &label }</p>
                <progress aria-label={label} value={fraction.to_string()} />
                <button class="button" onclick={on_cancel.reform(drop)}>{ say!(locale, "cancel") }</button>
            </div>
        </div>
    }
}
