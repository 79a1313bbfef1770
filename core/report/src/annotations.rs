//! Semantic PMI, and the shape aspects that it is on.

use serde::Serialize;
use steplens_base::json::is_first_file;
use steplens_model::{
    dictionary::attribute,
    entities::{annotation, item::Quantity, property, unit::round_off},
    population::Instance,
    wording::{Words, characteristic},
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
    /// The definition or the usage whose shape it is an aspect of.
    pub of: Option<u64>,
    /// Whether it lies on the physical boundary of the part.
    pub on_boundary: Option<bool>,
    /// The representation items that are identified as it, such as faces.
    pub items: Vec<u64>,
}

/// A dimension, a geometric tolerance or a datum.
#[derive(Debug, Clone, PartialEq, Serialize)]
#[cfg_attr(feature = "json-schema", derive(schemars::JsonSchema))]
#[non_exhaustive]
pub struct Annotation {
    /// The dimensional_size, dimensional_location, geometric_tolerance or datum.
    pub instance: u64,
    /// The index in `files` of the file that its numbers are from. It is left out when it is 0.
    #[serde(default, skip_serializing_if = "is_first_file")]
    pub file: usize,
    /// What it controls, such as `diameter`, `flatness` or `datum`.
    pub characteristic: String,
    /// As a drawing would have it: `⌀25 +0.1/−0.05 mm`.
    pub text: String,
    /// The definition whose shape it is on.
    pub of: Option<u64>,
    /// The shape aspects, or whatever else, that it is on.
    pub targets: Vec<u64>,
    /// The nominal size, or the width of the tolerance zone, in metres or radians.
    pub si: Option<f64>,
    /// The least and the greatest size that a dimension allows, in metres or radians.
    pub limits: Option<[f64; 2]>,
    /// The compartments of a tolerance's frame, such as `A` or `B-C`.
    pub datums: Vec<String>,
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
            of: aspect.shape().and_then(|shape| shape.owner()).map(Instance::number),
            on_boundary: aspect.is_on_boundary(),
            items: items.map(Instance::number).collect(),
        }
    }
}

impl Annotation {
    pub(crate) fn new<'a>(words: Words<'a>, annotation: annotation::Annotation<'a>) -> Self {
        let (dimension, tolerance) =
            (annotation.dimension(words.model), annotation.tolerance(words.model));
        let size = dimension
            .as_ref()
            .and_then(|it| it.nominal.as_ref())
            .or(tolerance.as_ref().and_then(|it| it.magnitude.as_ref()));
        let si = size.and_then(Quantity::si);
        let limits = |dimension: &annotation::Dimension| {
            let (base, [a, b]) = dimension
                .limits
                .as_ref()
                .map(|limits| (0.0, limits))
                .or(si.zip(dimension.deviations.as_ref()))?;
            let [a, b] = [a.si()?, b.si()?].map(|offset| round_off(base + offset));
            Some([a.min(b), a.max(b)])
        };
        let compartments = tolerance.iter().flat_map(|tolerance| &tolerance.datums);
        Self {
            instance: annotation.number(),
            file: annotation.address().file,
            characteristic: characteristic(annotation, dimension.as_ref()),
            text: words.annotation(annotation).1,
            of: annotation.shape().and_then(|shape| shape.owner()).map(Instance::number),
            targets: annotation.targets().into_iter().map(Instance::number).collect(),
            si,
            limits: dimension.as_ref().and_then(limits),
            datums: compartments
                .map(|common| {
                    common.iter().map(|datum| &*datum.letter).collect::<Vec<_>>().join("-")
                })
                .collect(),
        }
    }
}
