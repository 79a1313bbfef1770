//! Semantic PMI as a drawing would write it: "⌀25 +0.1/−0.05 mm", "⌖ ⌀0.1 mm Ⓜ | A | B".

use steplens_base::{Localize, say};

use super::{Words, joined, meaningful};
use crate::{
    dictionary::{Entity, entity},
    entities::{
        annotation::{Annotation, DatumReference, Dimension, Tolerance},
        item::Quantity,
    },
};

/// Each kind of geometric tolerance, with its symbol in ISO 1101.
const TOLERANCES: [(Entity, &str, &str); 15] = [
    (entity!(straightness_tolerance), "straightness", "⏤"),
    (entity!(flatness_tolerance), "flatness", "⏥"),
    (entity!(roundness_tolerance), "roundness", "○"),
    (entity!(cylindricity_tolerance), "cylindricity", "⌭"),
    (entity!(line_profile_tolerance), "line profile", "⌒"),
    (entity!(surface_profile_tolerance), "surface profile", "⌓"),
    (entity!(parallelism_tolerance), "parallelism", "∥"),
    (entity!(perpendicularity_tolerance), "perpendicularity", "⟂"),
    (entity!(angularity_tolerance), "angularity", "∠"),
    (entity!(position_tolerance), "position", "⌖"),
    (entity!(concentricity_tolerance), "concentricity", "◎"),
    (entity!(coaxiality_tolerance), "coaxiality", "◎"),
    (entity!(symmetry_tolerance), "symmetry", "⌯"),
    (entity!(circular_runout_tolerance), "circular runout", "↗"),
    (entity!(total_runout_tolerance), "total runout", "⌰"),
];

/// The symbol before the number, by the name of a dimension or the form of a zone.
const PREFIXES: [(&str, &str); 7] = [
    ("diameter", "⌀"),
    ("radius", "R"),
    ("spherical diameter", "S⌀"),
    ("spherical radius", "SR"),
    ("cylindrical or circular", "⌀"),
    ("cylindrical", "⌀"),
    ("spherical", "S⌀"),
];

const MODIFIERS: [(&str, &str); 5] = [
    ("maximum_material", "Ⓜ"),
    ("least_material", "Ⓛ"),
    ("free_state", "Ⓕ"),
    ("tangent_plane", "Ⓣ"),
    ("reciprocity", "Ⓡ"),
];

fn prefix(name: &str) -> &'static str {
    PREFIXES.into_iter().find(|(known, _)| *known == name.trim()).map_or("", |(_, prefix)| prefix)
}

/// The characteristic that an annotation controls, in the standard's English: `diameter`, `flatness`,
/// `datum`.
pub fn characteristic(annotation: Annotation, dimension: Option<&Dimension>) -> String {
    let tolerance =
        TOLERANCES.into_iter().find(|(kind, ..)| annotation.is_a(*kind)).map(|(_, name, _)| name);
    match dimension {
        Some(dimension) => meaningful(&dimension.name).unwrap_or_else(|| "dimension".to_owned()),
        None if annotation.is_a(entity!(datum)) => "datum".to_owned(),
        None => tolerance.unwrap_or("tolerance").to_owned(),
    }
}

impl<'a> Words<'a> {
    /// The label and the value of an annotation.
    pub fn annotation(self, annotation: Annotation<'a>) -> (String, String) {
        let dimension = annotation.dimension(self.model);
        let label = self.term(&characteristic(annotation, dimension.as_ref()));
        let symbol = TOLERANCES
            .into_iter()
            .find(|(kind, ..)| annotation.is_a(*kind))
            .map_or("", |(.., symbol)| symbol);
        let tolerance =
            || annotation.tolerance(self.model).map(|tolerance| self.tolerance(symbol, &tolerance));
        let value = dimension.map(|dimension| self.dimension(&dimension)).or_else(tolerance);
        (label, value.or(annotation.datum_letter().map(String::from)).unwrap_or_default())
    }

    fn dimension(self, dimension: &Dimension) -> String {
        let Some(main) =
            dimension.nominal.as_ref().or(dimension.limits.as_ref().map(|[lower, _]| lower))
        else {
            return say!(self, "no-value");
        };
        let plain = |quantity: &Quantity| {
            self.language.number(self.difference(quantity, main).unwrap_or_default())
        };
        let signed = |value: f64| match value {
            0.0 => "0".to_owned(),
            _ => format!(
                "{}{}",
                if value < 0.0 { "−" } else { "+" },
                self.language.number(value.abs())
            ),
        };
        let deviations = dimension.deviations.as_ref().map(|both| {
            match both.each_ref().map(|it| self.difference(it, main).unwrap_or_default()) {
                [lower, upper] if lower == -upper && upper > 0.0 => {
                    format!("±{}", self.language.number(upper))
                }
                // Some writers give the lower deviation first, and some second.
                [first, second] => {
                    format!("{}/{}", signed(first.max(second)), signed(first.min(second)))
                }
            }
        });
        let limits = dimension
            .limits
            .as_ref()
            .map(|[lower, upper]| format!("{}…{}", plain(lower), plain(upper)));
        let (size, limits) = match (&dimension.nominal, limits) {
            (None, Some(limits)) => (limits, None),
            (_, limits) => (plain(main), limits.map(|limits| format!("({limits})"))),
        };
        let pieces = [
            Some(format!("{}{size}", prefix(&dimension.name))),
            dimension.fit.clone(),
            deviations,
            limits,
        ];
        let text = self.with_unit_of(joined(pieces.into_iter().flatten(), " "), main);
        dimension.notes.iter().filter_map(meaningful).fold(text, |text, note| match note.as_str() {
            "theoretical" => format!("[{text}]"),
            "auxiliary" => format!("({text})"),
            _ => format!("{text}, {note}"),
        })
    }

    fn tolerance(self, symbol: &str, tolerance: &Tolerance) -> String {
        let magnitude = tolerance
            .magnitude
            .as_ref()
            .map(|size| format!("{}{}", prefix(&tolerance.zone), self.quantity(size)));
        let per = tolerance.per.as_ref().map(|size| format!("/ {}", self.quantity(size)));
        let zone = joined(
            [Some(symbol.to_owned()), magnitude, per]
                .into_iter()
                .flatten()
                .chain(modifiers(&tolerance.modifiers)),
            " ",
        );
        let reference = |datum: &DatumReference| {
            joined([datum.letter.to_string()].into_iter().chain(modifiers(&datum.modifiers)), " ")
        };
        let compartments =
            tolerance.datums.iter().map(|common| joined(common.iter().map(reference), "-"));
        joined([zone].into_iter().chain(compartments), " | ")
    }
}

fn modifiers(names: &[String]) -> impl Iterator<Item = String> {
    names.iter().map(|name| {
        let symbol = MODIFIERS.into_iter().find(|(start, _)| name.starts_with(start));
        symbol.map_or_else(
            || format!("({})", name.replace('_', " ")),
            |(_, symbol)| symbol.to_owned(),
        )
    })
}
