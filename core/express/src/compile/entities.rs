//! Resolves supertypes and attributes (clause 9.2).

use super::{Compiler, scopes::Definition};
use crate::{
    ast::{self, AttributeName, SubtypeExpression},
    error::{ErrorKind, SyntaxElement},
    ids::{AttributeId, EntityId, Role},
    ir::Domain,
    limits,
    schema::{Attribute, AttributeKind, Member, Subtypes},
};

impl<'a> Compiler<'a> {
    pub(super) fn entity_ids(&self) -> impl Iterator<Item = EntityId> + use<> {
        (0..self.entities.len() as u32).map(EntityId)
    }

    pub(super) fn enter_entity(&mut self, id: EntityId) -> &'a ast::Entity {
        let (declared, scope) = self.entities[id.index()];
        self.enter(scope, declared.line);
        declared
    }

    pub(super) fn resolve_lineages(&mut self) {
        for id in self.entity_ids() {
            let declared = self.enter_entity(id);
            let supertypes = declared.supertypes.iter().filter_map(|name| self.entity(name));
            self.schema[id].supertypes = supertypes.collect();
            self.constrain(id, declared.is_abstract, declared.subtypes.as_ref());
        }
        for scope in 0..self.scopes.len() {
            for constraint in &self.scopes[scope].declarations.subtype_constraints {
                self.enter(scope, constraint.line);
                constraint.total_over.iter().for_each(|name| _ = self.entity(name));
                if let Some(id) = self.entity(&constraint.entity) {
                    self.constrain(id, constraint.is_abstract, constraint.subtypes.as_ref());
                }
            }
        }
        for id in self.entity_ids() {
            let mut lineage = Vec::new();
            if self.collect_lineage(id, &mut lineage, 0).is_none() {
                let name = &self.enter_entity(id).name;
                self.report(name, ErrorKind::Circular(name.clone()));
            }
            self.schema[id].lineage = lineage;
        }
    }

    /// Collects a lineage: supertypes first, left to right, each once (ISO 10303-21, 12.2.5).
    fn collect_lineage(
        &self,
        id: EntityId,
        lineage: &mut Vec<EntityId>,
        depth: usize,
    ) -> Option<()> {
        if !lineage.contains(&id) {
            (depth.max(lineage.len()) < limits::ANCESTORS).then_some(())?;
            let mut supertypes = self.schema[id].supertypes.iter();
            supertypes.try_for_each(|&above| self.collect_lineage(above, lineage, depth + 1))?;
            lineage.push(id);
        }
        Some(())
    }

    fn constrain(&mut self, id: EntityId, is_abstract: bool, subtypes: Option<&SubtypeExpression>) {
        let subtypes = subtypes.and_then(|it| self.subtypes(it));
        self.schema[id].is_abstract |= is_abstract;
        self.schema[id].subtypes.extend(subtypes);
    }

    fn subtypes(&mut self, expression: &SubtypeExpression) -> Option<Subtypes> {
        let (join, operands): (fn(_) -> _, _) = match expression {
            SubtypeExpression::Entity(name) => return self.entity(name).map(Subtypes::Entity),
            SubtypeExpression::OneOf(operands) => (Subtypes::OneOf, operands),
            SubtypeExpression::And(operands) => (Subtypes::And, operands),
            SubtypeExpression::AndOr(operands) => (Subtypes::AndOr, operands),
        };
        Some(join(operands.iter().filter_map(|it| self.subtypes(it)).collect()))
    }

    pub(super) fn resolve_members(&mut self) {
        // A redeclaration needs the attributes of the supertypes, and an inverse those of any entity.
        let mut order = Vec::from_iter(self.entity_ids());
        order.sort_by_key(|&id| self.schema[id].lineage.len());
        order.iter().for_each(|&id| self.resolve_forward(id));
        order.iter().for_each(|&id| self.resolve_inverse(id));
    }

    fn resolve_forward(&mut self, id: EntityId) {
        let (declared, scope) = self.entities[id.index()];
        for it in &declared.explicit {
            self.enter(scope, it.name.line);
            let domain = self.domain_in(Some(id), &it.domain);
            self.add_member(
                id,
                &it.name,
                domain,
                AttributeKind::Explicit { is_optional: it.optional },
            );
        }
        for it in &declared.derived {
            self.enter(scope, it.name.line);
            let routine = self.add_formula(Definition::Derivation(id, it));
            let domain = self.domain_in(Some(id), &it.domain);
            let attribute = self.add_member(id, &it.name, domain, AttributeKind::Derived(routine));
            self.derived.extend(attribute);
        }
    }

    fn resolve_inverse(&mut self, id: EntityId) {
        let (declared, scope) = self.entities[id.index()];
        for it in &declared.inverse {
            self.enter(scope, it.name.line);
            let domain = self.domain_in(Some(id), &it.domain);
            let &Domain::Entity(entity) = self.schema.unaliased(domain.innermost()) else {
                if !matches!(domain.innermost(), Domain::Any) {
                    let name = it.name.name.clone();
                    self.report(
                        &it.name.name,
                        ErrorKind::Misused { name, expected: SyntaxElement::Entity },
                    );
                }
                continue;
            };
            let owner = it.for_entity.as_ref().map_or(Some(entity), |name| self.entity(name));
            if let Some(attribute) =
                owner.and_then(|owner| self.attribute(owner, &it.for_attribute))
            {
                self.add_member(
                    id,
                    &it.name,
                    domain,
                    AttributeKind::Inverse(Role { entity, attribute }),
                );
            }
        }
    }

    fn add_member(
        &mut self,
        id: EntityId,
        declared: &AttributeName,
        domain: Domain,
        kind: AttributeKind,
    ) -> Option<AttributeId> {
        let name = self.schema.intern(declared.renamed.as_ref().unwrap_or(&declared.name));
        let members = &self.schema[id].members;
        if members.len() == limits::ATTRIBUTES {
            self.report("", ErrorKind::TooLarge);
            return None;
        }
        let attribute = match &declared.supertype {
            Some(supertype) => self.inherited(id, supertype, &declared.name)?,
            None if members.iter().any(|it| it.name == name && !it.is_redeclared) => {
                self.report(&declared.name, ErrorKind::Duplicate(declared.name.clone()));
                return None;
            }
            None => {
                self.schema.attributes.push(Attribute { owner: id, name });
                AttributeId(self.schema.attributes.len() as u32 - 1)
            }
        };
        let is_redeclared = declared.supertype.is_some();
        self.schema[id].members.push(Member { attribute, name, is_redeclared, domain, kind });
        Some(attribute)
    }

    fn inherited(&mut self, id: EntityId, supertype: &str, name: &str) -> Option<AttributeId> {
        let above = self.entity(supertype)?;
        if !self.schema[id].lineage.contains(&above) {
            let entity = self.schema[id].info.name.clone();
            let path = format!("{supertype}.{name}");
            self.report(name, ErrorKind::NoAttribute { entity, name: path });
            return None;
        }
        self.attribute(above, name)
    }

    /// The attribute of this name. Reports an error if the entity has none.
    pub(super) fn attribute(&mut self, entity: EntityId, name: &str) -> Option<AttributeId> {
        let found = self.schema.member(entity, name).map(|member| member.attribute);
        if found.is_none() {
            let entity = self.schema[entity].info.name.clone();
            self.report(name, ErrorKind::NoAttribute { entity, name: name.to_owned() });
        }
        found
    }
}
