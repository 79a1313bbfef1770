//! The details of products, their definitions and their usages.

use std::slice;

use foldhash::HashMap;
use steplens_base::say;
use steplens_model::{
    dictionary::attribute,
    entities::{
        product::{Definition, Product},
        property::Property,
        structure::Usage,
    },
    facts::{FACTS, FactValue, Holder, PartFact, Shown},
};

use super::{DetailBuilder, Fact, Span};
use crate::outline::{Caption, Icon, caption::Captions};

impl<'a> Captions<'a> {
    /// The row of one fact of a part.
    fn part_fact(self, fact: &PartFact, value: &FactValue) -> Option<Fact> {
        let label = fact.label().text(self);
        Some(match fact.in_details? {
            Shown::Plain => Fact::text(label, fact.text(*self, value)),
            Shown::Linked => Fact::linked(label, value.text(*self), value.record),
        })
    }
}

impl<'a> DetailBuilder<'a> {
    pub(super) fn product(&mut self, product: Product<'a>) -> Caption {
        let words = self.words;
        let own = FACTS.iter().filter(|fact| fact.holder() == Holder::Product);
        let own = own.filter_map(|fact| words.part_fact(fact, &fact.in_record(*words, *product)));
        self.facts(say!(words, "product"), own);
        let definitions =
            product.definitions().map(|it| Fact::linked(it.context_name().into(), it.id(), *it));
        self.facts(say!(words, "definitions"), definitions);
        Caption { icon: Icon::Part, label: words.name(*product), ..Caption::default() }
    }

    pub(super) fn part(&mut self, part: Definition<'a>) -> Caption {
        let words = self.words;
        self.part_sections(part);

        let mut assemblies: Vec<Definition> = Vec::new();
        let mut counts: HashMap<Definition, usize> = HashMap::default();
        for assembly in part
            .used_in(attribute!(product_definition_relationship.related_product_definition))
            .filter_map(Usage::assembly)
        {
            let count = counts.entry(assembly).or_insert_with(|| {
                assemblies.push(assembly);
                0
            });
            *count += 1;
        }
        let uses = assemblies
            .into_iter()
            .map(|assembly| words.link_fact(format!("×{}", counts[&assembly]), Some(*assembly)));
        self.facts(say!(words, "used-in"), uses);
        words.part_caption(Some(part))
    }

    fn part_sections(&mut self, part: Definition<'a>) {
        let words = self.words;
        self.part_figures(part);
        let shown = FACTS.iter().filter(|fact| fact.in_details.is_some());
        let shown = shown.filter_map(|fact| words.part_fact(fact, &fact.of(*words, part)?));
        self.facts(say!(words, "product"), shown);

        self.properties(
            say!(words, "properties"),
            part.properties().chain(Property::shapes_of(*part)),
        );
    }

    /// `path` leads from a root to the usage, if it was selected in the tree.
    pub(super) fn usage(&mut self, usage: Usage<'a>, path: &[Usage<'a>]) -> Caption {
        let (words, relationship) = (self.words, usage.relationship());
        if let Some(part) = usage.component() {
            self.part_sections(part);
        }
        self.properties(say!(words, "usage-properties"), Property::non_shape_of(*usage));

        let shape_above = |usage: Usage<'a>| usage.placement(words.model)?.assembly.representation;
        let is_on_path = path.last() == Some(&usage);
        let along =
            words.model.placement_along(if is_on_path { path } else { slice::from_ref(&usage) });
        let own = match along.as_ref().and_then(|(step, _)| {
            let specified = step.specified_by.map(|link| words.model.at(link));
            step.transformation
                .zip(specified.or_else(|| Some(usage.placement(words.model)?.source)))
        }) {
            Some((matrix, source)) => Fact::linked(
                say!(words, "placement"),
                words.motion_in(matrix, shape_above(usage)),
                source,
            ),
            None => {
                Fact::new(say!(words, "placement"), vec![Span::muted(say!(words, "not-placed"))])
            }
        };
        let world = along.and_then(|(_, world)| world).filter(|_| is_on_path);
        let in_root = world.filter(|_| path.len() > 1).map(|world| {
            Fact::text(say!(words, "in-root"), words.motion_in(world, shape_above(path[0])))
        });
        let facts = [
            words.link_fact(say!(words, "assembly"), usage.assembly().map(|assembly| *assembly)),
            Fact::name(
                say!(words, "identifier"),
                Some(relationship.id()).filter(|id| *id != relationship.name()).unwrap_or_default(),
            ),
            Fact::name(say!(words, "name"), relationship.name()),
            Fact::name(say!(words, "description"), relationship.description()),
            Fact::name(say!(words, "designator"), relationship.designator()),
            Fact::text(
                say!(words, "quantity"),
                relationship
                    .selection()
                    .map(|item| words.item(item, None))
                    .or_else(|| Some(words.quantity(&relationship.quantity(words.model)?)))
                    .unwrap_or_default(),
            ),
            own,
        ];
        let repairs = usage.placements(words.model).flat_map(|it| words.placement_repairs(&it));
        let repairs = repairs.map(|text| Fact::new(String::new(), vec![Span::muted(text)]));
        self.facts(say!(words, "usage"), facts.into_iter().chain(repairs).chain(in_root));
        if let Some(world) = world {
            self.matrix(say!(words, "world-matrix"), world);
        }

        words.placed_usage(usage)
    }
}
