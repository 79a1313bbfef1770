//! The sections of a specification: which a component is in, and where within it.

use steplens_base::{LANGUAGES, Message, message};
use steplens_model::{
    Model, dictionary::attribute, entities::product::Definition, wording::meaningful,
};
use steplens_report::BillRow;

use crate::{fold::fold, table::cell::natural_sort_key};

/// In the order of the form.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord)]
pub enum Section {
    Documents,
    Complexes,
    Assemblies,
    #[default]
    Parts,
    StandardItems,
    OtherItems,
    Materials,
    Kits,
}

/// The series of standards, each with its rank: interstate, national and international, of an industry, of an organisation.
#[rustfmt::skip]
const SERIES: [(&str, u8); 19] = [
    ("ГОСТ Р ИСО", 1), ("ГОСТ Р", 1), ("ГОСТ ISO", 0), ("ГОСТ", 0), ("GOST R", 1), ("GOST", 0), ("ISO", 1), ("ИСО", 1),
    ("DIN", 1), ("EN", 1), ("ANSI B", 1), ("ASME B", 1), ("JIS B", 1), ("GB/T", 1), ("BS", 1), ("ОСТ", 2), ("OST", 2),
    ("СТП", 3), ("СТО", 3),
];

impl Section {
    const ALL: [Self; 8] = [
        Self::Documents,
        Self::Complexes,
        Self::Assemblies,
        Self::Parts,
        Self::StandardItems,
        Self::OtherItems,
        Self::Materials,
        Self::Kits,
    ];

    pub fn heading(self) -> Message {
        match self {
            Self::Documents => message!("eskd-documents"),
            Self::Complexes => message!("eskd-complexes"),
            Self::Assemblies => message!("eskd-assemblies"),
            Self::Parts => message!("eskd-parts"),
            Self::StandardItems => message!("eskd-standard-items"),
            Self::OtherItems => message!("eskd-other-items"),
            Self::Materials => message!("eskd-materials"),
            Self::Kits => message!("eskd-kits"),
        }
    }

    /// The section of this name, in either language.
    pub fn named(name: &str) -> Option<Self> {
        let is_called = |heading: String| heading.split(" / ").any(|it| fold(it) == fold(name));
        Self::ALL
            .into_iter()
            .find(|it| LANGUAGES.into_iter().any(|language| is_called(it.heading().text(language))))
    }

    /// A part with a designation of its own is made to a drawing, even if its name cites the standard of its stock.
    pub fn inferred(
        model: &Model,
        part: Option<Definition>,
        row: &BillRow,
        designation: &str,
        name: &str,
    ) -> Self {
        let text = format!("{name} {designation}");
        let source = part.and_then(Definition::version).and_then(|version| {
            version.get(attribute!(product_definition_formation_with_specified_source.make_or_buy))
        });
        let is_bought = source.is_some_and(|it| it.is_item("bought"))
            || cited(&text.to_uppercase(), "ТУ").is_some();
        match part {
            _ if row.unit.is_some() => Self::Materials,
            Some(part) if part.is_document() => Self::Documents,
            _ if !is_designation(designation) && standard(&text).is_some() => Self::StandardItems,
            _ if !is_designation(designation) && is_bought => Self::OtherItems,
            _ if name.to_lowercase().starts_with("комплект ") => Self::Kits,
            Some(part) if model.structure().is_assembly(part) => Self::Assemblies,
            _ => Self::Parts,
        }
    }

    pub fn has_positions(self) -> bool {
        !matches!(self, Self::Documents | Self::Kits)
    }

    /// Bought items and materials go by their names alone.
    pub fn has_designations(self) -> bool {
        !matches!(self, Self::StandardItems | Self::OtherItems | Self::Materials)
    }

    /// The key of an entry's place. Standard items go by the rank of their standard, their kind, that
    /// standard's number and their sizes. Others go by designation, and those without one come last.
    pub fn order(self, designation: &str, name: &str) -> (u8, [String; 3]) {
        let key = |text: &str| natural_sort_key(&text.to_lowercase().replace('ё', "е"));
        match standard(name).filter(|_| self == Self::StandardItems) {
            Some((rank, number)) => {
                (rank, [name.split(' ').next().unwrap_or_default(), &number, name].map(key))
            }
            None if designation.is_empty() => (u8::MAX, [name, "", ""].map(key)),
            None => (0, [designation, name, ""].map(key)),
        }
    }
}

/// The rank of the standard that a text cites, and its number.
fn standard(text: &str) -> Option<(u8, String)> {
    let text = text.to_uppercase().replace('_', " ");
    SERIES.into_iter().find_map(|(series, rank)| Some((rank, cited(&text, series)?.to_owned())))
}

/// The number after `series`, where that is a word of its own.
fn cited<'t>(text: &'t str, series: &str) -> Option<&'t str> {
    text.match_indices(series).find_map(|(at, _)| {
        let number = text[at + series.len()..].trim_start().split(' ').next()?;
        let has_digits = number.starts_with(|c: char| c.is_ascii_digit()) && number.len() > 1;
        (has_digits && !text[..at].ends_with(char::is_alphabetic)).then_some(number)
    })
}

/// Whether a text is like АБВГ.301111.001, with at least three groups of which the last two start with digits.
fn is_designation(text: &str) -> bool {
    let is_number = |group: &&str| group.starts_with(|c: char| c.is_ascii_digit());
    let groups = Vec::from_iter(text.split('.'));
    !text.contains(' ')
        && groups.len() >= 3
        && groups[groups.len() - 2..].iter().all(is_number)
        && text.len() >= 8
}

/// Many writers give a part's file name for both, as in "АБВГ.301111.001 - Кронштейн".
pub fn designation_and_name(id: &str, name: &str) -> (String, String) {
    let id = meaningful(id).filter(|id| id != name);
    let in_name = name.split_once([' ', '_']).filter(|(first, _)| {
        is_designation(first) && id.as_deref().is_none_or(|id| id.starts_with(first))
    });
    match in_name {
        Some((designation, rest)) => {
            (designation.to_owned(), rest.trim_start_matches([' ', '-', '–', '—', '_']).to_owned())
        }
        None if id.is_none() && is_designation(name) => (name.to_owned(), String::new()),
        None => (id.unwrap_or_default(), name.to_owned()),
    }
}
