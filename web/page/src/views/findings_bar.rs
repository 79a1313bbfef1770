//! The bar above the findings: the profile, the result of the check, the filters by severity, and the settings.

use steplens_base::{Language, say};
use steplens_check::Profile;
use steplens_p21::Severity;
use steplens_views::outline::{Action, BySeverity, CheckSummary, Icon};
use steplens_web_protocol::{files::InputFile, views::ExportSubject};
use web_sys::HtmlInputElement;
use yew::prelude::*;

use super::export::ExportMenu;
use crate::{connection::ModelClient, files, locale::Locale, widgets::icon::icon};

#[derive(Properties, PartialEq)]
pub struct Props {
    pub client: ModelClient,
    pub language: Language,
    /// The result of the check; `None` while it runs.
    pub check_summary: Option<CheckSummary>,
    /// The buttons of the user's settings.
    pub settings: Option<Html>,
    pub on_settings: Callback<InputFile>,
    pub on_profile: Callback<Profile>,
    pub on_action: Callback<Action>,
    /// The button that chooses or removes a schema.
    #[prop_or_default]
    pub children: Html,
}

#[function_component]
pub fn FindingsBar(
    Props {
        client,
        language,
        check_summary,
        settings,
        on_settings,
        on_profile,
        on_action,
        children,
    }: &Props,
) -> Html {
    let locale = Locale(*language);
    let picker = use_node_ref();
    let Some(check_summary) = check_summary else {
        return html! { <p class="empty" role="status">{ say!(locale, "checking") }</p> };
    };
    let filter = |severity: Severity, name: String| {
        let mut shown = check_summary.shown;
        shown[severity] ^= true;
        html! {
            <button class="button filter" aria-pressed={check_summary.shown[severity].to_string()} onclick={on_action.reform(move |_| Action::Filter(shown))}>
                { icon(Icon::Finding(severity)) }<span>{ name }</span>{ " " }<span class="count">{ check_summary.counts[severity] }</span>
            </button>
        }
    };
    let profile = |profile: Profile, name: String, title: String| {
        html! {
            <button class="button profile" {title} aria-pressed={(check_summary.profile == profile).to_string()} onclick={on_profile.reform(move |_| profile)}>{ name }</button>
        }
    };
    let on_pick = {
        let on_settings = on_settings.clone();
        move |event: Event| {
            let input: HtmlInputElement = event.target_unchecked_into();
            if let Some(file) = input.files().and_then(|list| files::picked(&list).pop()) {
                on_settings.emit(file);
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
                <div class="profiles" role="group" aria-label={say!(locale, "profile")}>
                    { profile(Profile::Import, say!(locale, "profile-import"), say!(locale, "profile-import-about")) }
                    { profile(Profile::Standard, say!(locale, "profile-standard"), say!(locale, "profile-standard-about")) }
                </div>
                { filter(Severity::Error, say!(locale, "errors")) }
                { filter(Severity::Warning, say!(locale, "warnings")) }
                { filter(Severity::Note, say!(locale, "notes")) }
                if let Some(buttons) = settings {
                    { buttons.clone() }
                } else {
                    <button class="button quiet settings" onclick={pick}>{ say!(locale, "use-settings") }</button>
                }
                <input ref={picker} class="settings-picker" type="file" accept=".toml" hidden=true onchange={on_pick} />
                { children.clone() }
                <ExportMenu client={client.clone()} language={*language} subject={ExportSubject::Findings} />
            </div>
            <p role="status">{ summary(check_summary, locale) }</p>
            if !check_summary.schema_warnings.is_empty() {
                <p class="mistakes" tabindex="0">{ for check_summary.schema_warnings.iter().map(|it| format!("{it}\n")) }</p>
            }
        </div>
    }
}

/// The result in a sentence, which claims only the rules that were checked.
fn summary(check_summary: &CheckSummary, locale: Locale) -> Html {
    let checked = match &check_summary.schema {
        Some(schema) => {
            say!(locale, "checked-against", count = check_summary.checked, schema = &**schema)
        }
        None => say!(locale, "checked", count = check_summary.checked),
    };
    html! {
        <>
            if check_summary.counts == BySeverity::default() {
                <strong>{ say!(locale, "no-findings") }</strong>{ " " }
            }
            if let Some(verdict) = &check_summary.verdict {
                <span class="verdict">{ verdict }</span>{ " " }
            }
            { checked }{ " " }
            if check_summary.unchecked > 0 {
                { say!(locale, "unchecked", count = check_summary.unchecked) }{ " " }
            }
            if check_summary.verdict.is_none() && !check_summary.has_whole_schema {
                { say!(locale, "check-scope") }
            }
        </>
    }
}
