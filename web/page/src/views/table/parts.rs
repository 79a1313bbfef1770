//! The options of the table of parts.

use steplens_base::say;
use steplens_views::table::{Head, Heading};
use yew::prelude::*;

use super::controls::{ChoiceEdit, Controls, shown_keys};
use crate::widgets::menu::menu;

const COLUMNS: &str = "M2 3h12v10H2zm4 0v10m4-10v10";

pub(super) fn options(controls: &Controls) -> Html {
    let locale = controls.locale;
    let head = controls.head;
    let arrangement = &controls.choice.arrangement;
    let shown = shown_keys(controls.choice, head);
    let choice = |it: &Heading| {
        let label = html! { <><span>{ &it.text }</span>{ " " }{ fill_count(it, head) }</> };
        controls.checkbox(label, shown.contains(&it.key), ChoiceEdit::ToggleColumn(it.key.clone()))
    };
    let button = |label: String, edit: ChoiceEdit| {
        html! { <button class="button" onclick={controls.on(edit)}>{ label }</button> }
    };
    let label =
        say!(locale, "columns", shown = shown.len() + 1, all = head.available_columns.len() + 1);
    let choices = html! {
        <>
            <div class="menu-buttons">
                { button(say!(locale, "all-columns"), ChoiceEdit::ShowAllColumns) }
                { button(say!(locale, "no-columns"), ChoiceEdit::HideAllColumns) }
            </div>
            { for head.available_columns.iter().map(choice) }
        </>
    };
    html! {
        <>
            { filter(controls, "filter-parts") }
            { controls.checkbox(say!(locale, "only-gaps").into(), arrangement.only_gaps, ChoiceEdit::ToggleOnlyGaps) }
            { menu(COLUMNS, label, choices) }
        </>
    }
}

/// The field that leaves only the rows with some text in them.
pub(super) fn filter(controls: &Controls, key: &'static str) -> Html {
    let (label, value) = (controls.locale.text(key), controls.choice.arrangement.filter.clone());
    html! { <input type="search" aria-label={label.clone()} placeholder={label} {value} oninput={controls.on_value(ChoiceEdit::SetFilter)} /> }
}

pub(super) fn status(&Controls { locale, head, .. }: &Controls) -> String {
    match head.notes.first() {
        Some(note) => note.clone(),
        None if head.total == head.unfiltered => say!(locale, "part-count", all = head.total),
        None => say!(locale, "parts-shown", shown = head.total, all = head.unfiltered),
    }
}

/// How many parts have the column.
pub(super) fn fill_count(heading: &Heading, head: &Head) -> Html {
    let class = classes!(
        "count",
        (heading.filled < head.unfiltered && !heading.is_computed).then_some("has-gaps")
    );
    html! { <span {class}>{ format!("{}/{}", heading.filled, head.unfiltered) }</span> }
}
