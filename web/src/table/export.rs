//! Saves a table or the findings as a file. The worker writes it, and it never leaves the browser.

use serde::{Deserialize, Serialize};
use steplens::{
    Language, say,
    table::{Arrangement, Format, Kind, Table, View},
};
use yew::prelude::*;

use super::menu::{close, menu};
use crate::{
    connection::Asker,
    download::{DOWNLOAD, download},
    files::without_folder,
    locale::Locale,
    protocol::Question,
    worker::Session,
};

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
        let name = without_folder(&session.name);
        let stem = name.rsplit_once('.').map_or(&*name, |(stem, _)| stem);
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
        let saved =
            file.and_then(|(name, bytes)| download(&name, &bytes[..].into()).map_err(unsaved));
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
