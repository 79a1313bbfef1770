//! Links to instances, and styled text that may hold them.

use steplens_model::{Address, Place};
use steplens_views::outline::{Action, Span, Style};
use yew::prelude::*;

/// A link that reads `#747`, and selects that instance.
pub fn number_link(address: Address, on_action: &Callback<Action>) -> Html {
    link(address, format!("#{}", address.number), true, on_action)
}

fn link(address: Address, text: String, is_tab_stop: bool, on_action: &Callback<Action>) -> Html {
    let onclick = on_action.reform(move |event: MouseEvent| {
        event.prevent_default();
        Action::Follow(address)
    });
    html! { <a class="number" href={format!("#{}", address.number)} data-place={Place::from(address).to_string()} tabindex={(!is_tab_stop).then_some("-1")} {onclick}>{ text }</a> }
}

pub fn span(Span { text, style }: &Span, is_tab_stop: bool, on_action: &Callback<Action>) -> Html {
    let class = match style {
        Style::Plain => return html! { { text } },
        Style::Link(address) => return link(*address, text.clone(), is_tab_stop, on_action),
        Style::Hint => return html! { <span class="hint" data-name={text.clone()} /> },
        Style::Muted => "muted",
        Style::Keyword => "syntax-keyword",
        Style::String => "syntax-string",
        Style::Number => "syntax-number",
        Style::Dangling => "dangling",
    };
    html! { <span {class}>{ text }</span> }
}
