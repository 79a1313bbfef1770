//! The representations that one item is founded in, and its uncertainty in each.

use serde::Serialize;
use steplens_base::{Error, Language, json::FORMAT, message};
use steplens_model::{
    Address, Model,
    entities::{
        founding::{EffectiveUncertainty, UncertaintyLevel},
        item::Item,
    },
    population::Instance,
    wording::Words,
};

/// Where a representation item is, and how exact it is there.
#[derive(Debug, Clone, PartialEq, Serialize)]
#[cfg_attr(feature = "json-schema", derive(schemars::JsonSchema))]
#[non_exhaustive]
pub struct ItemReport {
    /// The version of this structure.
    pub format: u32,
    /// The item.
    pub instance: u64,
    /// Its entity.
    pub entity: String,
    /// Its name.
    pub name: String,
    /// One for each representation that it is in. An item that is in none has no context.
    pub founded_in: Vec<Founding>,
}

/// An item's place in one representation.
#[derive(Debug, Clone, PartialEq, Serialize)]
#[cfg_attr(feature = "json-schema", derive(schemars::JsonSchema))]
#[non_exhaustive]
pub struct Founding {
    /// The representation.
    pub representation: u64,
    /// Its context.
    pub context: Option<u64>,
    /// The items that lead up to one that the representation lists. Empty if it lists the item itself.
    pub through: Vec<u64>,
    /// The uncertainty that holds for the item there.
    pub uncertainty: Option<ItemUncertainty>,
}

/// The uncertainty that holds for an item.
#[derive(Debug, Clone, PartialEq, Serialize)]
#[cfg_attr(feature = "json-schema", derive(schemars::JsonSchema))]
#[non_exhaustive]
pub struct ItemUncertainty {
    /// What gave it.
    pub level: UncertaintyLevel,
    /// The record that has it.
    pub instance: u64,
    /// As written.
    pub value: Option<f64>,
    /// The symbol of its unit.
    pub unit: Option<String>,
    /// In coherent SI units.
    pub si: Option<f64>,
}

/// The representations that an item is in, directly or through other items, and its uncertainty in each.
pub fn item(model: &Model, item: impl Into<Address>) -> Result<ItemReport, Error> {
    let item = require_item(model, item.into())?;
    let foundings = item.foundings().into_iter().map(|founding| Founding {
        representation: founding.representation.number(),
        context: founding.representation.context().map(|context| context.number()),
        through: founding.through.into_iter().map(Instance::number).collect(),
        uncertainty: item.uncertainty(model, founding.representation).map(ItemUncertainty::new),
    });
    let (entity, name) = (item.layout().name.clone(), item.name().into());
    Ok(ItemReport {
        format: FORMAT,
        instance: item.number(),
        entity,
        name,
        founded_in: foundings.collect(),
    })
}

/// The representation item at `address`, or an error that says what is there instead.
pub fn require_item(model: &Model, address: Address) -> Result<Item<'_>, Error> {
    let instance = model
        .instance(address)
        .ok_or_else(|| message!("no-such-instance", number = address.number))?;
    let entity = || Words::new(model, Language::English).entity(instance);
    let line = || instance.file().exchange.line(instance.record().start());
    instance.cast().ok_or_else(|| {
        message!("not-an-item", number = address.number, entity = entity()).at_line(line())
    })
}

impl ItemUncertainty {
    pub(crate) fn new(
        EffectiveUncertainty { level, source, quantity }: EffectiveUncertainty,
    ) -> Self {
        Self {
            level,
            instance: source.number(),
            value: quantity.number(),
            unit: quantity.symbol(),
            si: quantity.difference_in_si(),
        }
    }
}
