//! Changes or differences, with the old and the new side by side.

use steplens_base::say;
use steplens_edit::changes::ChangeKind;
use steplens_views::outline::Action;
use steplens_web_protocol::editing::{ChangeList, ChangeRow};
use yew::prelude::*;

use crate::{locale::Locale, widgets::links::number_link};

pub fn change_list(
    ChangeList { total, rows }: &ChangeList,
    old_name: &str,
    new_name: &str,
    locale: Locale,
    on_action: &Callback<Action>,
    on_more: Callback<MouseEvent>,
) -> Html {
    let row = |ChangeRow { label, kind, old_text, new_text, new_type, address, .. }: &ChangeRow| {
        let (sign, key) = match kind {
            ChangeKind::Added => ("+", "added"),
            ChangeKind::Removed => ("−", "removed"),
            _ => ("~", "changed"),
        };
        let side = |class, text: &Option<String>, value_type: &Option<String>| {
            html! {
                <td class={text.as_ref().map(|_| class)}>
                    { text.clone() }
                    { value_type.as_ref().map(|it| html! { <span class="value-type">{ format!(" ({it})") }</span> }) }
                </td>
            }
        };
        html! {
            <tr>
                <th scope="row">
                    <span class={classes!("sign", key)} role="img" aria-label={locale.text(key)}>{ sign }</span>
                    { label }{ " " }{ address.map(|address| number_link(address, on_action)) }
                </th>
                { side("old", old_text, &None) }{ side("new", new_text, new_type) }
            </tr>
        }
    };
    let group = |rows: &[ChangeRow]| {
        let heading = Some(rows[0].heading.clone()).filter(|heading| !heading.is_empty());
        html! {
            <tbody>
                <tr><th scope="rowgroup" colspan="3">{ heading.unwrap_or_else(|| say!(locale, "file")) }</th></tr>
                { for rows.iter().map(row) }
            </tbody>
        }
    };
    html! {
        <div class="changes" tabindex="0">
            <table>
                <thead><tr><td /><th scope="col">{ old_name }</th><th scope="col">{ new_name }</th></tr></thead>
                { for rows.chunk_by(|a, b| a.heading == b.heading).map(group) }
            </table>
            if *total == 0 {
                <p class="empty" role="status">{ say!(locale, "no-differences") }</p>
            } else if rows.len() < *total && !rows.is_empty() {
                <button class="button" onclick={on_more}>{ say!(locale, "show-more", count = total - rows.len()) }</button>
            }
        </div>
    }
}
