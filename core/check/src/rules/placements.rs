//! How a component's shape is tied to its assembly's (ISO/TS 10303-1345, F.2; GOST R 77.304, 6.5).

use foldhash::{HashMap, HashSet};
use steplens_base::Message;
use steplens_model::{
    dictionary::{attribute, entity},
    entities::{
        link::{Link, LinkKind, Placement},
        representation::RepresentationRelationship,
        shapes::ShapeAttachment,
        structure::{Relationship, Usage},
        usage::RelationshipKind,
    },
    population::{Instance, Row, View},
};

use super::representations::{OPERATOR, REP_1, REP_2};
use crate::{
    CATALOG,
    breach::Breach,
    context::RuleContext,
    rule::{Check, PerInstance, PerModel, Rule, error, warning},
    source::Source::{Gost, Module},
};

/// What the relationship behind a placement is.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Purpose {
    Assembly,
    Geometrical,
    Other,
}

/// A check of each placement that has one purpose: the key of its message, the purpose, and the test.
pub struct PerPlacement(
    pub &'static str,
    pub Purpose,
    pub for<'a> fn(&RuleContext<'a>, &Placement<'a>) -> Option<Breach>,
);

pub static RULES: &[Rule] = &[
    warning(
        "77.304.rep_2_sets_context",
        Gost("6.5"),
        &PerPlacement("dependent-first", Purpose::Other, order),
    ),
    warning("77.304.one_transformation", Gost("7.3.1"), &PerModel("placed-twice", placed_twice)),
    error(
        "1345.geometrical_no_scaling",
        Module(1345, "4.3.4"),
        &PerPlacement("scaled-mirror", Purpose::Geometrical, scaled),
    ),
    error(
        "1345.geometrical_has_placement",
        Module(1345, "5.1.5.1"),
        &PerInstance("unplaced-mirror", unplaced_mirror),
    )
    .on("product_definition_relationship")
    .needs_whole_file(),
    warning(
        "1345.geometrical_rep_order",
        Module(1345, "5.1.5.1"),
        &PerPlacement("related-first", Purpose::Geometrical, order),
    ),
    warning(
        "1345.mapped_item_tied_to_usage",
        Module(1345, "F.2.2"),
        &PerPlacement("untied-mapping", Purpose::Assembly, |_, it| {
            Some(Breach::of(it.source).with("usage", *it.usage.filter(|_| it.is_inferred)?))
        }),
    )
    .needs_whole_file(),
    warning(
        "1345.transformation_tied_to_usage",
        Module(1345, "F.2.3"),
        &PerModel("untied-transformation", |cx| {
            let breach = |(tie, usage): (Instance, Usage)| Breach::of(tie).with("usage", *usage);
            untied_transformations(cx).into_iter().map(breach).collect()
        }),
    )
    .breaks_import()
    .needs_whole_file(),
    warning(
        "1345.rep_1_is_component",
        Module(1345, "F.2.3"),
        &PerPlacement("component-first", Purpose::Assembly, order),
    )
    .may_break_import(),
    warning(
        "1345.transform_item_order",
        Module(1345, "F.2.3"),
        &PerPlacement("frame-order", Purpose::Assembly, frame_order),
    )
    .may_break_import(),
    warning(
        "1345.transform_item_types",
        Module(1345, "F.2.3"),
        &PerPlacement("frame-types", Purpose::Assembly, frame_types),
    ),
    warning(
        "1345.functional_operator_is_cartesian",
        Module(1345, "F.2.3"),
        &PerPlacement("other-operator", Purpose::Assembly, other_operator),
    ),
    error(
        "1345.assembly_no_scaling",
        Module(1345, "F.2.3"),
        &PerPlacement("scaled", Purpose::Assembly, scaled),
    )
    .may_break_import(),
];

impl Check for PerPlacement {
    fn message(&self, _: &'static str) -> Message {
        CATALOG.message(self.0)
    }

    /// Placements may share the record at fault, which is reported once.
    fn run(&self, _: &Rule, cx: &RuleContext) -> Vec<Breach> {
        let purpose = |usage: Relationship| match usage.kind() {
            _ if usage.is_a(entity!(assembly_component_usage)) => Purpose::Assembly,
            RelationshipKind::Geometrical => Purpose::Geometrical,
            _ => Purpose::Other,
        };
        let is_certain =
            |it: &&Placement| !it.is_inferred || it.usage.is_some_and(|usage| is_plain(*usage));
        let placements = cx.placements().iter().filter(is_certain);
        let placements = placements.filter(|it| it.usage.map(purpose) == Some(self.1));
        let mut seen = HashSet::default();
        placements.filter_map(|it| self.2(cx, it)).filter(|it| seen.insert(it.row)).collect()
    }
}

/// Whether a usage is placed as this module says. The subtypes of AP210 are placed differently.
pub fn is_plain(usage: Instance) -> bool {
    usage.layout().name.split(" + ").all(|name| {
        name == "next_assembly_usage_occurrence"
            || name.ends_with("assembly_component_usage")
            || name.starts_with("product_definition_")
    })
}

fn relationship<'a>(placement: &Placement<'a>) -> Option<Instance<'a>> {
    Some(*placement.source.cast::<Link>()?.relationship()?)
}

