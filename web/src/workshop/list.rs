//! Changes or differences, with the old and the new side by side.

use steplens::{outline::Action, report::ChangeKind, say};
use yew::prelude::*;

use super::{Line, List};
use crate::{components::detail::number_link, locale::Locale};

/// `names` are those of the two sides.
pub fn change_list(
    List { total, lines }: &List,
    names: &[String; 2],
    locale: Locale,
    on_action: &Callback<Action>,
    on_more: Callback<MouseEvent>,
) -> Html {
    let line = |Line { label, kind, texts, address, .. }: &Line| {
        let (sign, key) = match kind {
            ChangeKind::Added => ("+", "added"),
            ChangeKind::Removed => ("−", "removed"),
            _ => ("~", "changed"),
        };
        let side = |class, text: &Option<String>| html! { <td class={text.as_ref().map(|_| class)}>{ text.clone() }</td> };
        html! {
            <tr>
                <th scope="row">
                    <span class={classes!("sign", key)} role="img" aria-label={locale.word(key)}>{ sign }</span>
                    { label }{ " " }{ address.map(|address| number_link(address, on_action)) }
                </th>
                { side("old", &texts[0]) }{ side("new", &texts[1]) }
            </tr>
        }
    };
    let group = |lines: &[Line]| {
        let heading = Some(lines[0].heading.clone()).filter(|heading| !heading.is_empty());
        html! {
            <tbody>
                <tr><th scope="rowgroup" colspan="3">{ heading.unwrap_or_else(|| say!(locale, "file")) }</th></tr>
                { for lines.iter().map(line) }
            </tbody>
        }
    };
    html! {
        <div class="changes" tabindex="0">
            <table>
                <thead><tr><td /><th scope="col">{ &names[0] }</th><th scope="col">{ &names[1] }</th></tr></thead>
                { for lines.chunk_by(|a, b| a.heading == b.heading).map(group) }
            </table>
            if *total == 0 {
                <p class="empty" role="status">{ say!(locale, "no-differences") }</p>
            } else if lines.len() < *total && !lines.is_empty() {
                <button class="button" onclick={on_more}>{ say!(locale, "show-more", count = total - lines.len()) }</button>
            }
        </div>
    }
}
