//! The progress bar while a file is downloaded or read.

use steplens_base::{Language, say};
use yew::prelude::*;

use crate::locale::Locale;

#[derive(Properties, PartialEq)]
pub struct Props {
    pub language: Language,
    pub file_name: String,
    /// How much has been read, from 0 to 1; unknown during a download.
    pub fraction: Option<f32>,
    pub on_cancel: Option<Callback<()>>,
}

#[function_component]
pub fn Progress(Props { language, file_name, fraction, on_cancel }: &Props) -> Html {
    let locale = Locale(*language);
    let label = say!(locale, "reading", name = file_name.as_str());
    html! {
        <div class="backdrop waiting">
            <div class="card" role="status">
                <p>{ &label }</p>
                <progress aria-label={label} value={fraction.map(|done| ((done * 100.0) as u32).to_string())} max="100" />
                if let Some(on_cancel) = on_cancel {
                    <button class="button" onclick={on_cancel.reform(drop)}>{ say!(locale, "cancel") }</button>
                }
            </div>
        </div>
    }
}
