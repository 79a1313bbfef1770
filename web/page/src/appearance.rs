//! The settings that the host decides.

use steplens_base::Language;
use steplens_check::Profile;

#[derive(Default)]
pub struct Appearance {
    pub language: Language,
    pub theme: Theme,
    /// The side panes to show, as the element's `panes` attribute names them.
    pub panes: Option<String>,
    /// Whether editing and comparing are offered.
    pub is_editable: bool,
    /// The one thing that an element shows, with no bars around it.
    pub bare: Option<Bare>,
    /// The element's attributes of these names.
    pub camera: String,
    pub saved_view: String,
    pub profile: Option<Profile>,
}

impl Appearance {
    pub fn profile_named(name: &str) -> Option<Profile> {
        match name.trim() {
            "import" => Some(Profile::Import),
            "standard" => Some(Profile::Standard),
            _ => None,
        }
    }
}

#[derive(Clone, Copy, PartialEq)]
pub enum Bare {
    Model,
    /// The tree, or whichever other view is chosen.
    View,
}

impl Bare {
    pub fn named(name: &str) -> Self {
        if name.trim().eq_ignore_ascii_case("tree") { Self::View } else { Self::Model }
    }
}

#[derive(Clone, Copy, Default, PartialEq)]
pub enum Theme {
    /// The theme of the system, or of the page around an element.
    #[default]
    Auto,
    Light,
    Dark,
}

impl Theme {
    pub fn named(name: &str) -> Self {
        [Self::Light, Self::Dark].into_iter().find(|theme| theme.name() == name).unwrap_or_default()
    }

    pub fn name(self) -> &'static str {
        match self {
            Self::Auto => "auto",
            Self::Light => "light",
            Self::Dark => "dark",
        }
    }
}
