//! The models that come with the site.

use gloo::net::http::Request;
use js_sys::{Array, Uint8Array};
use steplens::say;
use web_sys::File;

use crate::locale::Locale;

#[derive(Clone, Copy, PartialEq)]
pub enum Sample {
    Hatch,
    Shackle,
    FaultyExport,
}

impl Sample {
    pub const ALL: [Self; 3] = [Self::Hatch, Self::Shackle, Self::FaultyExport];

    pub fn file_name(self) -> &'static str {
        match self {
            Self::Hatch => "hatch.stp",
            Self::Shackle => "shackle.stp",
            Self::FaultyExport => "faulty-export.stp",
        }
    }

    /// Its title, and what it shows.
    pub fn words(self, locale: Locale) -> (String, String) {
        match self {
            Self::Hatch => (say!(locale, "sample-hatch"), say!(locale, "sample-hatch-about")),
            Self::Shackle => (say!(locale, "sample-shackle"), say!(locale, "sample-shackle-about")),
            Self::FaultyExport => {
                (say!(locale, "sample-faulty"), say!(locale, "sample-faulty-about"))
            }
        }
    }

    pub async fn fetch(self) -> Option<File> {
        let response = Request::get(&format!("samples/{}", self.file_name()))
            .send()
            .await
            .ok()
            .filter(|it| it.ok())?;
        let bytes = Uint8Array::from(response.binary().await.ok()?.as_slice());
        File::new_with_u8_array_sequence(&Array::of1(&bytes), self.file_name()).ok()
    }
}
