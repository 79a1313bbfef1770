//! The application protocols of the dictionary, and the names that files give them.

use super::Dictionary;

#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub enum Protocol {
    Ap203Edition1,
    Ap203Edition2,
    Ap209,
    Ap210,
    Ap214,
    Ap239,
    Ap242Edition1,
    Ap242Edition4,
    Pdm,
    /// The entities of the four standards that no protocol has. It builds on AP242 edition 4.
    Supplement,
    /// The records of the HEADER section.
    Header,
    /// The user's own schema.
    User(&'static Dictionary),
}

/// Fragments of FILE_SCHEMA names, drafts and vendors' own included. The first match decides.
const NAME_FRAGMENTS: [(&str, Protocol); 13] = [
    ("AP242", Protocol::Ap242Edition4),
    ("AUTOMOTIVE_DESIGN", Protocol::Ap214),
    ("AP214", Protocol::Ap214),
    ("CONFIG_CONTROL_DESIGN", Protocol::Ap203Edition1),
    ("CCD_", Protocol::Ap203Edition1),
    ("AP203", Protocol::Ap203Edition2),
    ("CONFIGURATION_CONTROL", Protocol::Ap203Edition2),
    ("AP209", Protocol::Ap209),
    ("STRUCTURAL_ANALYSIS_DESIGN", Protocol::Ap209),
    ("AP210", Protocol::Ap210),
    ("ELECTRONIC_ASSEMBLY_INTERCONNECT", Protocol::Ap210),
    ("AP239", Protocol::Ap239),
    ("PDM_SCHEMA", Protocol::Pdm),
];

impl Protocol {
    /// The protocols to search when the file's own schema lacks an entity, the widest first.
    pub const FALLBACKS: [Self; 10] = [
        Self::Ap242Edition4,
        Self::Ap242Edition1,
        Self::Ap214,
        Self::Ap203Edition2,
        Self::Ap203Edition1,
        Self::Ap209,
        Self::Ap210,
        Self::Ap239,
        Self::Pdm,
        Self::Supplement,
    ];

    /// The protocol that an identifier of FILE_SCHEMA means, such as `AUTOMOTIVE_DESIGN { 1 0 10303 214 3 1 1 }`.
    pub fn identify(identifier: &str) -> Option<Self> {
        let identifier = identifier.to_ascii_uppercase();
        let (_, protocol) =
            NAME_FRAGMENTS.into_iter().find(|(fragment, _)| identifier.contains(fragment))?;
        let version = identifier
            .split([' ', '{', '}'])
            .filter(|word| !word.is_empty())
            .skip_while(|&word| word != "442")
            .nth(1);
        Some(if protocol == Self::Ap242Edition4 && version == Some("1") {
            Self::Ap242Edition1
        } else {
            protocol
        })
    }

    pub fn label(self) -> &'static str {
        match self {
            Self::Ap203Edition1 => "AP203",
            Self::Ap203Edition2 => "AP203e2",
            Self::Ap209 => "AP209",
            Self::Ap210 => "AP210",
            Self::Ap214 => "AP214",
            Self::Ap239 => "AP239",
            Self::Ap242Edition1 | Self::Ap242Edition4 => "AP242",
            Self::Pdm => "PDM",
            Self::Supplement => "ISO 10303-41",
            Self::Header => "ISO 10303-21",
            Self::User(dictionary) => dictionary.name,
        }
    }

    /// The label, with the edition of the schema that the dictionary has.
    pub fn edition(self) -> &'static str {
        match self {
            Self::Ap203Edition1 => "AP203e1",
            Self::Ap209 => "AP209e2",
            Self::Ap210 => "AP210e3",
            Self::Ap214 => "AP214e3",
            Self::Ap239 => "AP239e1",
            Self::Ap242Edition1 => "AP242e1",
            Self::Ap242Edition4 => "AP242e4",
            Self::Pdm => "PDM 1.2",
            Self::Ap203Edition2 | Self::Supplement | Self::Header | Self::User(_) => self.label(),
        }
    }

    /// An identifier of FILE_SCHEMA without its object identifier.
    pub fn name_in(identifier: &str) -> &str {
        identifier.trim().split([' ', '{']).next().unwrap_or_default()
    }

    /// Whether `identifier` names the very schema that the dictionary has, and not a draft or an older one.
    pub fn is_named_by(self, identifier: &str) -> bool {
        let name = Self::name_in(identifier).to_ascii_uppercase();
        let is_long_form = name.starts_with(self.label().get(..5).unwrap_or_default())
            && name.ends_with("_MIM_LF");
        is_long_form
            || ["CONFIG_CONTROL_DESIGN", "AUTOMOTIVE_DESIGN", "PDM_SCHEMA"].contains(&&*name)
    }

    pub fn is_user_schema(self) -> bool {
        matches!(self, Self::User(_))
    }

    pub fn is_edition_of(self, other: Self) -> bool {
        self.label().get(..5) == other.label().get(..5)
    }

    /// Whether the protocol is among the schemas of a table line, where each is one letter.
    pub(super) fn is_in_schemas(self, letters: &str) -> bool {
        letters.contains(match self {
            Self::Ap203Edition1 => 'a',
            Self::Ap203Edition2 => 'b',
            Self::Ap209 => 'c',
            Self::Ap210 => 'd',
            Self::Ap214 => 'e',
            Self::Ap239 => 'f',
            Self::Ap242Edition1 => 'g',
            Self::Ap242Edition4 => 'h',
            Self::Pdm => 'i',
            Self::Supplement => return letters.contains(['h', 'j']),
            Self::Header => 'z',
            Self::User(_) => return true,
        })
    }
}

#[test]
fn names_drafts_and_editions_are_told_apart() {
    for (identifier, protocol) in [
        ("automotive_design", Some(Protocol::Ap214)),
        ("AUTOMOTIVE_DESIGN_CC1 { 1 2 10303 214 -1 1 3  2}", Some(Protocol::Ap214)),
        ("CCD_CLA_GVP_AST", Some(Protocol::Ap203Edition1)),
        ("CONFIGURATION_CONTROL_3D_DESIGN_ED2_MIM_LF", Some(Protocol::Ap203Edition2)),
        (
            "AP242_MANAGED_MODEL_BASED_3D_ENGINEERING_MIM_LF {1 0 10303 442 1 1 4}",
            Some(Protocol::Ap242Edition1),
        ),
        (
            "AP242_MANAGED_MODEL_BASED_3D_ENGINEERING_MIM_LF { 1 0 10303 442 3 1 4 }",
            Some(Protocol::Ap242Edition4),
        ),
        ("CCDCLG", None),
        ("", None),
    ] {
        assert_eq!(Protocol::identify(identifier), protocol, "{identifier}");
    }
}
