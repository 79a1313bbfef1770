//! Properties and shape aspects (GOST R 77.304, 5 and 6; ISO 10303-41, 22 and 23; ISO/TS 10303-1399).

use steplens_model::{
    dictionary::{Attribute, Entity, attribute, entity},
    entities::{
        property::{GeneralProperty, Property, ShapeAspect},
        representation::Representation,
    },
    population::{Instance, View},
    wording::{exactly_one, numbers, truncated},
};

use super::{
    cycles::{Edge, on_cycles},
    keys::{Unique, duplicates},
};
use crate::{
    breach::Breach,
    context::RuleContext,
    rule::{CheckedAs, PerInstance, PerModel, Rule, Surveyed, error, formal, note, warning},
    source::Source::{Gost, Module, Part},
};

const OWNER: Attribute = attribute!(property_definition.definition);
const DERIVED: Attribute = attribute!(general_property_association.derived_definition);
const REPRESENTED: Attribute = attribute!(property_definition_representation.definition);
const USED: Attribute = attribute!(property_definition_representation.used_representation);

/// The select characterized_product_definition, and what else may have a shape.
const SHAPED: &[Entity] = &[
    entity!(characterized_object),
    entity!(product_definition),
    entity!(product_definition_occurrence),
    entity!(product_definition_relationship),
    entity!(product_definition_relationship_relationship),
];

/// The select shape_definition.
const SHAPES: &[Entity] =
    &[entity!(product_definition_shape), entity!(shape_aspect), entity!(shape_aspect_relationship)];

pub static RULES: &[Rule] = &[
    warning(
        "77.304.general_property_name_unique",
        Gost("5.2"),
        &Unique(&[("general_property", "name")]),
    )
    .on("general_property"),
    note("77.304.property_is_named", Gost("5.4"), &PerInstance("unnamed-property", unnamed))
        .on("property_definition"),
    warning(
        "77.304.shared_representation_one_type",
        Gost("6.2"),
        &PerInstance("shared-value", shared_value),
    )
    .on("representation"),
    warning(
        "77.304.shape_uses_shape_definition_representation",
        Gost("6.4"),
        &PerInstance("plain-shape-tie", plain_shape_tie),
    )
    .on("property_definition_representation"),
    formal(
        "component_path_shape_aspect.UR1",
        Part(41, "22.4.3"),
        &Unique(&[
            ("component_path_shape_aspect", "location"),
            ("component_path_shape_aspect", "component_shape_aspect"),
        ]),
    ),
    error("constituent_shape_aspect.of_shape", Part(41, "22.4.4"), &Surveyed("derived")),
    formal(
        "general_property_association.WR1",
        Part(41, "22.4.6"),
        &PerInstance("two-kinds", two_general_properties),
    ),
    formal(
        "general_property_association.WR2",
        Part(41, "22.4.6"),
        &PerInstance("other-name", other_name),
    ),
    formal(
        "product_definition_shape.UR1",
        Part(41, "22.4.8"),
        &Unique(&[("property_definition", "definition")]),
    ),
    formal(
        "product_definition_shape.WR1",
        Part(41, "22.4.8"),
        &PerInstance("shape-owner", |_, shape| require_one_of(shape, OWNER, SHAPED)),
    ),
    formal("shape_aspect.UR1", Part(41, "22.4.10"), &PerModel("aspect-id", aspect_ids)),
    error("shape_aspect.oneof1", Part(41, "22.4.10"), &Surveyed("oneof-of")),
    formal(
        "shape_aspect_occurrence.WR1",
        Part(41, "22.4.11"),
        &PerModel("own-occurrence", own_occurrences),
    ),
    formal(
        "shape_definition_representation.WR1",
        Part(41, "23.4.7"),
        &PerInstance("not-of-shape", not_of_shape),
    ),
    error(
        "shape_definition_representation.definition",
        Part(41, "23.4.7"),
        &PerInstance("shape-tie-property", |_, tie| {
            require_one_of(tie, REPRESENTED, &[entity!(property_definition)])
        }),
    ),
    error(
        "shape_definition_representation.used_representation",
        Part(41, "23.4.7"),
        &PerInstance("shape-tie-representation", |_, tie| {
            require_one_of(tie, USED, &[entity!(shape_representation)])
        }),
    ),
    formal(
        "single_property_is_definition_arm.UR1",
        Module(1399, "4.3.2"),
        &CheckedAs { key: "one-defining-property", rule: "single_property_is_definition.UR1" },
    ),
    formal(
        "single_property_is_definition.UR1",
        Module(1399, "5.2.1.1"),
        &Unique(&[("property_definition", "definition")]),
    ),
    error(
        "single_property_is_definition.definition",
        Module(1399, "5.2.1.1"),
        &PerInstance("defining-property-owner", |_, property| {
            require_one_of(property, OWNER, &[entity!(product_definition)])
        }),
    ),
];

