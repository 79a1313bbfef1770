//! The details of products, their definitions and their usages.

use foldhash::HashMap;
use glam::DAffine3;

use super::{Fact, Sheet, Span};
use crate::{
    model::{
        product::{Definition, Product},
        property::Property,
        structure::Usage,
    },
    outline::{Caption, Icon},
    say,
    schema::attribute,
    wording::{Words, joined, meaningful},
};

impl<'a> Words<'a> {
    fn product_facts(self, product: Product<'a>) -> [Fact; 4] {
        [
            Fact::text(say!(self, "designation"), product.id()),
            Fact::linked(say!(self, "name"), product.name(), *product),
            Fact::name(say!(self, "description"), product.description()),
            Fact::text(
                say!(self, "category"),
                joined(product.categories().map(String::from), ", "),
            ),
        ]
    }
}

impl<'a> Sheet<'a> {
    pub(super) fn product(&mut self, product: Product<'a>) -> Caption {
        let words = self.words;
        self.facts(say!(words, "product"), words.product_facts(product));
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
            .map(|assembly| words.pointer(format!("×{}", counts[&assembly]), Some(*assembly)));
        self.facts(say!(words, "used-in"), uses);
        words.part_caption(Some(part))
    }

    fn part_sections(&mut self, part: Definition<'a>) {
        let words = self.words;
        let version = part
            .version()
            .map(|version| Fact::linked(say!(words, "version"), version.id(), *version));
        let definition =
            meaningful(part.context_name()).or_else(|| meaningful(part.id())).unwrap_or_default();
        let own = [
            Fact::linked(say!(words, "definition"), definition, *part),
            Fact::name(say!(words, "life-cycle-stage"), part.life_cycle_stage()),
            Fact::text(
                say!(words, "material"),
                part.substance(words.model).material.unwrap_or_default(),
            ),
        ];
        let product = part.product().into_iter().flat_map(|product| words.product_facts(product));
        self.facts(say!(words, "product"), product.chain(version).chain(own));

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
        self.properties(say!(words, "usage-properties"), Property::plain_of(*usage));

        let placement = usage.placement(words.model);
        let own = match placement
            .as_ref()
            .and_then(|placement| Some((placement.transformation?, placement.source)))
        {
            Some((matrix, source)) => {
                Fact::linked(say!(words, "placement"), words.motion(matrix), source)
            }
            None => {
                Fact::new(say!(words, "placement"), vec![Span::muted(say!(words, "not-placed"))])
            }
        };
        let world = path.iter().try_fold(DAffine3::IDENTITY, |outer, step| {
            Some(outer * step.placement(words.model)?.transformation?)
        });
        let world = world.filter(|world| path.last() == Some(&usage) && world.is_finite());
        let in_root = world
            .filter(|_| path.len() > 1)
            .map(|world| Fact::text(say!(words, "in-root"), words.motion(world)));
        let facts = [
            words.pointer(say!(words, "assembly"), usage.assembly().map(|assembly| *assembly)),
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
        self.facts(say!(words, "usage"), facts.into_iter().chain(in_root));
        if let Some(world) = world {
            self.matrix(say!(words, "world-matrix"), world);
        }

        words.placed_usage(usage)
    }
}
