//! What one protocol requires of the records of one signature.
//!
//! A [`Layout`](super::Layout) is for reading, and borrows from any protocol. A form is strict.

use steplens_base::order::Order;

use crate::dictionary::{
    DomainId, Domains, Protocol,
    lineage::Lineage,
    subtypes,
    table::{AttributeDeclaration, Declaration, long_name_in},
};

#[derive(Debug)]
pub struct Form {
    pub protocol: Protocol,
    /// The attributes of each partial entity, as the record lists them.
    pub parts: Vec<Vec<Field>>,
    pub flaws: Vec<Flaw>,
}

#[derive(Debug)]
pub struct Field {
    /// The entity that declares it.
    pub entity: &'static str,
    pub name: &'static str,
    pub domain: DomainId,
    pub is_optional: bool,
    /// The subtype that computes it, so that a record has `*` in its place.
    pub derived_by: Option<&'static str>,
    /// Subtypes that restrict it, each with the type that it must have.
    pub narrowings: Vec<(&'static str, DomainId)>,
}

/// Why no instance can be this combination of entities.
#[derive(Debug, Clone, PartialEq, Eq)]
pub enum Flaw {
    /// None of this entity's subtypes is there.
    Abstract(&'static str),
    /// Two subtypes that the supertype's ONEOF keeps apart.
    Exclusive { supertype: &'static str, subtypes: [&'static str; 2] },
    /// A complex instance lacks the part of this supertype.
    MissingPart(&'static str),
}

impl Form {
    /// The form of a record with these entity names. `None` if the protocol lacks any of them.
    pub fn new(
        names: &[impl AsRef<str>],
        is_complex: bool,
        protocol: Protocol,
        domains: &mut Domains,
    ) -> Option<Self> {
        let names: Vec<&str> =
            names.iter().map(|name| long_name_in(name.as_ref(), Some(protocol))).collect();
        let lineages: Vec<Lineage> =
            names.iter().map(|name| Lineage::new(name, protocol)).collect::<Option<_>>()?;
        let mut entities: Vec<Declaration> =
            lineages.iter().flat_map(|lineage| &lineage.entities).copied().collect();
        entities.order_by_key(|entity| entity.name);
        entities.dedup_by_key(|entity| entity.name);

        let mut field = |AttributeDeclaration { entity, name, notation }| {
            let mut field = Field {
                entity,
                name,
                domain: domains.resolve(notation.trim_start_matches('?'), protocol),
                is_optional: notation.starts_with('?'),
                derived_by: None,
                narrowings: Vec::new(),
            };
            entities.iter().for_each(|&subtype| field.redeclare(subtype, protocol, domains));
            field
        };
        let parts = lineages.iter().map(|it| it.attributes(is_complex).map(&mut field).collect());
        let mut form = Self { protocol, parts: parts.collect(), flaws: abstract_flaws(&entities) };
        // A simple instance combines only what the schema itself declares, so it cannot have these
        // flaws.
        if is_complex {
            form.flaws.extend(entities.iter().filter_map(|&entity| oneof_flaw(entity, &entities)));
            let missing = entities.iter().filter(|entity| !names.contains(&entity.name));
            form.flaws.extend(missing.map(|entity| Flaw::MissingPart(entity.name)));
        }
        (!names.is_empty()).then_some(form)
    }
}

impl Field {
    fn redeclare(&mut self, subtype: Declaration, protocol: Protocol, domains: &mut Domains) {
        for AttributeDeclaration { entity, name, notation } in subtype.redeclarations() {
            if (entity, name) != (self.entity, self.name) {
                continue;
            }
            if notation == "*" {
                self.derived_by = Some(subtype.name);
            } else {
                self.is_optional &= notation.starts_with('?');
                let domain = domains.resolve(notation.trim_start_matches('?'), protocol);
                self.narrowings.push((subtype.name, domain));
            }
        }
    }
}

fn abstract_flaws(entities: &[Declaration]) -> Vec<Flaw> {
    let has_subtype = |name| entities.iter().any(|other| other.supertypes().any(|it| it == name));
    let is_abstract = |entity: &&Declaration| entity.constraints().any(|it| it == "abstract");
    let alone = entities.iter().filter(is_abstract).filter(|entity| !has_subtype(entity.name));
    alone.map(|entity| Flaw::Abstract(entity.name)).collect()
}

fn oneof_flaw(supertype: Declaration, entities: &[Declaration]) -> Option<Flaw> {
    let is_present = |name: &str| entities.iter().any(|entity| entity.name == name);
    let subtypes =
        supertype.constraints().find_map(|it| subtypes::oneof_conflict(it, &is_present))?;
    Some(Flaw::Exclusive { supertype: supertype.name, subtypes })
}
