//! The detail of a link or a mapped item: two shapes, two frames, and what comes of them.

use glam::DAffine3;

use super::{Content, Diagram, DiagramEnd, Fact, Sheet, Span};
use crate::{
    model::{
        link::{End, Link, Placement, transform_items},
        structure::Usage,
    },
    outline::Caption,
    population::Instance,
    report::LinkKind,
    say,
    wording::{Words, rounded},
};

impl<'a> Words<'a> {
    fn end(self, role: String, end: End<'a>) -> DiagramEnd {
        let shape = end.representation.map(|shape| {
            Fact::linked(say!(self, "shape"), self.geometry([shape].into_iter()), *shape)
        });
        let context = end.representation.map(|shape| self.context_fact(shape));
        let frame = end.item.map(|item| {
            let origin = end
                .frame
                .map(|frame| say!(self, "origin-at", vector = self.vector(frame.translation)));
            Fact::linked(say!(self, "frame"), origin.unwrap_or_default(), item)
        });
        let facts =
            [shape, context, frame].into_iter().flatten().filter(|fact| !fact.value.is_empty());
        DiagramEnd {
            role,
            name: end
                .definition
                .map(|it| *it)
                .or(end.representation.map(|it| *it))
                .map(|it| self.name(it))
                .unwrap_or_default(),
            facts: facts.collect(),
        }
    }
}

impl<'a> Sheet<'a> {
    pub(super) fn placement(&mut self, placement: &Placement<'a>) -> Caption {
        let words = self.words;
        let link = placement.source.cast::<Link>();
        let relationship = link.and_then(Link::relationship).or(placement.source.cast());
        let tie = relationship.map_or(placement.source, |relationship| *relationship);
        let is_usage = placement.usage.is_some_and(|usage| usage.cast::<Usage>().is_some());
        let [first, second] = if is_usage {
            [say!(words, "component"), say!(words, "assembly")]
        } else {
            [say!(words, "first-representation"), say!(words, "second-representation")]
        };
        let diagram = Diagram {
            ends: [words.end(first, placement.component), words.end(second, placement.assembly)],
            arrow: vec![Span::link(tie)],
            is_placing: placement.transformation.is_some(),
        };
        self.section(String::new(), Content::Diagram(diagram));

        let meaning = match placement.kind {
            LinkKind::Transformation => say!(words, "meaning-transformation"),
            LinkKind::Association => say!(words, "meaning-association"),
            LinkKind::Relationship => say!(words, "meaning-relationship"),
        };
        let operator = placement.operator.map(|operator| {
            Fact::linked(say!(words, "operator"), words.entity(operator), operator)
        });
        let facts = [
            Fact::new(
                say!(words, "kind"),
                vec![Span::plain(words.link_kind(placement)), Span::muted(format!(" — {meaning}"))],
            ),
            Fact::text(
                say!(words, "placement"),
                placement.transformation.map(|matrix| words.motion(matrix)).unwrap_or_default(),
            ),
            Fact::text(
                say!(words, "definitional"),
                if placement.is_definitional() {
                    say!(words, "true")
                } else {
                    say!(words, "false")
                },
            ),
            words.pointer(say!(words, "usage"), placement.usage.map(|usage| *usage)),
            words.pointer(say!(words, "sub-element"), link.and_then(Link::sub_element)),
        ];
        self.facts(say!(words, "link"), facts.into_iter().chain(operator));

        let pair = |pair: Instance<'a>| {
            let [from, to] =
                transform_items(pair).map(|item| words.pointer(String::new(), item).value);
            Fact::new(words.name(pair), [from, vec![Span::muted(" → ")], to].concat())
        };
        self.facts(
            say!(words, "associated-items"),
            relationship.into_iter().flat_map(|it| it.associations()).map(pair),
        );
        if let Some(matrix) = placement.transformation {
            self.matrix(say!(words, "matrix"), matrix);
        }

        let plain = words.placement(placement);
        let (assembly, _) = words.component(placement.assembly.definition);
        match placement.usage {
            Some(_) if is_usage => Caption {
                label: say!(
                    words,
                    "component-in",
                    component = plain.label.as_str(),
                    assembly = assembly
                ),
                ..plain
            },
            Some(usage) => Caption { label: words.name(*usage), ..plain },
            None => Caption { label: words.name(placement.source), ..plain },
        }
    }

    pub(super) fn matrix(&mut self, heading: String, matrix: DAffine3) {
        let cells =
            crate::report::matrix(matrix).map(|cell| self.words.language.number(rounded(cell, 6)));
        self.section(heading, Content::Matrix(cells.into()));
    }
}
