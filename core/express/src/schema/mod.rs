//! Schemas with every name resolved: entities, types, routines and rules, each under a number.

mod dictionary;
mod lookup;

use std::{
    ops::{Index, IndexMut},
    sync::OnceLock,
};

use foldhash::HashMap;

use crate::{
    error::Error,
    ids::{AttributeId, EntityId, Role, RoutineId, RuleId, Symbol, TypeId, TypeRef},
    ir::{Domain, Expr, Routine, Slot},
};
pub use dictionary::DictionaryRow;

/// A schema, with all those that it uses.
#[derive(Debug, Default)]
pub struct Schema {
    /// The names of the schemas. Those that no other schema uses come first.
    pub(crate) names: Vec<String>,
    pub(crate) entities: Vec<Entity>,
    pub(crate) types: Vec<DefinedType>,
    /// Every attribute, as it is first declared.
    pub(crate) attributes: Vec<Attribute>,
    pub(crate) routines: Vec<Routine>,
    pub(crate) rules: Vec<Rule>,
    pub(crate) symbol_names: Vec<String>,
    pub(crate) symbols: HashMap<String, Symbol>,
    /// Entities and types by the names that a file writes, in lower case.
    pub(crate) by_name: HashMap<String, TypeRef>,
    /// Entities and types by the names that TYPEOF gives.
    pub(crate) by_qualified_name: HashMap<String, TypeRef>,
    /// The number of [`Expr::Cached`] expressions.
    pub(crate) cached: usize,
    pub(crate) warnings: Vec<Error>,
}

impl Schema {
    /// The name of each schema, in lower case. The first is one that no other uses.
    pub fn names(&self) -> &[String] {
        &self.names
    }

    pub fn rules(&self) -> &[Rule] {
        &self.rules
    }

    /// Mistakes within expressions. A rule that runs into one is not evaluated.
    pub fn warnings(&self) -> &[Error] {
        &self.warnings
    }
}

macro_rules! tables {
    ($($id:ty => $field:ident: $item:ty,)+) => {$(
        impl Index<$id> for Schema {
            type Output = $item;

            fn index(&self, id: $id) -> &$item {
                &self.$field[id.index()]
            }
        }

        impl IndexMut<$id> for Schema {
            fn index_mut(&mut self, id: $id) -> &mut $item {
                &mut self.$field[id.index()]
            }
        }
    )+};
}

tables! {
    EntityId => entities: Entity,
    TypeId => types: DefinedType,
    AttributeId => attributes: Attribute,
    RoutineId => routines: Routine,
    RuleId => rules: Rule,
    Symbol => symbol_names: String,
}

/// The data that entities and defined types have in common.
#[derive(Debug, Default)]
pub struct TypeInfo {
    /// The name, which is unique among all the schemas.
    pub name: String,
    /// The index in [`Schema::names`].
    pub schema: usize,
    /// `SCHEMA.NAME`, for each schema that knows it.
    pub qualified_names: Vec<String>,
    /// The selects that list it, and the types that rename it if it is a select or an entity.
    pub selects: Vec<TypeId>,
    /// The rules that hold for each of its values.
    pub rules: Vec<RuleId>,
}

#[derive(Debug, Default)]
pub struct Entity {
    pub info: TypeInfo,
    pub supertypes: Vec<EntityId>,
    /// Its supertypes at any distance in the order of a record's attributes, and then itself.
    pub lineage: Vec<EntityId>,
    /// The attributes that it declares or redeclares, the explicit ones first.
    pub members: Vec<Member>,
    pub is_abstract: bool,
    pub subtypes: Vec<Subtypes>,
}

/// An attribute, with the entity that first declares it.
#[derive(Debug, Clone, Copy)]
pub struct Attribute {
    pub owner: EntityId,
    pub name: Symbol,
}

/// An attribute as one entity declares or redeclares it.
#[derive(Debug)]
pub struct Member {
    pub attribute: AttributeId,
    pub name: Symbol,
    pub is_redeclared: bool,
    pub domain: Domain,
    pub kind: AttributeKind,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum AttributeKind {
    Explicit { is_optional: bool },
    Derived(RoutineId),
    Inverse(Role),
}

#[derive(Debug)]
pub enum Subtypes {
    Entity(EntityId),
    OneOf(Vec<Self>),
    And(Vec<Self>),
    AndOr(Vec<Self>),
}

#[derive(Debug, Default)]
pub struct DefinedType {
    pub info: TypeInfo,
    pub underlying: Underlying,
    /// Whether it has rules, or any type that its values may be of.
    pub is_constrained: bool,
    /// Every type that its values are of, sorted.
    pub generalisations: OnceLock<Vec<TypeId>>,
}

/// The definition of a type. Selects and enumerations include their bases' and extensions' members.
#[derive(Debug, Clone)]
pub enum Underlying {
    Alias(Domain),
    Enumeration(Vec<Symbol>),
    Select(Vec<Domain>),
}

impl Default for Underlying {
    fn default() -> Self {
        Self::Alias(Domain::Any)
    }
}

/// Anything that a schema asks of a population, beyond the types of attributes.
#[derive(Debug)]
pub struct Rule {
    /// The name of its entity, type or global rule, a dot, and its label.
    pub id: String,
    pub constraint: Constraint,
    /// The rule's source text, on one line.
    pub text: String,
    pub source_index: usize,
    pub line: u32,
    pub(crate) test: Test,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Constraint {
    /// WHERE in an entity.
    Entity,
    /// WHERE in a type.
    Type,
    Unique,
    /// The cardinality of an inverse attribute.
    Inverse,
    Global,
    /// The width of a string, or a bound that is computed.
    Size,
    /// AND and TOTAL_OVER among subtypes.
    Subtypes,
}

/// The compiled form of a rule.
#[derive(Debug)]
pub(crate) enum Test {
    /// A condition on one value, which is in the first of this many slots.
    PerValue(Expr, Slot),
    Unique(EntityId, Vec<Expr>),
    /// A condition that is evaluated after the routine's statements, in its frame.
    Global(RoutineId, Expr),
    /// Like `Global`, for `SIZEOF(violators) = 0`. The expression gives the violators, to report each.
    GlobalEmpty(RoutineId, Expr),
}
