//! The row of tabs.

use std::rc::Rc;

use steplens_base::{Language, say};
use steplens_views::outline::{BySeverity, CheckSummary, Summary, View};
use web_sys::HtmlElement;
use yew::prelude::*;

use crate::{
    locale::Locale,
    tab::{TABS, Tab, TabCounts},
};

#[derive(Properties, PartialEq)]
pub struct Props {
    pub language: Language,
    pub tab: Tab,
    /// Whether search results cover the current tab.
    #[prop_or_default]
    pub is_covered: bool,
    pub summary: Rc<Summary>,
    #[prop_or_default]
    pub counts: TabCounts,
    pub on_show: Callback<Tab>,
}

#[function_component]
pub fn Tabs(
    Props { language, tab: current, is_covered, summary, counts, on_show }: &Props,
) -> Html {
    let locale = Locale(*language);
    let buttons = use_memo((), |()| TABS.map(|_| NodeRef::default()));
    use_effect_with(buttons[current.index()].clone(), scroll_into_view);
    let shown = Rc::<[Tab]>::from_iter(
        TABS.iter().map(|&(tab, ..)| tab).filter(|tab| tab.is_available(*counts)),
    );
    let button = |(index, &tab): (usize, &Tab)| {
        let shown = shown.clone();
        let buttons = buttons.clone();
        let on_key = on_show.clone();
        let button = buttons[tab.index()].clone();
        let name = tab.name();
        let onkeydown = move |event: KeyboardEvent| {
            let next = match event.key().as_str() {
                _ if event.alt_key() => return,
                "ArrowRight" => (index + 1) % shown.len(),
                "ArrowLeft" => (index + shown.len() - 1) % shown.len(),
                "Home" => 0,
                "End" => shown.len() - 1,
                _ => return,
            };
            event.prevent_default();
            let _ = buttons[shown[next].index()].cast::<HtmlElement>().map(|button| button.focus());
            on_key.emit(shown[next]);
        };
        let count = match tab {
            Tab::Tree(View::Properties) => Some(summary.properties),
            Tab::Tree(View::Contexts) => Some(summary.contexts),
            Tab::Tree(View::Links) => Some(summary.links),
            Tab::Changes => counts.changes,
            Tab::Comparison => counts.differences,
            _ => None,
        };
        html! {
            <button
                ref={button}
                id={format!("tab-{name}")}
                class="tab"
                role="tab"
                aria-controls="view"
                aria-selected={(tab == *current && !is_covered).to_string()}
                tabindex={if tab == *current { "0" } else { "-1" }}
                onclick={on_show.reform(move |_| tab)}
                {onkeydown}
            >
                { tab.title(locale) }
                if let Some(count) = count {
                    { " " }<span class="count">{ count }</span>
                }
                if tab == Tab::Tree(View::Findings) {
                    { " " }{ summary.check_summary.as_ref().map(findings_badge) }
                }
            </button>
        }
    };
    html! { <div class="tabs" role="tablist" aria-label={say!(locale, "views")}>{ for shown.iter().enumerate().map(button) }</div> }
}

/// Scrolls the row of tabs alone: `scrollIntoView` would move a page that embeds the viewer.
fn scroll_into_view(tab: &NodeRef) {
    if let Some((tab, list)) =
        tab.cast::<HtmlElement>().and_then(|it| Some((it.clone(), it.parent_element()?)))
    {
        list.set_scroll_left(tab.offset_left() + (tab.offset_width() - list.client_width()) / 2);
    }
}

/// The number of errors and warnings, in the colour of the most severe.
fn findings_badge(check_summary: &CheckSummary) -> Html {
    let BySeverity { errors, warnings, .. } = check_summary.counts;
    let class = match (errors, warnings) {
        (0, 0) => classes!("count"),
        (0, _) => classes!("badge", "is-warning"),
        _ => classes!("badge", "is-error"),
    };
    html! { <span {class}>{ errors + warnings }</span> }
}
