//! Why a file could not be opened, edited or saved.

use steplens_base::{Language, say};
use steplens_web_protocol::error::{Diagnostic, WorkerError};

use crate::{CATALOG, locale::Locale};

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
    EmptyFolder,
    /// A file came with a model and was taken for its schema, but does not load as one.
    SchemaLeftOut(Box<Failure>),
    /// An address or an attribute selects what the model does not have, and why.
    NotFound(String),
    UnknownCamera,
    /// The model has no saved view of that name, but has these.
    UnknownSavedView(Vec<String>),
    Worker(WorkerError),
}

impl Failure {
    /// The `code` of the element's `error` event.
    pub fn code(&self) -> &str {
        match self.cause() {
            Cause::Key(key) | Cause::Detailed(key, _) => key,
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

    /// What comes before the cause, in a notice about the file or the attribute `name`.
    pub fn headline(&self, name: &str, locale: Locale) -> String {
        match self {
            Self::EmptyFolder => say!(locale, "nothing-to-open"),
            Self::SchemaLeftOut(_) => say!(locale, "schema-left-out", name = name),
            _ if self.is_about_place() => say!(locale, "cannot-show", name = name),
            _ => say!(locale, "cannot-open", name = name),
        }
    }

    /// Whether the model is open, and only lacks what an address or an attribute names.
    pub fn is_about_place(&self) -> bool {
        matches!(self, Self::NotFound(_) | Self::UnknownCamera | Self::UnknownSavedView(_))
    }

    /// Each mistake of a schema starts a new line.
    pub fn text(&self, language: Language) -> String {
        match self.cause() {
            Cause::Key(key) => Locale(language).text(key),
            Cause::Detailed(key, detail) => {
                CATALOG.message(key).with("detail", detail).text(Locale(language))
            }
            Cause::One(diagnostic) => diagnostic.message.text(language),
            Cause::List(mistakes) => {
                let line = |mistake: &Diagnostic| format!("\n{}", mistake.message.text(language));
                mistakes.iter().map(line).collect()
            }
        }
    }

    fn diagnostic(&self) -> Option<&Diagnostic> {
        match self.cause() {
            Cause::Key(_) | Cause::Detailed(..) => None,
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
            Self::EmptyFolder => Cause::Key("empty-folder"),
            // A file that is no schema at all has a mistake in every line.
            Self::SchemaLeftOut(inner) => inner.diagnostic().map_or(inner.cause(), Cause::One),
            Self::NotFound(cause) => Cause::Detailed("select-not-found", cause.clone()),
            Self::UnknownCamera => Cause::Key("unknown-camera"),
            Self::UnknownSavedView(names) if names.is_empty() => Cause::Key("no-saved-views"),
            Self::UnknownSavedView(names) => {
                Cause::Detailed("unknown-saved-view", names.join(", "))
            }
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
    /// The same, with the text of its argument.
    Detailed(&'static str, String),
    One(&'a Diagnostic),
    List(&'a [Diagnostic]),
}
