//! Whether two items are related and comparable, and through what (GOST R 77.304, 7.1.7 and 7.3).

use foldhash::{HashMap, HashSet};
use glam::{DAffine3, DVec3};
use steplens_base::limits;

use super::{
    Model,
    item::Item,
    representation::Representation,
    spaces::{Edge, Joint, Space, Spaces, Step},
    transformation::{between, point},
};
use crate::{
    dictionary::{attribute, entity},
    population::Instance,
};

/// One way in which the first item's context leads to the second's.
pub struct Way<'a> {
    pub ends: [Representation<'a>; 2],
    pub steps: Vec<Step>,
    /// From the first item's coordinates to the second's, in millimetres. Without it they cannot be compared.
    pub transformation: Option<DAffine3>,
    /// In millimetres, if both items have a position.
    pub positions: Option<[DVec3; 2]>,
}

pub struct Relation<'a> {
    /// One for each pair of occurrences. None at all means that the items are unrelated.
    pub ways: Vec<Way<'a>>,
    /// There are more than are listed.
    pub is_cut_short: bool,
}

impl<'a> Relation<'a> {
    pub fn between(model: &'a Model, items: [Item<'a>; 2]) -> Self {
        let graph = model.spaces();
        let [firsts, seconds] = items.map(|item| homes(model, item));
        let pairs =
            || firsts.iter().flat_map(|&first| seconds.iter().map(move |&second| (first, second)));
        let mut search = Search { graph, budget: limits::RELATION_STEPS };

        // The best kind of answer that any pair has, for every pair that has it.
        let mut found: Vec<_> =
            pairs().filter_map(|(a, b)| Some((a, b, search.in_place(a.1, b.1)?))).take(1).collect();
        if found.is_empty() {
            for (a, b) in pairs() {
                found.extend(
                    search.through_assemblies(a.1, b.1).into_iter().map(|steps| (a, b, steps)),
                );
            }
        }
        if found.is_empty() {
            let shares_context =
                pairs().find(|(a, b)| a.1.0 == b.1.0).map(|(a, b)| (a, b, Vec::new()));
            let any_way = |is_open: fn(&Edge) -> bool| {
                pairs().find_map(|(a, b)| Some((a, b, graph.reach(a.1, is_open).way_to(b.1)?)))
            };
            let comparable = any_way(|edge| edge.transformation.is_some()).or(shares_context);
            found.extend(comparable.or_else(|| any_way(|_| true)));
        }

        let is_cut_short = search.budget == 0 || found.len() > limits::LISTED_WAYS;
        let way = |((first, _), (second, _), steps): (Home<'a>, Home<'a>, Vec<Step>)| {
            let transformation = compose(graph, &steps);
            let [from, to] = [(items[0], first), (items[1], second)]
                .map(|(item, holder)| position(model, *item, holder));
            let positions = transformation
                .zip(from)
                .zip(to)
                .map(|((matrix, from), to)| [matrix.transform_point3(from), to]);
            Way { ends: [first, second], steps, transformation, positions }
        };
        Self { ways: found.into_iter().take(limits::LISTED_WAYS).map(way).collect(), is_cut_short }
    }
}

type Home<'a> = (Representation<'a>, Space);

/// One representation for each space that the item is in. A styled item draws it, and is no second home.
fn homes<'a>(model: &'a Model, item: Item<'a>) -> Vec<Home<'a>> {
    let mut foundings = item.foundings();
    let is_drawn =
        |through: &[Instance]| through.iter().any(|step| step.is_a(entity!(styled_item)));
    if foundings.iter().any(|founding| !is_drawn(&founding.through)) {
        foundings.retain(|founding| !is_drawn(&founding.through));
    }
    let mut seen = HashSet::default();
    let homes = foundings.into_iter().filter_map(|it| {
        Some((it.representation, model.spaces().space_of(model, it.representation)?))
    });
    homes.filter(|&(_, space)| seen.insert(space)).take(limits::ITEM_HOMES).collect()
}

/// Where a point, a vertex or a placement is, in millimetres.
fn position<'a>(model: &'a Model, item: Instance<'a>, holder: Representation<'a>) -> Option<DVec3> {
    let inner = [attribute!(vertex_point.vertex_geometry), attribute!(placement.location)]
        .into_iter()
        .find_map(|it| item.follow(it));
    Some(point(inner.unwrap_or(item))? * holder.millimetres(model)?)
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
    graph: &'g Spaces,
    /// Steps left to spend. Shared subassemblies can make the ways up astronomically many.
    budget: usize,
}

/// A way up from an item, and where it arrives.
struct Ascent {
    steps: Vec<Step>,
    top: Space,
}

fn is_level(edge: &Edge) -> bool {
    edge.joint == Joint::SameShape
}

impl Search<'_> {
    /// Within one part: the same space, or shapes that hang off one another.
    fn in_place(&self, from: Space, to: Space) -> Option<Vec<Step>> {
        self.graph.reach(from, is_level).way_to(to)
    }

    /// Up from the first and down to the second, through each assembly where their occurrences first meet.
    fn through_assemblies(&mut self, from: Space, to: Space) -> Vec<Vec<Step>> {
        let [ups, downs] = [from, to].map(|start| self.ascents(start));
        let mut by_top: HashMap<Space, Vec<&Ascent>> = HashMap::default();
        downs.iter().for_each(|down| by_top.entry(down.top).or_default().push(down));

        let mut ways = Vec::new();
        for up in &ups {
            let level = self.graph.reach(up.top, is_level);
            let meeting = level.order.iter().flat_map(|space| by_top.get(space)).flatten();
            // Two ways that arrive by one placement have met already, lower down.
            for down in meeting
                .filter(|down| down.steps.last() != up.steps.last())
                .take(limits::LISTED_WAYS + 1 - ways.len())
            {
                let across = level.way_to(down.top).unwrap_or_default();
                let back = down
                    .steps
                    .iter()
                    .rev()
                    .map(|step| Step { backwards: !step.backwards, ..*step });
                ways.push(up.steps.iter().copied().chain(across).chain(back).collect());
            }
        }
        ways
    }

    /// Every way up through placements, the empty one included, shortest first.
    fn ascents(&mut self, start: Space) -> Vec<Ascent> {
        let mut ascents = vec![Ascent { steps: Vec::new(), top: start }];
        let mut next = 0;
        while let Some(Ascent { steps, top }) = ascents.get(next) {
            let (steps, level) = (steps.clone(), self.graph.reach(*top, is_level));
            for &space in &level.order {
                for step in self
                    .graph
                    .steps_from(space)
                    .filter(|step| !step.backwards && self.graph.edges[step.edge].is_placement)
                {
                    let [_, top] = self.graph.ends(step);
                    let is_cycle = top == start
                        || top == space
                        || steps.iter().any(|&earlier| self.graph.ends(earlier)[1] == top);
                    self.budget = self.budget.saturating_sub(steps.len() + level.order.len());
                    if !is_cycle && self.budget > 0 {
                        let across = level.way_to(space).unwrap_or_default();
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
