//! Reads the user's files into a model, an editor or a schema, and reports the progress.

use std::cell::Cell;

use js_sys::JsString;
use steplens_check::Schema;
use steplens_edit::Editor;
use steplens_model::{Model, Reader};
use steplens_web_protocol::{error::WorkerError, files::InputFile, opening::SHARE_BEFORE_RULES};

use crate::{files::read_bytes, port::report_progress};

/// The share of a file's progress that copying its bytes takes. Scanning them takes the rest.
const COPY_SHARE: f32 = 0.3;

/// The browser's own normalisation, which saves downloading Unicode's tables.
fn composed(name: &str) -> String {
    JsString::from(name).normalize("NFC").into()
}

/// The files to read, and how to read them.
pub struct Loader<'a> {
    pub files: &'a [InputFile],
    pub encoding: Option<&'a str>,
    pub schema: Option<&'a Schema>,
}

impl Loader<'_> {
    pub fn model(&self) -> Result<Model, WorkerError> {
        let progress = Progress::start(self);
        let reader = self.reader(&progress)?;
        if let [only] = self.files {
            let bytes = progress.read(only)?;
            // A zip is read like a folder. A lone file is not expected to bring its parts.
            let model = if bytes.starts_with(b"PK") {
                reader.read_following(&only.path, bytes, composed, |_| None)
            } else {
                reader.read(bytes)
            };
            return Ok(model?);
        }
        let paths: Vec<&str> = self.files.iter().map(|file| file.path.as_str()).collect();
        let mut read_error = None;
        let model = reader.read_all(&paths, composed, |path| {
            let file = self.files.iter().find(|file| file.path == path)?;
            progress.read(file).map_err(|error| read_error = Some(error)).ok()
        });
        read_error.map_or(model.map_err(WorkerError::from), Err)
    }

    /// Opens the first file for editing.
    pub fn editor(&self) -> Result<Editor, WorkerError> {
        let file = self.files.first().ok_or(WorkerError::UnreadableFile)?;
        let progress = Progress::start(self);
        Ok(Editor::read(self.reader(&progress)?, progress.read(file)?)?)
    }

    fn reader<'p>(&self, progress: &'p Progress) -> Result<Reader<'p>, WorkerError> {
        Ok(Reader {
            encoding: self.encoding.map(str::parse).transpose()?,
            protocol: self.schema.map(Schema::protocol),
            progress: Some(Box::new(|scanned| {
                progress.report(COPY_SHARE + (1.0 - COPY_SHARE) * scanned)
            })),
        })
    }
}

/// Loads the user's EXPRESS schema, if `files` has one.
pub fn load_schema(files: &[InputFile]) -> Result<Option<Schema>, WorkerError> {
    if files.is_empty() {
        return Ok(None);
    }
    report_progress(0.0);
    let read = |file: &InputFile| Ok((file.path.clone(), read_bytes(&file.handle, |_| {})?));
    let texts = files.iter().map(read).collect::<Result<Vec<_>, WorkerError>>()?;
    Ok(Some(Schema::load(&texts)?))
}

/// Reports that a fraction of the schema's rules has been evaluated.
pub fn report_rule_progress(done: f32) {
    report_progress(SHARE_BEFORE_RULES + (1.0 - SHARE_BEFORE_RULES) * done);
}

/// Divides the progress bar among the files, by their sizes.
struct Progress {
    /// The share of the bar that one byte has.
    share_per_byte: f64,
    /// The size of the files that have been read.
    finished_bytes: Cell<f64>,
    /// The size of the file that is being read.
    current_bytes: Cell<f64>,
}

impl Progress {
    fn start(loader: &Loader) -> Self {
        report_progress(0.0);
        let share = if loader.schema.is_some() { SHARE_BEFORE_RULES } else { 1.0 };
        let total_bytes: f64 = loader.files.iter().map(|file| file.handle.size()).sum();
        Self {
            share_per_byte: f64::from(share) / total_bytes.max(1.0),
            finished_bytes: Cell::new(0.0),
            current_bytes: Cell::new(0.0),
        }
    }

    /// Moves on to the next file, and gives its bytes.
    fn read(&self, file: &InputFile) -> Result<Vec<u8>, WorkerError> {
        let previous_bytes = self.current_bytes.replace(file.handle.size());
        self.finished_bytes.update(|bytes| bytes + previous_bytes);
        read_bytes(&file.handle, |copied| self.report(COPY_SHARE * copied))
    }

    /// Reports that a fraction of the current file is done.
    fn report(&self, fraction: f32) {
        let bytes = self.finished_bytes.get() + self.current_bytes.get() * f64::from(fraction);
        report_progress((bytes * self.share_per_byte) as f32);
    }
}
