//! The bar above the findings: the result of the check, the filters by severity, and the settings.

use steplens_base::{Language, say};
use steplens_views::outline::{Action, Icon, SEVERITIES, Verdict};
use steplens_web_protocol::{files::InputFile, views::ExportSubject};
use web_sys::HtmlInputElement;
use yew::prelude::*;

use super::export::ExportMenu;
use crate::{
    connection::ModelClient,
    files,
    locale::Locale,
    widgets::icon::{CLOSE, glyph, icon},
};

#[derive(Properties, PartialEq)]
pub struct Props {
    pub client: ModelClient,
    pub language: Language,
    /// The result of the check; `None` while it runs.
    pub verdict: Option<Verdict>,
    /// The name of the user's settings file.
    pub settings: Option<String>,
    pub on_settings: Callback<Option<InputFile>>,
    pub on_action: Callback<Action>,
    /// The button that chooses or removes a schema.
    #[prop_or_default]
    pub children: Html,
}

#[function_component]
pub fn FindingsBar(
    Props { client, language, verdict, settings, on_settings, on_action, children }: &Props,
) -> Html {
    let locale = Locale(*language);
    let picker = use_node_ref();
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
            if let Some(file) = input.files().and_then(|list| files::picked(&list).pop()) {
                on_settings.emit(Some(file));
            }
            // The same file may be picked again after an edit.
            input.set_value("");
        }
    };
    let pick = {
        let picker = picker.clone();
        move |_| {
            if let Some(input) = picker.cast::<HtmlInputElement>() {
                input.click();
            }
        }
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
                <ExportMenu client={client.clone()} language={*language} subject={ExportSubject::Findings} />
            </div>
            <p role="status">{ summary(verdict, locale) }</p>
            if !verdict.schema_warnings.is_empty() {
                <p class="mistakes" tabindex="0">{ for verdict.schema_warnings.iter().map(|it| format!("{it}\n")) }</p>
            }
        </div>
    }
}

/// The result in a sentence, which claims only the rules that were checked.
fn summary(verdict: &Verdict, locale: Locale) -> Html {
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
