//! Tells which attributes an instance of an entity may have, through any subtype or complex instance.

use foldhash::HashSet;
use petgraph::unionfind::UnionFind;

use crate::{
    ids::{EntityId, Symbol},
    schema::Schema,
};

/// A family is the entities that supertypes connect, in whichever direction.
#[derive(Default)]
pub struct Families {
    by_entity: Vec<usize>,
    attributes: HashSet<(usize, Symbol)>,
}

impl Families {
    pub fn new(schema: &Schema) -> Self {
        let mut relatives = UnionFind::new(schema.entities.len());
        for (index, entity) in schema.entities.iter().enumerate() {
            entity.supertypes.iter().for_each(|above| _ = relatives.union(index, above.index()));
        }
        let by_entity = relatives.into_labeling();
        let entities = by_entity.iter().zip(&schema.entities);
        let attributes =
            entities.flat_map(|(&family, it)| it.members.iter().map(move |it| (family, it.name)));
        Self { attributes: attributes.collect(), by_entity }
    }

    pub fn may_have(&self, entity: EntityId, name: Symbol) -> bool {
        self.attributes.contains(&(self.by_entity[entity.index()], name))
    }
}
