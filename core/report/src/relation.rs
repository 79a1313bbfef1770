//! How two representation items are related, and how far apart they are.

use serde::Serialize;
use steplens_base::{Error, json::FORMAT, limits};
use steplens_model::{
    Address, Model, Place,
    entities::{
        relation::{self, Separation},
        spaces::{Joint, Step},
    },
    wording::rounded,
};
use steplens_shape::Gauge;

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
    /// The items are faces or edges, and only the first 100 answers have been measured.
    pub partly_measured: bool,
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
    /// The least distance between the two, in millimetres, if each is a face, an edge, a curve or a point.
    pub distance: Option<f64>,
    /// The distance between their centres, axes or parallel planes, in millimetres.
    pub offset: Option<f64>,
    /// The angle between their lines, axes or planes, from 0 to 90 degrees.
    pub angle: Option<f64>,
    /// The greater of the two items' uncertainties, in millimetres.
    pub uncertainty: Option<f64>,
    /// One of them is given as triangles, so the distance is that of its mesh.
    pub tessellated: bool,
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
    relate_places(model, [&first.into().into(), &second.into().into()])
}

/// The same for one occurrence of each item, where its place has a path.
pub fn relate_places(model: &Model, places: [&Place; 2]) -> Result<Relation, Error> {
    let items = [require_item(model, places[0].address)?, require_item(model, places[1].address)?];
    let relation = relation::Relation::between(
        model,
        items,
        [&places[0].usages(model)?, &places[1].usages(model)?],
    );
    let separations = Vec::from_iter(
        relation.paths.iter().take(limits::MEASURED_PATHS).map(|it| Gauge::along(model, items, it)),
    );
    let answer = |(index, path)| {
        Answer::new(model, path, separations.get(index).cloned().flatten().unwrap_or_default())
    };
    let has_figures = separations.iter().any(Option::is_some);
    Ok(Relation {
        format: FORMAT,
        related: !relation.paths.is_empty(),
        comparable: relation.paths.iter().any(|path| path.transformation.is_some()),
        answers: relation.paths.iter().enumerate().map(answer).collect(),
        cut_short: relation.is_cut_short,
        partly_measured: has_figures
            && relation.paths.get(separations.len()).is_some_and(|it| it.positions.is_none()),
    })
}

impl Answer {
    fn new(model: &Model, path: &relation::Path, separation: Separation) -> Self {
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
            distance: path
                .positions
                .map(|[first, second]| first.distance(second))
                .or(separation.distance().map(without_noise)),
            offset: separation.offset.map(|(_, offset)| without_noise(offset)),
            angle: separation.angle.map(|angle| without_noise(angle.to_degrees())),
            uncertainty: separation.uncertainty.map(without_noise),
            tessellated: separation.is_tessellated,
        }
    }
}

/// Digits beyond these are those of the search, and differ between platforms.
fn without_noise(value: f64) -> f64 {
    rounded(value, 9)
}
