//! The bar at the bottom: what kind of file this is, and the choices of units and encoding.

use std::rc::Rc;

use steplens_base::{Language, Localize, say};
use steplens_views::outline::Summary;
use web_sys::HtmlSelectElement;
use yew::prelude::*;

use crate::locale::Locale;

#[rustfmt::skip]
const ENCODINGS: [&str; 16] = [
    "utf-8", "windows-1251", "windows-1252", "windows-1250", "windows-1253", "windows-1254", "windows-1255",
    "windows-1256", "windows-1257", "windows-1258", "windows-874", "ibm866", "gbk", "big5", "shift_jis", "euc-kr",
];

#[derive(Properties, PartialEq)]
pub struct Props {
    pub language: Language,
    pub summary: Rc<Summary>,
    pub bytes: f64,
    pub is_in_si: bool,
    pub on_si: Callback<bool>,
    pub chosen_encoding: Option<String>,
    /// Called with the chosen encoding, or with `None` to detect it.
    pub on_encoding: Callback<Option<String>>,
}

#[function_component]
pub fn StatusBar(
    Props { language, summary, bytes, is_in_si, on_si, chosen_encoding, on_encoding }: &Props,
) -> Html {
    let locale = Locale(*language);
    let tenths = |unit: f64| language.number((bytes / unit * 10.0).round() / 10.0);
    let size = if *bytes < 1e6 {
        say!(locale, "kilobytes", size = tenths(1e3))
    } else {
        say!(locale, "megabytes", size = tenths(1e6))
    };
    let facts = [
        summary.schema.clone(),
        summary.system.clone(),
        if summary.files.is_empty() {
            String::new()
        } else {
            say!(locale, "files", count = summary.files.len())
        },
        say!(locale, "products", count = summary.products),
        say!(locale, "instances", count = summary.instances),
        size,
    ];
    let onchange = on_encoding.reform(|event: Event| {
        Some(event.target_unchecked_into::<HtmlSelectElement>().value())
            .filter(|name| !name.is_empty())
    });
    let on_units = on_si
        .reform(|event: Event| event.target_unchecked_into::<HtmlSelectElement>().value() == "si");
    let detection = match chosen_encoding {
        Some(_) => say!(locale, "detect-encoding"),
        None => say!(locale, "detected-encoding", name = summary.encoding.as_str()),
    };
    let option = |name: &'static str| html! { <option value={name} selected={chosen_encoding.as_deref() == Some(name)}>{ name }</option> };
    html! {
        <footer class="status-bar">
            <ul>{ for facts.into_iter().filter(|fact| !fact.is_empty()).map(|fact| html! { <li title={fact.clone()}>{ fact }</li> }) }</ul>
            <label>
                <span>{ say!(locale, "units") }</span>
                <select onchange={on_units}>
                    <option value="written" selected={!*is_in_si}>{ say!(locale, "as-written") }</option>
                    <option value="si" selected={*is_in_si}>{ say!(locale, "in-si") }</option>
                </select>
            </label>
            <label>
                <span>{ say!(locale, "encoding") }</span>
                <select {onchange}>
                    <option value="" selected={chosen_encoding.is_none()}>{ detection }</option>
                    { for ENCODINGS.map(option) }
                </select>
            </label>
        </footer>
    }
}
