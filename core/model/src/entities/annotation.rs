//! Semantic PMI: dimensions, geometric tolerances and datums on the aspects of a shape.

use std::borrow::Cow;

use steplens_p21::Value;

use super::{
    Model,
    item::{Item, Measure, Quantity},
    property::{Property, ShapeAspect},
    representation::Representation,
};
use crate::{
    dictionary::{Attribute, attribute, entity},
    population::{Instance, View, view},
};

view!(Annotation = dimensional_size | dimensional_location | geometric_tolerance | datum);

/// The attributes through which an annotation refers to what it annotates.
const TARGETS: [Attribute; 4] = [
    attribute!(dimensional_size.applies_to),
    attribute!(shape_aspect_relationship.relating_shape_aspect),
    attribute!(shape_aspect_relationship.related_shape_aspect),
    attribute!(geometric_tolerance.toleranced_shape_aspect),
];

#[derive(Default)]
pub struct Dimension<'a> {
    /// The kind of dimension, such as `diameter` or `linear distance`.
    pub name: Cow<'a, str>,
    pub nominal: Option<Quantity<'a>>,
    /// The lower and the upper deviation from the nominal value.
    pub deviations: Option<[Quantity<'a>; 2]>,
    /// The least and the greatest value.
    pub limits: Option<[Quantity<'a>; 2]>,
    /// A tolerance class, such as `H7`.
    pub fit: Option<String>,
    /// `theoretical`, `auxiliary` and other notes.
    pub notes: Vec<Cow<'a, str>>,
}

pub struct Tolerance<'a> {
    pub magnitude: Option<Quantity<'a>>,
    /// The form of the zone, such as `cylindrical or circular`.
    pub zone: Cow<'a, str>,
    /// The size of the length or area that it applies to.
    pub per: Option<Quantity<'a>>,
    pub modifiers: Vec<String>,
    /// The compartments of the frame, in their order. A common datum has several in one.
    pub datums: Vec<Vec<DatumReference<'a>>>,
}

pub struct DatumReference<'a> {
    pub letter: Cow<'a, str>,
    pub modifiers: Vec<String>,
}

impl<'a> Annotation<'a> {
    /// The annotations on `target`: a shape, an aspect, or a dimension that is itself toleranced.
    pub fn all_on(target: Instance<'a>) -> impl Iterator<Item = Self> {
        TARGETS.into_iter().flat_map(move |attribute| target.used_in(attribute))
    }

