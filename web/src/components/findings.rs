//! What a check came to, the choice of severities and of settings, and one finding explained.

use steplens::{
    Language,
    outline::{Action, Breach, Card, Icon, SEVERITIES, Verdict},
    report::{Excerpt, Severity},
    say,
};
use web_sys::HtmlInputElement;
use yew::prelude::*;

use super::{
    detail::number_link,
    icon::{CLOSE, glyph, icon},
};
use crate::{
    connection::Asker,
    files::{self, Given},
    locale::Locale,
    table::Export,
};

#[derive(Properties, PartialEq)]
pub struct Props {
    pub asker: Asker,
    pub language: Language,
    /// Absent while the check runs.
    pub verdict: Option<Verdict>,
    /// The name of the user's settings file.
    pub settings: Option<String>,
    pub on_settings: Callback<Option<Given>>,
    pub on_action: Callback<Action>,
    /// The choice of a schema.
    #[prop_or_default]
    pub children: Html,
}

pub fn severity_class(severity: Severity) -> &'static str {
    ["is-error", "is-warning", "is-note"][severity as usize]
}

#[function_component]
pub fn FindingsBar(
    Props { asker, language, verdict, settings, on_settings, on_action, children }: &Props,
) -> Html {
    let (locale, picker) = (Locale(*language), use_node_ref());
    let Some(verdict) = verdict else {
        return html! { <p class="empty" role="status">{ say!(locale, "checking") }</p> };
    };
    let names = [say!(locale, "errors"), say!(locale, "warnings"), say!(locale, "notes")];
    let filter = |(index, name): (usize, String)| {
        let mut shown = verdict.shown;
        shown[index] ^= true;
        html! {
            <button class="button filter" aria-pressed={verdict.shown[index].to_string()} onclick={on_action.reform(move |_| Action::Filter(shown))}>
                { icon(Icon::Finding(SEVERITIES[index])) }{ name }{ " " }<span class="count">{ verdict.counts[index] }</span>
            </button>
        }
    };
    let on_pick = {
        let on_settings = on_settings.clone();
        move |event: Event| {
            let input: HtmlInputElement = event.target_unchecked_into();
            if let Some(given) = input.files().and_then(|list| files::picked(&list).pop()) {
                on_settings.emit(Some(given));
            }
            // The same file may be picked again after an edit.
            input.set_value("");
        }
    };
    let pick = {
        let picker = picker.clone();
        move |_| picker.cast::<HtmlInputElement>().iter().for_each(|input| input.click())
    };
    html! {
        <div class="findings-bar">
            <div class="findings-options">
                { for names.into_iter().enumerate().map(filter) }
                if let Some(name) = settings {
                    <button class="button settings" title={say!(locale, "remove-settings")} onclick={on_settings.reform(|_| None)}>{ name }{ glyph("", CLOSE) }</button>
                } else {
                    <button class="button quiet settings" onclick={pick}>{ say!(locale, "use-settings") }</button>
                }
                <input ref={picker} class="settings-picker" type="file" accept=".toml" hidden=true onchange={on_pick} />
                { children.clone() }
                <Export asker={asker.clone()} language={*language} table={None} />
            </div>
            <p role="status">{ statement(verdict, locale) }</p>
            if !verdict.remarks.is_empty() {
                <p class="mistakes" tabindex="0">{ for verdict.remarks.iter().map(|it| format!("{}\n", it[*language as usize])) }</p>
            }
        </div>
    }
}

/// It claims only the rules that were checked.
fn statement(verdict: &Verdict, locale: Locale) -> Html {
    let checked = match &verdict.schema {
        Some(schema) => {
            say!(locale, "checked-against", count = verdict.checked, schema = &**schema)
        }
        None => say!(locale, "checked", count = verdict.checked),
    };
    html! {
        <>
            if verdict.counts == [0; 3] {
                <strong>{ say!(locale, "no-findings") }</strong>{ " " }
            }
            { checked }{ " " }
            if verdict.unchecked > 0 {
                { say!(locale, "unchecked", count = verdict.unchecked) }{ " " }
            }
            if !verdict.has_whole_schema {
                { say!(locale, "check-scope") }
            }
        </>
    }
}

pub fn card(card: &Card, locale: Locale, on_action: &Callback<Action>) -> Html {
    let fact =
        |label: String, value: Html| html! { <div><dt>{ label }</dt><dd>{ value }</dd></div> };
    let rule = html! { <>{ &card.meaning }{ " " }<span class="muted">{ &card.clause }</span></> };
    let Some(Breach { severity, message, mend, note, record, product, excerpt }) = &card.breach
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
                { fact(say!(locale, "card-mend"), html! { { mend } }) }
                { note.as_ref().map(|note| fact(say!(locale, "card-note"), html! { { note } })) }
            </dl>
        </article>
    }
}
