//! The detail of a link or a mapped item: two shapes, two frames, and the transformation between them.

use glam::DAffine3;
use steplens_base::{Localize, say};
use steplens_model::{
    entities::{
        link::{Link, Placement, transform_items},
        structure::Usage,
    },
    population::Instance,
    wording::{kinds, rounded},
};
use steplens_report::row_major;

use super::{Content, DetailBuilder, Diagram, Fact, Span};
use crate::outline::Caption;

impl<'a> DetailBuilder<'a> {
    pub(super) fn placement(&mut self, placement: &Placement<'a>) -> Caption {
        let words = self.words;
        let link = placement.source.cast::<Link>();
        let relationship = link.and_then(Link::relationship).or(placement.source.cast());
        let is_usage = placement.usage.is_some_and(|usage| {
            usage.cast::<Usage>().is_some() || words.model.structure().as_usage(*usage).is_some()
        });
        self.section(String::new(), Content::Diagram(Diagram::new(words, placement)));

        let meaning = kinds::link_meaning(placement.kind).text(words);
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
                words.placement_motion(placement).unwrap_or_default(),
            ),
            Fact::text(
                say!(words, "definitional"),
                if placement.is_definitional() {
                    say!(words, "true")
                } else {
                    say!(words, "false")
                },
            ),
            words.link_fact(say!(words, "usage"), placement.usage.map(|usage| *usage)),
            words.link_fact(say!(words, "sub-element"), link.and_then(Link::sub_element)),
        ];
        self.facts(say!(words, "link"), facts.into_iter().chain(operator));

        let pair = |pair: Instance<'a>| {
            let [from, to] =
                transform_items(pair).map(|item| words.link_fact(String::new(), item).value);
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
        let cells = row_major(matrix).map(|cell| self.words.language.number(rounded(cell, 6)));
        self.section(heading, Content::Matrix(cells.into()));
    }
}
