//! Which representations are the shape of which definition.
//!
//! A part's geometry often hangs off its shape_representation by a plain relationship, so the
//! representations that such relationships join count as one family.

use foldhash::{HashMap, HashSet};
use steplens_base::order::Order;

use super::{
    Model,
    item::Item,
    link::MappedItem,
    product::Definition,
    property::Property,
    representation::{Representation, RepresentationRelationship},
};
use crate::{
    dictionary::{attribute, entity},
    population::{Instance, Population, Row, View},
};

/// How closely a representation is attached to the shape of a definition. A later variant is closer.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum ShapeAttachment {
    None,
    /// Plain relationships join it to a representation of that shape.
    Related,
    /// It is a representation of that shape.
    Direct,
}

#[derive(Default)]
pub(super) struct ShapeIndex {
    /// Each representation's family, named by its lowest row. An absent representation is a family of
    /// its own.
    families: HashMap<Row, Row>,
    /// `(representation, owner)`
    direct: HashSet<(Row, Row)>,
    /// `(family, owner)`
    related: HashSet<(Row, Row)>,
    /// The first owner of each family.
    owners: HashMap<Row, Row>,
}

impl ShapeIndex {
    fn new(population: &Population) -> Self {
        let mut shapes = Self { families: families(population), ..Self::default() };
        for shape in population.all::<Property>().filter(|property| property.is_shape()) {
            let Some(owner) = shape.owner().and_then(|owner| owner.cast::<Definition>()) else {
                continue;
            };
            for representation in shape.representations() {
                let family = shapes.family(representation);
                shapes.direct.insert((representation.row(), owner.row()));
                shapes.related.insert((family, owner.row()));
                shapes.owners.entry(family).or_insert(owner.row());
            }
        }
        shapes
    }

    fn family(&self, representation: Representation) -> Row {
        self.families.get(&representation.row()).copied().unwrap_or(representation.row())
    }
}

fn families(population: &Population) -> HashMap<Row, Row> {
    let mut neighbours: HashMap<Row, Vec<Row>> = HashMap::default();
    for relationship in population
        .all::<RepresentationRelationship>()
        .filter(|relationship| relationship.is_plain())
    {
        if let [Some(first), Some(second)] = relationship.ends() {
            neighbours.entry(first.row()).or_default().push(second.row());
            neighbours.entry(second.row()).or_default().push(first.row());
        }
    }
    connected_components(&neighbours)
}

/// For each node of a graph, the lowest of the nodes that it is connected to.
pub(super) fn connected_components(neighbours: &HashMap<Row, Vec<Row>>) -> HashMap<Row, Row> {
    let mut roots: Vec<Row> = neighbours.keys().copied().collect();
    roots.order();
    let mut root_of = HashMap::default();
    for root in roots {
        let mut pending = vec![root];
        while let Some(member) = pending.pop() {
            root_of.entry(member).or_insert_with(|| {
                pending.extend(&neighbours[&member]);
                root
            });
        }
    }
    root_of
}

impl Model {
    fn shapes(&self) -> &ShapeIndex {
        self.shapes.get_or_init(|| ShapeIndex::new(&self.population))
    }

    pub(super) fn family(&self, representation: Representation) -> Row {
        self.shapes().family(representation)
    }

    /// How `representation` is attached to the shape of `definition`.
    pub fn shape_attachment(
        &self,
        representation: Representation,
        definition: Definition,
    ) -> ShapeAttachment {
        let shapes = self.shapes();
        if shapes.direct.contains(&(representation.row(), definition.row())) {
            ShapeAttachment::Direct
        } else if shapes.related.contains(&(shapes.family(representation), definition.row())) {
            ShapeAttachment::Related
        } else {
            ShapeAttachment::None
        }
    }

    /// The definition whose shape `representation` is, or is related to.
    pub fn shape_owner(&self, representation: Representation) -> Option<Definition<'_>> {
        let shapes = self.shapes();
        shapes
            .owners
            .get(&shapes.family(representation))
            .map(|&row| Definition::wrap(self.population.at(row)))
    }
}

impl Model {
    /// Whether there are any faces, curves or meshes. The answer costs next to nothing.
    pub fn has_geometry(&self) -> bool {
        let kinds = [
            entity!(connected_face_set),
            entity!(connected_edge_set),
            entity!(geometric_set),
            entity!(tessellated_item),
        ];
        self.population.examples().any(|it| kinds.into_iter().any(|kind| it.is_a(kind)))
    }

    /// The solids and sheets that are in no part's shape and describe nothing else.
    pub fn unowned_bodies(&self) -> impl Iterator<Item = Item<'_>> {
        let mut is_used: HashMap<Representation, bool> = HashMap::default();
        self.population.select(Item::is_body_layout).map(Item::wrap).filter(move |item| {
            let mut holders = Vec::from_iter(item.representations());
            if holders.is_empty() {
                // It may be an operand or a part of another item, which then speaks for it.
                let is_holder = |it: Instance| {
                    it.cast().is_some_and(Item::is_geometric) && !it.is_a(entity!(styled_item))
                };
                return !item.referrers().any(is_holder);
            }
            holders.retain(|&it| *is_used.entry(it).or_insert_with(|| self.leads_to_owner(it)));
            holders.is_empty()
        })
    }

    /// Whether a representation describes something, or is related or mapped to one that does.
    fn leads_to_owner(&self, start: Representation) -> bool {
        let (mut pending, mut visited) = (vec![start], HashSet::from_iter([start]));
        while let Some(next) = pending.pop() {
            if self.shape_owner(next).is_some() || next.owners().next().is_some() {
                return true;
            }
            let maps =
                next.used_in::<Instance>(attribute!(representation_map.mapped_representation));
            let mapped = maps.flat_map(|map| map.used_in(attribute!(mapped_item.mapping_source)));
            let related = next.relationships().flat_map(|it| it.ends()).flatten();
            let others = mapped.flat_map(MappedItem::parents).chain(related);
            pending.extend(others.filter(|&other| visited.insert(other)));
        }
        false
    }
}
