//! The bar at the top.

use steplens::{Language, outline::Icon, say};
use yew::prelude::*;

use super::{
    Help,
    icon::{BACK, FORWARD, LOGO, glyph, icon},
};
use crate::{host::Host, locale::Locale};

/// Each language under its own name.
const LANGUAGES: [(Language, &str); 2] =
    [(Language::English, "English"), (Language::Russian, "Русский")];

#[derive(Clone, Copy, Default, PartialEq)]
pub enum Theme {
    /// That of the system, or of the page around an element.
    #[default]
    Auto,
    Light,
    Dark,
}

/// Each theme's name, the key of its title, and its picture.
const THEMES: [(&str, &str, &str); 3] = [
    ("auto", "theme-auto", "M8 2a6 6 0 100 12A6 6 0 008 2zm0 0v12m2-11v10m2-8.5v7"),
    (
        "light",
        "theme-light",
        "M8 5a3 3 0 100 6 3 3 0 000-6zM8 1v1.5M8 13.5V15M1 8h1.5m11 0H15M3 3l1 1m8 8l1 1M3 13l1-1m8-8l1-1",
    ),
    ("dark", "theme-dark", "M13.5 9.5A6 6 0 016.5 2.5a6 6 0 107 7z"),
];

impl Theme {
    const ALL: [Self; 3] = [Self::Auto, Self::Light, Self::Dark];

    pub fn named(name: &str) -> Self {
        Self::ALL.into_iter().find(|theme| theme.name() == name).unwrap_or_default()
    }

    pub fn name(self) -> &'static str {
        THEMES[self as usize].0
    }
}

#[derive(Properties, PartialEq)]
pub struct Props {
    pub host: Host,
    pub language: Language,
    pub theme: Theme,
    pub file_name: Option<String>,
    /// Whether there is a step back, and a step forward.
    pub history: [bool; 2],
    pub on_home: Callback<()>,
    pub on_about: Callback<()>,
    /// The controls of the open file.
    pub children: Html,
}

#[function_component]
pub fn Toolbar(props: &Props) -> Html {
    let (locale, host) = (Locale(props.language), &props.host);
    let step = |steps: i32, title: String, picture| {
        let (host, is_possible) = (host.clone(), props.history[usize::from(steps > 0)]);
        html! {
            <button class="button quiet" aria-label={title.clone()} {title} disabled={!is_possible} onclick={move |_| host.go(steps)}>
                { glyph("", picture) }
            </button>
        }
    };
    let brand = html! { <>{ glyph("", LOGO) }<span>{ "steplens" }</span></> };
    html! {
        <div class="toolbar" role={host.is_page().then_some("banner")}>
            if host.is_site() {
                <button class="brand" title={say!(locale, "home")} onclick={props.on_home.reform(drop)}>{ brand }</button>
            } else if host.is_page() {
                <span class="brand">{ brand }</span>
            }
            if let Some(name) = &props.file_name {
                <div class="steps">{ step(-1, say!(locale, "back"), BACK) }{ step(1, say!(locale, "forward"), FORWARD) }</div>
                <@{if host.is_page() { "h1" } else { "div" }} class="file-name">
                    <button class="button quiet" title={say!(locale, "about-file")} onclick={props.on_about.reform(drop)}>
                        { icon(Icon::File) }<span>{ name }</span>
                    </button>
                </@>
                { props.children.clone() }
            }
            if host.is_page() {
                { preferences(props) }
            }
        </div>
    }
}

fn preferences(Props { host, language: current, theme, .. }: &Props) -> Html {
    let locale = Locale(*current);
    let choose = |preference: &'static str, value: &'static str| {
        let host = host.clone();
        Callback::from(move |_: MouseEvent| host.remember(preference, value))
    };
    let language = |(language, name): (Language, &'static str)| {
        html! {
            <button lang={language.code()} title={name} aria-pressed={(language == *current).to_string()} onclick={choose("language", language.code())}>
                { language.code().to_ascii_uppercase() }
            </button>
        }
    };
    let (_, title, picture) = THEMES[*theme as usize];
    let (next, ..) = THEMES[(*theme as usize + 1) % THEMES.len()];
    html! {
        <div class="preferences">
            <Help language={*current} has_manual={host.recall("manual").is_some()} />
            <button class="button quiet" title={locale.word(title)} aria-label={locale.word(title)} onclick={choose("theme", next)}>{ glyph("", picture) }</button>
            <div class="segments" role="group" aria-label={say!(locale, "language")}>{ for LANGUAGES.map(language) }</div>
        </div>
    }
}
