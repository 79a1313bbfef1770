//! The choice of view.

use std::rc::Rc;

use steplens::{
    Language,
    outline::{Summary, Verdict, View},
    say,
};
use web_sys::HtmlElement;
use yew::prelude::*;

use crate::locale::Locale;

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Tab {
    Tree(View),
    Bill,
}

impl Tab {
    const ALL: [Self; 5] = [
        Self::Tree(View::Properties),
        Self::Tree(View::Contexts),
        Self::Tree(View::Links),
        Self::Bill,
        Self::Tree(View::Findings),
    ];

    pub fn index(self) -> usize {
        Self::ALL.iter().position(|&tab| tab == self).unwrap_or_default()
    }
}

#[derive(Properties, PartialEq)]
pub struct Props {
    pub language: Language,
    pub tab: Tab,
    pub summary: Rc<Summary>,
    pub on_show: Callback<Tab>,
}

pub fn view_name(view: View, locale: Locale) -> String {
    match view {
        View::Properties => say!(locale, "view-properties"),
        View::Contexts => say!(locale, "view-contexts"),
        View::Links => say!(locale, "view-links"),
        View::Findings => say!(locale, "view-findings"),
    }
}

#[function_component]
pub fn Tabs(Props { language, tab: current, summary, on_show }: &Props) -> Html {
    let locale = Locale(*language);
    let buttons = use_memo((), |()| Tab::ALL.map(|_| NodeRef::default()));
    let button = |tab: Tab| {
        let (index, buttons, on_key) = (tab.index(), buttons.clone(), on_show.clone());
        let button = buttons[index].clone();
        let onkeydown = move |event: KeyboardEvent| {
            let next = match event.key().as_str() {
                "ArrowRight" => (index + 1) % Tab::ALL.len(),
                "ArrowLeft" => (index + Tab::ALL.len() - 1) % Tab::ALL.len(),
                _ => return,
            };
            let _ = buttons[next].cast::<HtmlElement>().map(|button| button.focus());
            on_key.emit(Tab::ALL[next]);
        };
        let (name, count) = match tab {
            Tab::Tree(view) => (
                view_name(view, locale),
                [summary.properties, summary.contexts, summary.links].get(view as usize).copied(),
            ),
            Tab::Bill => (say!(locale, "view-bill"), None),
        };
        html! {
            <button
                ref={button}
                id={format!("tab-{index}")}
                class="tab"
                role="tab"
                aria-controls="view"
                aria-selected={(tab == *current).to_string()}
                tabindex={if tab == *current { "0" } else { "-1" }}
                onclick={on_show.reform(move |_| tab)}
                {onkeydown}
            >
                { name }
                if let Some(count) = count {
                    { " " }<span class="count">{ count }</span>
                }
                if tab == Tab::Tree(View::Findings) {
                    { " " }{ summary.verdict.as_ref().map(tally) }
                }
            </button>
        }
    };
    html! { <div class="tabs" role="tablist" aria-label={say!(locale, "views")}>{ for Tab::ALL.map(button) }</div> }
}

/// Errors and warnings, in the colour of the gravest.
fn tally(verdict: &Verdict) -> Html {
    let class = match verdict.counts {
        [0, 0, _] => classes!("count"),
        [0, ..] => classes!("badge", "is-warning"),
        _ => classes!("badge", "is-error"),
    };
    html! { <span {class}>{ verdict.counts[0] + verdict.counts[1] }</span> }
}
