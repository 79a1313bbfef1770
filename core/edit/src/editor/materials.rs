//! Warns of what a new material leaves as it was.

use steplens_base::{Language, Message, message};
use steplens_model::{
    Address, Model, entities::product::Definition, typed::PropertyValue, wording::Words,
};

/// Warnings about those of `owners` whose material has changed. Each names the first part, and counts the others.
pub fn warnings(before: &Model, after: &Model, owners: &[Address]) -> Vec<Message> {
    let (mut densities, mut stocks) = (Vec::new(), Vec::new());
    for &owner in owners {
        let parts = [before, after].map(|model| model.instance(owner)?.cast::<Definition>());
        let [Some(old_part), Some(part)] = parts else { continue };
        let (old, new) = (old_part.physical_properties(before), part.physical_properties(after));
        if old.material.is_none() || new.material.is_none() || old.material == new.material {
            continue;
        }
        let name = || Words::new(after, Language::default()).subject(*part).1;
        let is_stale = new.density_in_si().is_some_and(|it| Some(it) == old.density_in_si());
        if let Some(density) = new.density.filter(|_| is_stale) {
            let value = PropertyValue::from(density).argument();
            densities.push(message!("density-stays", part = name(), value = value));
        }
        if let Some(stock) = part.made_from() {
            stocks.push(message!("stock-stays", part = name(), stock = *stock));
        }
    }
    let first = |all: Vec<Message>| {
        let others = all.len().checked_sub(1)?;
        Some(message!("and-other-parts", cause = all.into_iter().next()?, count = others))
    };
    [densities, stocks].into_iter().filter_map(first).collect()
}
