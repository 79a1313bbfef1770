//! The intermediate representation: types, expressions and statements with every name resolved.

mod domains;
mod expressions;
mod routines;

pub use domains::{AggregateDomain, Domain};
pub use expressions::{Expr, Interval, Join, Query, Selector, Slot, Step, Variable};
pub use routines::{Counter, Founding, Place, Repeat, Routine, Shortcut, Statement};
