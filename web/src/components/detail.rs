//! The detail pane.

use std::rc::Rc;

use steplens::{
    Address, Language,
    outline::{Action, Content, Detail, Fact, Section, Span, Style},
    say,
};
use web_sys::Element;
use yew::prelude::*;

use super::{
    findings::card,
    icon::{WARNING, glyph, icon},
};
use crate::{diagram::link_diagram, locale::Locale};

#[derive(Properties, PartialEq)]
pub struct Props {
    pub language: Language,
    pub detail: Rc<Detail>,
    #[prop_or_default]
    pub cards_lead: bool,
    pub on_action: Callback<Action>,
}

#[function_component]
pub fn DetailPane(Props { language, detail, cards_lead, on_action }: &Props) -> Html {
    let (locale, caption, pen) = (Locale(*language), &detail.caption, Pen { on_action });
    let body = use_node_ref();
    use_effect_with(
        ((caption.number, detail.cards.first().cloned()), body.clone()),
        |(_, body)| body.cast::<Element>().iter().for_each(|body| body.set_scroll_top(0)),
    );
    // Outside the findings, what was selected comes before what is wrong with it.
    let (leading, following) =
        detail.sections.split_at(usize::from(!cards_lead).min(detail.sections.len()));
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
                { for caption.warnings.iter().map(|warning| html! { <p class="callout">{ glyph("", WARNING) }{ warning }</p> }) }
                { for leading.iter().map(|section| pen.section(section)) }
                { for detail.cards.iter().map(|it| card(it, locale, on_action)) }
                { for following.iter().map(|section| pen.section(section)) }
            </div>
            if let Some(source) = &detail.source {
                <section class="source">
                    <h3>{ say!(locale, "source", line = source.line) }{ " " }<span>{ &source.file }</span></h3>
                    <pre tabindex="0">{ pen.spans(&source.spans) }</pre>
                </section>
            }
        </aside>
    }
}

pub fn number_link(address: Address, on_action: &Callback<Action>) -> Html {
    link(address, format!("#{}", address.number), true, on_action)
}

fn link(address: Address, text: String, is_tab_stop: bool, on_action: &Callback<Action>) -> Html {
    let onclick = on_action.reform(move |event: MouseEvent| {
        event.prevent_default();
        Action::Follow(address)
    });
    html! { <a class="number" href={format!("#{}", address.number)} tabindex={(!is_tab_stop).then_some("-1")} {onclick}>{ text }</a> }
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

/// Draws the pieces of a detail.
#[derive(Clone, Copy)]
struct Pen<'a> {
    on_action: &'a Callback<Action>,
}

impl Pen<'_> {
    fn section(self, Section { heading, content }: &Section) -> Html {
        let content = match content {
            Content::Facts(facts) => self.facts(facts),
            Content::Diagram(diagram) => link_diagram(diagram, self.on_action),
            Content::Matrix(cells) => {
                let row = |cells: &[String]| html! { <tr>{ for cells.iter().map(|cell| html! { <td>{ cell }</td> }) }</tr> };
                html! { <table class="matrix"><tbody>{ for cells.chunks(4).map(row) }</tbody></table> }
            }
        };
        html! {
            <section>
                if !heading.is_empty() {
                    <h3>{ heading }</h3>
                }
                { content }
            </section>
        }
    }

    fn facts(self, facts: &[Fact]) -> Html {
        let fact = |Fact { label, hint, value }: &Fact| {
            html! { <div><dt title={(!hint.is_empty()).then(|| hint.clone())}>{ label }</dt><dd>{ self.spans(value) }</dd></div> }
        };
        html! { <dl class="facts">{ for facts.iter().map(fact) }</dl> }
    }

    fn spans(self, spans: &[Span]) -> Html {
        spans.iter().map(|it| span(it, true, self.on_action)).collect()
    }
}
