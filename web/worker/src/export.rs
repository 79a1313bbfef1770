//! Writes a table, the findings, the shapes or one part as a file for the user to save.

use steplens_base::Language;
use steplens_edit::Extract;
use steplens_model::{Address, wording::Words};
use steplens_shape::{Progress, export as shapes};
use steplens_views::table::{Arrangement, Kind, Table, View};
use steplens_web_protocol::{
    error::WorkerError,
    files::file_name,
    views::{Export, ExportShapes, ExportSubject, ExportedFile, ExportedShapes, ShapeFormat},
};

use crate::{port::report_progress, session::Session};

pub fn export(session: &Session, request: Export) -> Result<ExportedFile, WorkerError> {
    let Export { subject, format, language } = request;
    let (view, suffix) = match subject {
        ExportSubject::Table(Kind::Parts) => (&session.tables.parts.view, "parts"),
        ExportSubject::Table(Kind::Bill) => (&session.tables.bill.view, "bom"),
        ExportSubject::Table(Kind::Inspection) => (&session.tables.inspection.view, "inspection"),
        ExportSubject::Findings => (&findings(session, language), "findings"),
    };
    Ok(ExportedFile {
        name: format!("{}-{suffix}.{}", stem(session), format.extension()),
        bytes: view.export(format, language)?,
    })
}

pub fn export_shapes(
    session: &Session,
    ExportShapes { format, language }: ExportShapes,
) -> Result<ExportedShapes, WorkerError> {
    let report = |Progress { done, total }| {
        if done.is_multiple_of(total.div_ceil(100)) {
            report_progress(done as f32 / total.max(1) as f32);
        }
    };
    let options = shapes::Options { language, progress: Some(&report), ..Default::default() };
    let export = match format {
        ShapeFormat::Glb => shapes::glb(session.model, &options),
        ShapeFormat::Stl => shapes::stl(session.model, &options),
        ShapeFormat::Step(chosen) => return extract(session, chosen, language),
    }?;
    let name = format!("{}.{}", stem(session), format.extension());
    Ok(ExportedShapes {
        file: (!export.is_empty()).then_some(ExportedFile { name, bytes: export.bytes }),
        omissions: export.omissions.into_iter().map(|omission| omission.message).collect(),
    })
}

fn extract(
    session: &Session,
    chosen: Address,
    language: Language,
) -> Result<ExportedShapes, WorkerError> {
    let chosen = session.model.instance(chosen);
    let part = chosen
        .and_then(|it| it.cast().or_else(|| session.model.structure().as_usage(it)?.component()));
    let Some(part) = part else { return Ok(ExportedShapes { file: None, omissions: Vec::new() }) };
    let Extract { bytes, warnings, .. } = steplens_edit::extract(session.model, part, language)?;
    // The browser makes a file's name of any text.
    let name = format!("{}.stp", Words::new(session.model, language).part(part).0);
    Ok(ExportedShapes { file: Some(ExportedFile { name, bytes }), omissions: warnings })
}

/// The name of the model's file without its extension.
fn stem<'a>(session: &'a Session) -> &'a str {
    let name = file_name(&session.path);
    name.rsplit_once('.').map_or(name, |(stem, _)| stem)
}

fn findings(session: &Session, language: Language) -> View {
    let mut findings = session.explorer.findings(language);
    for finding in findings.iter_mut().filter(|finding| finding.path.is_empty()) {
        finding.path.clone_from(&session.path);
    }
    View::new(Table::of_findings(&findings, &[], language), &Arrangement::default())
}
