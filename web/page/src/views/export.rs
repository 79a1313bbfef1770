//! Saves a table or the findings as a file. The worker writes it, and it never leaves the browser.

use steplens_base::{Language, say};
use steplens_views::table::Format;
use steplens_web_protocol::{
    error::WorkerError,
    views::{Export, ExportSubject, ExportedFile},
};
use yew::prelude::*;

use crate::{
    connection::ModelClient,
    download::download,
    failure::Failure,
    locale::Locale,
    widgets::{
        icon::DOWNLOAD,
        menu::{close_menu, menu},
    },
};

#[derive(Properties, PartialEq)]
pub struct Props {
    pub client: ModelClient,
    pub language: Language,
    pub subject: ExportSubject,
}

#[function_component]
pub fn ExportMenu(&Props { ref client, language, subject }: &Props) -> Html {
    let locale = Locale(language);
    let failure = use_state(|| None);
    let set_failure = failure.setter();
    let on_file = Callback::from(move |reply| set_failure.set(save(reply).err()));
    let item = |format: Format, hint: &'static str| {
        let client = client.clone();
        let on_file = on_file.clone();
        let onclick = move |event: MouseEvent| {
            close_menu(&event);
            client.ask(Export { subject, format, language }, on_file.clone());
        };
        let name = format.extension().to_ascii_uppercase();
        html! { <button class="menu-item" {onclick}><strong>{ name }</strong>{ " " }<span class="muted">{ locale.text(hint) }</span></button> }
    };
    // Excel goes by the system's locale, which need not be that of the viewer.
    let mut csv = [(Language::English, "csv-commas"), (Language::Russian, "csv-semicolons")];
    if language == Language::Russian {
        csv.reverse();
    }
    let items = html! {
        <>
            { item(Format::Xlsx, "workbook") }
            { for csv.map(|(dialect, hint)| item(Format::Csv(dialect.into()), hint)) }
        </>
    };
    html! {
        <>
            { menu(DOWNLOAD, say!(locale, "export"), items) }
            if let Some(failure) = &*failure {
                <p class="export-error" role="alert">{ failure.text(language) }</p>
            }
        </>
    }
}

fn save(reply: Result<ExportedFile, WorkerError>) -> Result<(), Failure> {
    let ExportedFile { name, bytes } = reply.map_err(Failure::Worker)?;
    download(&name, &bytes.as_slice().into()).map_err(|_| Failure::NotSaved)
}
