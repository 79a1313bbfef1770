//! Representations, their contexts and their relationships (GOST R 77.304, 7 and annex A).

use steplens_base::limits;
use steplens_model::{
    dictionary::{Attribute, attribute, entity},
    entities::{
        link::{Link, MappedItem, is_set, transform_items},
        representation::{Representation, RepresentationRelationship},
    },
    population::{Instance, View},
};
use steplens_p21::Value;

use super::{
    attributes::RequiredInverse,
    cycles::{Edge, on_cycles},
    products::RELATED,
    properties::require_one_of,
};
use crate::{
    breach::Breach,
    context::RuleContext,
    rule::{PerInstance, PerModel, Rule, error, formal, warning},
    source::Source::{Gost, GostNotes, Part},
};

pub const REP_1: Attribute = attribute!(representation_relationship.rep_1);
pub const REP_2: Attribute = attribute!(representation_relationship.rep_2);
pub const OPERATOR: Attribute =
    attribute!(representation_relationship_with_transformation.transformation_operator);
const PRODUCT_RELATION: Attribute =
    attribute!(context_dependent_shape_representation.represented_product_relation);
const WITH_TRANSFORMATION: &str = "representation_relationship_with_transformation";

pub static RULES: &[Rule] = &[
    formal(
        "representation_context.representations_in_context",
        Gost("A.3"),
        &RequiredInverse("representation", "context_of_items"),
    )
    .needs_whole_file(),
    formal(
        "definitional_representation.WR1",
        Gost("A.3"),
        &PerInstance("not-parametric", |_, it| {
            let wanted = [entity!(parametric_representation_context)];
            require_one_of(it, attribute!(representation.context_of_items), &wanted)
        }),
    ),
    formal(
        "definitional_representation_relationship.WR1",
        Gost("A.3"),
        &PerModel("own-definition", own_definitions),
    ),
    formal(
        "definitional_representation_relationship_with_same_context.WR1",
        Gost("A.3"),
        &PerInstance("two-contexts", |_, it| {
            let [first, second] = contexts(it).filter(|[first, second]| first != second)?;
            Some(Breach::at(it, REP_1).with("first", first).with("second", second))
        }),
    ),
    formal(
        "representation_relationship_with_transformation.WR1",
        Gost("A.3"),
        &PerInstance("one-context", |_, it| {
            let [context, _] = contexts(it).filter(|[first, second]| first == second)?;
            Some(Breach::at(it, REP_1).with("context", context.number()))
        }),
    ),
    formal(
        "representation_relationship_with_transformation.WR2",
        Gost("A.3"),
        &PerInstance("foreign-frame", |cx, it| {
            foreign_frame(cx, it, it.resolve(it.get(OPERATOR)?)?)
        }),
    ),
    warning(
        "77.304.set_transformation_pairs",
        Gost("7.2.5"),
        &PerInstance("foreign-pair", |cx, it| {
            let mut pairs = RepresentationRelationship::wrap(it).associations();
            pairs.find_map(|pair| foreign_frame(cx, it, pair))
        }),
    )
    .on(WITH_TRANSFORMATION),
    warning(
        "77.304.transformation_complete",
        Gost("7.3.3"),
        &PerInstance("bare-operator", bare_operator),
    )
    .on(WITH_TRANSFORMATION),
    error(
        "notes.association_not_definitional",
        GostNotes,
        &PerInstance("definitional-association", |_, it| {
            (it.is_a(entity!(definitional_representation_relationship))
                && is_set(&it.get(OPERATOR)?))
            .then(|| Breach::at(it, OPERATOR))
        }),
    )
    .on(WITH_TRANSFORMATION),
    formal("mapped_item.WR1", Gost("A.3"), &PerModel("own-mapping", own_mappings)),
    formal(
        "representation_map.map_usage",
        Gost("A.3"),
        &RequiredInverse("mapped_item", "mapping_source"),
    )
    .needs_whole_file(),
    formal("representation_map.WR1", Gost("A.3"), &PerInstance("foreign-origin", foreign_origin)),
    formal(
        "context_dependent_shape_representation.WR1",
        Part(41, "23.4.4"),
        &PerInstance("link-owner", |_, link| {
            let owner = Link::wrap(link).usage()?;
            (owner.is_surely_not(entity!(product_definition_relationship)))
                .then(|| Breach::at(link, PRODUCT_RELATION).with("found", owner))
        }),
    ),
    formal(
        "shape_representation_relationship.WR1",
        Part(41, "23.4.10"),
        &PerInstance("no-shape-related", |_, it| {
            let shapes = [entity!(shape_representation), entity!(shape_representation_reference)];
            require_one_of(it, REP_2, &shapes).and(require_one_of(it, REP_1, &shapes))
        }),
    ),
    formal(
        "specified_occurrence_context_dependent_shape_representation.WR1",
        Part(41, "23.4.11"),
        &PerInstance("not-an-occurrence", |_, link| {
            let component = used_by(link)?;
            (component.is_surely_not(entity!(product_definition_occurrence)))
                .then(|| Breach::at(link, PRODUCT_RELATION).with("found", component))
        }),
    ),
    formal(
        "specified_occurrence_context_dependent_shape_representation.WR2",
        Part(41, "23.4.11"),
        &PerInstance("foreign-sub-element", foreign_sub_element),
    ),
];

