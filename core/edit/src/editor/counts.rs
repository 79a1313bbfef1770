//! Keeps the counts of an attribute validation property true (CAx-IF practice for user-defined
//! attributes, section 8). An importer that finds other numbers reports the file as damaged.
//!
//! Writers differ in what they count, so a count moves by what the edits changed, and is not made anew.

use std::collections::BTreeMap;

use steplens_base::Language;
use steplens_check::counted_under;
use steplens_model::{
    Address, Model,
    dictionary::{attribute, entity},
    entities::{product::Definition, property::Property, representation::Representation},
    population::{Instance, View},
    typed::ValueType,
    wording::{Words, items},
};
use steplens_p21::spelling::list;

use super::{
    pass::{Claim, EditPass, NewSide, NotApplied},
    setting::part_of,
};
use crate::{
    changes::{ChangeKind, Topic},
    write::{Id, Literal, Value, ValueIds},
};

/// A count that must change.
pub struct Count {
    pub part: Address,
    name: &'static str,
    value: f64,
}

/// The counts that the changes to the properties of `owners` have outdated.
pub fn outdated(before: &Model, after: &Model, owners: &[Address]) -> Vec<Count> {
    if !after.all::<Property>().any(is_counting) {
        return Vec::new();
    }
    let mut differences = BTreeMap::<(u64, &'static str), f64>::new();
    for (model, sign) in [(before, -1.0), (after, 1.0)] {
        for owner in owners.iter().filter_map(|&it| model.instance(it)) {
            let Some(part) = part_of(owner) else { continue };
            for name in counted_under(model, owner) {
                *differences.entry((part.number(), name)).or_default() += sign;
            }
        }
    }
    let count = |((part, name), difference): ((u64, &'static str), f64)| {
        let stated = |model: &Model| {
            let mut values = items(counting_property(model.instance(part.into())?.cast()?)?);
            let item = values.find(|(item, _)| item.name().trim() == name);
            item.map_or(Some(0.0), |(item, context)| item.quantity(model, context)?.number())
        };
        // A count that the user has set in the same step stays.
        let old = stated(before).filter(|&old| Some(old) == stated(after))?;
        let value = (old + difference).max(0.0);
        (value != old).then(|| Count { part: part.into(), name, value })
    };
    differences.into_iter().filter(|(_, difference)| *difference != 0.0).filter_map(count).collect()
}

fn is_counting(property: Property) -> bool {
    property.is_for_validation() && property.name().to_lowercase().starts_with("attribute")
}

fn counting_property(part: Definition<'_>) -> Option<Property<'_>> {
    part.properties().find(|&property| is_counting(property))
}

impl<'a> EditPass<'a> {
    pub fn set_count(&mut self, part: Instance<'a>, count: &Count) -> Result<(), NotApplied> {
        let Some(property) = counting_property(Definition::wrap(part)) else { return Ok(()) };
        let mut entries = Words::new(self.model, Language::English).entries(property);
        let stated = entries.find_map(|it| it.value.filter(|it| it.0.name().trim() == count.name));
        match (stated, property.representations().next()) {
            (Some((item, _)), _) => {
                let name = format!("#{}/#{}", property.number(), item.number());
                self.set(part, &name, &Value::Number(count.value), true)
            }
            (None, Some(representation)) => self.add_count(part, property, representation, count),
            (None, None) => Ok(()),
        }
    }

    /// Writers leave out the counts that are zero.
    fn add_count(
        &mut self,
        part: Instance<'a>,
        property: Property<'a>,
        representation: Representation<'a>,
        count: &Count,
    ) -> Result<(), NotApplied> {
        self.claim([Claim::Record(property.row())])?;
        let has_units = representation
            .context()
            .is_some_and(|it| it.is_a(entity!(global_unit_assigned_context)));
        let record = self.patch.writer.item(count.name, &Literal::Number(count.value), has_units);
        let item = self.patch.writer.add(record);
        let members = representation.items().map(|it| Id::from(*it)).chain([item]);
        let values = vec![(attribute!(representation.items), list(members))];
        let representation = self.change_representation(property, representation, values);
        let ids = ValueIds { item, representation };
        let new_side = NewSide::Value((*property).into(), ids, ValueType::Number);
        let what = (Topic::Property, ChangeKind::Added);
        self.record_change(what, part, Some(count.name), |_| None, new_side);
        Ok(())
    }
}
