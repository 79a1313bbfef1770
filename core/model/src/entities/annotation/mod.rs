//! Semantic PMI: the dimensions, tolerances, datums, textures and holes on the aspects of a shape.

mod dimension;
mod extent;
mod feature;
mod inspection;
mod magnitude;
mod tolerance;

use std::borrow::Cow;

use foldhash::HashSet;

use super::{
    Model,
    property::{Property, ShapeAspect},
    representation::Representation,
};
use crate::{
    dictionary::{Attribute, attribute, entity},
    population::{Instance, View, view},
};
pub use dimension::{Dimension, Fit};
pub use extent::{Count, Extent};
pub use feature::{Parameter, ParameterValue};
pub use inspection::{InspectionLine, Limits};
pub use magnitude::Magnitude;
pub use tolerance::{DatumReference, Modifier, Tolerance, ToleranceRelation, UnitBasis};

view!(
    Annotation = dimensional_size
        | dimensional_location
        | geometric_tolerance
        | datum
        | datum_target
        | surface_texture_representation
        | instanced_feature
        | basic_round_hole_occurrence
        | counterbore_hole_occurrence
        | counterdrill_hole_occurrence
        | countersink_hole_occurrence
);

/// The attributes through which an annotation refers to what it annotates.
const TARGETS: [Attribute; 4] = [
    attribute!(dimensional_size.applies_to),
    RELATING,
    RELATED,
    attribute!(geometric_tolerance.toleranced_shape_aspect),
];
const RELATING: Attribute = attribute!(shape_aspect_relationship.relating_shape_aspect);
const RELATED: Attribute = attribute!(shape_aspect_relationship.related_shape_aspect);

/// What an annotation says.
pub enum Characteristic<'a> {
    Dimension(Box<Dimension<'a>>),
    Tolerance(Box<Tolerance<'a>>),
    /// A datum, with its letter.
    Datum(Cow<'a, str>),
    /// A datum target: its label such as `A1`, its form such as `circle`, and its sizes.
    Target {
        label: String,
        form: Cow<'a, str>,
        parameters: Vec<Parameter<'a>>,
    },
    Texture(Vec<Parameter<'a>>),
    /// A hole, a thread or another machining feature, with the name of its entity.
    Feature {
        entity: &'a str,
        parameters: Vec<Parameter<'a>>,
    },
}

impl<'a> Annotation<'a> {
    /// The annotations on `target`: a shape, an aspect, or a dimension that is itself toleranced.
    pub fn all_on(target: Instance<'a>) -> impl Iterator<Item = Self> {
        let shapes = Property::shapes_of(target).map(|shape| *shape);
        let properties = [target].into_iter().chain(shapes).flat_map(Property::all_of);
        let textures = properties.flat_map(Property::representations).filter_map(|it| it.cast());
        TARGETS.into_iter().flat_map(move |attribute| target.used_in(attribute)).chain(textures)
    }

    /// Every annotation of a shape and its aspects, each once.
    pub fn of_shape(shape: Property<'a>) -> impl Iterator<Item = Self> {
        let on_aspects =
            shape.aspects().flat_map(|it| it.cast().into_iter().chain(Self::all_on(*it)));
        let of_part = shape.owner().into_iter().flat_map(Self::all_on);
        let direct = on_aspects.chain(Self::all_on(*shape)).chain(of_part);
        let mut seen = HashSet::default();
        direct
            .flat_map(|it| [it].into_iter().chain(Self::all_on(*it)))
            .filter(move |&it| seen.insert(it))
    }

    /// The objects that it annotates. For a datum, those are the features and targets that establish it.
    /// A datum target and a feature are their own, and may be on a further feature.
    pub fn targets(self) -> Vec<Instance<'a>> {
        let mut targets = Vec::from_iter(TARGETS.into_iter().filter_map(|it| self.follow(it)));
        if self.is_a(entity!(datum)) || self.is_a(entity!(datum_target)) {
            let relationships = self.used_in::<Instance>(RELATED);
            let defining = relationships.filter(|it| {
                self.is_a(entity!(datum)) && !it.is_a(entity!(dimensional_location))
                    || it.is_a(entity!(feature_for_datum_target_relationship))
            });
            targets.extend(defining.filter_map(|it| it.follow::<Instance>(RELATING)));
        }
        if let Some(texture) = self.cast::<Representation>() {
            targets.extend(texture.properties().filter_map(Property::owner));
        }
        if targets.is_empty() && !self.is_a(entity!(datum)) {
            targets.extend(self.cast::<ShapeAspect>().map(|it| *it));
        }
        targets.dedup();
        targets
    }

    /// The shape that it annotates.
    pub fn shape(self) -> Option<Property<'a>> {
        let own = |object: Instance<'a>| {
            let of_part = || Property::shapes_of(object).next();
            let of_feature = |shape: Property<'a>| shape.owner()?.cast::<ShapeAspect>()?.shape();
            match object.cast::<ShapeAspect>() {
                Some(aspect) => aspect.shape(),
                None => object.cast().map(|it| of_feature(it).unwrap_or(it)).or_else(of_part),
            }
        };
        let through = |target: Instance<'a>| {
            own(target).or_else(|| Self::wrap(target).targets().into_iter().find_map(own))
        };
        let itself = self.cast().and_then(ShapeAspect::shape);
        itself.or_else(|| self.targets().into_iter().find_map(through))
    }

    /// The records that add to it by referring to it: its zones, its deviations and its ties to others,
    /// and what establishes a datum.
    pub fn details(self) -> impl Iterator<Item = Instance<'a>> {
        let references = [
            attribute!(tolerance_zone.defining_tolerance),
            attribute!(plus_minus_tolerance.toleranced_dimension),
            attribute!(geometric_tolerance_auxiliary_classification.described_item),
            attribute!(geometric_tolerance_relationship.relating_geometric_tolerance),
            attribute!(geometric_tolerance_relationship.related_geometric_tolerance),
        ];
        let references = references.into_iter().chain(self.is_a(entity!(datum)).then_some(RELATED));
        let direct = references.flat_map(move |it| self.used_in::<Instance>(it));
        direct.flat_map(|it| it.used_in(attribute!(tolerance_zone_definition.zone)).chain([it]))
    }

    pub fn characteristic(self, model: &'a Model) -> Characteristic<'a> {
        let parameters = || self.parameters(model);
        if let Some(dimension) = self.dimension(model) {
            Characteristic::Dimension(dimension.into())
        } else if let Some(tolerance) = self.tolerance(model) {
            Characteristic::Tolerance(tolerance.into())
        } else if self.is_a(entity!(datum)) {
            Characteristic::Datum(self.text(attribute!(datum.identification)))
        } else if self.is_a(entity!(datum_target)) {
            let form = self.text(attribute!(shape_aspect.description));
            Characteristic::Target { label: self.target_label(), form, parameters: parameters() }
        } else if self.is_a(entity!(surface_texture_representation)) {
            Characteristic::Texture(parameters())
        } else {
            Characteristic::Feature { entity: self.feature_entity(), parameters: parameters() }
        }
    }

    /// The letter of a target's datum and its own number. Some writers put both into the number.
    fn target_label(self) -> String {
        let datums =
            self.used_in::<Instance>(RELATING).filter_map(|it| it.follow::<Instance>(RELATED));
        let letter = datums.filter_map(|it| it.string(attribute!(datum.identification))).next();
        let (letter, number) =
            (letter.unwrap_or_default(), self.text(attribute!(datum_target.target_id)));
        format!("{letter}{}", number.strip_prefix(&*letter).unwrap_or(&number))
    }
}
