//! Writes a table, or the findings, as a file for the user to save.

use steplens_base::Language;
use steplens_views::table::{Arrangement, Kind, Table, View};
use steplens_web_protocol::{
    error::WorkerError,
    files::file_name,
    views::{Export, ExportSubject, ExportedFile},
};

use crate::session::Session;

pub fn export(session: &Session, request: Export) -> Result<ExportedFile, WorkerError> {
    let Export { subject, format, language } = request;
    let (view, suffix) = match subject {
        ExportSubject::Table(Kind::Parts) => (&session.tables.parts.view, "parts"),
        ExportSubject::Table(Kind::Bill) => (&session.tables.bill.view, "bom"),
        ExportSubject::Findings => (&findings(session, language), "findings"),
    };
    let name = file_name(&session.path);
    let stem = name.rsplit_once('.').map_or(name, |(stem, _)| stem);
    Ok(ExportedFile {
        name: format!("{stem}-{suffix}.{}", format.extension()),
        bytes: view.export(format, language)?,
    })
}

fn findings(session: &Session, language: Language) -> View {
    let mut findings = session.explorer.findings(language);
    for finding in findings.iter_mut().filter(|finding| finding.path.is_empty()) {
        finding.path.clone_from(&session.path);
    }
    View::new(Table::of_findings(&findings, &[], language), &Arrangement::default())
}
