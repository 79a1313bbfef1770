//! Evaluates compiled code on a population.
//!
//! A [`Store`] is shared by all threads. A [`Evaluator`] belongs to one job, and keeps what that job
//! has computed, so that no result depends on which thread ran what.

mod aggregates;
mod attributes;
mod builtins;
mod calls;
mod decode;
mod equality;
mod expressions;
mod founding;
mod layout;
mod numbers;
mod show;
mod statements;
mod store;
mod text;
mod value;

use std::rc::Rc;

use foldhash::HashMap;

use crate::{
    ids::{EntityId, RoutineId},
    ir::Expr,
    limits,
    population::Id,
    schema::Schema,
};
pub use equality::Equality;
pub use layout::{DerivedRule, Layout};
pub use store::Store;
pub use value::{Datum, Value};

/// The reason that a rule could not be evaluated.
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
    /// It depends on the absence of an instance, and some records could not be read.
    Incomplete,
    /// It ran into a mistake in the schema.
    InvalidSchema,
    /// An operator or a function was given a value of the wrong type.
    Operands,
    /// A division by zero, an overflow, or an argument outside a function's domain.
    Arithmetic,
    /// An instance has two attributes of the name that it asks for.
    Ambiguous,
}

pub type Evaluated<T = Value> = Result<T, Halt>;

/// The size of the caches of decoded records and of results. A full cache is cleared.
const CACHE_ENTRIES: usize = 200_000;

pub struct Evaluator<'a> {
    pub schema: &'a Schema,
    store: &'a Store<'a>,
    /// The variables of all the routines that are running.
    stack: Vec<Value>,
    /// The start of the innermost routine's variables on the stack.
    base: usize,
    /// The start of the variables of the latest routine at each nesting level.
    bases: Vec<usize>,
    depth: u32,
    pub steps_left: u64,
    /// Set when a search may have missed users, or a required value was missing.
    /// A false result is then not to be trusted.
    uncertainty: Option<Halt>,
    /// The values that the current rule has looked at.
    pub witnesses: Vec<(&'a str, Value)>,
    /// The innermost routine in which the current evaluation halted.
    pub halted_in: Option<RoutineId>,
    /// The fields whose bounds are being computed.
    bounds_in_progress: Vec<(Id, usize)>,
    cached: Vec<Option<Value>>,
    records: HashMap<Id, Rc<[Option<Value>]>>,
    results: HashMap<calls::MemoKey, (Value, Option<Halt>)>,
    extents: HashMap<EntityId, Value>,
    /// The layouts of constructed entities, by their parts.
    layouts: HashMap<Vec<EntityId>, Rc<Layout>>,
    /// The results of TYPEOF for instances, by their entities.
    type_names: HashMap<Vec<EntityId>, Value>,
}

impl<'a> Evaluator<'a> {
    pub fn new(store: &'a Store<'a>) -> Self {
        Self {
            schema: store.schema,
            store,
            stack: Vec::new(),
            base: 0,
            bases: vec![0; limits::NESTING + 1],
            depth: 0,
            steps_left: 0,
            uncertainty: None,
            witnesses: Vec::new(),
            halted_in: None,
            bounds_in_progress: Vec::new(),
            cached: vec![None; store.schema.cached],
            records: HashMap::default(),
            results: HashMap::default(),
            extents: HashMap::default(),
            layouts: HashMap::default(),
            type_names: HashMap::default(),
        }
    }

    /// Forgets the last evaluation, and gives the next one its steps.
    pub fn begin(&mut self, steps: u64) {
        self.stack.clear();
        self.steps_left = steps;
        (self.base, self.bases[0], self.depth, self.uncertainty) = (0, 0, 0, None);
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
        self.confirm(is_false)
    }

    /// Returns `is_broken`, but halts if the violation may be due to data that could not be read.
    pub fn confirm(&self, is_broken: bool) -> Evaluated<bool> {
        self.uncertainty.filter(|_| is_broken).map_or(Ok(is_broken), Err)
    }

    #[inline]
    pub fn spend(&mut self, steps: usize) -> Evaluated<()> {
        let left = self.steps_left.checked_sub(steps as u64);
        self.steps_left = left.unwrap_or(0);
        left.map(drop).ok_or(Halt::Steps)
    }

    /// Spends the steps for a value of `size` members or bytes, before it is allocated.
    fn reserve(&mut self, size: usize) -> Evaluated<()> {
        self.spend(if size > limits::VALUE_SIZE { usize::MAX } else { size })
    }

    /// Runs `work`, and drops the frames that a halt leaves behind, so that the caller can go on.
    fn attempt<T>(&mut self, work: impl FnOnce(&mut Self) -> Evaluated<T>) -> Evaluated<T> {
        let height = self.stack.len();
        work(self).inspect_err(|_| {
            self.stack.truncate(height);
            self.halted_in = None;
        })
    }

    /// Runs `work` one level deeper, at the cost of one step.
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
