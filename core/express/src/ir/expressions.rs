//! Compiled expressions.

use crate::{
    ast::{BinaryOperator, UnaryOperator},
    builtin::Builtin,
    ids::{AttributeId, EntityId, Role, RoutineId, Symbol, TypeId, TypeRef},
};

/// The index of a variable in its routine's frame.
pub type Slot = u32;

/// The attribute that a qualifier selects.
#[derive(Debug, Clone, Copy)]
pub enum Selector {
    /// The attribute in `\entity.name`. An instance of another entity does not have it.
    Within(Role),
    /// The attribute that the static type suggests, or else whichever has the name.
    Expected(AttributeId, Symbol),
    ByName(Symbol),
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Variable {
    Own(Slot),
    /// A slot of the enclosing routine at this level.
    Outer(usize, Slot),
}

#[derive(Debug, Clone, Default)]
pub enum Expr {
    /// An expression with a mistake, which is among the schema's warnings.
    #[default]
    Invalid,
    Indeterminate,
    Logical(Option<bool>),
    Integer(i64),
    Real(f64),
    String(String),
    Binary(Vec<bool>),
    Item(Symbol, TypeId),
    Variable(Variable),
    /// An expression that is evaluated once, and cached under this number.
    Cached(usize, Box<Self>),
    /// Every instance of an entity.
    Extent(EntityId),
    Qualified(Box<Self>, Vec<Step>),
    Unary(UnaryOperator, Box<Self>),
    Chain(Box<Self>, Vec<(BinaryOperator, Self)>),
    Aggregate(Vec<(Self, Option<Self>)>),
    Interval(Box<Interval>),
    Query(Box<Query>),
    Call(RoutineId, Vec<Self>),
    Construct(EntityId, Vec<Self>),
    /// `value\entity` as a value of its own, which has only the attributes that the entity declares.
    Partial(Box<Self>, EntityId),
    Builtin(Builtin, Vec<Self>),
    /// `'NAME' IN TYPEOF(value)`. There is no type if no schema has the name.
    IsA(Box<Self>, Option<TypeRef>),
    /// `['NAME', …] * TYPEOF(value)`, with the types that exist.
    TypesAmong(Box<Self>, Vec<(TypeRef, Self)>),
    /// USEDIN with a role that is known before the run.
    UsedIn(Box<Self>, Role),
    /// An expression whose value is shown beside this text if the rule turns out false.
    Witnessed(String, Box<Self>),
}

/// `{low < item <= high}`
#[derive(Debug, Clone)]
pub struct Interval {
    pub low: Expr,
    pub low_operator: BinaryOperator,
    pub item: Expr,
    pub high_operator: BinaryOperator,
    pub high: Expr,
}

/// One qualifier in a path such as `a.b\c[1]`.
#[derive(Debug, Clone)]
pub enum Step {
    Attribute(Selector),
    Group(EntityId),
    Index(Expr),
    Slice { first: Box<Expr>, last: Box<Expr> },
}

#[derive(Debug, Clone)]
pub struct Query {
    pub variable: Slot,
    pub source: Expr,
    pub condition: Expr,
    pub join: Option<Join>,
}

/// An index lookup that narrows a query's extent to the few members that can match.
#[derive(Debug, Clone)]
pub enum Join {
    /// The instances that refer to this value in this role.
    Users(Expr, Role),
    /// The instances of `entity` that are the context of a representation that has `item`.
    Contexts { item: Expr, function: RoutineId, entity: EntityId, context: AttributeId },
}
