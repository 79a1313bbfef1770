//! The user's files, as handles. A worker reads the bytes itself, so the page never holds them.

use js_sys::JsString;
use serde::{Deserialize, Serialize};
use web_sys::File;

/// A file that was picked, dropped or downloaded.
#[derive(Clone, PartialEq, Serialize, Deserialize)]
pub struct InputFile {
    /// The file's name, after its folders if a whole folder was opened.
    pub path: String,
    #[serde(with = "serde_wasm_bindgen::preserve")]
    pub handle: File,
}

impl InputFile {
    /// Normalizes the path: macOS spells "й" in a file name as two characters, and a reference in a
    /// STEP file spells it as one.
    pub fn new(path: &str, handle: File) -> Self {
        Self { path: JsString::from(path.trim_start_matches('/')).normalize("NFC").into(), handle }
    }

    pub fn name(&self) -> String {
        file_name(&self.path).to_owned()
    }
}

/// The last part of a path.
pub fn file_name(path: &str) -> &str {
    path.rsplit_once('/').map_or(path, |(_, name)| name)
}
