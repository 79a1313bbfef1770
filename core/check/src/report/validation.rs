//! Validation properties beside their recomputed figures, as JSON has them.

use serde::Serialize;
use steplens_base::Language;
use steplens_model::{Model, entities::unit::round_off, wording::Words};

use crate::validation::{Figure, Validations};

/// The figures that a file states for a reader to test its import by.
#[derive(Debug, Clone, PartialEq, Serialize)]
#[cfg_attr(feature = "json-schema", derive(schemars::JsonSchema))]
#[non_exhaustive]
pub struct Validation {
    /// Each volume, area, centroid, box and count, in the order of the file. A zero states nothing, and is left out.
    pub figures: Vec<Recomputed>,
    /// The number of values of other kinds, which are not recomputed.
    pub others: usize,
}

/// A stated figure and the computed one. Lengths are in millimetres.
#[derive(Debug, Clone, PartialEq, Serialize)]
#[cfg_attr(feature = "json-schema", derive(schemars::JsonSchema))]
#[non_exhaustive]
pub struct Recomputed {
    /// The item that states it.
    pub instance: u64,
    /// The part, the usage, the aspect or the view that it is about.
    pub of: u64,
    /// That object in words.
    pub subject: String,
    /// `volume`, `area`, `centroid`, `bounds` or `count`.
    pub kind: String,
    /// What it is of, in words.
    pub name: String,
    /// One number, the three of a point, or the six of a box.
    pub stated: Vec<f64>,
    /// The same from the records. It is null if it could not be computed.
    pub computed: Option<Vec<f64>>,
    /// The difference as a share of the computed figure. For a point or a box it is a share of the shape's diagonal.
    pub deviation: Option<f64>,
    /// Whether that is within the limit. A count must be exact.
    pub agrees: Option<bool>,
    /// Both figures and the deviation in words, with the wrong unit that explains it, or why nothing was computed.
    pub message: String,
}

impl Validation {
    pub(super) fn of_files(
        model: &Model,
        validations: &Validations,
        language: Language,
    ) -> Vec<Self> {
        let of_file = |&others| Self { figures: Vec::new(), others };
        let mut files = Vec::from_iter(validations.others.iter().map(of_file));
        let numbers = |figure: Figure| figure.numbers().into_iter().map(round_off).collect();
        for it in &validations.all {
            let (item, subject) = (model.at(it.item), model.at(it.subject));
            files[item.address().file].figures.push(Recomputed {
                instance: item.number(),
                of: subject.number(),
                subject: Words::new(model, language).subject(subject).1,
                kind: it.stated.kind().to_owned(),
                name: it.name().text(language),
                stated: numbers(it.stated),
                computed: it.computed.as_ref().ok().copied().map(numbers),
                deviation: it.deviation.map(round_off),
                agrees: it.agrees,
                message: it.message().text(language),
            });
        }
        files
    }
}
