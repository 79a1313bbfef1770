//! Calls routines and memoises their results. A function cannot change the population, so it is pure.

use std::rc::Rc;

use super::{
    CACHE_ENTRIES, Datum, Evaluated, Evaluator, Value,
    statements::Flow,
    value::{Aggregate, Members},
};
use crate::{
    ids::{AttributeId, Collection, RoutineId, TypeId},
    ir::{AggregateDomain, Domain, Expr, Routine},
};

/// The key of a memoised result: a callee, with arguments that are cheap to compare.
#[derive(PartialEq, Eq, Hash)]
pub struct MemoKey {
    callee: Callee,
    arguments: [Option<(Argument, Option<TypeId>)>; 3],
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Callee {
    Routine(RoutineId),
    Attribute(AttributeId),
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Argument {
    Instance(u32),
    Item(u32),
    Integer(i32),
    Logical(Option<bool>),
}

impl MemoKey {
    fn new(callee: Callee, values: &[Value]) -> Option<Self> {
        let mut key = Self { callee, arguments: [None; 3] };
        for (position, value) in values.iter().enumerate() {
            let argument = match value.datum {
                Datum::Instance(id) => Argument::Instance(id),
                Datum::Item(item) => Argument::Item(item.0),
                Datum::Integer(value) => Argument::Integer(value.try_into().ok()?),
                Datum::Logical(value) => Argument::Logical(value),
                _ => return None,
            };
            *key.arguments.get_mut(position)? = Some((argument, value.tag));
        }
        Some(key)
    }

    pub fn of_call(routine: RoutineId, arguments: &[Value]) -> Option<Self> {
        Self::new(Callee::Routine(routine), arguments)
    }

    pub fn of_attribute(attribute: AttributeId, owner: &Value) -> Option<Self> {
        Self::new(Callee::Attribute(attribute), std::slice::from_ref(owner))
    }
}

impl<'a> Evaluator<'a> {
    pub(super) fn call(&mut self, id: RoutineId, arguments: &'a [Expr]) -> Evaluated {
        let base = self.push_all(arguments)?;
        self.finish_call(id, base)
    }

    pub(super) fn call_with(&mut self, id: RoutineId, argument: Value) -> Evaluated {
        self.stack.push(argument);
        self.finish_call(id, self.stack.len() - 1)
    }

    /// Pushes the values of `arguments`, and returns where they begin on the stack.
    pub(super) fn push_all(&mut self, arguments: &'a [Expr]) -> Evaluated<usize> {
        let base = self.stack.len();
        for argument in arguments {
            let value = self.eval(argument)?;
            self.stack.push(value);
        }
        Ok(base)
    }

    fn finish_call(&mut self, id: RoutineId, base: usize) -> Evaluated {
        let routine = &self.schema[id];
        let result = match self.shortcut(id, base)? {
            Some(result) => result,
            None => {
                let key = routine
                    .is_memoised
                    .then(|| MemoKey::of_call(id, &self.stack[base..]))
                    .flatten();
                self.memoised(key, |it| it.nested(|it| it.run(id, base)))?
            }
        };
        self.stack.truncate(base);
        Ok(result)
    }

    /// Runs a routine. Its arguments are on the stack from `base` on, and its variables are left there.
    pub(super) fn run(&mut self, id: RoutineId, base: usize) -> Evaluated {
        let routine = &self.schema[id];
        self.spend(routine.slots as usize / 4)?;
        self.stack.resize_with(base + routine.slots as usize, Value::default);
        let outside = (self.base, self.bases[routine.level]);
        (self.base, self.bases[routine.level]) = (base, base);
        let result = self.run_in_frame(routine);
        (self.base, self.bases[routine.level]) = outside;
        if result.is_err() && routine.name.is_some() {
            self.halted_in.get_or_insert(id);
        }
        result
    }

    fn run_in_frame(&mut self, routine: &'a Routine) -> Evaluated {
        for (position, domain) in (self.base..).zip(&routine.parameters) {
            let mut argument = std::mem::take(&mut self.stack[position]);
            self.conform(&mut argument, domain)?;
            self.stack[position] = argument;
        }
        let mut result = match self.block(&routine.body)? {
            Flow::Return(value) => value,
            _ => Value::INDETERMINATE,
        };
        self.conform(&mut result, &routine.result)?;
        Ok(result)
    }

    /// Runs the statements of a global rule, and stays in its frame.
    pub fn prepare(&mut self, id: RoutineId) -> Evaluated<()> {
        let routine = &self.schema[id];
        self.enter(Value::INDETERMINATE, routine.slots);
        self.block(&routine.body).map(drop)
    }

    pub(super) fn memoised(
        &mut self,
        key: Option<MemoKey>,
        work: impl FnOnce(&mut Self) -> Evaluated,
    ) -> Evaluated {
        let Some(key) = key else { return work(self) };
        if let Some((result, uncertainty)) = self.results.get(&key) {
            self.uncertainty = self.uncertainty.or(*uncertainty);
            return Ok(result.clone());
        }
        let earlier_uncertainty = self.uncertainty.take();
        let result = work(self);
        let uncertainty = self.uncertainty;
        self.uncertainty = earlier_uncertainty.or(uncertainty);
        if self.results.len() == CACHE_ENTRIES {
            self.results.clear();
        }
        self.results.insert(key, (result.clone()?, uncertainty));
        result
    }

    /// Converts a value to `domain` (clause 13.3): a set drops repeats, and an array gets its bounds.
    #[inline]
    pub(super) fn conform(&mut self, value: &mut Value, domain: &'a Domain) -> Evaluated<()> {
        if matches!(value.datum, Datum::Indeterminate | Datum::Instance(_) | Datum::Constructed(_))
        {
            return Ok(());
        }
        value.tag = value.tag.or_else(|| self.schema.tag(domain));
        if let Datum::Aggregate(given) = &mut value.datum
            && let Some(declared) = self.schema.aggregate(domain)
            && ![given.collection, Collection::Unspecified].contains(&declared.collection)
        {
            *given = Rc::new(self.nested(|it| it.converted(&given.members, declared))?);
        }
        Ok(())
    }

    pub(super) fn converted(
        &mut self,
        members: &[Value],
        declared: &'a AggregateDomain,
    ) -> Evaluated<Aggregate> {
        let mut made = Aggregate::new(declared.collection, Members::default());
        made.low = self.eval(&declared.low)?.integer()?.unwrap_or(made.low);
        made.high = self.eval(&declared.high)?.integer()?;
        for mut member in members.iter().cloned() {
            self.conform(&mut member, &declared.member)?;
            self.add_member(&mut made, member)?;
        }
        Ok(made)
    }
}
