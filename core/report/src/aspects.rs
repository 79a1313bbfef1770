//! The distinguished portions of a shape, and the layers that its items are on.

use serde::Serialize;
use steplens_base::json::is_first_file;
use steplens_model::{
    dictionary::attribute,
    entities::{layer, property},
    population::Instance,
};

/// A feature, or another distinguished portion of a shape.
#[derive(Debug, Clone, PartialEq, Eq, Serialize)]
#[cfg_attr(feature = "json-schema", derive(schemars::JsonSchema))]
#[non_exhaustive]
pub struct ShapeAspect {
    /// The shape_aspect.
    pub instance: u64,
    /// The index in `files` of the file that its numbers are from. It is left out when it is 0.
    #[serde(default, skip_serializing_if = "is_first_file")]
    pub file: usize,
    /// Its entity, such as `datum_feature`.
    pub entity: String,
    /// Its name.
    pub name: String,
    /// Its description.
    pub description: String,
    /// The definition or the usage whose shape it is an aspect of.
    pub of: Option<u64>,
    /// Whether it lies on the physical boundary of the part.
    pub on_boundary: Option<bool>,
    /// The representation items that are identified as it, such as faces.
    pub items: Vec<u64>,
}

/// A named set of items.
#[derive(Debug, Clone, PartialEq, Serialize)]
#[cfg_attr(feature = "json-schema", derive(schemars::JsonSchema))]
#[non_exhaustive]
pub struct Layer {
    /// The presentation_layer_assignment.
    pub instance: u64,
    /// The index in `files` of the file that its numbers are from. It is left out when it is 0.
    #[serde(default, skip_serializing_if = "is_first_file")]
    pub file: usize,
    /// Its name.
    pub name: String,
    /// Its description.
    pub description: String,
    /// Whether the file hides it in every view.
    pub hidden: bool,
    /// The solids, faces, curves and other items on it.
    pub items: Vec<u64>,
}

impl ShapeAspect {
    pub(crate) fn new(aspect: property::ShapeAspect) -> Self {
        let usages =
            aspect.used_in::<Instance>(attribute!(item_identified_representation_usage.definition));
        let items = usages.flat_map(|usage| {
            usage.follow_all(attribute!(item_identified_representation_usage.identified_item))
        });
        Self {
            instance: aspect.number(),
            file: aspect.address().file,
            entity: aspect.layout().name.clone(),
            name: aspect.text(attribute!(shape_aspect.name)).into(),
            description: aspect.text(attribute!(shape_aspect.description)).into(),
            of: aspect.shape().and_then(|shape| shape.owner()).map(Instance::number),
            on_boundary: aspect.is_on_boundary(),
            items: items.map(Instance::number).collect(),
        }
    }
}

impl Layer {
    pub(crate) fn new(layer: layer::Layer) -> Self {
        Self {
            instance: layer.number(),
            file: layer.address().file,
            name: layer.name().into(),
            description: layer.description().into(),
            hidden: layer.is_hidden(),
            items: layer.items().map(Instance::number).collect(),
        }
    }
}
