//! The end of a page's toolbar: help, the theme and the language.

use steplens_base::{Language, say};
use yew::prelude::*;

use super::help::Help;
use crate::{appearance::Theme, host::Host, locale::Locale, widgets::icon::glyph};

/// Each language under its own name.
const LANGUAGES: [(Language, &str); 2] =
    [(Language::English, "English"), (Language::Russian, "Русский")];

const HALF_DISC: &str = "M8 2a6 6 0 100 12A6 6 0 008 2zm0 0v12m2-11v10m2-8.5v7";
const SUN: &str = "M8 5a3 3 0 100 6 3 3 0 000-6zM8 1v1.5M8 13.5V15M1 8h1.5m11 0H15M3 3l1 1m8 8l1 1M3 13l1-1m8-8l1-1";
const MOON: &str = "M13.5 9.5A6 6 0 016.5 2.5a6 6 0 107 7z";

pub fn preferences(host: &Host, current: Language, theme: Theme) -> Html {
    let locale = Locale(current);
    let choose = |preference: &'static str, value: &'static str| {
        let host = host.clone();
        Callback::from(move |_: MouseEvent| host.set_preference(preference, value))
    };
    let language = |(language, name): (Language, &'static str)| {
        html! {
            <button lang={language.code()} title={name} aria-pressed={(language == current).to_string()} onclick={choose("language", language.code())}>
                { language.code().to_ascii_uppercase() }
            </button>
        }
    };
    let (title, picture, next) = match theme {
        Theme::Auto => ("theme-auto", HALF_DISC, Theme::Light),
        Theme::Light => ("theme-light", SUN, Theme::Dark),
        Theme::Dark => ("theme-dark", MOON, Theme::Auto),
    };
    html! {
        <div class="preferences">
            <Help language={current} has_manual={host.preference("manual").is_some()} />
            <button class="button quiet" title={locale.text(title)} aria-label={locale.text(title)} onclick={choose("theme", next.name())}>{ glyph("", picture) }</button>
            <div class="segments" role="group" aria-label={say!(locale, "language")}>{ for LANGUAGES.map(language) }</div>
        </div>
    }
}
