//! The layout of one combination of entities: its supertypes, and where each attribute is.

use fixedbitset::FixedBitSet;

use super::{Evaluated, Halt};
use crate::{
    ids::{AttributeId, EntityId, RuleId, Symbol, TypeRef},
    ir::{Domain, Selector},
    population::Form,
    schema::{AttributeKind, Member, Schema},
};

#[derive(Debug)]
pub struct Layout {
    /// The entities that have a list of values each.
    pub parts: Vec<EntityId>,
    /// The number of fields in each part.
    pub sizes: Vec<usize>,
    /// The parts and all their supertypes, each of which comes before its subtypes.
    pub entities: Vec<EntityId>,
    pub fields: Vec<Field>,
    pub derived_rules: Vec<DerivedRule>,
    /// See [`Form::is_borrowed`].
    pub is_borrowed: bool,
    entity_set: FixedBitSet,
    select_set: FixedBitSet,
    accesses: Vec<(AttributeId, Access)>,
    names: Vec<(Symbol, AttributeId)>,
}

/// The place of an explicit attribute in a record.
#[derive(Debug)]
pub struct Field {
    pub attribute: AttributeId,
    /// The type as first declared, and then as subtypes narrow it.
    pub domains: Vec<Domain>,
    pub is_optional: bool,
    /// Whether a subtype derives it, so that the record's value is ignored.
    pub is_derived: bool,
}

/// A rule of the type of a derived attribute, or of its members.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub struct DerivedRule {
    pub attribute: AttributeId,
    pub rule: RuleId,
    /// The number of aggregate levels above the values of that type.
    pub depth: usize,
}

#[derive(Debug, Clone, Copy)]
pub enum Access {
    Field(usize),
    /// The entity that derives it or declares it as an inverse, and its index among that one's members.
    Computed(EntityId, usize),
}

impl Layout {
    pub fn new(schema: &Schema, parts: Vec<EntityId>, is_complex: bool) -> Self {
        let mut entities =
            Vec::from_iter(parts.iter().flat_map(|&it| &schema[it].lineage).copied());
        entities.sort_unstable_by_key(|&it| (schema[it].lineage.len(), it));
        entities.dedup();
        let selects = schema.selects_of(entities.iter().map(|&it| &schema[it].info));
        let mut layout = Self {
            entity_set: entities.iter().map(|it| it.index()).collect(),
            select_set: selects.iter().map(|it| it.index()).collect(),
            parts: Vec::new(),
            sizes: Vec::new(),
            entities: Vec::new(),
            fields: Vec::new(),
            derived_rules: Vec::new(),
            is_borrowed: false,
            accesses: Vec::new(),
            names: Vec::new(),
        };
        for part in &parts {
            let owners =
                if is_complex { std::slice::from_ref(part) } else { &schema[*part].lineage };
            let members = owners.iter().flat_map(|&it| &schema[it].members);
            let before = layout.fields.len();
            members.filter(|it| it.is_written()).for_each(|member| layout.add_field(member));
            layout.sizes.push(layout.fields.len() - before);
        }
        for &entity in &entities {
            let members = schema[entity].members.iter().enumerate();
            members.for_each(|(position, member)| {
                layout.add(member, Access::Computed(entity, position))
            });
        }
        Self { parts, entities, ..layout }
    }

    /// The layout of instances in a population, with the rules of their derived attributes.
    pub fn of_form(schema: &Schema, parts: Vec<EntityId>, form: &Form) -> Self {
        let layout = Self::new(schema, parts, form.is_complex);
        let (members, mut derived_rules) =
            (layout.entities.iter().flat_map(|&it| &schema[it].members), Vec::new());
        for member in members.filter(|it| matches!(it.kind, AttributeKind::Derived(_))) {
            let rule = |(rule, depth)| DerivedRule { attribute: member.attribute, rule, depth };
            derived_rules.extend(schema.rules_of(&member.domain).map(rule));
        }
        // A subtype may derive an attribute anew.
        derived_rules.sort_unstable();
        derived_rules.dedup();
        Self { derived_rules, is_borrowed: form.is_borrowed, ..layout }
    }

    fn add_field(&mut self, member: &Member) {
        self.accesses.push((member.attribute, Access::Field(self.fields.len())));
        self.fields.push(Field {
            attribute: member.attribute,
            domains: Vec::new(),
            is_optional: true,
            is_derived: false,
        });
    }

    fn add(&mut self, member: &Member, computed: Access) {
        self.names.push((member.name, member.attribute));
        let field = self.fields.iter_mut().find(|field| field.attribute == member.attribute);
        if let AttributeKind::Explicit { is_optional } = member.kind {
            let Some(field) = field else { return };
            field.is_optional &= is_optional;
            return field.domains.push(member.domain.clone());
        }
        field.into_iter().for_each(|field| field.is_derived = true);
        self.accesses.retain(|(attribute, _)| *attribute != member.attribute);
        self.accesses.push((member.attribute, computed));
    }

    #[inline]
    pub fn has(&self, entity: EntityId) -> bool {
        self.entity_set.contains(entity.index())
    }

    #[inline]
    pub fn is_a(&self, named: TypeRef) -> bool {
        match named {
            TypeRef::Entity(id) => self.has(id),
            TypeRef::Type(id) => self.select_set.contains(id.index()),
            TypeRef::Simple(_) | TypeRef::Aggregate(_) => false,
        }
    }

    pub fn access(&self, attribute: AttributeId) -> Option<Access> {
        self.accesses.iter().find(|(it, _)| *it == attribute).map(|&(_, access)| access)
    }

    pub fn select(&self, selector: Selector) -> Evaluated<Option<Access>> {
        let name = match selector {
            Selector::Within(role) => {
                return Ok(self.access(role.attribute).filter(|_| self.has(role.entity)));
            }
            Selector::Expected(attribute, name) => match self.access(attribute) {
                None => name,
                found => return Ok(found),
            },
            Selector::ByName(name) => name,
        };
        let mut found = self.names.iter().filter(|(it, _)| *it == name).map(|&(_, it)| it);
        let Some(first) = found.next() else { return Ok(None) };
        if found.all(|other| other == first) {
            Ok(self.access(first))
        } else {
            Err(Halt::Ambiguous)
        }
    }
}
