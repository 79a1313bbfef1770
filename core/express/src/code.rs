//! The resolved form of expressions and statements, in which no name is left to look up.

use crate::{
    ast::{BinaryOperator, UnaryOperator},
    schema::{AttributeId, Domain, EntityId, Named, RoutineId, Symbol, TypeId},
};

/// The place of a variable in its routine's frame.
pub type Slot = u32;

/// A function, a procedure, the body of a global rule, or the expression of a constant or an attribute.
#[derive(Debug, Default)]
pub struct Routine {
    /// That of a function or a procedure.
    pub name: Option<String>,
    /// They take the first slots.
    pub parameters: Vec<Domain>,
    /// The places of those whose last value goes back to the caller.
    pub by_reference: Vec<usize>,
    pub result: Domain,
    pub slots: Slot,
    /// How many routines it is declared within.
    pub level: usize,
    pub body: Vec<Statement>,
    /// Whether a call costs enough for its result to be kept.
    pub is_memoised: bool,
    pub shortcut: Option<Shortcut>,
}

/// A function of ISO 10303-43 that is answered from the index of references.
#[derive(Debug, Clone)]
pub enum Shortcut {
    UsingRepresentations(Founding),
    /// With the inverse attribute that gives a context's representations.
    ItemInContext(Founding, Selector),
}

/// How an item comes to be in a representation.
#[derive(Debug, Clone)]
pub struct Founding {
    /// By which a representation lists its items.
    pub items: Role,
    /// An item that one of these refers to is wherever that one is.
    pub carriers: Vec<EntityId>,
}

/// An attribute of the instances of one entity, which may have inherited it.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub struct Role {
    pub entity: EntityId,
    pub attribute: AttributeId,
}

/// Which attribute a qualifier means.
#[derive(Debug, Clone, Copy)]
pub enum Selector {
    /// That of `\entity.name`. Any other instance does not have it.
    Within(Role),
    /// This one, or else whichever has the name.
    Likely(AttributeId, Symbol),
    ByName(Symbol),
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Variable {
    Own(Slot),
    /// Of the enclosing routine of this level.
    Outer(usize, Slot),
}

#[derive(Debug, Clone, Default)]
pub enum Expr {
    /// It has a mistake, of which the schema warns.
    #[default]
    Flawed,
    Indeterminate,
    Logical(Option<bool>),
    Integer(i64),
    Real(f64),
    String(String),
    Binary(Vec<bool>),
    Item(Symbol, TypeId),
    Variable(Variable),
    /// Evaluated once, and kept under this number.
    Cached(usize, Box<Self>),
    /// Every instance of an entity.
    Extent(EntityId),
    Qualified(Box<Self>, Vec<Step>),
    Unary(UnaryOperator, Box<Self>),
    Chain(Box<Self>, Vec<(BinaryOperator, Self)>),
    Aggregate(Vec<(Self, Option<Self>)>),
    Interval(Box<[Self; 3]>, [BinaryOperator; 2]),
    Query(Box<Query>),
    Call(RoutineId, Vec<Self>),
    Construct(EntityId, Vec<Self>),
    /// `value\entity` as a value of its own, which has only the attributes that the entity declares.
    Partial(Box<Self>, EntityId),
    Builtin(Builtin, Vec<Self>),
    /// `'NAME' IN TYPEOF(value)`. There is no type if no schema has the name.
    IsA(Box<Self>, Option<Named>),
    /// `['NAME', …] * TYPEOF(value)`, with the types that exist.
    TypesAmong(Box<Self>, Vec<(Named, Self)>),
    /// USEDIN with a role that is known before the run.
    UsedIn(Box<Self>, Role),
    /// Its value is shown, beside this text, if the rule turns out false.
    Witnessed(String, Box<Self>),
}

#[derive(Debug, Clone)]
pub enum Step {
    Attribute(Selector),
    Group(EntityId),
    Index(Expr),
    Slice(Box<[Expr; 2]>),
}

#[derive(Debug, Clone)]
pub struct Query {
    pub variable: Slot,
    pub source: Expr,
    pub condition: Expr,
    pub join: Option<Join>,
}

/// A way to the few members of an extent for which a query's condition can be true.
#[derive(Debug, Clone)]
pub enum Join {
    /// Those that refer to this value in this role.
    Users(Expr, Role),
    /// Those of this entity that are the context of a representation that has this item.
    Contexts { item: Expr, function: RoutineId, entity: EntityId, context: AttributeId },
}

/// What can be assigned to.
#[derive(Debug, Clone)]
pub struct Place {
    pub variable: Variable,
    /// That of the variable.
    pub domain: Domain,
    pub path: Vec<Step>,
}

#[derive(Debug, Clone)]
pub enum Statement {
    Flawed,
    Escape,
    Skip,
    Return(Expr),
    Assign(Place, Expr),
    /// `x := x + a + b`, which need not copy `x`.
    Extend(Place, Vec<Expr>),
    /// With the place that each VAR parameter goes back to.
    Call(RoutineId, Vec<Expr>, Vec<Place>),
    /// The list as an expression and as a place, the member and the position.
    Insert(Place, Box<[Expr; 3]>),
    /// The list as a place and as an expression, and the position.
    Remove(Place, Box<[Expr; 2]>),
    /// The variable takes the value, and gives it back to the place if the body changes it.
    Alias(Slot, Expr, Option<Place>, Vec<Self>),
    If(Expr, Vec<Self>, Vec<Self>),
    Case(Expr, Vec<(Vec<Expr>, Vec<Self>)>, Vec<Self>),
    Repeat(Box<Repeat>),
}

#[derive(Debug, Clone)]
pub struct Repeat {
    /// Its slot, with the first value, the last and the step.
    pub counter: Option<(Slot, [Expr; 3])>,
    pub while_true: Option<Expr>,
    pub until_true: Option<Expr>,
    pub body: Vec<Statement>,
}

macro_rules! builtins {
    ($($variant:ident $name:literal $arity:literal,)+) => {
        /// The functions of clause 15.
        #[derive(Debug, Clone, Copy, PartialEq, Eq)]
        pub enum Builtin { $($variant,)+ }

        impl Builtin {
            /// With the number of its arguments.
            pub fn named(name: &str) -> Option<(Self, usize)> {
                match name {
                    $($name => Some((Self::$variant, $arity)),)+
                    _ => None,
                }
            }
        }
    };
}

builtins! {
    Abs "abs" 1, Acos "acos" 1, Asin "asin" 1, Atan "atan" 2, Blength "blength" 1, Cos "cos" 1,
    Exists "exists" 1, Exp "exp" 1, Format "format" 2, HiBound "hibound" 1, HiIndex "hiindex" 1,
    Length "length" 1, LoBound "lobound" 1, LoIndex "loindex" 1, Log "log" 1, Log2 "log2" 1,
    Log10 "log10" 1, Nvl "nvl" 2, Odd "odd" 1, RolesOf "rolesof" 1, Sin "sin" 1, SizeOf "sizeof" 1,
    Sqrt "sqrt" 1, Tan "tan" 1, TypeOf "typeof" 1, UsedIn "usedin" 2, Value "value" 1,
    ValueIn "value_in" 2, ValueUnique "value_unique" 1,
}
