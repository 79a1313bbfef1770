//! Semantic PMI.

mod parts;

use serde::Serialize;
use steplens_base::json::is_first_file;
use steplens_model::{
    entities::{
        annotation::{self, Characteristic, Magnitude, Parameter, ParameterValue},
        item_counts::is_face,
    },
    population::Instance,
    wording::{AnnotationText, Words, characteristic_name},
};

use crate::records::{NamedValue, OtherRecord};
pub use parts::{
    DatumReference, Dimension, Fit, Measure, Modifier, Tolerance, ToleranceRelation, UnitBasis,
};

/// A dimension, a geometric tolerance, a datum or its target, a surface texture, or a feature such as a hole.
#[derive(Debug, Clone, Default, PartialEq, Serialize)]
#[cfg_attr(feature = "json-schema", derive(schemars::JsonSchema))]
#[non_exhaustive]
pub struct Annotation {
    /// The record.
    pub instance: u64,
    /// The index in `files` of the file that its numbers are from. It is left out when it is 0.
    #[serde(default, skip_serializing_if = "is_first_file")]
    pub file: usize,
    /// What it controls, such as `diameter`, `flatness` or `datum`.
    pub characteristic: String,
    /// As a drawing would have it: `⌀25 +0.1/−0.05 mm`.
    pub text: String,
    /// What that text rounds or infers, in words.
    pub notes: Vec<String>,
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
    /// The least size, in metres or radians. Unlike `limits`, it is there for a MIN too.
    pub lower: Option<f64>,
    /// The greatest size, which a MAX has too.
    pub upper: Option<f64>,
    /// The faces that it applies to.
    pub faces: Vec<u64>,
    /// The edges, points and other geometry that it applies to.
    pub other_items: Vec<u64>,
    /// The number of features that it stands for: the 4 of `4X`.
    pub count: usize,
    /// No pattern gives `count`: it is that of the groups of faces or edges that do not touch.
    pub count_inferred: bool,
    /// It applies all around a profile.
    pub all_around: bool,
    /// It applies to the whole part.
    pub all_over: bool,
    /// The aspects at which it starts and ends, if it applies only between two.
    pub between: Option<[Option<u64>; 2]>,
    /// The letter of a datum, or the label of a datum target, such as `A1`.
    pub label: Option<String>,
    /// The form of a datum target, such as `circle`.
    pub form: Option<String>,
    /// The parts of a dimension.
    pub dimension: Option<Dimension>,
    /// The parts of a geometric tolerance.
    pub tolerance: Option<Tolerance>,
    /// The parameters of a datum target, a texture or a feature, and the further items of a dimension.
    pub parameters: Vec<NamedValue>,
    /// Whatever else its records say.
    pub other: Vec<OtherRecord>,
}

impl Annotation {
    pub(crate) fn new<'a>(words: Words<'a>, annotation: annotation::Annotation<'a>) -> Self {
        let (characteristic, extent) =
            (annotation.characteristic(words.model), annotation.extent());
        let AnnotationText { text, notes, .. } = words.callout(&characteristic, &extent);
        let others = extent.items.iter().copied().filter(|&item| !is_face(item));
        let mut report = Self {
            instance: annotation.number(),
            file: annotation.address().file,
            characteristic: characteristic_name(&characteristic),
            text,
            notes,
            of: annotation.shape().and_then(|shape| shape.owner()).map(Instance::number),
            targets: annotation.targets().into_iter().map(Instance::number).collect(),
            faces: extent.faces().map(Instance::number).collect(),
            other_items: others.map(Instance::number).collect(),
            count: extent.count.map_or(1, |count| count.features),
            count_inferred: extent.count.is_some_and(|count| count.is_inferred),
            all_around: extent.is_all_around,
            all_over: extent.is_all_over,
            between: extent.between.map(|ends| ends.map(|end| Some(end?.number()))),
            ..Self::default()
        };
        report.add(words, &characteristic);
        report
    }

    /// Fills the fields that only some kinds of annotation have.
    fn add<'a>(&mut self, words: Words<'a>, characteristic: &Characteristic<'a>) {
        let si = |size: &Option<Magnitude>| size.as_ref()?.quantity.si();
        let parameters =
            |all: &[Parameter<'a>]| all.iter().map(|it| parameter(words, it)).collect();
        match characteristic {
            Characteristic::Dimension(dimension) => {
                [self.lower, self.upper] = dimension.bounds();
                (self.si, self.limits) =
                    (si(&dimension.nominal), self.lower.zip(self.upper).map(Into::into));
                self.dimension = Some(Dimension::new(words, dimension));
                self.parameters = parameters(&dimension.parameters);
                self.other.extend(dimension.rest.iter().map(|it| OtherRecord::new(words, it)));
            }
            Characteristic::Tolerance(tolerance) => {
                (self.si, self.datums) = (si(&tolerance.magnitude), tolerance.datum_letters());
                self.all_over |= tolerance.modifiers.iter().any(|it| it.name == "all_over");
                self.tolerance = Some(Tolerance::new(words, tolerance));
                self.other.extend(tolerance.rest.iter().map(|it| OtherRecord::new(words, it)));
            }
            Characteristic::Datum(letter) => self.label = Some(letter.to_string()),
            Characteristic::Target { label, form, parameters: all } => {
                (self.label, self.form) = (Some(label.clone()), Some(form.to_string()));
                self.parameters = parameters(all);
            }
            Characteristic::Texture(all) | Characteristic::Feature { parameters: all, .. } => {
                self.parameters = parameters(all);
            }
        }
    }
}

fn parameter<'a>(words: Words<'a>, parameter: &Parameter<'a>) -> NamedValue {
    let (name, text) = (&parameter.name, words.parameter(parameter));
    match &parameter.value {
        ParameterValue::Size(size) => {
            let [lower, upper] = size.bounds();
            let nominal = size.nominal.as_ref().map(|it| &it.quantity);
            NamedValue {
                limits: lower.zip(upper).map(Into::into),
                ..NamedValue::new(name, text, nominal)
            }
        }
        ParameterValue::Item(item, context) => {
            NamedValue::new(name, text, item.quantity(words.model, *context).as_ref())
        }
        ParameterValue::Other(content) => NamedValue::of_content(words, name, content),
    }
}