/// A breach if `attribute` refers to none of the entities. A wrong type found there explains it.
pub fn require_one_of(
    holder: Instance,
    attribute: Attribute,
    entities: &[Entity],
) -> Option<Breach> {
    let target: Instance = holder.follow(attribute)?;
    (entities.iter().all(|&entity| target.is_surely_not(entity)))
        .then(|| Breach::at(holder, attribute).with("found", target).caused_by(holder))
}

fn unnamed(_: &RuleContext, instance: Instance) -> Option<Breach> {
    let (property, name) = (Property::wrap(instance), attribute!(property_definition.name));
    let is_blank = !property.is_shape() && instance.string(name)?.trim().is_empty();
    (is_blank && property.general_property().is_none()).then(|| Breach::at(instance, name))
}

fn shared_value(_: &RuleContext, value: Instance) -> Option<Breach> {
    let properties = Representation::wrap(value).properties();
    let mut kinds = properties.filter_map(Property::general_property).map(GeneralProperty::name);
    let first = kinds.next()?;
    let second = kinds.find(|kind| *kind != first)?;
    Some(Breach::of(value).with("first", truncated(&first)).with("second", truncated(&second)))
}

fn plain_shape_tie(_: &RuleContext, tie: Instance) -> Option<Breach> {
    (tie.is_surely_not(entity!(shape_definition_representation))
        && tie.follow::<Property>(REPRESENTED)?.is_shape()
        && tie.follow::<Instance>(USED)?.is_a(entity!(shape_representation)))
    .then(|| Breach::of(tie))
}

/// The property of an association, unless it is a dimension or a tolerance, which the rules exempt.
fn associated(association: Instance<'_>) -> Option<Instance<'_>> {
    let exempt =
        [entity!(dimensional_location), entity!(dimensional_size), entity!(geometric_tolerance)];
    association.follow::<Instance>(DERIVED).filter(|it| exempt.iter().all(|&e| it.is_surely_not(e)))
}

fn two_general_properties(_: &RuleContext, association: Instance) -> Option<Breach> {
    let property = associated(association)?;
    let others = || property.used_in::<Instance>(DERIVED).filter(|&other| other != association);
    others().next()?;
    Some(Breach::at(association, DERIVED).with("found", property).with("others", numbers(others())))
}

fn other_name(_: &RuleContext, association: Instance) -> Option<Breach> {
    let property = associated(association)?;
    let kind: Instance =
        association.follow(attribute!(general_property_association.base_definition))?;
    let slot = property.layout().slots().iter().find(|slot| slot.name == "name")?;
    let found = property.string(slot.attribute)?;
    let wanted = kind.string(attribute!(general_property.name))?;
    (found != wanted).then(|| {
        (Breach::at(association, DERIVED).with("property", property).with("kind", kind))
            .with("found", truncated(&found))
            .with("wanted", truncated(&wanted))
    })
}

fn aspect_ids(cx: &RuleContext) -> Vec<Breach> {
    let key = |aspect: Instance| {
        let id: Instance = exactly_one(aspect.used_in(attribute!(id_attribute.identified_item)))?;
        let shape = ShapeAspect::wrap(aspect).shape()?.number();
        Some(format!("'{}', #{shape}", id.string(attribute!(id_attribute.attribute_value))?))
    };
    duplicates(cx.all_named("shape_aspect"), key, Breach::of)
}

fn own_occurrences(cx: &RuleContext) -> Vec<Breach> {
    let definition = attribute!(shape_aspect_occurrence.definition);
    let edges = (cx.all_named("shape_aspect_occurrence"))
        .filter_map(|it| Some(Edge { relationship: it, from: it, to: it.follow(definition)? }));
    on_cycles(edges.collect(), definition)
}

fn not_of_shape(_: &RuleContext, tie: Instance) -> Option<Breach> {
    let breach = require_one_of(tie, REPRESENTED, &[entity!(product_definition_shape)])?;
    match tie.follow::<Property>(REPRESENTED) {
        Some(property) => require_one_of(*property, OWNER, SHAPES).map(|_| breach),
        None => Some(breach),
    }
}
