//! The search box. Its results are a tree, which the arrow keys steer from here.

use steplens_base::{Language, say};
use steplens_views::outline::Action;
use web_sys::HtmlInputElement;
use yew::prelude::*;

use crate::{
    locale::Locale,
    widgets::{
        icon::{SEARCH, glyph},
        tree_keys::key_action,
    },
};

const PAGE_ROWS: i32 = 10;

#[derive(Properties, PartialEq)]
pub struct Props {
    pub language: Language,
    pub text: String,
    pub has_results: bool,
    pub on_search: Callback<String>,
    pub on_action: Callback<Action>,
}

#[function_component]
pub fn SearchBox(props: &Props) -> Html {
    let locale = Locale(props.language);
    let typed = |event: &Event| event.target_unchecked_into::<HtmlInputElement>().value();
    let on_search = props.on_search.clone();
    let on_action = props.on_action.clone();
    let has_results = props.has_results;
    let onkeydown = move |event: KeyboardEvent| {
        match event.key().as_str() {
            _ if event.is_composing() => return,
            "Escape" => on_search.emit(String::new()),
            "ArrowDown" | "Enter" if !has_results => on_search.emit(typed(&event)),
            "ArrowDown" | "ArrowUp" | "PageDown" | "PageUp" | "Enter" if has_results => {
                if let Some(action) = key_action(&event, PAGE_ROWS) {
                    on_action.emit(action);
                }
            }
            _ => return,
        }
        event.prevent_default();
    };
    html! {
        <label class="search">
            { glyph("", SEARCH) }
            <input
                type="search"
                value={props.text.clone()}
                aria-label={say!(locale, "search")}
                placeholder={say!(locale, "search-hint")}
                autocomplete="off"
                spellcheck="false"
                oninput={props.on_search.reform(move |event: InputEvent| typed(&event))}
                {onkeydown}
            />
        </label>
    }
}
