//! Schemas with every name resolved: entities, types, routines and rules, each under a number.

mod dictionary;
mod lookup;

use std::{
    ops::{Index, IndexMut},
    sync::{Arc, OnceLock},
};

use foldhash::HashMap;

use crate::{
    Error,
    code::{Expr, Role, Routine, Slot},
    compile,
};
pub use dictionary::Row;

/// The text of one file, which has one schema or several.
#[derive(Debug, Clone, Copy)]
pub struct Source<'a> {
    pub text: &'a str,
}

/// A schema, with all those that it uses.
#[derive(Debug, Default)]
pub struct Schema {
    /// Those that no other uses come first.
    pub(crate) names: Vec<String>,
    pub(crate) entities: Vec<Entity>,
    pub(crate) types: Vec<DefinedType>,
    /// Each with the entity that first declares it.
    pub(crate) attributes: Vec<(EntityId, Symbol)>,
    pub(crate) routines: Vec<Routine>,
    pub(crate) rules: Vec<Rule>,
    pub(crate) spellings: Vec<String>,
    pub(crate) symbols: HashMap<String, Symbol>,
    /// By the names that a file writes, in lower case.
    pub(crate) by_name: HashMap<String, Named>,
    /// By the names that TYPEOF gives.
    pub(crate) by_title: HashMap<String, Named>,
    /// How many expressions are [`Expr::Cached`].
    pub(crate) cached: usize,
    pub(crate) warnings: Vec<Error>,
}

impl Schema {
    /// Loads the schemas of all the sources, which may use one another.
    ///
    /// # Errors
    /// The mistakes in the syntax or, if there are none, in the declarations. There is always one.
    pub fn load(sources: &[Source]) -> Result<Self, Vec<Error>> {
        compile::load(sources, true)
    }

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

    /// Has every function and query evaluated as it is written, so that a test can tell that nothing changes.
    pub fn without_shortcuts(sources: &[Source]) -> Result<Self, Vec<Error>> {
        compile::load(sources, false)
    }
}

macro_rules! ids {
    ($($(#[$doc:meta])* $name:ident => $field:ident: $item:ty,)+) => {$(
        $(#[$doc])*
        #[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
        pub struct $name(pub u32);

        impl $name {
            pub fn index(self) -> usize {
                self.0 as usize
            }
        }

        impl Index<$name> for Schema {
            type Output = $item;

            fn index(&self, id: $name) -> &$item {
                &self.$field[id.index()]
            }
        }

        impl IndexMut<$name> for Schema {
            fn index_mut(&mut self, id: $name) -> &mut $item {
                &mut self.$field[id.index()]
            }
        }
    )+};
}

ids! {
    EntityId => entities: Entity,
    TypeId => types: DefinedType,
    /// An attribute, through all its redeclarations.
    AttributeId => attributes: (EntityId, Symbol),
    RoutineId => routines: Routine,
    RuleId => rules: Rule,
    /// The name of an attribute or of an enumeration's item.
    Symbol => spellings: String,
}

/// What TYPEOF can name.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Named {
    Entity(EntityId),
    Type(TypeId),
    Simple(Simple),
    Aggregate(Collection),
}

/// What entities and defined types have alike.
#[derive(Debug, Default)]
pub struct Heading {
    /// Unique among all the schemas.
    pub name: String,
    /// The index in [`Schema::names`].
    pub schema: usize,
    /// `SCHEMA.NAME`, for each schema that knows it.
    pub titles: Vec<String>,
    /// The selects that list it, and the types that rename it if it is a select or an entity.
    pub selects: Vec<TypeId>,
    /// Those that hold for each of its values.
    pub rules: Vec<RuleId>,
}

#[derive(Debug, Default)]
pub struct Entity {
    pub heading: Heading,
    pub supertypes: Vec<EntityId>,
    /// Its supertypes at any distance in the order of a record's attributes, and then itself.
    pub lineage: Vec<EntityId>,
    /// The explicit ones come first.
    pub members: Vec<Member>,
    pub is_abstract: bool,
    pub subtypes: Vec<Subtypes>,
}

/// An attribute as one entity declares or redeclares it.
#[derive(Debug)]
pub struct Member {
    pub attribute: AttributeId,
    pub name: Symbol,
    pub is_redeclared: bool,
    pub domain: Domain,
    pub origin: Origin,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Origin {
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
    pub heading: Heading,
    pub underlying: Underlying,
    /// Whether it has rules, or any type that its values may be of.
    pub is_constrained: bool,
    /// Every type that its values are of, sorted.
    pub generalisations: OnceLock<Vec<TypeId>>,
}

/// Selects and enumerations have the members of their bases and extensions too.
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

#[derive(Debug, Clone, Default)]
pub enum Domain {
    #[default]
    Any,
    Simple(Simple),
    Entity(EntityId),
    Defined(TypeId),
    Aggregate(Arc<AggregateDomain>),
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Simple {
    Binary,
    Boolean,
    Integer,
    Logical,
    Number,
    Real,
    String,
}

#[derive(Debug, Clone)]
pub struct AggregateDomain {
    pub collection: Collection,
    pub low: Expr,
    pub high: Expr,
    pub has_optional_members: bool,
    pub is_unique: bool,
    pub member: Domain,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Collection {
    Array,
    Bag,
    List,
    Set,
    /// A parameter that takes any, or `[…]` until it is known what it is for.
    Open,
}

/// Anything that a schema asks of a population, beyond the types of attributes.
#[derive(Debug)]
pub struct Rule {
    /// The name of its entity, type or global rule, a dot, and its label.
    pub id: String,
    pub constraint: Constraint,
    /// As the schema has it, on one line.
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
    /// How many instances an inverse attribute has.
    Inverse,
    Global,
    /// The width of a string, or a bound that is computed.
    Size,
    /// AND and TOTAL_OVER among subtypes.
    Subtypes,
}

#[derive(Debug)]
pub(crate) enum Test {
    /// On one value, which is in the first of this many slots.
    Each(Expr, Slot),
    Unique(EntityId, Vec<Expr>),
    /// After the routine's statements, and in its frame.
    Whole(RoutineId, Expr),
    /// The same, where the rule is that this aggregate of culprits is empty.
    NoneOf(RoutineId, Expr),
}
