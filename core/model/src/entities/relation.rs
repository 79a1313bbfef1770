//! Whether two items are related and comparable, and through what (GOST R 77.304, 7.1.7 and 7.3).

use foldhash::{HashMap, HashSet};
use glam::{DAffine3, DVec3};
use steplens_base::limits;

use super::{
    Model,
    item::Item,
    representation::Representation,
    spaces::{Edge, Joint, Space, Spaces, Step},
    structure::Usage,
    transformation::{between, point},
};
use crate::{
    dictionary::{attribute, entity},
    population::{Instance, Row},
};

/// One path from the first item's context to the second's.
pub struct Path<'a> {
    pub ends: [Representation<'a>; 2],
    pub steps: Vec<Step>,
    /// The transformation from the first item's coordinates to the second's, in millimetres. Without it
    /// they cannot be compared.
    pub transformation: Option<DAffine3>,
    /// The positions of both items in the second's context, in millimetres, if both have one.
    pub positions: Option<[DVec3; 2]>,
    /// Whether the transformation rests on an identity that the file does not state.
    pub is_assumed: bool,
}

/// What measuring between two items gives. Lengths are in millimetres.
#[derive(Debug, Clone, Default)]
pub struct Separation {
    /// The points at which they are nearest, in the second's coordinates. A face that cannot be read has none.
    pub points: Option<[DVec3; 2]>,
    /// The distance between their centres, axes or planes, and which two of `centre`, `axis` and `plane` those are.
    pub offset: Option<([&'static str; 2], f64)>,
    /// The angle between their lines, axes or planes, in radians up to a right angle.
    pub angle: Option<f64>,
    /// The greater of their uncertainties.
    pub uncertainty: Option<f64>,
    /// Whether either is given as triangles, so that the figures are those of its mesh.
    pub is_tessellated: bool,
}

impl Separation {
    /// The least distance between the two.
    pub fn distance(&self) -> Option<f64> {
        self.points.map(|[first, second]| first.distance(second))
    }
}

pub struct Relation<'a> {
    /// One path for each pair of occurrences. With none, the items are unrelated.
    pub paths: Vec<Path<'a>>,
    /// Whether there are more paths than are listed.
    pub is_cut_short: bool,
}

impl<'a> Relation<'a> {
    /// With the usages that lead to each item from one root, the answer is for those two occurrences alone.
    pub fn between(model: &'a Model, items: [Item<'a>; 2], occurrences: [&[Usage<'a>]; 2]) -> Self {
        let graph = model.spaces();
        let [firsts, seconds] = items.map(|item| endpoints(model, item));
        let pairs =
            || firsts.iter().flat_map(|&first| seconds.iter().map(move |&second| (first, second)));
        let shared = occurrences[0].iter().zip(occurrences[1]).take_while(|(a, b)| a == b).count();
        let are_apart =
            occurrences.iter().all(|it| !it.is_empty()) && occurrences[0] != occurrences[1];
        let chains = occurrences
            .map(|it| Vec::from_iter(it[shared..].iter().rev().map(|usage| usage.row())));
        let mut search = Search { model, graph, budget: limits::RELATION_STEPS };

        // Try the kinds of path from the closest to the loosest, and keep the first kind that is found.
        let mut found: Vec<_> = pairs()
            .filter(|_| !are_apart)
            .filter_map(|(a, b)| Some((a, b, search.within_part(a.space, b.space)?)))
            .take(1)
            .collect();
        if found.is_empty() {
            for (a, b) in pairs() {
                found.extend(
                    search
                        .through_assemblies(
                            [a.space, b.space],
                            chains.each_ref().map(|it| (!it.is_empty()).then_some(&it[..])),
                        )
                        .into_iter()
                        .map(|steps| (a, b, steps)),
                );
            }
        }
        if found.is_empty() {
            let shares_context = pairs()
                .find(|(a, b)| a.space.context == b.space.context)
                .map(|(a, b)| (a, b, Vec::new()));
            let any_path = |is_passable: fn(&Edge) -> bool| {
                pairs().find_map(|(a, b)| {
                    Some((a, b, graph.reachable(a.space, is_passable).path_to(b.space)?))
                })
            };
            let comparable = any_path(|edge| edge.transformation.is_some()).or(shares_context);
            found.extend(comparable.or_else(|| any_path(|_| true)));
        }

        let is_cut_short = search.budget == 0 || found.len() > limits::LISTED_PATHS;
        let path = |(first, second, steps): (Endpoint<'a>, Endpoint<'a>, Vec<Step>)| {
            let (first, second) = (first.representation, second.representation);
            let transformation = compose(graph, &steps);
            let [from, to] = [(items[0], first), (items[1], second)]
                .map(|(item, representation)| position(model, *item, representation));
            let positions = transformation
                .zip(from)
                .zip(to)
                .map(|((matrix, from), to)| [matrix.transform_point3(from), to]);
            let is_assumed = transformation.is_some()
                && steps.iter().any(|it| graph.edges[it.edge].is_assumed());
            Path { ends: [first, second], steps, transformation, positions, is_assumed }
        };
        Self {
            paths: found.into_iter().take(limits::LISTED_PATHS).map(path).collect(),
            is_cut_short,
        }
    }
}

/// A representation that an item is founded in, and its coordinate space.
#[derive(Clone, Copy)]
struct Endpoint<'a> {
    representation: Representation<'a>,
    space: Space,
}

/// One endpoint for each space that the item is in. A founding through a styled item counts only if
/// there is no other.
fn endpoints<'a>(model: &'a Model, item: Item<'a>) -> Vec<Endpoint<'a>> {
    let mut foundings = item.foundings();
    let is_styled =
        |through: &[Instance]| through.iter().any(|step| step.is_a(entity!(styled_item)));
    if foundings.iter().any(|founding| !is_styled(&founding.through)) {
        foundings.retain(|founding| !is_styled(&founding.through));
    }
    let mut seen = HashSet::default();
    let endpoints = foundings.into_iter().filter_map(|it| {
        let space = model.spaces().space_of(model, it.representation)?;
        Some(Endpoint { representation: it.representation, space })
    });
    endpoints.filter(|endpoint| seen.insert(endpoint.space)).take(limits::ITEM_SPACES).collect()
}

/// The position of a point, a vertex or a placement, in millimetres.
fn position<'a>(
    model: &'a Model,
    item: Instance<'a>,
    representation: Representation<'a>,
) -> Option<DVec3> {
    let inner = [attribute!(vertex_point.vertex_geometry), attribute!(placement.location)]
        .into_iter()
        .find_map(|it| item.follow(it));
    Some(point(inner.unwrap_or(item))? * representation.millimetres(model)?)
}

