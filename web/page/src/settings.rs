//! The user's `steplens.toml`, which outlives the files that it is applied to.

use js_sys::Uint8Array;
use steplens_web_protocol::files::InputFile;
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

/// Whether a file holds settings: any `.toml` by itself, but only `steplens.toml` within a folder.
pub fn is_settings(file: &InputFile) -> bool {
    let path = file.path.to_lowercase();
    path.ends_with("/steplens.toml") || path.ends_with(".toml") && !path.contains('/')
}

/// Takes the settings out of what was dropped.
pub fn take_settings(files: &mut Vec<InputFile>) -> Option<InputFile> {
    files.extract_if(.., |file| is_settings(file)).min_by_key(|file| file.path.len())
}
