//! The inspection list.

use serde::Serialize;
use steplens_base::{
    Language,
    json::{FORMAT, is_first_file},
};
use steplens_model::{
    Model,
    entities::{annotation::InspectionLine, item_counts::is_face, unit::degrees},
    population::Instance,
    wording::{InspectionText, Words},
};

/// The dimensions and tolerances of a model as a numbered list, to inspect a part by.
#[derive(Debug, Clone, PartialEq, Serialize)]
#[cfg_attr(feature = "json-schema", derive(schemars::JsonSchema))]
#[non_exhaustive]
pub struct InspectionList {
    /// The version of this structure.
    pub format: u32,
    /// Part by part. Each frame follows its dimension.
    pub characteristics: Vec<Characteristic>,
    /// The callouts that are only drawn, such as notes. What they ask for is not in the list.
    pub unlisted_callouts: usize,
}

/// One thing to measure.
#[derive(Debug, Clone, PartialEq, Serialize)]
#[cfg_attr(feature = "json-schema", derive(schemars::JsonSchema))]
#[non_exhaustive]
pub struct Characteristic {
    /// The record of the dimension, the tolerance, the texture or the hole.
    pub instance: u64,
    /// The index in `files` of the file that its numbers are from. It is left out when it is 0.
    #[serde(default, skip_serializing_if = "is_first_file")]
    pub file: usize,
    /// Its number in the list, from 1.
    pub number: usize,
    /// The definition of its part.
    pub definition: Option<u64>,
    /// What it controls, such as `diameter` or `flatness`.
    pub characteristic: String,
    /// As a drawing would have it: `⌀35 0/−0.2 mm`.
    pub text: String,
    /// The number of features to measure it on: the 4 of `4X`.
    pub count: usize,
    /// The nominal value. A geometric tolerance has none.
    pub nominal: Option<f64>,
    /// The least value that is allowed. For a geometric tolerance it is 0.
    pub lower: Option<f64>,
    /// The greatest value that is allowed. For a geometric tolerance it is the width of the zone.
    pub upper: Option<f64>,
    /// The unit of those three: `mm` for any length, `deg` for any angle, and else the file's own.
    pub unit: Option<String>,
    /// The compartments of a frame, such as `A` or `B-C`.
    pub datums: Vec<String>,
    /// The faces that it applies to.
    pub faces: Vec<u64>,
    /// The edges, points and other geometry that it applies to.
    pub other_items: Vec<u64>,
    /// The `number` of the dimension that this frame stands with.
    pub dimension: Option<usize>,
    /// What its text rounds or infers, why it has no limits, and what may widen them.
    pub notes: Vec<String>,
}

/// The inspection list, with its words in `language`.
pub fn pmi(model: &Model, language: Language) -> InspectionList {
    let words = Words::new(model, language);
    let lines = model.inspection_lines();
    InspectionList {
        format: FORMAT,
        characteristics: lines
            .iter()
            .zip(1..)
            .map(|(line, number)| Characteristic::new(words, line, number))
            .collect(),
        unlisted_callouts: model.unlisted_callouts(),
    }
}

impl Characteristic {
    fn new<'a>(words: Words<'a>, line: &InspectionLine<'a>, number: usize) -> Self {
        let InspectionText { characteristic, callout, datums, extent } =
            words.inspection_line(line);
        let unit = line.limits.unit.as_ref();
        let common = unit.and_then(|unit| match unit.radians() {
            Some(radians) => Some((degrees(radians), "deg")),
            None => Some((1e3 * unit.scale.filter(|_| unit.is_length())?, "mm")),
        });
        let [nominal, lower, upper] = line.limits.scaled(common.map_or(1.0, |(factor, _)| factor));
        let others = extent.items.iter().copied().filter(|&item| !is_face(item));
        Self {
            instance: line.annotation.number(),
            file: line.annotation.address().file,
            number,
            definition: line.part.map(|part| part.number()),
            characteristic,
            text: callout.text,
            count: line.count,
            nominal,
            lower,
            upper,
            unit: common
                .map(|(_, name)| name)
                .or(unit.map(|it| it.symbol(Language::English)))
                .map(str::to_owned),
            datums,
            faces: extent.faces().map(Instance::number).collect(),
            other_items: others.map(Instance::number).collect(),
            dimension: line.dimension.map(|index| index + 1),
            notes: callout.notes,
        }
    }
}
