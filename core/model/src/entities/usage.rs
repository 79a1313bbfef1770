//! The kinds of relationship between definitions, and what each carries (ISO/TS 10303-1345).

use serde::Serialize;
use steplens_base::limits;

use super::{
    Model,
    item::{Item, Measure, Quantity},
    property::Property,
    structure::Relationship,
    used_amount::UsedAmount,
};
use crate::{
    dictionary::{attribute, entity},
    population::{Instance, View},
};

/// What a relationship of two definitions means. Only `next` usages are levels of the tree.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize)]
#[cfg_attr(feature = "json-schema", derive(schemars::JsonSchema))]
#[serde(rename_all = "snake_case")]
#[non_exhaustive]
pub enum RelationshipKind {
    /// The related part is used in the relating assembly directly.
    Next,
    /// It is meant to be used somewhere in it, at a level not yet known.
    Promissory,
    /// It names one occurrence deeper down, by a path of usages.
    Higher,
    /// The shape of one part is that of the other, moved or mirrored.
    Geometrical,
    /// The relating definition is replaced by the related one, when an effectivity says so.
    Replacement,
    /// The relating definition is a tool for making the related one.
    Tool,
    /// The relating part is made from the related one.
    MakeFrom,
    /// Any other; its name may say.
    Other,
}

impl<'a> Relationship<'a> {
    pub fn kind(self) -> RelationshipKind {
        if self.is_a(entity!(specified_higher_usage_occurrence))
            || self.is_a(entity!(multi_level_reference_designator))
        {
            return RelationshipKind::Higher;
        }
        if self.is_a(entity!(promissory_usage_occurrence)) {
            return RelationshipKind::Promissory;
        }
        if self.is_a(entity!(next_assembly_usage_occurrence))
            || self.is_a(entity!(quantified_assembly_component_usage))
        {
            return RelationshipKind::Next;
        }
        match self.name().trim().to_lowercase().replace('_', " ").as_str() {
            _ if self.is_a(entity!(make_from_usage_option)) => RelationshipKind::MakeFrom,
            "selected instance usage" if self.is_a(entity!(assembly_component_usage)) => {
                RelationshipKind::Next
            }
            "geometrical relationship" => RelationshipKind::Geometrical,
            "definition replacement" => RelationshipKind::Replacement,
            "tool part relationship" => RelationshipKind::Tool,
            // A usage of no subtype says nothing of its level, and writers mean the next.
            _ if self.layout().name == "assembly_component_usage"
                && self
                    .component()
                    .is_none_or(|it| it.is_plain_part() || !it.record().is_instance()) =>
            {
                RelationshipKind::Next
            }
            _ => RelationshipKind::Other,
        }
    }

    pub fn is_replacement(self) -> bool {
        self.kind() == RelationshipKind::Replacement
    }

    /// The usages, from the top down, of the occurrence that a higher usage names.
    pub fn path(self) -> Vec<Instance<'a>> {
        if !self.is_a(entity!(specified_higher_usage_occurrence)) {
            return self
                .follow_all(attribute!(multi_level_reference_designator.location))
                .collect();
        }
        let uppers = std::iter::successors(Some(*self), |it| {
            it.follow(attribute!(specified_higher_usage_occurrence.upper_usage))
        });
        let steps = uppers.take(limits::REFERENCE_CHAIN).map(|it| {
            it.follow(attribute!(specified_higher_usage_occurrence.next_usage)).unwrap_or(it)
        });
        let mut path: Vec<_> = steps.collect();
        path.reverse();
        path
    }

    /// The item that says how many a selected instance usage takes: a measure, or a range.
    pub fn selection(self) -> Option<Item<'a>> {
        let criteria = Property::all_of(*self)
            .flat_map(Property::representations)
            .filter(|it| it.name() == "selection criteria");
        criteria.flat_map(|it| it.items()).find(|item| item.name() == "selection quantity")
    }

    /// The measure that says how much of the component it takes, unless that is selected.
    fn measure(self) -> Option<Measure<'a>> {
        let own = [
            attribute!(quantified_assembly_component_usage.quantity),
            attribute!(make_from_usage_option.quantity),
        ];
        own.into_iter().find_map(|it| self.follow(it)).or_else(|| {
            let end = attribute!(product_definition_relationship.related_product_definition);
            self.follow::<Instance>(end)?.follow(attribute!(product_definition_occurrence.quantity))
        })
    }

    /// The records of the least and the greatest quantity; `None` if the file gives no quantity.
    fn limits(self) -> Option<[Option<Instance<'a>>; 2]> {
        let selected = || {
            let item = self.selection()?;
            Some(item.limits().unwrap_or([Some(item); 2]).map(|limit| limit.map(|it| *it)))
        };
        self.measure().map(|measure| [Some(*measure); 2]).or_else(selected)
    }

    /// The quantity as the file has it. A range gives its lower limit.
    pub fn quantity(self, model: &'a Model) -> Option<Quantity<'a>> {
        Item::wrap(self.limits()?[0]?).quantity(model, None)
    }

    /// How much of the component it takes. A usage that does not say takes one piece.
    pub fn amount(self, model: &'a Model) -> UsedAmount<'a> {
        let Some(limits) = self.limits() else { return UsedAmount::ONE };
        let [least, most] = limits.map(|limit| UsedAmount::of(model, limit?));
        let unit = least.or(most).and_then(|it| it.unit);
        UsedAmount {
            least: least.map_or(0.0, |it| it.least),
            most: most.and_then(|it| it.in_unit(unit)).map_or(f64::INFINITY, |it| it.most),
            unit,
        }
    }
}
