//! The links that place the shape of a component in the shape of its assembly.

use serde::Serialize;
use steplens_base::json::is_first_file;
use steplens_model::{
    Model,
    entities::link::{self, LinkKind},
    population::Instance,
};

use crate::matrix::{Matrix, row_major};

/// The shape of a component in the context of an assembly.
#[derive(Debug, Clone, PartialEq, Serialize)]
#[cfg_attr(feature = "json-schema", derive(schemars::JsonSchema))]
#[non_exhaustive]
pub struct Link {
    /// The context_dependent_shape_representation.
    pub instance: u64,
    /// The index in `files` of the file that its numbers are from. It is left out when it is 0.
    #[serde(default, skip_serializing_if = "is_first_file")]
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
            transformation: placement.transformation.map(row_major),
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
            frame: end.frame.map(row_major),
            unit_assumed: end.is_unit_assumed && end.frame.is_some(),
        }
    }
}