    /// The objects that it annotates. For a datum, those are the features that establish it.
    pub fn targets(self) -> Vec<Instance<'a>> {
        let mut targets: Vec<Instance> =
            TARGETS.into_iter().filter_map(|attribute| self.follow(attribute)).collect();
        if self.is_a(entity!(datum)) {
            let relationships = self
                .used_in::<Instance>(attribute!(shape_aspect_relationship.related_shape_aspect));
            targets.extend(relationships.filter_map(|relationship| {
                relationship
                    .follow::<Instance>(attribute!(shape_aspect_relationship.relating_shape_aspect))
            }));
        }
        targets.dedup();
        targets
    }

    /// The shape that it annotates.
    pub fn shape(self) -> Option<Property<'a>> {
        let own =
            |object: Instance<'a>| object.cast().or_else(|| object.cast::<ShapeAspect>()?.shape());
        let through = |target: Instance<'a>| {
            own(target).or_else(|| Self::wrap(target).targets().into_iter().find_map(own))
        };
        own(*self).or_else(|| self.targets().into_iter().find_map(through))
    }

    pub fn datum_letter(self) -> Option<Cow<'a, str>> {
        self.string(attribute!(datum.identification))
    }

    pub fn dimension(self, model: &'a Model) -> Option<Dimension<'a>> {
        let name = self.string(attribute!(dimensional_size.name));
        let name = name.or_else(|| {
            self.is_a(entity!(dimensional_location))
                .then(|| self.text(attribute!(shape_aspect_relationship.name)))
        })?;
        let mut dimension = Dimension { name, ..Dimension::default() };

        let associations = self
            .used_in::<Instance>(attribute!(dimensional_characteristic_representation.dimension));
        let representations = associations.filter_map(|association| {
            association.follow::<Representation>(attribute!(
                dimensional_characteristic_representation.representation
            ))
        });
        let [mut lower, mut upper] = [None, None];
        for (item, context) in representations.flat_map(|representation| {
            representation
                .values()
                .into_iter()
                .map(move |value| (value.item, representation.context()))
        }) {
            let field = match item.name().trim() {
                _ if item.is_a(entity!(descriptive_representation_item)) => {
                    dimension
                        .notes
                        .push(item.text(attribute!(descriptive_representation_item.description)));
                    continue;
                }
                "lower limit" => &mut lower,
                "upper limit" => &mut upper,
                _ => &mut dimension.nominal,
            };
            *field = field.take().or_else(|| Item::quantity(item, model, context));
        }
        dimension.limits = lower.zip(upper).map(Into::into);

        let tolerances =
            self.used_in::<Instance>(attribute!(plus_minus_tolerance.toleranced_dimension));
        for range in tolerances.filter_map(|tolerance| {
            tolerance.follow::<Instance>(attribute!(plus_minus_tolerance.range))
        }) {
            let [lower, upper] =
                [attribute!(tolerance_value.lower_bound), attribute!(tolerance_value.upper_bound)]
                    .map(|it| measure(model, range, it));
            dimension.deviations = dimension.deviations.or(lower.zip(upper).map(Into::into));
            let class =
                [attribute!(limits_and_fits.form_variance), attribute!(limits_and_fits.grade)]
                    .map(|it| range.text(it));
            dimension.fit =
                dimension.fit.or(Some(class.concat()).filter(|class| !class.is_empty()));
        }
        Some(dimension)
    }

    pub fn tolerance(self, model: &'a Model) -> Option<Tolerance<'a>> {
        if !self.is_a(entity!(geometric_tolerance)) {
            return None;
        }
        let mut zones = self.used_in::<Instance>(attribute!(tolerance_zone.defining_tolerance));
        let form =
            zones.next().and_then(|zone| zone.follow::<Instance>(attribute!(tolerance_zone.form)));
        let modifiers = [
            attribute!(geometric_tolerance_with_modifiers.modifiers),
            attribute!(modified_geometric_tolerance.modifier),
        ];

        // AP242 has one datum_system that lists its compartments; AP214 has references with a precedence.
        let mut references: Vec<Instance> = self
            .follow_all(attribute!(geometric_tolerance_with_datum_reference.datum_system))
            .collect();
        references.sort_by_cached_key(|reference| {
            reference
                .real(attribute!(datum_reference.precedence))
                .map(|precedence| precedence as i64)
        });
        let compartments = references.into_iter().flat_map(|reference| {
            let listed = reference.follow_all(attribute!(datum_system.constituents));
            listed.chain(reference.follow(attribute!(datum_reference.referenced_datum)))
        });
        Some(Tolerance {
            magnitude: measure(model, *self, attribute!(geometric_tolerance.magnitude)),
            zone: form
                .map(|form| form.text(attribute!(tolerance_zone_form.name)))
                .unwrap_or_default(),
            per: measure(model, *self, attribute!(geometric_tolerance_with_defined_unit.unit_size)),
            modifiers: modifiers
                .into_iter()
                .flat_map(|attribute| enumerations(*self, attribute))
                .collect(),
            datums: compartments.map(compartment).collect(),
        })
    }
}

fn compartment(compartment: Instance<'_>) -> Vec<DatumReference<'_>> {
    let (base, modifiers) =
        (attribute!(general_datum_reference.base), attribute!(general_datum_reference.modifiers));
    let members = compartment
        .follow_all::<Instance>(base)
        .chain(compartment.is_a(entity!(datum)).then_some(compartment));
    let references = members.map(|member| DatumReference {
        letter: member.follow(base).unwrap_or(member).text(attribute!(datum.identification)),
        modifiers: enumerations(member, modifiers)
            .chain(enumerations(compartment, modifiers))
            .collect(),
    });
    references.collect()
}

fn measure<'a>(
    model: &'a Model,
    instance: Instance<'a>,
    attribute: Attribute,
) -> Option<Quantity<'a>> {
    instance.follow::<Measure>(attribute)?.quantity(model)
}

/// The enumeration items in a list attribute, in lower case.
fn enumerations(instance: Instance<'_>, attribute: Attribute) -> impl Iterator<Item = String> {
    instance.members(attribute).filter_map(|member| match member.untyped() {
        Value::Enumeration(word) => Some(word.as_written().to_ascii_lowercase()),
        _ => None,
    })
}
