//! Evaluates compiled code on a population.
//!
//! A [`Store`] is shared by all threads. A [`Machine`] belongs to one job, and keeps what that job
//! has worked out, so that no result depends on which thread ran what.

mod aggregates;
mod attributes;
mod builtins;
mod calls;
mod decode;
mod equality;
mod expressions;
mod founding;
mod kind;
mod numbers;
mod show;
mod statements;
mod store;
mod text;
mod value;

use std::rc::Rc;

use foldhash::HashMap;

use crate::{
    Id,
    code::Expr,
    limits,
    schema::{EntityId, RoutineId, Schema},
};
pub use equality::Sameness;
pub use kind::{DerivedRule, Kind};
pub use store::Store;
pub use value::{Datum, Value};

/// Why a rule could not be evaluated.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Halt {
    /// It used up its steps, or made a value that is too large.
    Steps,
    /// Its calls went too deep, as they do on data that refers to itself.
    Depth,
    /// It needs an instance that is not of the schema's entities.
    Foreign(Id),
    /// It needs a value of this instance that cannot be read as the schema declares it.
    Unreadable(Id),
    /// It goes by what is absent, and instances were lost.
    Incomplete,
    /// It ran into a mistake in the schema.
    Flawed,
    /// An operator or a function was given a value of the wrong type.
    Operands,
    /// A division by zero, an overflow, or an argument outside a function's domain.
    Arithmetic,
    /// An instance has two attributes of the name that it asks for.
    Ambiguous,
}

pub type Evaluated<T = Value> = Result<T, Halt>;

/// Decoded records, and results of calls, that are kept. Beyond it, all are dropped.
const KEPT: usize = 200_000;

pub struct Machine<'a> {
    pub schema: &'a Schema,
    store: &'a Store<'a>,
    /// The variables of all the routines that are running.
    stack: Vec<Value>,
    /// Where those of the innermost begin.
    base: usize,
    /// The same for the latest routine of each level.
    bases: Vec<usize>,
    depth: u32,
    pub steps_left: u64,
    /// Set when a search may have missed users, or a required value was missing.
    /// A false result is then not to be trusted.
    doubt: Option<Halt>,
    /// The values that the rule at hand has looked at.
    pub witnesses: Vec<(&'a str, Value)>,
    /// The innermost routine that the evaluation at hand has halted in.
    pub halted_in: Option<RoutineId>,
    /// The fields whose bounds are being worked out.
    bounding: Vec<(Id, usize)>,
    cached: Vec<Option<Value>>,
    records: HashMap<Id, Rc<[Option<Value>]>>,
    results: HashMap<calls::Key, (Value, Option<Halt>)>,
    extents: HashMap<EntityId, Value>,
    /// Those of constructed entities, by their parts.
    kinds: HashMap<Vec<EntityId>, Rc<Kind>>,
    /// What TYPEOF gives for instances, by their entities.
    type_names: HashMap<Vec<EntityId>, Value>,
}

impl<'a> Machine<'a> {
    pub fn new(store: &'a Store<'a>) -> Self {
        Self {
            schema: store.schema,
            store,
            stack: Vec::new(),
            base: 0,
            bases: vec![0; limits::NESTING + 1],
            depth: 0,
            steps_left: 0,
            doubt: None,
            witnesses: Vec::new(),
            halted_in: None,
            bounding: Vec::new(),
            cached: vec![None; store.schema.cached],
            records: HashMap::default(),
            results: HashMap::default(),
            extents: HashMap::default(),
            kinds: HashMap::default(),
            type_names: HashMap::default(),
        }
    }

    /// Forgets the last evaluation, and gives the next one its steps.
    pub fn begin(&mut self, steps: u64) {
        self.stack.clear();
        self.steps_left = steps;
        (self.base, self.bases[0], self.depth, self.doubt) = (0, 0, 0, None);
    }

    /// Opens the frame of a rule, with `subject` in the first of this many slots.
    pub fn enter(&mut self, subject: Value, slots: u32) {
        self.stack.clear();
        self.stack.push(subject);
        self.stack.resize_with(slots.max(1) as usize, Value::default);
        self.witnesses.clear();
    }

    /// Whether the condition of a rule is FALSE of `subject`.
    pub fn breaks(&mut self, subject: Value, condition: &'a Expr, slots: u32) -> Evaluated<bool> {
        let subject = self.bounded(subject, &Value::INDETERMINATE)?;
        self.enter(subject, slots);
        let is_false = self.truth(condition)? == Some(false);
        self.trusted(is_false)
    }

    /// Passes on that a rule is broken, unless that may be for want of what could not be read.
    pub fn trusted(&self, is_broken: bool) -> Evaluated<bool> {
        self.doubt.filter(|_| is_broken).map_or(Ok(is_broken), Err)
    }

    #[inline]
    pub fn spend(&mut self, steps: usize) -> Evaluated<()> {
        let left = self.steps_left.checked_sub(steps as u64);
        self.steps_left = left.unwrap_or(0);
        left.map(drop).ok_or(Halt::Steps)
    }

    /// Pays for a value of `size` members or bytes before it is made.
    fn reserve(&mut self, size: usize) -> Evaluated<()> {
        self.spend(if size > limits::VALUE_SIZE { usize::MAX } else { size })
    }

    /// A halt leaves the frames of its calls behind. This clears them, for a caller that goes on.
    fn attempt<T>(&mut self, work: impl FnOnce(&mut Self) -> Evaluated<T>) -> Evaluated<T> {
        let height = self.stack.len();
        work(self).inspect_err(|_| {
            self.stack.truncate(height);
            self.halted_in = None;
        })
    }

    /// One step, and one level deeper.
    #[inline]
    fn nested<T>(&mut self, work: impl FnOnce(&mut Self) -> Evaluated<T>) -> Evaluated<T> {
        self.spend(1)?;
        if self.depth == limits::DEPTH {
            return Err(Halt::Depth);
        }
        self.depth += 1;
        let outcome = work(self);
        self.depth -= 1;
        outcome
    }
}
