//! Questions about single items: where one is, and how two are related.

use serde::Serialize;
use steplens_base::{Error, Language, json::FORMAT, message};
use steplens_model::{
    Address, Model,
    entities::{
        founding::{EffectiveUncertainty, UncertaintyLevel},
        item::Item,
        relation,
        spaces::{Joint, Step},
    },
    population::Instance,
    wording::Words,
};

use crate::matrix::{Matrix, by_rows};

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

/// How two representation items stand to one another.
#[derive(Debug, Clone, PartialEq, Serialize)]
#[cfg_attr(feature = "json-schema", derive(schemars::JsonSchema))]
#[non_exhaustive]
pub struct Relation {
    /// The version of this structure.
    pub format: u32,
    /// They share a context, or their contexts are related.
    pub related: bool,
    /// They share a context, or a transformation leads from one's to the other's.
    pub comparable: bool,
    /// One for each pair of occurrences.
    pub answers: Vec<Answer>,
    /// There are more answers than are listed.
    pub cut_short: bool,
}

/// One way from the first item's context to the second's.
#[derive(Debug, Clone, PartialEq, Serialize)]
#[cfg_attr(feature = "json-schema", derive(schemars::JsonSchema))]
#[non_exhaustive]
pub struct Answer {
    /// The representations that the two items are taken in.
    pub representations: [u64; 2],
    /// The contexts on the way, from the first item's to the second's.
    pub contexts: Vec<u64>,
    /// What leads from each of those contexts to the next.
    pub steps: Vec<RelationStep>,
    /// From the first item's coordinates to the second's.
    pub transformation: Option<Matrix>,
    /// Where the first item is in the second's context, in millimetres, if both are points, vertices or placements.
    pub position: Option<[f64; 3]>,
    /// Between the two, in millimetres.
    pub distance: Option<f64>,
}

/// A step from one context to the next.
#[derive(Debug, Clone, PartialEq, Eq, Serialize)]
#[cfg_attr(feature = "json-schema", derive(schemars::JsonSchema))]
#[non_exhaustive]
pub struct RelationStep {
    /// The relationship or the mapped item.
    pub via: Address,
    /// How it joins the contexts.
    pub kind: Joint,
    /// The usage that it places, which tells one occurrence from another.
    pub usage: Option<u64>,
    /// It is walked from the assembly down to the component.
    pub inverted: bool,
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

/// Whether two items are related and comparable, through which contexts, and how far apart they are.
pub fn relate(
    model: &Model,
    first: impl Into<Address>,
    second: impl Into<Address>,
) -> Result<Relation, Error> {
    let relation = relation::Relation::between(
        model,
        [require_item(model, first.into())?, require_item(model, second.into())?],
    );
    Ok(Relation {
        format: FORMAT,
        related: !relation.ways.is_empty(),
        comparable: relation.ways.iter().any(|way| way.transformation.is_some()),
        answers: relation.ways.iter().map(|way| Answer::new(model, way)).collect(),
        cut_short: relation.is_cut_short,
    })
}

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
            si: quantity.span_in_si(),
        }
    }
}

impl Answer {
    fn new(model: &Model, way: &relation::Way) -> Self {
        let graph = model.spaces();
        let arrivals = way.steps.iter().map(|&step| model.at(graph.ends(step)[1].0).number());
        let step = |step: &Step| {
            let edge = &graph.edges[step.edge];
            let usage = edge.usage.map(|usage| model.at(usage).number());
            RelationStep {
                via: model.at(edge.via).address(),
                kind: edge.joint,
                usage,
                inverted: step.backwards,
            }
        };
        Self {
            representations: way.ends.map(|end| end.number()),
            contexts: way.ends[0]
                .context()
                .map(|context| context.number())
                .into_iter()
                .chain(arrivals)
                .collect(),
            steps: way.steps.iter().map(step).collect(),
            transformation: way.transformation.map(by_rows),
            position: way.positions.map(|[first, _]| (first + 0.0).to_array()),
            distance: way.positions.map(|[first, second]| first.distance(second)),
        }
    }
}
