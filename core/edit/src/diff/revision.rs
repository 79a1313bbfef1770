//! One file as its parts, each with all that is compared and with digests to recognise it by.

use foldhash::HashMap;
use glam::DAffine3;
use steplens_base::digest::{digest, digest_all};
use steplens_model::{
    Model,
    dictionary::entity,
    entities::{
        bodies::Bodies, item::Item, link::MappedItem, product::Definition,
        representation::Representation, shapes::ShapeTie, structure::Usage,
    },
    population::Row,
    wording::Words,
};

use super::{
    facts::{Fact, Gatherer},
    geometry::{Geometry, Prints, uncertainty},
};

/// How many levels of the assembly, up and down, tell parts of one name apart.
pub const TELLING_LEVELS: usize = 8;

pub struct Revision<'a> {
    pub words: Words<'a>,
    pub prints: Prints,
    /// In an order that does not depend on that of the records.
    pub parts: Vec<Part<'a>>,
    by_row: HashMap<Row, usize>,
    /// What belongs to no part.
    pub facts: Vec<Fact<'a>>,
    pub shape: Shape<'a>,
}

pub struct Shape<'a> {
    pub geometry: Geometry<'a>,
    /// In millimetres.
    pub uncertainty: f64,
}

pub struct Part<'a> {
    pub definition: Definition<'a>,
    pub facts: Vec<Fact<'a>>,
    pub shape: Shape<'a>,
    pub uses: Vec<Use<'a>>,
    /// Of its ids and its name.
    pub label: u64,
    /// Of all that it says, with its components.
    pub content: u64,
    /// Of where it is used.
    pub setting: u64,
    /// How far from its origin it extends, in millimetres.
    pub reach: f64,
}

pub struct Use<'a> {
    pub usage: Usage<'a>,
    pub matrix: Option<DAffine3>,
    pub facts: Vec<Fact<'a>>,
    /// Of its own id and name.
    pub label: u64,
}

impl Use<'_> {
    pub fn place(&self) -> u64 {
        digest(self.matrix.map(|it| it.to_cols_array().map(|cell| (cell * 1e9).round() as i64)))
    }

    pub fn content(&self) -> u64 {
        digest_all(self.facts.iter().map(Fact::digest))
    }
}

impl<'a> Revision<'a> {
    pub fn new(words: Words<'a>) -> Self {
        let (model, mut gatherer) = (words.model, Gatherer::new(words));
        let mut prints = Prints::new(model);
        let definitions = model.all::<Definition>().filter(|it| it.original() == **it);
        let parts =
            definitions.map(|it| Part::new(model, it, &mut gatherer, &mut prints)).collect();
        let is_loose = |it: &Representation| {
            it.is_a(entity!(shape_representation))
                && it.properties().next().is_none()
                && model.shape_owner(*it).is_none()
        };
        let loose = Vec::from_iter(model.all().filter(is_loose));
        let shape = Shape::new(model, &loose, None, &mut prints);
        let (facts, by_row) = (gatherer.of_the_rest(), HashMap::default());
        let mut revision = Self { words, prints, parts, by_row, facts, shape };
        revision.index();
        (0..TELLING_LEVELS).for_each(|_| revision.spread());
        revision.parts.sort_by_key(|part| (part.label, part.content, part.setting));
        revision.index();
        revision
    }

    pub fn component(&self, used: &Use) -> Option<&Part<'a>> {
        Some(&self.parts[self.index_of(used)?])
    }

    fn index_of(&self, used: &Use) -> Option<usize> {
        self.by_row.get(&used.usage.component()?.row()).copied()
    }

    fn index(&mut self) {
        self.by_row =
            self.parts.iter().zip(0..).map(|(it, at)| (it.definition.row(), at)).collect();
    }

    /// Carries what is known of each part one level down and one level up.
    fn spread(&mut self) {
        let mut next = Vec::from_iter(self.parts.iter().map(|it| (it.content, 0, it.reach)));
        for (index, assembly) in self.parts.iter().enumerate() {
            for (used, at) in assembly.uses.iter().filter_map(|it| Some((it, self.index_of(it)?))) {
                let (component, place) = (&self.parts[at], used.place());
                let amount = used.usage.relationship().amount(self.words.model).0.to_bits();
                let below = digest((place, amount, used.content(), component.content));
                let above = digest((place, used.label, assembly.label, assembly.setting));
                let offset = used.matrix.map_or(0.0, |it| it.translation.length());
                next[index].0 = digest_all([next[index].0, below]);
                next[index].2 = next[index].2.max(offset + component.reach);
                next[at].1 = digest_all([next[at].1, above]);
            }
        }
        for (part, next) in self.parts.iter_mut().zip(next) {
            (part.content, part.setting, part.reach) = next;
        }
    }
}

impl<'a> Part<'a> {
    fn new(
        model: &'a Model,
        definition: Definition<'a>,
        gatherer: &mut Gatherer<'a>,
        prints: &mut Prints,
    ) -> Self {
        let shapes = Bodies::of_part(definition).into_representations();
        let uses = model.structure().usages(definition).map(|usage| Use {
            usage,
            matrix: usage.placement(model).and_then(|it| it.transformation),
            facts: gatherer.of_usage(*usage),
            label: digest((usage.relationship().id(), usage.relationship().name())),
        });
        let uses = uses.collect();
        let (facts, shape) = (
            gatherer.of_part(definition, &shapes),
            Shape::new(model, &shapes, Some(definition), prints),
        );
        let product = definition.product().map(|it| (it.id(), it.name()));
        let label = digest((product, definition.id(), definition.context_name()));
        let content =
            digest_all(facts.iter().map(Fact::digest).chain([label, shape.geometry.digest]));
        Self {
            definition,
            facts,
            uses,
            label,
            content,
            setting: 0,
            reach: shape.geometry.reach,
            shape,
        }
    }
}

impl<'a> Shape<'a> {
    /// Frames and the mapped shapes of components are placements, and not the part's own geometry.
    fn new(
        model: &'a Model,
        shapes: &[Representation<'a>],
        owner: Option<Definition<'a>>,
        prints: &mut Prints,
    ) -> Self {
        let is_own = |item: Item<'a>| {
            let mapped = item.cast().and_then(MappedItem::mapped);
            (item.is_geometric() || !item.layout().is_known)
                && !(item.is_a(entity!(placement)) || item.is_a(entity!(styled_item)))
                && mapped.is_none_or(|shape| {
                    model.shape_owner(shape).is_none()
                        || owner
                            .is_some_and(|owner| model.shape_tie(shape, owner) != ShapeTie::None)
                })
        };
        Self {
            geometry: prints.geometry(model, shapes, &is_own),
            uncertainty: uncertainty(model, shapes),
        }
    }
}
