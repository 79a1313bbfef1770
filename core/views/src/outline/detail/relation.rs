//! The details that come from the graph of contexts: where an item is, and what is related to what.

use steplens_base::say;
use steplens_model::{
    entities::{
        founding::Founding,
        item::Item,
        relation::{Path, Relation},
        representation::{Context, Representation},
        spaces::{Edge, Step},
        structure::Usage,
    },
    population::{Row, View},
    wording::{joined, kinds},
};
use steplens_shape::Gauge;

use super::{DetailBuilder, Fact, Span};
use crate::outline::caption::Captions;

/// How many paths between two items get a section each. The report has them all.
const SHOWN_PATHS: usize = 50;

impl<'a> Captions<'a> {
    fn joint(self, edge: &Edge) -> String {
        kinds::joint(edge.joint).text(self)
    }

    /// A representation, named after the part whose shape it is, with a link to its context.
    fn place(self, representation: Row) -> Vec<Span> {
        let representation = Representation::wrap(self.model.at(representation));
        let name = self
            .model
            .shape_owner(representation)
            .map_or_else(|| self.name(*representation), |part| self.part(part).0);
        representation
            .context()
            .map(|context| Fact::linked(String::new(), name, *context).value)
            .unwrap_or_default()
    }

    /// One step, such as "Bracket #31 · transformation #745". The label says whether it goes up or
    /// down.
    fn step(self, step: Step) -> Fact {
        let edge = &self.model.spaces().edges[step.edge];
        let usage = edge.usage.and_then(|usage| self.own_name(self.model.at(usage)));
        let assumed =
            if edge.is_assumed() { say!(self, "identity-assumed") } else { String::new() };
        let how = Span::muted(format!(
            " · {} ",
            joined([self.joint(edge), usage.unwrap_or_default(), assumed], ", ")
        ));
        let label = match (edge.is_placement, step.backwards) {
            (true, false) => say!(self, "placed-in"),
            (true, true) => say!(self, "holds"),
            (false, _) => say!(self, "joined-to"),
        };
        Fact::new(
            label,
            [
                self.place(edge.ends[usize::from(!step.backwards)]),
                vec![how, Span::link(self.model.at(edge.via))],
            ]
            .concat(),
        )
    }
}

impl<'a> DetailBuilder<'a> {
    pub(super) fn foundings(&mut self, item: Item<'a>) {
        let words = self.words;
        let facts = |Founding { representation, through }: Founding<'a>| {
            let mut place = words.link_fact(say!(words, "representation"), Some(*representation));
            place.value.extend(
                (!through.is_empty())
                    .then(|| Span::muted(format!(" · {}", say!(words, "through")))),
            );
            place.value.extend(
                through
                    .iter()
                    .take(super::MAX_LISTED_FACTS)
                    .flat_map(|&step| [Span::plain(" "), Span::link(step)]),
            );
            let uncertainty = item.uncertainty(words.model, representation).map(|uncertainty| {
                let level = kinds::uncertainty_level(uncertainty.level).text(words);
                Fact::linked(
                    say!(words, "uncertainty"),
                    format!("{}, {level}", words.plus_minus(&uncertainty.quantity)),
                    uncertainty.source,
                )
            });
            [place, words.context_fact(representation), uncertainty.unwrap_or_default()]
        };
        let mut facts = item.foundings().into_iter().flat_map(facts).peekable();
        let unfounded = facts
            .peek()
            .is_none()
            .then(|| Fact::text(say!(words, "representation"), say!(words, "unfounded")));
        self.facts(say!(words, "founded-in"), facts.chain(unfounded));
    }

    /// Lists the edges of the graph of contexts, each walked from the end that `is_own` accepts.
    pub(super) fn edges_section(&mut self, heading: String, is_own: impl Fn(&Edge, usize) -> bool) {
        let (words, edges) = (self.words, &self.words.model.spaces().edges);
        let steps = edges.iter().enumerate().flat_map(|(index, edge)| {
            [false, true]
                .into_iter()
                .filter(|&backwards| is_own(edge, backwards.into()))
                .map(move |backwards| Step { edge: index, backwards })
        });
        self.facts(heading, steps.map(|step| words.step(step)));
    }

    pub(super) fn related_contexts(&mut self, context: Context<'a>) {
        let leaves = |edge: &Edge, end: usize| {
            edge.spaces[end].context == context.row()
                && edge.spaces[1 - end].context != context.row()
        };
        self.edges_section(say!(self.words, "related-contexts"), leaves);
    }

    pub(super) fn relation(&mut self, items: [Item<'a>; 2], occurrences: [&[Usage<'a>]; 2]) {
        let words = self.words;
        let Relation { paths, is_cut_short } = Relation::between(words.model, items, occurrences);
        let verdict = match paths.first() {
            None => say!(words, "unrelated"),
            Some(path) if path.transformation.is_none() => say!(words, "related-only"),
            Some(_) if paths.iter().any(|path| path.is_assumed) => {
                say!(words, "comparable-if-assumed")
            }
            Some(_) => say!(words, "comparable"),
        };
        let count = format!("{}{}", if is_cut_short { "≥ " } else { "" }, paths.len());
        let facts = [
            words.link_fact(say!(words, "first-item"), Some(*items[0])),
            words.link_fact(say!(words, "second-item"), Some(*items[1])),
            Fact::text(say!(words, "verdict"), verdict),
            if paths.len() > 1 {
                Fact::text(say!(words, "occurrences"), count)
            } else {
                Fact::default()
            },
        ];
        self.facts(say!(words, "relation"), facts);
        for (path, number) in paths.iter().take(SHOWN_PATHS).zip(1usize..) {
            self.path(
                if paths.len() > 1 {
                    say!(words, "way-number", number = number)
                } else {
                    say!(words, "way")
                },
                items,
                path,
            );
        }
    }

    fn path(&mut self, heading: String, items: [Item<'a>; 2], path: &Path<'a>) {
        let words = self.words;
        let separation = Gauge::along(words.model, items, path);
        let figures =
            separation.map(|it| words.separation_facts(&it, path.ends[1])).unwrap_or_default();
        let results = [
            path.transformation.filter(|_| !path.steps.is_empty()).map(|matrix| {
                Fact::text(
                    say!(words, "transformation"),
                    words.motion_in(matrix, Some(path.ends[1])),
                )
            }),
            Some(Fact::new(say!(words, "starts-in"), words.place(path.ends[0].row()))),
        ];
        self.facts(
            heading,
            figures
                .into_iter()
                .chain(results.into_iter().flatten())
                .chain(path.steps.iter().map(|&step| words.step(step))),
        );
    }
}
