//! An entity and its supertypes in one protocol, in the order of a record's attributes.

use super::{
    Protocol,
    table::{AttributeDeclaration, Declaration},
};

pub struct Lineage {
    pub protocol: Protocol,
    pub entities: Vec<Declaration>,
}

impl Lineage {
    /// The lineage for a record with `count` values. The file's own schema comes first. Another is
    /// taken if that lacks the entity, or if only the other has as many attributes: editions differ.
    pub fn best_fit(
        name: &str,
        is_complex: bool,
        count: usize,
        declared: Option<Protocol>,
    ) -> Option<Self> {
        let mut candidates = declared
            .into_iter()
            .chain(Protocol::FALLBACKS)
            .filter_map(|protocol| Self::new(name, protocol));
        let fits = |lineage: &Self| lineage.attributes(is_complex).count() == count;
        let first = candidates.next()?;
        Some(if fits(&first) { first } else { candidates.find(fits).unwrap_or(first) })
    }

    pub fn new(name: &str, protocol: Protocol) -> Option<Self> {
        let mut lineage = Self { protocol, entities: Vec::new() };
        lineage.visit(Declaration::find(name, protocol)?);
        Some(lineage)
    }

    /// Supertypes go first, left to right, and one reached twice counts once (ISO 10303-21, 12.2.5).
    fn visit(&mut self, entity: Declaration) {
        for name in entity.supertypes() {
            let is_new = self.entities.iter().all(|seen| seen.name != name);
            if is_new && let Some(supertype) = Declaration::find(name, self.protocol) {
                self.visit(supertype);
            }
        }
        self.entities.push(entity);
    }

    /// The attributes in the order of a record. A part of a complex instance holds only its own.
    pub fn attributes(&self, is_complex: bool) -> impl Iterator<Item = AttributeDeclaration> {
        let first = if is_complex { self.entities.len() - 1 } else { 0 };
        self.entities[first..].iter().flat_map(|entity| entity.attributes())
    }
}
