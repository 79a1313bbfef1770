//! The bar at the top.

use steplens::{Language, outline::Icon, say};

use yew::prelude::*;

use super::{
    icon::{LOGO, glyph, icon},
    opening::Picker,
};
use crate::{files::Given, locale::Locale};

/// Each language under its own name.
const LANGUAGES: [(Language, &str); 2] =
    [(Language::English, "English"), (Language::Russian, "Русский")];

#[derive(Properties, PartialEq)]
pub struct Props {
    pub language: Language,
    pub file_name: Option<String>,
    pub on_open: Callback<Vec<Given>>,
    pub on_home: Callback<()>,
    pub on_about: Callback<()>,
    pub on_language: Callback<Language>,
}

#[function_component]
pub fn Toolbar(props: &Props) -> Html {
    let locale = Locale(props.language);
    let choice = |(language, name): (Language, &'static str)| {
        html! {
            <button
                lang={language.code()}
                title={name}
                aria-pressed={(language == props.language).to_string()}
                onclick={props.on_language.reform(move |_| language)}
            >
                { language.code().to_uppercase() }
            </button>
        }
    };
    html! {
        <header class="toolbar">
            <button class="brand" title={say!(locale, "home")} onclick={props.on_home.reform(drop)}>
                { glyph("", LOGO) }<span>{ "steplens" }</span>
            </button>
            if let Some(name) = &props.file_name {
                <h1 class="file-name">
                    <button class="button quiet" title={say!(locale, "about-file")} onclick={props.on_about.reform(drop)}>
                        { icon(Icon::File) }<span>{ name }</span>
                    </button>
                </h1>
                <Picker class={classes!()} label={say!(locale, "open")} on_pick={props.on_open.clone()} />
            }
            <div class="segments" role="group" aria-label={say!(locale, "language")}>{ for LANGUAGES.map(choice) }</div>
        </header>
    }
}
