//! The user's `steplens.toml`, which outlives the files that it is applied to.

use js_sys::Uint8Array;
use wasm_bindgen_futures::JsFuture;

use crate::files::Given;

/// Anything longer is some other file.
const LONGEST: f64 = 1e6;

/// It is read at once, since a browser refuses to read a file that has changed since it was picked.
#[derive(Clone, PartialEq)]
pub struct SettingsFile {
    pub name: String,
    pub bytes: Vec<u8>,
}

impl SettingsFile {
    pub async fn read(given: &Given) -> Option<Self> {
        let file = Some(&given.file).filter(|file| file.size() <= LONGEST)?;
        let buffer = JsFuture::from(file.array_buffer()).await.ok()?;
        Some(Self { name: file.name(), bytes: Uint8Array::new(&buffer).to_vec() })
    }
}

/// Takes the settings out of what was dropped. Within a folder, only `steplens.toml` counts.
pub fn take_from(files: &mut Vec<Given>) -> Option<Given> {
    let is_settings = |given: &Given| {
        let path = given.path.to_lowercase();
        path.ends_with("/steplens.toml") || path.ends_with(".toml") && !path.contains('/')
    };
    files.extract_if(.., |given| is_settings(given)).min_by_key(|given| given.path.len())
}
