//! One file as its parts, each with all that is compared and with digests to recognise it by.

use foldhash::{HashMap, HashSet};
use glam::DAffine3;
use steplens_base::digest::{digest, digest_unordered};
use steplens_model::{
    Model,
    dictionary::entity,
    entities::{
        bodies::Bodies, item::Item, link::MappedItem, product::Definition, property::Property,
        representation::Representation, shapes::ShapeAttachment, structure::Usage,
    },
    population::{Instance, Row},
    wording::Words,
};

use super::{
    collector::Collector,
    geometry::{Fingerprints, Geometry, uncertainty},
    records::RecordGraph,
    values::ComparedValue,
};

/// How many levels of the assembly, up and down, tell parts of one name apart.
pub const ASSEMBLY_LEVELS: usize = 8;

pub struct Revision<'a> {
    pub words: Words<'a>,
    pub records: RecordGraph,
    pub fingerprints: Fingerprints,
    /// The parts, in an order that does not depend on that of the records.
    pub parts: Vec<Part<'a>>,
    by_row: HashMap<Row, usize>,
    /// The values that belong to no part.
    pub values: Vec<ComparedValue<'a>>,
    pub shape: Shape<'a>,
}

pub struct Shape<'a> {
    pub geometry: Geometry<'a>,
    /// The greatest stated uncertainty, in millimetres.
    pub uncertainty: f64,
}

pub struct Part<'a> {
    pub definition: Definition<'a>,
    pub values: Vec<ComparedValue<'a>>,
    pub shape: Shape<'a>,
    /// The geometry that its aspects and properties have besides its shape, such as the area of a datum target.
    pub auxiliary: Shape<'a>,
    pub uses: Vec<ComponentUsage<'a>>,
    /// A digest of its ids and its name.
    pub label: u64,
    /// A digest of all that it says, with its components.
    pub content: u64,
    /// A digest of the assemblies that use the part, and of where they place it.
    pub used_at: u64,
    /// How far from its origin it extends, in millimetres.
    pub extent: f64,
}

pub struct ComponentUsage<'a> {
    pub usage: Usage<'a>,
    pub matrix: Option<DAffine3>,
    /// The link or the mapped item that gives the matrix.
    placed_by: Option<Instance<'a>>,
    pub values: Vec<ComparedValue<'a>>,
    /// A digest of the usage's own id and name.
    pub label: u64,
}

impl<'a> ComponentUsage<'a> {
    pub fn sources(&self) -> impl Iterator<Item = Instance<'a>> + use<'a> {
        [*self.usage].into_iter().chain(self.placed_by)
    }

    pub fn placement_digest(&self) -> u64 {
        digest(self.matrix.map(|it| it.to_cols_array().map(|cell| (cell * 1e9).round() as i64)))
    }

    pub fn content_digest(&self) -> u64 {
        digest_unordered(self.values.iter().map(ComparedValue::digest))
    }
}

impl<'a> Revision<'a> {
    pub fn new(words: Words<'a>) -> Self {
        let (model, mut collector) = (words.model, Collector::new(words));
        let mut fingerprints = Fingerprints::new(model);
        let definitions = model.all::<Definition>().filter(|it| it.original() == **it);
        let parts =
            definitions.map(|it| Part::new(model, it, &mut collector, &mut fingerprints)).collect();
        let shape = Shape::new(model, &loose_shapes(model), None, &mut fingerprints);
        let (values, by_row) = (collector.of_the_rest(), HashMap::default());
        let mut revision = Self {
            words,
            records: RecordGraph::new(model),
            fingerprints,
            parts,
            by_row,
            values,
            shape,
        };
        revision.index();
        (0..ASSEMBLY_LEVELS).for_each(|_| revision.propagate());
        revision.parts.sort_by_key(|part| (part.label, part.content, part.used_at));
        revision.index();
        revision
    }

    pub fn component(&self, used: &ComponentUsage) -> Option<&Part<'a>> {
        Some(&self.parts[self.index_of(used)?])
    }

    fn index_of(&self, used: &ComponentUsage) -> Option<usize> {
        self.by_row.get(&used.usage.component()?.row()).copied()
    }

    fn index(&mut self) {
        self.by_row =
            self.parts.iter().zip(0..).map(|(it, at)| (it.definition.row(), at)).collect();
    }

    /// Carries what is known of each part one level down and one level up.
    fn propagate(&mut self) {
        struct Next {
            content: u64,
            used_at: u64,
            extent: f64,
        }
        let start = |it: &Part| Next { content: it.content, used_at: 0, extent: it.extent };
        let mut next = Vec::from_iter(self.parts.iter().map(start));
        for (index, assembly) in self.parts.iter().enumerate() {
            for (used, at) in assembly.uses.iter().filter_map(|it| Some((it, self.index_of(it)?))) {
                let (component, placement) = (&self.parts[at], used.placement_digest());
                let amount = used.usage.relationship().amount(self.words.model);
                let amount = [amount.least, amount.most].map(f64::to_bits);
                let below = digest((placement, amount, used.content_digest(), component.content));
                let above = digest((placement, used.label, assembly.label, assembly.used_at));
                let offset = used.matrix.map_or(0.0, |it| it.translation.length());
                next[index].content = digest_unordered([next[index].content, below]);
                next[index].extent = next[index].extent.max(offset + component.extent);
                next[at].used_at = digest_unordered([next[at].used_at, above]);
            }
        }
        for (part, next) in self.parts.iter_mut().zip(next) {
            (part.content, part.used_at, part.extent) = (next.content, next.used_at, next.extent);
        }
    }
}

