//! Which representations an item is in, and how uncertain it is there (GOST R 77.304, 7.1.6 and 7.4).

use std::{borrow::Cow, collections::VecDeque};

use foldhash::{HashMap, HashSet};
use serde::Serialize;

use super::{
    Model,
    item::{Datum, Item, Quantity},
    representation::{Representation, Uncertainty},
};
use crate::{
    dictionary::{attribute, entity},
    population::{Instance, View},
};

/// An item's place in one representation.
pub struct Founding<'a> {
    pub representation: Representation<'a>,
    /// The items that lead up to one that the representation lists. Empty if it lists the item itself.
    pub through: Vec<Instance<'a>>,
}

/// What gave an uncertainty. An earlier level overrules a later one.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize)]
#[cfg_attr(feature = "json-schema", derive(schemars::JsonSchema))]
#[serde(rename_all = "lowercase")]
#[non_exhaustive]
pub enum UncertaintyLevel {
    /// A standard_uncertainty among the item's qualifiers.
    Item,
    /// An uncertainty_assigned_representation.
    Representation,
    /// A global_uncertainty_assigned_context.
    Context,
}

/// The uncertainty that applies to an item, and the record that gives it.
pub struct EffectiveUncertainty<'a> {
    pub level: UncertaintyLevel,
    pub source: Instance<'a>,
    pub quantity: Quantity<'a>,
}

impl<'a> Item<'a> {
    /// The representations that the item is founded in (the standard's using_representations), each by
    /// its shortest path. No path crosses a representation_map.
    pub fn foundings(self) -> Vec<Founding<'a>> {
        let mut below: HashMap<Instance, Option<Instance>> = HashMap::from_iter([(*self, None)]);
        let mut found = HashSet::default();
        let (mut foundings, mut pending) = (Vec::new(), VecDeque::from([*self]));
        while let Some(item) = pending.pop_front() {
            for representation in Self::wrap(item).representations().filter(|&it| found.insert(it))
            {
                let mut through: Vec<_> =
                    std::iter::successors(Some(item), |step| below[step]).collect();
                through.pop();
                through.reverse();
                foundings.push(Founding { representation, through });
            }
            for user in item.referrers().filter(|user| {
                user.is_a(entity!(representation_item)) || user.is_a(entity!(founded_item))
            }) {
                below.entry(user).or_insert_with(|| {
                    pending.push_back(user);
                    Some(item)
                });
            }
        }
        foundings
    }

    /// The item's own qualifiers, and those that a measure_qualification adds.
    pub fn qualifiers(self) -> impl Iterator<Item = Instance<'a>> {
        let added = self.used_in::<Instance>(attribute!(measure_qualification.qualified_measure));
        (self.follow_all(attribute!(qualified_representation_item.qualifiers))).chain(
            added.flat_map(|qualification| {
                qualification.follow_all(attribute!(measure_qualification.qualifiers))
            }),
        )
    }

    /// The uncertainty of the item's numbers in `representation`. An uncertainty in another kind of unit
    /// does not apply.
    pub fn uncertainty(
        self,
        model: &'a Model,
        representation: Representation<'a>,
    ) -> Option<EffectiveUncertainty<'a>> {
        let context = representation.context();
        let unit = match self.quantity(model, context) {
            Some(Quantity { datum: Datum::Number(_), unit }) => unit,
            None if self.is_geometric() => {
                context.and_then(|it| it.length_unit(model)).map(|(_, unit)| Cow::Borrowed(unit))
            }
            _ => return None,
        };
        let own = self.qualifiers().find_map(|qualifier| {
            let datum =
                Datum::Number(qualifier.real(attribute!(standard_uncertainty.uncertainty_value))?);
            Some(EffectiveUncertainty {
                level: UncertaintyLevel::Item,
                source: qualifier,
                quantity: Quantity { datum, unit: unit.clone() },
            })
        });
        let of_representation =
            representation.uncertainties().map(|it| (UncertaintyLevel::Representation, it));
        let of_context = context
            .into_iter()
            .flat_map(|it| it.uncertainties())
            .map(|it| (UncertaintyLevel::Context, it));
        let applies = |(level, uncertainty): (_, Uncertainty<'a>)| {
            let quantity = uncertainty.measure().quantity(model)?;
            let is_alike = quantity.unit.as_ref().is_some_and(|own| {
                unit.as_ref()
                    .map_or(self.is_geometric() && own.is_length(), |unit| own.is_like(unit))
            });
            is_alike.then_some(EffectiveUncertainty { level, source: *uncertainty, quantity })
        };
        own.or_else(|| of_representation.chain(of_context).find_map(applies))
    }
}
