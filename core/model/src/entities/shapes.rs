//! Which representations are the shape of which definition.
//!
//! A part's geometry often hangs off its shape_representation by a plain relationship, so the
//! representations that such relationships join count as one family.

use foldhash::{HashMap, HashSet};

use super::{
    Model,
    product::Definition,
    property::Property,
    representation::{Representation, RepresentationRelationship},
};
use crate::population::{Population, Row, View};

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
    roots.sort();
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