/// A shape that belongs to no definition may have been made for this usage.
fn order<'a>(cx: &RuleContext<'a>, placement: &Placement<'a>) -> Option<Breach> {
    let (model, relationship) = (cx.model, relationship(placement)?);
    if placement.is_reversed {
        let breach = Breach::at(relationship, REP_1).with("case", "swapped");
        return Some(breach.with("usage", placement.usage?.number()));
    }
    [(REP_1, placement.component), (REP_2, placement.assembly)].into_iter().find_map(
        |(attribute, end)| {
            let (shape, wanted) = (end.representation?, end.definition?);
            let owner = model
                .shape_owner(shape)
                .filter(|_| model.shape_attachment(shape, wanted) == ShapeAttachment::None)?;
            let breach =
                Breach::at(relationship, attribute).with("case", "foreign").with("found", *shape);
            Some(breach.with("owner", *owner).with("wanted", *wanted))
        },
    )
}

/// Items that are swapped along with the representations are one fault, which [`order`] reports.
fn frame_order(_: &RuleContext, placement: &Placement) -> Option<Breach> {
    let relationship = relationship(placement)?;
    (placement.has_swapped_items && !placement.is_reversed).then_some(())?;
    let first = attribute!(item_defined_transformation.transform_item_1);
    Some(Breach::at(placement.operator?, first).caused_by(relationship))
}

fn frame_types(_: &RuleContext, placement: &Placement) -> Option<Breach> {
    let (inner, outer) = (placement.component.item?, placement.assembly.item?);
    let dimension = |item: Instance, is_operator_allowed: bool| {
        let kinds = [
            (3, entity!(axis2_placement_3d), entity!(cartesian_transformation_operator_3d)),
            (2, entity!(axis2_placement_2d), entity!(cartesian_transformation_operator_2d)),
        ];
        let is_of = |&(_, frame, operator): &(u8, _, _)| {
            item.is_a(frame) || is_operator_allowed && item.is_a(operator)
        };
        kinds.into_iter().find(is_of).map(|(dimension, ..)| dimension)
    };
    let fits = dimension(inner, false).is_some_and(|own| Some(own) == dimension(outer, true));
    let holder = if placement.source.is_a(entity!(mapped_item)) {
        placement.source
    } else {
        placement.operator?
    };
    (!fits && inner.layout().is_fully_known && outer.layout().is_fully_known)
        .then(|| Breach::of(holder).with("first", inner).with("second", outer))
}

fn other_operator(_: &RuleContext, placement: &Placement) -> Option<Breach> {
    let (operator, relationship) = (placement.operator?, relationship(placement)?);
    (operator.is_a(entity!(functionally_defined_transformation))
        && operator.is_surely_not(entity!(cartesian_transformation_operator)))
    .then(|| Breach::at(relationship, OPERATOR).with("found", operator).caused_by(relationship))
}

fn scaled(_: &RuleContext, placement: &Placement) -> Option<Breach> {
    let scale = attribute!(cartesian_transformation_operator.scale);
    [placement.component.item, placement.assembly.item].into_iter().flatten().find_map(|item| {
        Some(Breach::at(item, scale).with("found", item.real(scale).filter(|&it| it != 1.0)?))
    })
}

fn unplaced_mirror(_: &RuleContext, instance: Instance) -> Option<Breach> {
    (Relationship::wrap(instance).kind() == RelationshipKind::Geometrical).then_some(())?;
    let is_plain = |link: Link| link.relationship().is_some_and(|it| it.operator().is_none());
    Link::all_of(instance).all(is_plain).then(|| Breach::of(instance))
}

/// A mapped item beside a link says the same thing twice, which writers do for older readers.
fn placed_twice(cx: &RuleContext) -> Vec<Breach> {
    let mut first_of = HashMap::default();
    let breach = |placement: &Placement| {
        let link = placement.source.cast::<Link>().filter(|it| it.sub_element().is_none())?;
        let shapes =
            [placement.component.representation?.row(), placement.assembly.representation?.row()];
        let own = (link.number(), placement.operator?.row());
        let (first, operator) = *first_of.entry((placement.usage?.row(), shapes)).or_insert(own);
        (operator != own.1).then_some(())?;
        Some(Breach::of(*link).with("first", first).with("usage", *placement.usage?))
    };
    let placements = cx.placements().iter().filter(|it| it.kind == LinkKind::Transformation);
    placements.filter_map(breach).collect()
}

/// The transformations between the shapes of a usage's two ends that no link has, each with such a usage.
pub fn untied_transformations<'a>(cx: &RuleContext<'a>) -> Vec<(Instance<'a>, Usage<'a>)> {
    let model = cx.model;
    let role = attribute!(context_dependent_shape_representation.representation_relation);
    let mut untied: Vec<([Row; 2], Instance)> = Vec::new();
    for tie in model.all_of(entity!(representation_relationship_with_transformation)) {
        let owners =
            || RepresentationRelationship::wrap(tie).ends().map(|end| model.shape_owner(end?));
        if tie.used_in::<Instance>(role).next().is_none()
            && let [Some(first), Some(second)] = owners()
        {
            untied.push(([first.row(), second.row()], tie));
        }
    }
    let usages =
        model.all::<Usage>().take_while(|_| !untied.is_empty()).filter(|it| is_plain(**it));
    let usages: HashMap<[Row; 2], Usage> = usages.filter_map(|it| Some((ends(it)?, it))).collect();
    let usage =
        |[first, second]: [Row; 2]| usages.get(&[first, second]).or(usages.get(&[second, first]));
    untied.iter().filter_map(|&(owners, tie)| Some((tie, *usage(owners)?))).collect()
}

pub fn ends(usage: Usage) -> Option<[Row; 2]> {
    Some([usage.relationship().component()?.row(), usage.assembly()?.row()])
}
