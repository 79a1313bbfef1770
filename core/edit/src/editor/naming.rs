//! Finds the object or the property that a person names.

use steplens_base::Message;
use steplens_model::{
    Model, Targets,
    entities::{physical::Meaning, property::Property},
    facts::PartFact,
    population::Instance,
};

use super::properties::only_property;
use crate::typing::PropertyIndex;

/// What `PART` or `PART:NAME` means: a part, a usage or an aspect, or one of its properties.
pub fn named<'a>(model: &'a Model, text: &str) -> Result<Instance<'a>, Message> {
    let targets = Targets::new(model);
    let Some((target, name)) = targets.split(text, ':').filter(|_| targets.find(text).is_empty())
    else {
        return targets.owner(text);
    };
    let owner = targets.owner(target)?;
    let billed = || {
        let meanings = [Meaning::Material, Meaning::Density, Meaning::Volume, Meaning::Mass];
        let meaning = meanings.into_iter().find(|&it| PartFact::of_meaning(it).is_called(name))?;
        Some(*Property::standing_for(model, owner, meaning)?.0)
    };
    match billed() {
        _ if name.trim().is_empty() => Ok(owner),
        Some(property) => Ok(property),
        None => only_property(name, &PropertyIndex::new(model, owner).find(name)).map(|it| *it),
    }
}
