//! The choice of view.

use std::rc::Rc;

use steplens::{
    Language,
    outline::{Icon, Summary, Verdict, View},
    say,
};
use web_sys::HtmlElement;
use yew::prelude::*;

use crate::locale::Locale;

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Tab {
    Tree(View),
    Map,
    Table,
    Bill,
    Source,
    Changes,
    Comparison,
}

/// Each tab with its name in links and attributes, and the key of its title.
const TABS: [(Tab, &str, &str); 10] = [
    (Tab::Tree(View::Properties), "properties", "view-properties"),
    (Tab::Tree(View::Contexts), "contexts", "view-contexts"),
    (Tab::Map, "map", "view-map"),
    (Tab::Tree(View::Links), "links", "view-links"),
    (Tab::Table, "table", "view-table"),
    (Tab::Bill, "bill", "view-bill"),
    (Tab::Tree(View::Findings), "findings", "view-findings"),
    (Tab::Source, "source", "view-source"),
    (Tab::Changes, "changes", "view-changes"),
    (Tab::Comparison, "comparison", "view-comparison"),
];

impl Default for Tab {
    fn default() -> Self {
        Self::Tree(View::Properties)
    }
}

impl Tab {
    pub(crate) fn at(index: usize) -> Option<Self> {
        TABS.get(index).map(|&(tab, ..)| tab)
    }

    pub fn named(name: &str) -> Self {
        let found = TABS.iter().find(|(_, known, _)| known.eq_ignore_ascii_case(name));
        found.map_or_else(Self::default, |&(tab, ..)| tab)
    }

    /// Where a row with this icon is best seen.
    pub(crate) fn home_of(icon: Icon) -> Self {
        match icon {
            Icon::Context | Icon::Representation => Self::Tree(View::Contexts),
            Icon::Link => Self::Tree(View::Links),
            Icon::Record | Icon::Shape => Self::Source,
            _ => Self::default(),
        }
    }

    pub(crate) fn is_among(self, counts: &[Option<usize>; 2]) -> bool {
        match self {
            Self::Changes => counts[0].is_some(),
            Self::Comparison => counts[1].is_some(),
            _ => true,
        }
    }

    fn index(self) -> usize {
        TABS.iter().position(|&(tab, ..)| tab == self).unwrap_or_default()
    }

    pub(crate) fn name(self) -> &'static str {
        TABS[self.index()].1
    }

    pub(crate) fn title(self, locale: Locale) -> String {
        locale.word(if self == Self::Tree(View::Search) {
            "search-results"
        } else {
            TABS[self.index()].2
        })
    }
}

#[derive(Properties, PartialEq)]
pub struct Props {
    pub language: Language,
    pub tab: Tab,
    /// The results of a search cover the tab.
    #[prop_or_default]
    pub is_covered: bool,
    pub summary: Rc<Summary>,
    /// How many changes and differences there are. Each has a tab only while it is counted.
    #[prop_or_default]
    pub counts: [Option<usize>; 2],
    pub on_show: Callback<Tab>,
}

#[function_component]
pub fn Tabs(
    Props { language, tab: current, is_covered, summary, counts, on_show }: &Props,
) -> Html {
    let locale = Locale(*language);
    let buttons = use_memo((), |()| TABS.map(|_| NodeRef::default()));
    use_effect_with(buttons[current.index()].clone(), bring_into_sight);
    let shown =
        Rc::<[Tab]>::from_iter(TABS.iter().map(|it| it.0).filter(|tab| tab.is_among(counts)));
    let button = |(index, &tab): (usize, &Tab)| {
        let (shown, buttons, on_key) = (shown.clone(), buttons.clone(), on_show.clone());
        let (button, name) = (buttons[tab.index()].clone(), tab.name());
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
            Tab::Tree(view) => {
                [summary.properties, summary.contexts, summary.links].get(view as usize).copied()
            }
            Tab::Changes => counts[0],
            Tab::Comparison => counts[1],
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
                    { " " }{ summary.verdict.as_ref().map(tally) }
                }
            </button>
        }
    };
    html! { <div class="tabs" role="tablist" aria-label={say!(locale, "views")}>{ for shown.iter().enumerate().map(button) }</div> }
}

/// Scrolls the row of tabs alone: `scrollIntoView` would move a page that embeds the viewer.
fn bring_into_sight(tab: &NodeRef) {
    if let Some((tab, list)) =
        tab.cast::<HtmlElement>().and_then(|it| Some((it.clone(), it.parent_element()?)))
    {
        list.set_scroll_left(tab.offset_left() + (tab.offset_width() - list.client_width()) / 2);
    }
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
