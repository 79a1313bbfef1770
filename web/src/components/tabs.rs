//! The choice of view.

use std::rc::Rc;

use steplens::{
    Language,
    outline::{Summary, View},
    say,
};
use web_sys::HtmlElement;
use yew::prelude::*;

use crate::locale::Locale;

#[derive(Properties, PartialEq)]
pub struct Props {
    pub language: Language,
    pub view: View,
    pub summary: Rc<Summary>,
    pub on_show: Callback<View>,
}

pub fn view_name(view: View, locale: Locale) -> String {
    match view {
        View::Properties => say!(locale, "view-properties"),
        View::Contexts => say!(locale, "view-contexts"),
        View::Links => say!(locale, "view-links"),
    }
}

#[function_component]
pub fn Tabs(Props { language, view: current, summary, on_show }: &Props) -> Html {
    let locale = Locale(*language);
    let buttons = use_memo((), |()| View::ALL.map(|_| NodeRef::default()));
    let tab = |view: View| {
        let (index, buttons, on_key) = (view as usize, buttons.clone(), on_show.clone());
        let button = buttons[index].clone();
        let onkeydown = move |event: KeyboardEvent| {
            let next = match event.key().as_str() {
                "ArrowRight" => (index + 1) % View::ALL.len(),
                "ArrowLeft" => (index + View::ALL.len() - 1) % View::ALL.len(),
                _ => return,
            };
            let _ = buttons[next].cast::<HtmlElement>().map(|button| button.focus());
            on_key.emit(View::ALL[next]);
        };
        let count = match view {
            View::Properties => summary.properties,
            View::Contexts => summary.contexts,
            View::Links => summary.links,
        };
        html! {
            <button
                ref={button}
                id={format!("tab-{index}")}
                class="tab"
                role="tab"
                aria-controls="view"
                aria-selected={(view == *current).to_string()}
                tabindex={if view == *current { "0" } else { "-1" }}
                onclick={on_show.reform(move |_| view)}
                {onkeydown}
            >
                { view_name(view, locale) }{ " " }<span class="count">{ count }</span>
            </button>
        }
    };
    html! { <div class="tabs" role="tablist" aria-label={say!(locale, "views")}>{ for View::ALL.map(tab) }</div> }
}
