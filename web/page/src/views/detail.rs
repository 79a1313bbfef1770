//! The details of the selection.

use std::rc::Rc;

use steplens_base::{Language, say};
use steplens_views::outline::{Action, Content, Detail, Fact, Section, Span};
use web_sys::Element;
use yew::prelude::*;

use super::{finding_card::finding_card, link_diagram::link_diagram};
use crate::{
    locale::Locale,
    widgets::{
        icon::{WARNING, glyph, icon},
        links::span,
    },
};

#[derive(Properties, PartialEq)]
pub struct Props {
    pub language: Language,
    pub detail: Rc<Detail>,
    /// Whether the findings come before the selection's own facts.
    #[prop_or_default]
    pub findings_first: bool,
    pub on_action: Callback<Action>,
}

#[function_component]
pub fn DetailPane(Props { language, detail, findings_first, on_action }: &Props) -> Html {
    let locale = Locale(*language);
    let caption = &detail.caption;
    let body = use_node_ref();
    use_effect_with(
        ((caption.number, detail.cards.first().cloned()), body.clone()),
        |(_, body)| {
            if let Some(body) = body.cast::<Element>() {
                // In a short pane it is the whole pane that scrolls.
                body.parent_element().iter().chain([&body]).for_each(|it| it.set_scroll_top(0));
            }
        },
    );
    // Outside the findings, what was selected comes before what is wrong with it.
    let (leading, following) =
        detail.sections.split_at(usize::from(!findings_first).min(detail.sections.len()));
    html! {
        <aside class="detail" aria-label={say!(locale, "details")}>
            <header class="detail-head">
                { icon(caption.icon) }
                <div class="detail-title">
                    <h2>{ &caption.label }</h2>
                    if let Some(number) = caption.number {
                        <p>{ format!("{} #{number}", detail.entity) }</p>
                    }
                </div>
                if detail.is_item && detail.pinned.is_none() {
                    <button class="button" onclick={on_action.reform(|_| Action::Pin)}>{ say!(locale, "pin") }</button>
                }
            </header>
            if let Some(name) = &detail.pinned {
                <p class="pinned">
                    <span>{ say!(locale, "pinned", name = name.as_str()) }</span>
                    <button class="button" onclick={on_action.reform(|_| Action::Unpin)}>{ say!(locale, "unpin") }</button>
                </p>
            }
            <div ref={body} class="detail-body" tabindex="0">
                { for leading.iter().map(|it| section(it, on_action)) }
                { for caption.warnings.iter().map(|warning| html! { <p class="callout">{ glyph("", WARNING) }{ warning }</p> }) }
                { for detail.cards.iter().map(|card| finding_card(card, locale, on_action)) }
                { for following.iter().map(|it| section(it, on_action)) }
            </div>
            if let Some(source) = &detail.source {
                <section class="source">
                    <h3>{ say!(locale, "source", line = source.line) }{ " " }<span>{ &source.file }</span></h3>
                    <pre tabindex="0">{ spans(&source.spans, on_action) }</pre>
                </section>
            }
        </aside>
    }
}

pub(crate) fn section(
    Section { heading, content, is_folded }: &Section,
    on_action: &Callback<Action>,
) -> Html {
    let content = match content {
        Content::Facts(list) => facts(list, on_action),
        Content::Diagram(diagram) => link_diagram(diagram, on_action),
        Content::Matrix(cells) => {
            let row = |cells: &[String]| html! { <tr>{ for cells.iter().map(|cell| html! { <td>{ cell }</td> }) }</tr> };
            html! { <table class="matrix"><tbody>{ for cells.chunks(4).map(row) }</tbody></table> }
        }
    };
    if *is_folded {
        return html! { <details class="folded"><summary>{ heading }</summary>{ content }</details> };
    }
    html! {
        <section>
            if !heading.is_empty() {
                <h3>{ heading }</h3>
            }
            { content }
        </section>
    }
}

fn facts(facts: &[Fact], on_action: &Callback<Action>) -> Html {
    let fact = |Fact { label, hint, value }: &Fact| {
        html! { <div><dt title={(!hint.is_empty()).then(|| hint.clone())}>{ label }</dt><dd>{ spans(value, on_action) }</dd></div> }
    };
    html! { <dl class="facts">{ for facts.iter().map(fact) }</dl> }
}

fn spans(spans: &[Span], on_action: &Callback<Action>) -> Html {
    spans.iter().map(|it| span(it, true, on_action)).collect()
}
