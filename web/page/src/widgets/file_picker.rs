//! A button that opens the browser's file dialog.

use steplens_web_protocol::files::InputFile;
use web_sys::HtmlInputElement;
use yew::prelude::*;

use crate::{
    files,
    widgets::icon::{OPEN, glyph},
};

#[derive(Properties, PartialEq)]
pub struct Props {
    pub class: Classes,
    pub label: String,
    #[prop_or_default]
    pub is_for_folder: bool,
    #[prop_or(OPEN)]
    pub icon: &'static str,
    pub on_pick: Callback<Vec<InputFile>>,
}

/// The dialog accepts every extension: STEP files come as .stp, .step, .p21, .210, .stpZ and more.
#[function_component]
pub fn FilePicker(Props { class, label, is_for_folder, icon, on_pick }: &Props) -> Html {
    let input = use_node_ref();
    let on_pick = on_pick.clone();
    let clicked = input.clone();
    let onchange = move |event: Event| {
        let input: HtmlInputElement = event.target_unchecked_into();
        let picked = input.files().as_ref().map(files::picked).filter(|picked| !picked.is_empty());
        // Otherwise picking the same file again, once it has been fixed, would go unnoticed.
        input.set_value("");
        if let Some(picked) = picked {
            on_pick.emit(picked);
        }
    };
    let onclick = move |_| {
        if let Some(input) = clicked.cast::<HtmlInputElement>() {
            input.click();
        }
    };
    html! {
        <>
            <button class={classes!("button", class.clone())} title={label.clone()} {onclick}>{ glyph("", icon) }<span>{ label }</span></button>
            <input ref={input} type="file" hidden=true multiple=true webkitdirectory={*is_for_folder} {onchange} />
        </>
    }
}
