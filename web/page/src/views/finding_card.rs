//! One finding, explained in the details.

use steplens_base::say;
use steplens_check::report::Excerpt;
use steplens_views::outline::{Action, Card, CardFinding, Icon};
use yew::prelude::*;

use crate::{
    locale::Locale,
    widgets::{
        icon::{icon, severity_class},
        links::number_link,
    },
};

pub fn finding_card(card: &Card, locale: Locale, on_action: &Callback<Action>) -> Html {
    let fact =
        |label: String, value: Html| html! { <div><dt>{ label }</dt><dd>{ value }</dd></div> };
    let rule = html! { <>{ &card.meaning }{ " " }<span class="muted">{ &card.clause }</span></> };
    let Some(CardFinding { severity, message, fix, note, record, product, excerpt }) = &card.breach
    else {
        return html! { <article class="card"><h3>{ &card.rule }</h3><p>{ rule }</p></article> };
    };
    let product = product.as_ref().map(|(name, address)| {
        fact(
            say!(locale, "card-product"),
            html! { <>{ name }{ " " }{ number_link(*address, on_action) }</> },
        )
    });
    html! {
        <article class={classes!("card", severity_class(*severity))}>
            <h3>{ icon(Icon::Finding(*severity)) }<span>{ &card.rule }</span>{ record.map(|it| number_link(it, on_action)) }</h3>
            <p class="card-message">{ message }</p>
            if let Some(Excerpt { line, before, marked, after, .. }) = excerpt {
                <pre title={say!(locale, "line", line = *line)}>{ before }<mark>{ marked }</mark>{ after }</pre>
            }
            <dl class="facts">
                { product }
                { fact(say!(locale, "card-rule"), rule) }
                { fact(say!(locale, "card-fix"), html! { { fix } }) }
                { note.as_ref().map(|note| fact(say!(locale, "card-note"), html! { { note } })) }
            </dl>
        </article>
    }
}
