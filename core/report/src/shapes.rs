//! Representation contexts, and the links between shapes.

use serde::Serialize;
use steplens_base::{Language, json::is_first};
use steplens_model::{
    Model,
    entities::{link, link::LinkKind, representation, unit},
    population::{Instance, Row},
};

use crate::matrix::{Matrix, by_rows};

/// The space or the point of view in which representations have their meaning.
#[derive(Debug, Clone, PartialEq, Serialize)]
#[cfg_attr(feature = "json-schema", derive(schemars::JsonSchema))]
#[non_exhaustive]
pub struct Context {
    /// The representation_context.
    pub instance: u64,
    /// The index in `files` of the file that its numbers are from. It is left out when it is 0.
    #[serde(default, skip_serializing_if = "is_first")]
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

/// The shape of a component in the context of an assembly.
#[derive(Debug, Clone, PartialEq, Serialize)]
#[cfg_attr(feature = "json-schema", derive(schemars::JsonSchema))]
#[non_exhaustive]
pub struct Link {
    /// The context_dependent_shape_representation.
    pub instance: u64,
    /// The index in `files` of the file that its numbers are from. It is left out when it is 0.
    #[serde(default, skip_serializing_if = "is_first")]
    pub file: usize,
    /// The usage, or other relationship of definitions, that it is about.
    pub usage: Option<u64>,
    /// What it says of the two shapes.
    pub kind: LinkKind,
    /// Whether the component's shape becomes part of the assembly's.
    pub definitional: bool,
    /// The occurrence deeper down whose shape it is about, if it names one.
    pub sub_element: Option<u64>,
    /// rep_1 is the assembly, against the standard. The fields below are already put right.
    pub reversed: bool,
    /// The two items of the transformation are in each other's representation. They too are put right.
    pub items_swapped: bool,
    /// The shape_representation_relationship.
    pub relationship: Option<u64>,
    /// The component's side.
    pub component: LinkEnd,
    /// The assembly's side.
    pub assembly: LinkEnd,
    /// From the component's coordinates to the assembly's.
    pub transformation: Option<Matrix>,
}

/// One side of a link.
#[derive(Debug, Clone, PartialEq, Serialize)]
#[cfg_attr(feature = "json-schema", derive(schemars::JsonSchema))]
#[non_exhaustive]
pub struct LinkEnd {
    /// The shape.
    pub representation: Option<u64>,
    /// Its context.
    pub context: Option<u64>,
    /// The placement or the operator that stands for this side in the transformation.
    pub item: Option<u64>,
    /// That item's axes and origin.
    pub frame: Option<Matrix>,
    /// The context has no length unit, so that of the product's own shape was taken.
    pub unit_assumed: bool,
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
            si: quantity.and_then(|quantity| quantity.span_in_si()),
        }
    }
}

impl Link {
    pub(crate) fn new<'a>(model: &'a Model, link: link::Link<'a>) -> Self {
        let placement = link.placement(model);
        Self {
            instance: link.number(),
            file: link.address().file,
            definitional: placement.is_definitional(),
            sub_element: link.sub_element().map(Instance::number),
            usage: link.usage().map(Instance::number),
            kind: placement.kind,
            reversed: placement.is_reversed,
            items_swapped: placement.has_swapped_items,
            relationship: link.relationship().map(|relationship| relationship.number()),
            component: LinkEnd::new(placement.component),
            assembly: LinkEnd::new(placement.assembly),
            transformation: placement.transformation.map(by_rows),
        }
    }
}

impl LinkEnd {
    fn new(end: link::End) -> Self {
        Self {
            representation: end.representation.map(|representation| representation.number()),
            context: end
                .representation
                .and_then(|representation| Some(representation.context()?.number())),
            item: end.item.map(Instance::number),
            frame: end.frame.map(by_rows),
            unit_assumed: end.is_unit_assumed && end.frame.is_some(),
        }
    }
}
