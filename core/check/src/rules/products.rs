//! Products, their versions, definitions and contexts (ISO 10303-41; ISO/TS 10303-1345, 4.4 and 5.2.2).

use steplens_model::{
    dictionary::{Attribute, attribute, entity},
    entities::{
        product::Definition,
        structure::Relationship,
        usage::RelationshipKind::{self, Geometrical, Replacement, Tool},
    },
    population::{Instance, View},
    wording::truncated,
};

use super::{attributes::RequiredInverse, cycles::Acyclic, keys::Unique};
use crate::{
    breach::Breach,
    context::RuleContext,
    rule::{CheckedAs, PerInstance, Rule, Surveyed, error, formal, warning},
    source::Source::{Module, Part},
};

pub const RELATING: Attribute =
    attribute!(product_definition_relationship.relating_product_definition);
pub const RELATED: Attribute =
    attribute!(product_definition_relationship.related_product_definition);
pub const PART_DEFINITION: &str = "part definition";

pub static RULES: &[Rule] = &[
    formal(
        "application_context.context_elements",
        Part(41, "5.4.1"),
        &RequiredInverse("application_context_element", "frame_of_reference"),
    )
    .needs_whole_file(),
    error("application_context_element.oneof1", Part(41, "5.4.2"), &Surveyed("oneof-of")),
    formal(
        "dependent_product_definition_exchange_context.WR1",
        Part(41, "5.4.5"),
        &PerInstance("bare-exchange-context", bare_exchange_context),
    ),
    formal(
        "alternative_solution_relationship.WR1",
        Part(41, "21.4"),
        &Acyclic(
            "product_definition_formation_relationship",
            "relating_product_definition_formation",
            "related_product_definition_formation",
        ),
    ),
    error("generic_product_definition_reference.oneof1", Part(41, "21.4.3"), &Surveyed("oneof-of")),
    formal(
        "product_category_relationship.WR1",
        Part(41, "21.4.6"),
        &Acyclic("product_category_relationship", "category", "sub_category"),
    ),
    formal(
        "product_definition_effectivity.WR1",
        Part(41, "21.4.10"),
        &PerInstance("assigned-effectivity", |_, effectivity| {
            let role = attribute!(effectivity_assignment.assigned_effectivity);
            Some(
                Breach::of(effectivity)
                    .with("found", effectivity.used_in::<Instance>(role).next()?),
            )
        }),
    ),
    formal(
        "product_definition_formation.UR1",
        Part(41, "21.4.11"),
        &Unique(&[
            ("product_definition_formation", "id"),
            ("product_definition_formation", "of_product"),
        ]),
    ),
    formal(
        "final_solution.specification",
        Part(41, "21.4.12"),
        &RequiredInverse("product_definition", "formation"),
    )
    .needs_whole_file(),
    formal(
        "product_definition_substitute.WR1",
        Part(41, "21.4.19"),
        &PerInstance("own-substitute", own_substitute),
    ),
    warning(
        "41.document.definition_context",
        Part(41, "F.2.3"),
        &PerInstance("document-context", document_context),
    )
    .on("product_definition"),
    formal(
        "definition_replacement_requires_effectivity_assignment.WR1",
        Module(1345, "4.4.1"),
        &CheckedAs {
            key: "timeless-replacement",
            rule: "product_definition_replacement_requires_effectivity_assignment.WR1",
        },
    ),
    formal(
        "product_definition_replacement_requires_effectivity_assignment.WR1",
        Module(1345, "5.2.2.1"),
        &PerInstance("timeless-replacement", |_, it| {
            (Relationship::wrap(it).is_replacement() && !has_effectivity(it))
                .then(|| Breach::of(it))
        }),
    )
    .on("product_definition_relationship")
    .needs_whole_file(),
    formal(
        "restrict_product_definitions_for_part_definition_relationship.WR1",
        Module(1345, "5.2.2.3"),
        &PerInstance("relationship-ends", |_, it| ends_of_kind(it, &[Geometrical, Replacement])),
    )
    .on("product_definition_relationship"),
    warning(
        "1345.tool_relationship_ends",
        Module(1345, "5.1.6"),
        &PerInstance("tool-ends", |_, it| ends_of_kind(it, &[Tool])),
    )
    .on("product_definition_relationship"),
];

fn bare_exchange_context(_: &RuleContext, context: Instance) -> Option<Breach> {
    let subtypes = [
        entity!(identification_dependent_product_definition_exchange_context),
        entity!(language_dependent_product_definition_exchange_context),
    ];
    subtypes
        .iter()
        .all(|&it| context.is_surely_not(it))
        .then(|| Breach::of(context).caused_by(context))
}

fn own_substitute(_: &RuleContext, substitute: Instance) -> Option<Breach> {
    let attribute = attribute!(product_definition_substitute.substitute_definition);
    let usage: Instance =
        substitute.follow(attribute!(product_definition_substitute.context_relationship))?;
    let original: Instance = usage.follow(RELATED)?;
    (substitute.follow(attribute) == Some(original))
        .then(|| Breach::at(substitute, attribute).with("found", original).with("usage", usage))
}

fn document_context(_: &RuleContext, instance: Instance) -> Option<Breach> {
    let definition = Definition::wrap(instance);
    definition.product()?.categories().find(|name| name == "document")?;
    let name = definition.context().map(|_| definition.context_name())?;
    (!["digital document definition", "physical document definition"].contains(&&*name)).then(
        || {
            Breach::at(instance, attribute!(product_definition.frame_of_reference))
                .with("found", truncated(&name))
        },
    )
}

pub fn has_effectivity(instance: Instance) -> bool {
    instance.used_in::<Instance>(attribute!(applied_effectivity_assignment.items)).next().is_some()
}

fn ends_of_kind(relationship: Instance, kinds: &[RelationshipKind]) -> Option<Breach> {
    kinds.contains(&Relationship::wrap(relationship).kind()).then_some(())?;
    first_non_part_end(relationship, |_| true)
}

/// A breach at the first end that `matters` and whose context has another name.
pub fn first_non_part_end(
    relationship: Instance,
    matters: impl Fn(Definition) -> bool,
) -> Option<Breach> {
    [RELATING, RELATED].into_iter().find_map(|attribute| {
        let end = relationship.follow::<Definition>(attribute).filter(|&end| matters(end))?;
        let name = end.context().map(|_| end.context_name()).filter(|it| it != PART_DEFINITION)?;
        Some(Breach::at(relationship, attribute).with("end", *end).with("found", truncated(&name)))
    })
}
