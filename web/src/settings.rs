//! The user's `steplens.toml`, which outlives the files that it is applied to.

use js_sys::Uint8Array;
use serde::{Deserialize, Serialize};
use steplens::Settings;
use wasm_bindgen_futures::JsFuture;

use crate::{
    files::Given,
    protocol::{Failure, Question},
    worker::Session,
};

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

/// Asks for a check with the bytes of a `steplens.toml`, which may be none.
#[derive(Serialize, Deserialize)]
pub struct Check(pub Vec<u8>);

impl Question for Check {
    /// Why the settings were refused, if they were. The check then had none.
    type Reply = Option<Failure>;

    fn answer(self, session: &mut Session) -> Self::Reply {
        let settings = Settings::for_schema(&self.0, session.model.schema());
        session.explorer.check(settings.as_ref().unwrap_or(&Settings::default()));
        settings.err().map(Failure::from)
    }
}

/// Within a folder, only `steplens.toml` counts.
pub fn is_settings(given: &Given) -> bool {
    let path = given.path.to_lowercase();
    path.ends_with("/steplens.toml") || path.ends_with(".toml") && !path.contains('/')
}

/// Takes the settings out of what was dropped.
pub fn take_from(files: &mut Vec<Given>) -> Option<Given> {
    files.extract_if(.., |given| is_settings(given)).min_by_key(|given| given.path.len())
}