fn contexts(relationship: Instance<'_>) -> Option<[Instance<'_>; 2]> {
    let [first, second] = RepresentationRelationship::wrap(relationship).ends();
    Some([*first?.context()?, *second?.context()?])
}

/// Erratum E7: the printed function finds only a representation that is its own part.
fn own_definitions(cx: &RuleContext) -> Vec<Breach> {
    let edges =
        (cx.all_named("definitional_representation_relationship")).filter_map(|relationship| {
            Some(Edge {
                relationship,
                from: relationship.follow(REP_1)?,
                to: relationship.follow(REP_2)?,
            })
        });
    on_cycles(edges.collect(), REP_2)
}

/// A breach if an item of `operator` is not in the representation that has its number.
fn foreign_frame<'a>(
    cx: &RuleContext<'a>,
    relationship: Instance<'a>,
    operator: Instance<'a>,
) -> Option<Breach> {
    let ends = RepresentationRelationship::wrap(relationship).ends();
    let items = transform_items(operator);
    let lacks = |end: usize, item: usize| Some(cx.lacks(ends[end]?, items[item]?));
    let side = (0..2).find(|&side| lacks(side, side) == Some(true))?;
    let is_swapped = lacks(0, 1) == Some(false) && lacks(1, 0) == Some(false);
    let breach = (Breach::at(relationship, OPERATOR).with("operator", operator.number()))
        .with("case", if is_swapped { "swapped" } else { "absent" })
        .with("side", side + 1);
    Some(breach.with("item", items[side]?).with("representation", *ends[side]?))
}

fn bare_operator(_: &RuleContext, relationship: Instance) -> Option<Breach> {
    let operator: Instance = relationship.resolve(relationship.get(OPERATOR)?)?;
    (operator.layout().name == "functionally_defined_transformation")
        .then(|| Breach::at(relationship, OPERATOR).with("found", operator))
}

fn own_mappings(cx: &RuleContext) -> Vec<Breach> {
    let edges = cx.model.all::<MappedItem>().flat_map(|item| {
        let users = cx.using_representations(*item).into_iter().flatten();
        users.filter_map(move |user| {
            Some(Edge { relationship: *item, from: *user, to: *item.mapped()? })
        })
    });
    on_cycles(edges.collect(), attribute!(mapped_item.mapping_source))
}

/// The standard's item_in_context climbs through items alone, and not through founded items.
fn foreign_origin<'a>(cx: &RuleContext<'a>, map: Instance<'a>) -> Option<Breach> {
    let attribute = attribute!(representation_map.mapping_origin);
    let origin =
        map.follow::<Instance>(attribute).filter(|it| it.is_a(entity!(representation_item)))?;
    let mapped: Representation =
        map.follow(attribute!(representation_map.mapped_representation))?;
    let context = mapped.context().filter(|_| !mapped.lists(origin))?;
    let users = cx.using_representations_through(origin, |layout| {
        layout.is_a(entity!(representation_item))
    })?;
    (users.iter().all(|user| user.context().is_some_and(|other| other != context))).then(|| {
        (Breach::at(map, attribute).caused_by(origin).with("found", origin))
            .with("representation", *mapped)
            .with("context", context.number())
    })
}

fn used_by(link: Instance<'_>) -> Option<Instance<'_>> {
    Link::wrap(link).usage()?.follow(RELATED)
}

fn foreign_sub_element(_: &RuleContext, link: Instance) -> Option<Breach> {
    let attribute =
        attribute!(specified_occurrence_context_dependent_shape_representation.sub_element);
    let parent = attribute!(product_definition_specified_occurrence.occurrence_usage);
    let top = used_by(link).filter(|it| it.is_a(entity!(product_definition_occurrence)))?;
    let element: Instance = link.follow(attribute)?;
    let mut chain = std::iter::successors(Some(element), |it| it.follow(parent));
    let last = chain
        .by_ref()
        .take(limits::REFERENCE_CHAIN)
        .try_fold(element, |_, step| (step != top || step == element).then_some(step))?;
    (!matches!(last.get(parent), Some(Value::Reference(_))))
        .then(|| Breach::at(link, attribute).with("found", element).with("top", top))
}
