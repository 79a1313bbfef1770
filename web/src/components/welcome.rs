//! The page before any file is open.

use steplens::{Language, outline::Icon, say};
use web_sys::File;
use yew::prelude::*;

use super::{
    icon::{LOCK, WARNING, glyph, icon},
    opening::Picker,
};
use crate::{locale::Locale, samples::Sample};

#[derive(Properties, PartialEq)]
pub struct Props {
    pub language: Language,
    pub on_open: Callback<File>,
    pub on_sample: Callback<Sample>,
}

#[function_component]
pub fn Welcome(Props { language, on_open, on_sample }: &Props) -> Html {
    let locale = Locale(*language);
    let card = |sample: Sample| {
        let (title, about) = sample.words(locale);
        let picture = match sample {
            Sample::Hatch => icon(Icon::Assembly),
            Sample::Shackle => icon(Icon::Property),
            Sample::FaultyExport => glyph("icon-warning", WARNING),
        };
        html! {
            <li>
                <button class="card sample" onclick={on_sample.reform(move |_| sample)}>
                    <strong>{ picture }{ title }</strong>{ " " }<span>{ about }</span>
                </button>
            </li>
        }
    };
    html! {
        <main class="welcome">
            <h1>{ say!(locale, "headline") }</h1>
            <p class="lead">{ say!(locale, "lead") }</p>
            <div class="drop-hint">
                <p><strong>{ say!(locale, "drop-here") }</strong></p>
                <Picker class={classes!("primary")} label={say!(locale, "choose-file")} on_pick={on_open.clone()} />
                <p class="muted">{ say!(locale, "formats") }</p>
            </div>
            <p class="privacy">{ glyph("", LOCK) }{ say!(locale, "privacy") }</p>
            <h2>{ say!(locale, "samples") }</h2>
            <ul class="samples">{ for Sample::ALL.map(card) }</ul>
        </main>
    }
}
