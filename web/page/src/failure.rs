//! Why a file could not be opened, edited or saved.

use steplens_base::Language;
use steplens_web_protocol::error::{Diagnostic, WorkerError};

use crate::locale::Locale;

/// A failure is put into words only when it is shown, since the user may switch the language meanwhile.
#[derive(Clone, PartialEq)]
pub enum Failure {
    DownloadFailed,
    /// The full worker could not be downloaded for editing or comparing.
    EditorMissing,
    /// The full worker could not be downloaded for a schema.
    CheckerMissing,
    /// The full worker could not be downloaded for an export of the shapes.
    ExporterMissing,
    WorkerMissing,
    WorkerStopped,
    NotSaved,
    /// A table came, and there is no model that it could edit.
    TableWithoutModel,
    Worker(WorkerError),
}

impl Failure {
    /// The `code` of the element's `error` event.
    pub fn code(&self) -> &str {
        match self.cause() {
            Cause::Key(key) => key,
            _ => self.diagnostic().map_or("", |diagnostic| &diagnostic.code),
        }
    }

    /// The file at fault, if it belongs to a schema.
    pub fn file(&self) -> Option<&str> {
        self.diagnostic()?.file.as_deref()
    }

    pub fn line(&self) -> Option<usize> {
        self.diagnostic()?.line
    }

    /// Each mistake of a schema starts a new line.
    pub fn text(&self, language: Language) -> String {
        match self.cause() {
            Cause::Key(key) => Locale(language).text(key),
            Cause::One(diagnostic) => diagnostic.message.text(language),
            Cause::List(mistakes) => {
                let line = |mistake: &Diagnostic| format!("\n{}", mistake.message.text(language));
                mistakes.iter().map(line).collect()
            }
        }
    }

    fn diagnostic(&self) -> Option<&Diagnostic> {
        match self.cause() {
            Cause::Key(_) => None,
            Cause::One(diagnostic) => Some(diagnostic),
            Cause::List(mistakes) => mistakes.first(),
        }
    }

    fn cause(&self) -> Cause<'_> {
        match self {
            Self::DownloadFailed => Cause::Key("download-failed"),
            Self::EditorMissing => Cause::Key("editor-missing"),
            Self::CheckerMissing => Cause::Key("checker-missing"),
            Self::ExporterMissing => Cause::Key("exporter-missing"),
            Self::WorkerMissing => Cause::Key("worker-missing"),
            Self::WorkerStopped => Cause::Key("worker-stopped"),
            Self::TableWithoutModel => Cause::Key("table-without-model"),
            Self::NotSaved => Cause::Key("not-saved"),
            Self::Worker(WorkerError::TooLarge) => Cause::Key("too-large"),
            Self::Worker(WorkerError::UnreadableFile) => Cause::Key("unreadable-file"),
            Self::Worker(WorkerError::Library(diagnostic)) => Cause::One(diagnostic),
            Self::Worker(WorkerError::Schema(mistakes)) => Cause::List(mistakes),
        }
    }
}

/// Where the code and the text of a failure come from.
enum Cause<'a> {
    /// A key of the page's catalog, which is the code too.
    Key(&'static str),
    One(&'a Diagnostic),
    List(&'a [Diagnostic]),
}
