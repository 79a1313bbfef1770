//! The models that come with the site.

use gloo::net::http::Request;
use js_sys::{Array, Uint8Array};
use steplens::{message::Message, say};
use web_sys::File;

use crate::{files::Given, locale::Locale};

#[derive(Clone, Copy, PartialEq)]
pub struct Sample {
    pub file_name: &'static str,
    title: &'static str,
}

impl Sample {
    pub const HATCH: Self = Self { file_name: "hatch.stp", title: "sample-hatch" };
    pub const SHACKLE: Self = Self { file_name: "shackle.stp", title: "sample-shackle" };
    pub const FAULTY: Self = Self { file_name: "faulty-export.stp", title: "sample-faulty" };

    /// Each shows one idea of the standards.
    pub const IDEAS: [Self; 6] = [
        Self { file_name: "management.stp", title: "sample-management" },
        Self { file_name: "effectivities.stp", title: "sample-effectivities" },
        Self { file_name: "tolerances.stp", title: "sample-tolerances" },
        Self { file_name: "uncertainty.stp", title: "sample-uncertainty" },
        Self { file_name: "mirrored-part.stp", title: "sample-mirrored" },
        Self { file_name: "gasket-association.stp", title: "sample-association" },
    ];

    pub fn title(self, locale: Locale) -> String {
        locale.say(&Message { key: self.title, arguments: Vec::new() })
    }

    /// The three that get a card, with what each shows.
    pub fn featured(locale: Locale) -> [(Self, String); 3] {
        [
            (Self::HATCH, say!(locale, "sample-hatch-about")),
            (Self::SHACKLE, say!(locale, "sample-shackle-about")),
            (Self::FAULTY, say!(locale, "sample-faulty-about")),
        ]
    }

    pub async fn fetch(self) -> Option<Given> {
        let response = Request::get(&format!("samples/{}", self.file_name))
            .send()
            .await
            .ok()
            .filter(|it| it.ok())?;
        let bytes = Uint8Array::from(response.binary().await.ok()?.as_slice());
        Some(Given::new(
            self.file_name,
            File::new_with_u8_array_sequence(&Array::of1(&bytes), self.file_name).ok()?,
        ))
    }
}
