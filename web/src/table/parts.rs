//! The options of the table of parts.

use steplens::{
    say,
    table::{Choice, Head, Heading},
};
use yew::prelude::*;

use super::{Change, Form, menu::menu};

const COLUMNS: &str = "M2 3h12v10H2zm4 0v10m4-10v10";

pub(super) fn options(form: &Form) -> Html {
    let (locale, head, arrangement) = (form.locale, form.head, &form.choice.arrangement);
    let shown = shown_keys(form.choice, head);
    let offer = |it: &Heading| {
        let label = html! { <><span>{ &it.text }</span>{ " " }{ share(it, head) }</> };
        form.checkbox(label, shown.contains(&it.key), &it.key, toggle)
    };
    let button = |label: String, change: Change| {
        html! { <button class="button" onclick={form.on(change)}>{ label }</button> }
    };
    let label = say!(locale, "columns", shown = shown.len() + 1, all = head.offers.len() + 1);
    let offers = html! {
        <>
            <div class="menu-buttons">
                { button(say!(locale, "all-columns"), |choice, head, _| choice.arrangement.columns = Some(keys(&head.offers))) }
                { button(say!(locale, "no-columns"), |choice, _, _| choice.arrangement.columns = Some(Vec::new())) }
            </div>
            { for head.offers.iter().map(offer) }
        </>
    };
    html! {
        <>
            <input
                type="search"
                aria-label={say!(locale, "filter-parts")}
                placeholder={say!(locale, "filter-parts")}
                value={arrangement.filter.clone()}
                oninput={form.on(|choice, _, words| choice.arrangement.filter = words)}
            />
            { form.checkbox(say!(locale, "only-gaps").into(), arrangement.only_gaps, "", |choice, _, _| choice.arrangement.only_gaps ^= true) }
            { menu(COLUMNS, label, offers) }
        </>
    }
}

pub(super) fn status(&Form { locale, head, .. }: &Form) -> String {
    match head.notes.first() {
        Some(excuse) => excuse.clone(),
        None if head.total == head.unfiltered => say!(locale, "part-count", all = head.total),
        None => say!(locale, "parts-shown", shown = head.total, all = head.unfiltered),
    }
}

/// How many parts have the column.
pub(super) fn share(heading: &Heading, head: &Head) -> Html {
    let class = classes!("count", (heading.filled < head.unfiltered).then_some("has-gaps"));
    html! { <span {class}>{ format!("{}/{}", heading.filled, head.unfiltered) }</span> }
}

/// Those after the name, which is always shown.
fn shown_keys(choice: &Choice, head: &Head) -> Vec<String> {
    let usual = || keys(head.columns.get(1..).unwrap_or_default());
    choice.arrangement.columns.clone().unwrap_or_else(usual)
}

fn keys(headings: &[Heading]) -> Vec<String> {
    headings.iter().map(|heading| heading.key.clone()).collect()
}

/// The columns keep their order.
fn toggle(choice: &mut Choice, head: &Head, key: String) {
    let (before, mut after) = (shown_keys(choice, head), keys(&head.offers));
    after.retain(|it| before.contains(it) != (*it == key));
    choice.arrangement.columns = Some(after);
}
