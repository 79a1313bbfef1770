//! Saves a table or the findings as a file. The worker writes it, and it never leaves the browser.

use js_sys::{Array, Uint8Array};
use serde::{Deserialize, Serialize};
use steplens::{
    Language, say,
    table::{Arrangement, Format, Kind, Table, View},
};
use wasm_bindgen::{JsCast, JsValue, closure::Closure};
use web_sys::{Blob, BlobPropertyBag, HtmlElement, Url};
use yew::prelude::*;

use super::menu::{close, menu};
use crate::{connection::Asker, locale::Locale, protocol::Question, worker::Session};

const DOWNLOAD: &str = "M8 2v8M5 7l3 3 3-3M3 11v2.5h10V11";

/// A browser may read the file only after it has asked where to save it.
const KEPT_MILLISECONDS: i32 = 60_000;

#[derive(Serialize, Deserialize)]
pub struct ExportQuestion(Option<Kind>, Format, Language);

impl Question for ExportQuestion {
    /// The name and the bytes of the file, or why there is none.
    type Reply = Result<(String, Vec<u8>), String>;

    fn answer(self, session: &mut Session) -> Self::Reply {
        let Self(table, format, language) = self;
        let (view, suffix) = match table {
            Some(kind) => (&session.tables[kind as usize].view, ["parts", "bom"][kind as usize]),
            None => (&findings(session, language), "findings"),
        };
        let bytes = view.export(format, language).map_err(|error| error.message(language))?;
        let name = session.name.rsplit('/').next().unwrap_or_default();
        let stem = name.rsplit_once('.').map_or(name, |(stem, _)| stem);
        Ok((format!("{stem}-{suffix}.{}", format.extension()), bytes))
    }
}

fn findings(session: &Session, language: Language) -> View {
    let mut findings = session.explorer.findings(language);
    for finding in findings.iter_mut().filter(|finding| finding.path.is_empty()) {
        finding.path.clone_from(&session.name);
    }
    View::new(Table::of_findings(&findings, &[], language), &Arrangement::default())
}

#[derive(Properties, PartialEq)]
pub struct Props {
    pub asker: Asker,
    pub language: Language,
    /// `None` stands for the findings.
    pub table: Option<Kind>,
}

#[function_component]
pub fn Export(&Props { ref asker, language, table }: &Props) -> Html {
    let (locale, refusal) = (Locale(language), use_state(String::new));
    let on_refusal = refusal.setter();
    let on_file = Callback::from(move |file: <ExportQuestion as Question>::Reply| {
        let unsaved = |_| say!(locale, "not-saved");
        let saved = file.and_then(|(name, bytes)| save(&name, &bytes).map_err(unsaved));
        on_refusal.set(saved.err().unwrap_or_default());
    });
    let item = |format: Format, hint: &'static str| {
        let (asker, on_file) = (asker.clone(), on_file.clone());
        let onclick = move |event: MouseEvent| {
            close(&event);
            asker.ask(ExportQuestion(table, format, language), on_file.clone());
        };
        let name = format.extension().to_ascii_uppercase();
        html! { <button class="menu-item" {onclick}><strong>{ name }</strong>{ " " }<span class="muted">{ locale.word(hint) }</span></button> }
    };
    // Excel goes by the system's locale, which need not be that of the viewer.
    let mut csv = [(Language::English, "csv-commas"), (Language::Russian, "csv-semicolons")];
    if language == Language::Russian {
        csv.reverse();
    }
    let items = html! {
        <>
            { item(Format::Xlsx, "workbook") }
            { for csv.map(|(ways, hint)| item(Format::Csv(ways.into()), hint)) }
        </>
    };
    html! {
        <>
            { menu(DOWNLOAD, say!(locale, "export"), items) }
            if !refusal.is_empty() {
                <p class="export-refusal" role="alert">{ &*refusal }</p>
            }
        </>
    }
}

fn save(name: &str, bytes: &[u8]) -> Result<(), JsValue> {
    // Without a type, a browser may guess one from the content and rename the file.
    let options = BlobPropertyBag::new();
    options.set_type("application/octet-stream");
    let parts = Array::of1(&Uint8Array::from(bytes));
    let blob = Blob::new_with_u8_array_sequence_and_options(&parts, &options)?;
    let url = Url::create_object_url_with_blob(&blob)?;
    let window = web_sys::window().ok_or(JsValue::NULL)?;
    let link: HtmlElement =
        window.document().ok_or(JsValue::NULL)?.create_element("a")?.unchecked_into();
    link.set_attribute("href", &url)?;
    link.set_attribute("download", name)?;
    link.click();
    let release = Closure::once_into_js(move || _ = Url::revoke_object_url(&url));
    window.set_timeout_with_callback_and_timeout_and_arguments_0(
        release.unchecked_ref(),
        KEPT_MILLISECONDS,
    )?;
    Ok(())
}
