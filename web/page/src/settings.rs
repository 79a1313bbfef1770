//! The user's `steplens.toml`, which outlives the files that it is applied to.

use js_sys::Uint8Array;
use steplens_web_protocol::{error::WorkerError, files::InputFile};
use wasm_bindgen_futures::JsFuture;

/// A larger file cannot be a settings file.
const MAX_BYTES: f64 = 1e6;

/// The settings are read at once, since a browser will not read a file that changed after it was picked.
#[derive(Clone, PartialEq)]
pub struct SettingsFile {
    pub name: String,
    pub bytes: Vec<u8>,
}

impl SettingsFile {
    pub async fn read(file: &InputFile) -> Option<Self> {
        let handle = Some(&file.handle).filter(|handle| handle.size() <= MAX_BYTES)?;
        let buffer = JsFuture::from(handle.array_buffer()).await.ok()?;
        Some(Self { name: handle.name(), bytes: Uint8Array::new(&buffer).to_vec() })
    }
}

/// Settings that are refused are kept, as a schema may yet make them valid. The ones before apply meanwhile.
#[derive(Default)]
pub struct UserSettings {
    /// The latest first.
    pub candidates: Vec<SettingsFile>,
    /// Why the last check refused the first so many of them.
    errors: Vec<WorkerError>,
}

impl UserSettings {
    pub fn in_use(&self) -> Option<&SettingsFile> {
        self.candidates.get(self.errors.len())
    }

    pub fn refused(&self) -> Option<&SettingsFile> {
        self.candidates.first().filter(|_| !self.errors.is_empty())
    }

    pub fn add(&mut self, file: SettingsFile) {
        let before = self.in_use().filter(|it| **it != file).cloned();
        *self = Self { candidates: [file].into_iter().chain(before).collect(), errors: Vec::new() };
    }

    /// Drops the refused settings, or else all.
    pub fn remove(&mut self, is_only_refused: bool) {
        *self = Self {
            candidates: Vec::from_iter(self.in_use().filter(|_| is_only_refused).cloned()),
            errors: Vec::new(),
        };
    }

    /// Takes the errors of a check, and returns that of the latest settings if it is new.
    pub fn settle(&mut self, errors: Vec<WorkerError>) -> Option<WorkerError> {
        let new = errors.first().filter(|&error| self.errors.first() != Some(error)).cloned();
        self.errors = errors;
        new
    }
}

/// Whether a file holds settings: any `.toml` by itself, but only `steplens.toml` within a folder.
pub fn is_settings(file: &InputFile) -> bool {
    let path = file.path.to_lowercase();
    path.ends_with("/steplens.toml") || path.ends_with(".toml") && !path.contains('/')
}

/// Takes the settings out of what was dropped.
pub fn take_settings(files: &mut Vec<InputFile>) -> Option<InputFile> {
    files.extract_if(.., |file| is_settings(file)).min_by_key(|file| file.path.len())
}
