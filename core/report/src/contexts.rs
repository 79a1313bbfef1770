//! Representation contexts, with their units and uncertainties.

use serde::Serialize;
use steplens_base::{Language, json::is_first_file};
use steplens_model::{
    Model,
    entities::{representation, unit},
    population::{Instance, Row},
};

/// The space or the point of view in which representations have their meaning.
#[derive(Debug, Clone, PartialEq, Serialize)]
#[cfg_attr(feature = "json-schema", derive(schemars::JsonSchema))]
#[non_exhaustive]
pub struct Context {
    /// The representation_context.
    pub instance: u64,
    /// The index in `files` of the file that its numbers are from. It is left out when it is 0.
    #[serde(default, skip_serializing_if = "is_first_file")]
    pub file: usize,
    /// Its context_identifier.
    pub identifier: String,
    /// Its context_type.
    pub context_type: String,
    /// The number of coordinates, if it is a space.
    pub dimension: Option<u32>,
    /// The unit of its coordinates.
    pub length_unit: Option<Unit>,
    /// Every unit that it assigns, that of length included.
    pub units: Vec<Unit>,
    /// The uncertainty of the numbers in it.
    pub uncertainties: Vec<Uncertainty>,
    /// The representations in it.
    pub representations: Vec<u64>,
    /// The first of all the contexts that it is related to, itself included. Those with another are unrelated to it.
    pub island: u64,
}

/// A unit of a context.
#[derive(Debug, Clone, PartialEq, Serialize)]
#[cfg_attr(feature = "json-schema", derive(schemars::JsonSchema))]
#[non_exhaustive]
pub struct Unit {
    /// The unit instance.
    pub instance: u64,
    /// Its symbol, or the name that the file gives it.
    pub symbol: String,
    /// Its size in coherent SI units, if the file gives one.
    pub si: Option<f64>,
}

/// How inexact numbers may be. It is no tolerance.
#[derive(Debug, Clone, PartialEq, Serialize)]
#[cfg_attr(feature = "json-schema", derive(schemars::JsonSchema))]
#[non_exhaustive]
pub struct Uncertainty {
    /// The uncertainty_measure_with_unit.
    pub instance: u64,
    /// Its name, often `distance_accuracy_value`.
    pub name: String,
    /// The value as written.
    pub value: Option<f64>,
    /// The symbol of its unit.
    pub unit: Option<String>,
    /// The value in coherent SI units.
    pub si: Option<f64>,
}

impl Context {
    pub(crate) fn new<'a>(
        model: &'a Model,
        context: representation::Context<'a>,
        islands: &foldhash::HashMap<Row, Row>,
    ) -> Self {
        Self {
            file: context.address().file,
            island: islands.get(&context.row()).map_or(*context, |&first| model.at(first)).number(),
            instance: context.number(),
            identifier: context.identifier().into(),
            context_type: context.context_type().into(),
            dimension: context.dimension(),
            length_unit: context.length_unit(model).map(Unit::new),
            units: context.units(model).map(Unit::new).collect(),
            uncertainties: context
                .uncertainties()
                .map(|uncertainty| Uncertainty::new(model, uncertainty))
                .collect(),
            representations: context
                .representations()
                .map(|representation| representation.number())
                .collect(),
        }
    }
}

impl Unit {
    fn new((instance, unit): (Instance, &unit::Unit)) -> Self {
        Self {
            instance: instance.number(),
            symbol: unit.symbol(Language::English).to_owned(),
            si: unit.scale,
        }
    }
}

impl Uncertainty {
    pub(crate) fn new<'a>(model: &'a Model, uncertainty: representation::Uncertainty<'a>) -> Self {
        let quantity = uncertainty.measure().quantity(model);
        let quantity = quantity.as_ref();
        Self {
            instance: uncertainty.number(),
            name: uncertainty.name().into(),
            value: quantity.and_then(|quantity| quantity.number()),
            unit: quantity.and_then(|quantity| quantity.symbol()),
            si: quantity.and_then(|quantity| quantity.difference_in_si()),
        }
    }
}
