//! What the instances of one combination of entities are, and where each has which attribute.

use fixedbitset::FixedBitSet;

use super::{Evaluated, Halt};
use crate::{
    Form,
    code::Selector,
    schema::{AttributeId, Domain, EntityId, Member, Named, Origin, RuleId, Schema, Symbol},
};

#[derive(Debug)]
pub struct Kind {
    /// The entities that have a list of values each.
    pub parts: Vec<EntityId>,
    /// How many of the fields each has.
    pub sizes: Vec<usize>,
    /// With all supertypes, each of which comes before its subtypes.
    pub entities: Vec<EntityId>,
    pub fields: Vec<Field>,
    pub derived_rules: Vec<DerivedRule>,
    /// As [`Form::is_borrowed`].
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
    /// As it is first declared, and then as subtypes narrow it.
    pub domains: Vec<Domain>,
    pub is_optional: bool,
    /// A subtype computes it, so what the record has is beside the point.
    pub is_derived: bool,
}

/// A rule of the type of a derived attribute, or of its members.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub struct DerivedRule {
    pub attribute: AttributeId,
    pub rule: RuleId,
    /// How many aggregates down the values of that type are.
    pub depth: usize,
}

#[derive(Debug, Clone, Copy)]
pub enum Access {
    Field(usize),
    /// The entity that derives it or declares it as an inverse, and its place among the members of that.
    Computed(EntityId, usize),
}

impl Kind {
    pub fn new(schema: &Schema, parts: Vec<EntityId>, is_complex: bool) -> Self {
        let mut entities =
            Vec::from_iter(parts.iter().flat_map(|&it| &schema[it].lineage).copied());
        entities.sort_unstable_by_key(|&it| (schema[it].lineage.len(), it));
        entities.dedup();
        let selects = schema.selects_of(entities.iter().map(|&it| &schema[it].heading));
        let mut kind = Self {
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
            let before = kind.fields.len();
            members.filter(|it| it.is_written()).for_each(|member| kind.add_field(member));
            kind.sizes.push(kind.fields.len() - before);
        }
        for &entity in &entities {
            let members = schema[entity].members.iter().enumerate();
            members.for_each(|(place, member)| kind.add(member, Access::Computed(entity, place)));
        }
        Self { parts, entities, ..kind }
    }

    /// That of the instances of a population, which have rules to keep.
    pub fn of_form(schema: &Schema, parts: Vec<EntityId>, form: &Form) -> Self {
        let kind = Self::new(schema, parts, form.is_complex);
        let (members, mut derived_rules) =
            (kind.entities.iter().flat_map(|&it| &schema[it].members), Vec::new());
        for member in members.filter(|it| matches!(it.origin, Origin::Derived(_))) {
            let rule = |(rule, depth)| DerivedRule { attribute: member.attribute, rule, depth };
            derived_rules.extend(schema.rules_of(&member.domain).map(rule));
        }
        // A subtype may derive an attribute anew.
        derived_rules.sort_unstable();
        derived_rules.dedup();
        Self { derived_rules, is_borrowed: form.is_borrowed, ..kind }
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
        if let Origin::Explicit { is_optional } = member.origin {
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
    pub fn is_a(&self, named: Named) -> bool {
        match named {
            Named::Entity(id) => self.has(id),
            Named::Type(id) => self.select_set.contains(id.index()),
            Named::Simple(_) | Named::Aggregate(_) => false,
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
            Selector::Likely(attribute, name) => match self.access(attribute) {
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