impl<'a> Part<'a> {
    /// The records that say all that is compared of it.
    pub fn sources(&self) -> impl Iterator<Item = Instance<'a>> {
        let of_values = self.values.iter().flat_map(|value| value.sources.iter().copied());
        let shapes = Bodies::of_part(self.definition).into_representations().into_iter();
        let of_shapes = shapes.flat_map(|shape| shape.items().map(|item| *item).chain([*shape]));
        let of_uses = self.uses.iter().flat_map(ComponentUsage::sources);
        self.definition.identities().chain(of_values).chain(of_shapes).chain(of_uses)
    }

    fn new(
        model: &'a Model,
        definition: Definition<'a>,
        collector: &mut Collector<'a>,
        fingerprints: &mut Fingerprints,
    ) -> Self {
        let shapes = Bodies::of_part(definition).into_representations();
        let uses = model.structure().usages(definition).map(|usage| {
            let placement = usage.placement(model);
            ComponentUsage {
                usage,
                matrix: placement.as_ref().and_then(|it| it.transformation),
                placed_by: placement.map(|it| it.source),
                values: collector.of_usage(*usage),
                label: digest((usage.relationship().id(), usage.relationship().name())),
            }
        });
        let uses = uses.collect();
        let (values, shape) = (
            collector.of_part(definition, &shapes),
            Shape::new(model, &shapes, Some(definition), fingerprints),
        );
        let product = definition.product().map(|it| (it.id(), it.name()));
        let label = digest((product, definition.id(), definition.context_name()));
        let content = digest_unordered(
            values.iter().map(ComparedValue::digest).chain([label, shape.geometry.digest]),
        );
        Self {
            definition,
            auxiliary: Shape::auxiliary(model, definition, &shape, fingerprints),
            values,
            uses,
            label,
            content,
            used_at: 0,
            extent: shape.geometry.extent,
            shape,
        }
    }
}

impl<'a> Shape<'a> {
    /// Points are left out, since they are compared as values. So are the faces and edges of the `main` shape.
    fn auxiliary(
        model: &'a Model,
        part: Definition<'a>,
        main: &Self,
        fingerprints: &mut Fingerprints,
    ) -> Self {
        let aspects = Property::shapes_of(*part).flat_map(Property::aspects).map(|it| *it);
        let properties = part.properties().chain(aspects.flat_map(Property::all_of));
        let shapes = Vec::from_iter(properties.flat_map(Property::representations));
        let is_in_main = HashSet::from_iter(main.geometry.items().filter(|_| !shapes.is_empty()));
        let kinds = [
            entity!(point),
            entity!(direction),
            entity!(placement),
            entity!(styled_item),
            entity!(mapped_item),
            entity!(topological_representation_item),
        ];
        let is_own = |item: Item<'a>| {
            item.is_geometric()
                && !is_in_main.contains(&item)
                && !kinds.into_iter().any(|it| item.is_a(it))
        };
        Self {
            geometry: fingerprints.geometry(model, &shapes, is_own),
            uncertainty: main.uncertainty,
        }
    }

    /// Frames and the mapped shapes of components are placements, and not the part's own geometry.
    fn new(
        model: &'a Model,
        shapes: &[Representation<'a>],
        owner: Option<Definition<'a>>,
        fingerprints: &mut Fingerprints,
    ) -> Self {
        let is_own = |item: Item<'a>| {
            let mapped = item.cast().and_then(MappedItem::mapped);
            (item.is_geometric() || !item.layout().is_known)
                && !(item.is_a(entity!(placement)) || item.is_a(entity!(styled_item)))
                && mapped.is_none_or(|shape| {
                    model.shape_owner(shape).is_none()
                        || owner.is_some_and(|owner| {
                            model.shape_attachment(shape, owner) != ShapeAttachment::None
                        })
                })
        };
        Self {
            geometry: fingerprints.geometry(model, shapes, is_own),
            uncertainty: uncertainty(model, shapes),
        }
    }
}

/// The shapes that are among no part's bodies, such as saved views.
fn loose_shapes(model: &Model) -> Vec<Representation<'_>> {
    let bodies = model.all().flat_map(|part| Bodies::of_part(part).into_representations());
    let bodies: HashSet<Representation> = bodies.collect();
    let is_loose = |it: &Representation| {
        it.is_a(entity!(shape_representation))
            && it.properties().next().is_none()
            && !bodies.contains(it)
    };
    model.all().filter(is_loose).collect()
}
