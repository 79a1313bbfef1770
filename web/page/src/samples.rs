//! The models that come with the site.

use steplens_base::say;

use crate::locale::Locale;

#[derive(Clone, Copy, PartialEq)]
pub struct Sample {
    pub file_name: &'static str,
    title: &'static str,
}

impl Sample {
    pub const HATCH: Self = Self { file_name: "hatch.stp", title: "sample-hatch" };
    pub const BUSHING: Self = Self { file_name: "bushing.stp", title: "sample-bushing" };
    pub const SHACKLE: Self = Self { file_name: "shackle.stp", title: "sample-shackle" };
    pub const FAULTY: Self = Self { file_name: "faulty-export.stp", title: "sample-faulty" };

    /// Small samples, each of which shows one concept of the standards.
    pub const IDEAS: [Self; 6] = [
        Self { file_name: "management.stp", title: "sample-management" },
        Self { file_name: "effectivities.stp", title: "sample-effectivities" },
        Self { file_name: "tolerances.stp", title: "sample-tolerances" },
        Self { file_name: "uncertainty.stp", title: "sample-uncertainty" },
        Self { file_name: "mirrored-part.stp", title: "sample-mirrored" },
        Self { file_name: "gasket-association.stp", title: "sample-association" },
    ];

    pub fn title(self, locale: Locale) -> String {
        locale.text(self.title)
    }

    /// The samples that get a card, each with its description.
    pub fn featured(locale: Locale) -> [(Self, String); 4] {
        [
            (Self::HATCH, say!(locale, "sample-hatch-about")),
            (Self::BUSHING, say!(locale, "sample-bushing-about")),
            (Self::SHACKLE, say!(locale, "sample-shackle-about")),
            (Self::FAULTY, say!(locale, "sample-faulty-about")),
        ]
    }
}
