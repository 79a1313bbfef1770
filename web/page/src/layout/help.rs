//! The help popover: the keyboard shortcuts, and a link to the manual.

use steplens_base::{Language, say};
use yew::prelude::*;

use crate::{
    locale::Locale,
    widgets::icon::{HELP, glyph},
};

const KEYS: [(&str, &str); 13] = [
    ("/", "key-search"),
    ("1…9", "key-views"),
    ("↑ ↓ Home End", "key-rows"),
    ("← → Enter", "key-fold"),
    ("*", "key-open-all"),
    ("H T I Shift+H", "key-looks"),
    ("F Z P", "key-camera"),
    ("S E C M", "key-tools"),
    ("Alt+← Alt+→", "key-history"),
    ("F2", "key-edit"),
    ("Ctrl+Z Ctrl+Y Ctrl+S", "key-undo"),
    ("Tab", "key-panes"),
    ("?", "key-help"),
];

#[derive(Properties, PartialEq)]
pub struct Props {
    pub language: Language,
    pub has_manual: bool,
}

#[function_component]
pub fn Help(Props { language, has_manual }: &Props) -> Html {
    let locale = Locale(*language);
    let entry = |(keys, meaning): (&'static str, &'static str)| {
        html! { <div><dt>{ for keys.split(' ').map(|key| html! { <kbd>{ key }</kbd> }) }</dt><dd>{ locale.text(meaning) }</dd></div> }
    };
    let title = say!(locale, "help");
    html! {
        <>
            <button class="button quiet help-button" popovertarget="help" title={title.clone()} aria-label={title}>{ glyph("", HELP) }</button>
            <div id="help" class="help" popover="auto">
                <h2>{ say!(locale, "keys") }</h2>
                <dl class="facts">{ for KEYS.map(entry) }</dl>
                <p class="muted">{ say!(locale, "link-hint") }</p>
                if *has_manual {
                    <p><a href="manual/index.html" target="_blank">{ say!(locale, "manual") }</a></p>
                }
            </div>
        </>
    }
}
