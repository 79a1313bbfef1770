//! The bar at the top.

use steplens_base::{Language, say};
use steplens_views::outline::Icon;
use yew::prelude::*;

use super::preferences::preferences;
use crate::{
    appearance::Theme,
    host::{History, Host},
    locale::Locale,
    widgets::icon::{BACK, FORWARD, LOGO, glyph, icon},
};

#[derive(Properties, PartialEq)]
pub struct Props {
    pub host: Host,
    pub language: Language,
    pub theme: Theme,
    pub file_name: Option<String>,
    pub history: History,
    pub on_home: Callback<()>,
    pub on_about: Callback<()>,
    /// The controls of the open file.
    pub children: Html,
}

#[function_component]
pub fn Toolbar(props: &Props) -> Html {
    let locale = Locale(props.language);
    let host = &props.host;
    let step = |steps: i32, is_possible: bool, title: String, picture| {
        let host = host.clone();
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
                <div class="steps">
                    { step(-1, props.history.can_go_back, say!(locale, "back"), BACK) }
                    { step(1, props.history.can_go_forward, say!(locale, "forward"), FORWARD) }
                </div>
                <@{if host.is_page() { "h1" } else { "div" }} class="file-name">
                    <button class="button quiet" title={say!(locale, "about-file")} onclick={props.on_about.reform(drop)}>
                        { icon(Icon::File) }<span>{ name }</span>
                    </button>
                </@>
                { props.children.clone() }
            }
            if host.is_page() {
                { preferences(host, props.language, props.theme) }
            }
        </div>
    }
}
