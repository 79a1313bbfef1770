//! The page before any file is open.

use steplens_base::{Language, say};
use steplens_views::outline::Icon;
use steplens_web_protocol::files::InputFile;
use yew::prelude::*;

use crate::{
    locale::Locale,
    samples::Sample,
    timers::after_paint,
    viewport::prepare_renderer,
    widgets::{
        file_picker::FilePicker,
        icon::{LOCK, WARNING, glyph, icon},
    },
};

#[derive(Properties, PartialEq)]
pub struct Props {
    pub language: Language,
    /// The name of a file that a link points into.
    pub linked_file: Option<String>,
    pub on_open: Callback<Vec<InputFile>>,
    pub on_sample: Callback<Sample>,
}

#[function_component]
pub fn Welcome(Props { language, linked_file, on_open, on_sample }: &Props) -> Html {
    use_effect_with((), |()| _ = after_paint(Callback::from(|()| prepare_renderer())));
    let locale = Locale(*language);
    let idea = |sample: Sample| html! { <li><button class="button" onclick={on_sample.reform(move |_| sample)}>{ sample.title(locale) }</button></li> };
    let card = |(sample, about): (Sample, String)| {
        let picture = match sample {
            Sample::HATCH => icon(Icon::Assembly),
            Sample::BUSHING => icon(Icon::Annotation),
            Sample::SHACKLE => icon(Icon::Property),
            _ => glyph("icon-warning", WARNING),
        };
        html! {
            <li>
                <button class="card sample" onclick={on_sample.reform(move |_| sample)}>
                    <strong>{ picture }{ sample.title(locale) }</strong>{ " " }<span>{ about }</span>
                </button>
            </li>
        }
    };
    html! {
        <main class="welcome">
            <h1>{ say!(locale, "headline") }</h1>
            <p class="lead">{ say!(locale, "lead") }</p>
            <div class="drop-hint">
                if let Some(name) = linked_file {
                    <p role="status"><strong>{ say!(locale, "link-needs-file", name = name.as_str()) }</strong></p>
                } else {
                    <p><strong>{ say!(locale, "drop-here") }</strong></p>
                }
                <div class="pickers">
                    <FilePicker class={classes!("primary")} label={say!(locale, "choose-file")} on_pick={on_open.clone()} />
                    <FilePicker class={classes!()} label={say!(locale, "choose-folder")} is_for_folder=true on_pick={on_open.clone()} />
                </div>
                <p class="muted">{ say!(locale, "formats") }</p>
            </div>
            <p class="privacy">{ glyph("", LOCK) }{ say!(locale, "privacy") }</p>
            <h2>{ say!(locale, "samples") }</h2>
            <ul class="samples">{ for Sample::featured(locale).map(card) }</ul>
            <ul class="ideas">{ for Sample::IDEAS.map(idea) }</ul>
        </main>
    }
}
