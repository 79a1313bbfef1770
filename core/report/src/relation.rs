//! How two representation items are related, and how far apart they are.

use serde::Serialize;
use steplens_base::{Error, json::FORMAT};
use steplens_model::{
    Address, Model,
    entities::{
        relation,
        spaces::{Joint, Step},
    },
};

use crate::{
    items::require_item,
    matrix::{Matrix, row_major},
};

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
    /// A step joins two contexts with no transformation, and their coordinates were taken to be the same.
    pub assumed: bool,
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
        related: !relation.paths.is_empty(),
        comparable: relation.paths.iter().any(|path| path.transformation.is_some()),
        answers: relation.paths.iter().map(|path| Answer::new(model, path)).collect(),
        cut_short: relation.is_cut_short,
    })
}

impl Answer {
    fn new(model: &Model, path: &relation::Path) -> Self {
        let graph = model.spaces();
        let arrivals =
            path.steps.iter().map(|&step| model.at(graph.ends(step)[1].context).number());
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
            representations: path.ends.map(|end| end.number()),
            contexts: path.ends[0]
                .context()
                .map(|context| context.number())
                .into_iter()
                .chain(arrivals)
                .collect(),
            steps: path.steps.iter().map(step).collect(),
            transformation: path.transformation.map(row_major),
            position: path.positions.map(|[first, _]| (first + 0.0).to_array()),
            assumed: path.is_assumed,
            distance: path.positions.map(|[first, second]| first.distance(second)),
        }
    }
}