fn compose(graph: &Spaces, steps: &[Step]) -> Option<DAffine3> {
    let matrix = |step: &Step| {
        let forwards = graph.edges[step.edge].transformation?;
        if step.backwards { between(forwards, DAffine3::IDENTITY) } else { Some(forwards) }
    };
    steps
        .iter()
        .try_fold(DAffine3::IDENTITY, |so_far, step| Some(matrix(step)? * so_far))
        .filter(DAffine3::is_finite)
}

struct Search<'g> {
    model: &'g Model,
    graph: &'g Spaces,
    /// Steps left to spend. Shared subassemblies can multiply the upward paths without bound.
    budget: usize,
}

/// A path from an item up through its assemblies, and the space where it ends.
struct Ascent {
    steps: Vec<Step>,
    top: Space,
}

fn is_same_shape(edge: &Edge) -> bool {
    edge.joint == Joint::SameShape
}

impl Search<'_> {
    /// The path within one part: in the same space, or between related representations of its shape.
    fn within_part(&self, from: Space, to: Space) -> Option<Vec<Step>> {
        self.graph.reachable(from, is_same_shape).path_to(to)
    }

    /// The paths up from `from` and down to `to`, through each assembly where their occurrences first
    /// meet.
    /// An end that has a chain of usages, the lowest first, goes up by those alone.
    fn through_assemblies(
        &mut self,
        ends: [Space; 2],
        chains: [Option<&[Row]>; 2],
    ) -> Vec<Vec<Step>> {
        let [mut ups, mut downs] = [0, 1].map(|end| self.ascents(ends[end], chains[end]));
        if let [Some(first), Some(second)] = chains {
            for (ascents, chain) in [(&mut ups, first), (&mut downs, second)] {
                ascents.retain(|ascent| self.usages(&ascent.steps).count() >= chain.len());
            }
        }
        let mut by_top: HashMap<Space, Vec<&Ascent>> = HashMap::default();
        downs.iter().for_each(|down| by_top.entry(down.top).or_default().push(down));

        let mut paths = Vec::new();
        for up in &ups {
            let same_shape = self.graph.reachable(up.top, is_same_shape);
            let meeting = same_shape.order.iter().flat_map(|space| by_top.get(space)).flatten();
            // Two paths that arrive by one placement have met already, lower down.
            for down in meeting
                .filter(|down| down.steps.last() != up.steps.last())
                .take(limits::LISTED_PATHS + 1 - paths.len())
            {
                let across = same_shape.path_to(down.top).unwrap_or_default();
                let back = down
                    .steps
                    .iter()
                    .rev()
                    .map(|step| Step { backwards: !step.backwards, ..*step });
                paths.push(up.steps.iter().copied().chain(across).chain(back).collect());
            }
        }
        paths
    }

    fn usages(&self, steps: &[Step]) -> impl Iterator<Item = Row> {
        steps.iter().filter_map(|step| self.graph.edges[step.edge].usage)
    }

    /// Whether `top`, above the steps `below`, completes the path of an occurrence that a link of its own
    /// places. That link's edge is then the way up.
    fn is_overruled(&self, top: Step, below: &[Step]) -> bool {
        let usage = |step: &Step| self.graph.edges[step.edge].usage;
        let specified = usage(&top).map_or(&[][..], |row| self.model.specified_placements(row));
        specified.iter().any(|it| {
            let lower = below.iter().rev().filter_map(usage);
            lower.take(it.path.len() - 1).eq(it.path[1..].iter().copied())
        })
    }

    /// Every upward path through placements, the empty one included, shortest first.
    fn ascents(&mut self, start: Space, chain: Option<&[Row]>) -> Vec<Ascent> {
        let mut ascents = vec![Ascent { steps: Vec::new(), top: start }];
        let mut next = 0;
        while let Some(Ascent { steps, top }) = ascents.get(next) {
            let (steps, same_shape) = (steps.clone(), self.graph.reachable(*top, is_same_shape));
            for &space in &same_shape.order {
                for step in self
                    .graph
                    .steps_from(space)
                    .filter(|step| !step.backwards && self.graph.edges[step.edge].is_placement)
                {
                    let [_, top] = self.graph.ends(step);
                    let is_cycle = top == start
                        || top == space
                        || steps.iter().any(|&earlier| self.graph.ends(earlier)[1] == top);
                    self.budget = self.budget.saturating_sub(steps.len() + same_shape.order.len());
                    let usage = self.graph.edges[step.edge].usage;
                    let is_astray =
                        chain.zip(usage).is_some_and(|(chain, usage)| !chain.contains(&usage));
                    if !is_cycle
                        && !is_astray
                        && self.budget > 0
                        && !self.is_overruled(step, &steps)
                    {
                        let across = same_shape.path_to(space).unwrap_or_default();
                        ascents
                            .push(Ascent { steps: [&steps[..], &across, &[step]].concat(), top });
                    }
                }
            }
            next += 1;
        }
        ascents
    }
}
