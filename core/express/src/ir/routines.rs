//! Compiled routines and their statements.

use super::{
    domains::Domain,
    expressions::{Expr, Selector, Slot, Step, Variable},
};
use crate::ids::{EntityId, Role, RoutineId};

/// A function, a procedure, the body of a global rule, or the expression of a constant or an attribute.
#[derive(Debug, Default)]
pub struct Routine {
    /// The name, if it is a function or a procedure.
    pub name: Option<String>,
    /// The types of the parameters, which take the first slots.
    pub parameters: Vec<Domain>,
    /// The positions of the VAR parameters, whose last values go back to the caller.
    pub by_reference: Vec<usize>,
    pub result: Domain,
    pub slots: Slot,
    /// The number of routines that enclose its declaration.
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
    /// `item_in_context`, with the inverse attribute that gives a context's representations.
    ItemInContext(Founding, Selector),
}

/// The attribute and the entities by which an item is founded in a representation.
#[derive(Debug, Clone)]
pub struct Founding {
    /// The attribute by which a representation lists its items.
    pub items: Role,
    /// The entities that pass their representations on to the items they refer to.
    pub parents: Vec<EntityId>,
}

/// The target of an assignment: a variable, and a path into its value.
#[derive(Debug, Clone)]
pub struct Place {
    pub variable: Variable,
    /// The declared type of the variable.
    pub domain: Domain,
    pub path: Vec<Step>,
}

#[derive(Debug, Clone)]
pub enum Statement {
    Invalid,
    Escape,
    Skip,
    Return(Expr),
    Assign(Place, Expr),
    /// `x := x + a + b`, which need not copy `x`.
    Extend(Place, Vec<Expr>),
    /// A procedure call, with the place that each VAR parameter is written back to.
    Call(RoutineId, Vec<Expr>, Vec<Place>),
    /// The procedure INSERT. `place` and `list` are the same argument, to write and to read.
    Insert {
        place: Place,
        list: Box<Expr>,
        member: Box<Expr>,
        after: Box<Expr>,
    },
    /// The procedure REMOVE, with `place` and `list` as in `Insert`.
    Remove {
        place: Place,
        list: Box<Expr>,
        position: Box<Expr>,
    },
    /// ALIAS: the slot takes the value, which is written back to the place if the body changes it.
    Alias(Slot, Expr, Option<Place>, Vec<Self>),
    If(Expr, Vec<Self>, Vec<Self>),
    Case(Expr, Vec<(Vec<Expr>, Vec<Self>)>, Vec<Self>),
    Repeat(Box<Repeat>),
}

#[derive(Debug, Clone)]
pub struct Repeat {
    pub counter: Option<Counter>,
    pub while_true: Option<Expr>,
    pub until_true: Option<Expr>,
    pub body: Vec<Statement>,
}

/// The `i := first TO last BY step` of a REPEAT.
#[derive(Debug, Clone)]
pub struct Counter {
    pub slot: Slot,
    pub first: Expr,
    pub last: Expr,
    pub step: Expr,
}
