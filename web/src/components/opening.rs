//! The ways in for a file, and the wait while it is read.

use steplens::{Language, say};
use web_sys::HtmlInputElement;
use yew::prelude::*;

use super::icon::{OPEN, glyph};
use crate::{
    files::{self, Given},
    locale::Locale,
};

#[derive(Properties, PartialEq)]
pub struct PickerProps {
    pub class: Classes,
    pub label: String,
    #[prop_or_default]
    pub is_for_folder: bool,
    #[prop_or(OPEN)]
    pub icon: &'static str,
    pub on_pick: Callback<Vec<Given>>,
}

/// It accepts every name: STEP files come as .stp, .step, .p21, .210, .stpZ and more.
#[function_component]
pub fn Picker(PickerProps { class, label, is_for_folder, icon, on_pick }: &PickerProps) -> Html {
    let input = use_node_ref();
    let (on_pick, clicked) = (on_pick.clone(), input.clone());
    let onchange = move |event: Event| {
        let input: HtmlInputElement = event.target_unchecked_into();
        let picked = input.files().as_ref().map(files::picked).filter(|picked| !picked.is_empty());
        // Otherwise picking the same file again, once it has been mended, would go unnoticed.
        input.set_value("");
        picked.into_iter().for_each(|picked| on_pick.emit(picked));
    };
    let onclick =
        move |_| clicked.cast::<HtmlInputElement>().iter().for_each(|input| input.click());
    html! {
        <>
            <button class={classes!("button", class.clone())} title={label.clone()} {onclick}>{ glyph("", icon) }<span>{ label }</span></button>
            <input ref={input} type="file" hidden=true multiple=true webkitdirectory={*is_for_folder} {onchange} />
        </>
    }
}

#[derive(Properties, PartialEq)]
pub struct DropZoneProps {
    pub language: Language,
    /// Without it, drops are left to the page around.
    pub on_drop: Option<Callback<Vec<Given>>>,
    pub children: Html,
}

#[function_component]
pub fn DropZone(DropZoneProps { language, on_drop, children }: &DropZoneProps) -> Html {
    let is_over = use_state_eq(|| false);
    let [entered, left, dropped] = [(); 3].map(|()| is_over.setter());
    let Some(on_drop) = on_drop.clone() else { return children.clone() };
    // Entering must be accepted too: a quick drop lands on the veil before any `dragover` does.
    let accept = Callback::from(move |event: DragEvent| {
        if event.data_transfer().as_ref().is_some_and(has_files) {
            event.prevent_default();
            entered.set(true);
        }
    });
    let ondrop = move |event: DragEvent| {
        event.prevent_default();
        dropped.set(false);
        if let Some(data) = event.data_transfer().filter(has_files) {
            let (found, on_drop) = (files::dropped(&data), on_drop.clone());
            yew::platform::spawn_local(async move { on_drop.emit(found.await) });
        }
    };
    html! {
        <div class="drop-zone" ondragenter={accept.clone()} ondragover={accept} {ondrop}>
            { children.clone() }
            if *is_over {
                <div class="veil drop-target" ondragleave={move |_| left.set(false)}><p>{ say!(Locale(*language), "drop-now") }</p></div>
            }
        </div>
    }
}

fn has_files(data: &web_sys::DataTransfer) -> bool {
    data.types().includes(&"Files".into(), 0)
}

#[derive(Properties, PartialEq)]
pub struct ProgressProps {
    pub language: Language,
    pub file_name: String,
    /// Not known during a download.
    pub fraction: Option<f32>,
    pub on_cancel: Option<Callback<()>>,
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
                <progress aria-label={label} value={fraction.map(|it| format!("{}", (it * 100.0) as u32))} max="100" />
                if let Some(on_cancel) = on_cancel {
                    <button class="button" onclick={on_cancel.reform(drop)}>{ say!(locale, "cancel") }</button>
                }
            </div>
        </div>
    }
}
