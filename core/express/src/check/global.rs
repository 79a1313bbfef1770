//! The rules that look at many instances at once: UNIQUE, and global rules.

use foldhash::{HashMap, HashSet};

use super::{Violation, runner::RuleRunner};
use crate::{
    eval::{Datum, Equality, Evaluated, Evaluator, Halt, Value},
    ids::{EntityId, RoutineId, RuleId},
    ir::Expr,
    population::Id,
    schema::Test,
};

/// The instances seen so far with their key values, by a hash of those values.
type Seen = HashMap<u64, Vec<(Id, Vec<Value>)>>;

impl<'a> RuleRunner<'a> {
    pub fn population_rule(&mut self, rule: RuleId) {
        match &self.store.schema[rule].test {
            Test::Unique(entity, keys) => self.unique(rule, *entity, keys),
            Test::GlobalEmpty(routine, violators) => self.global_empty(rule, *routine, violators),
            Test::Global(routine, condition) => {
                let is_broken = self.evaluate(rule, None, |evaluator| {
                    evaluator.prepare(*routine)?;
                    let is_false = evaluator.truth(condition)? == Some(false);
                    evaluator.confirm(is_false)
                });
                if is_broken == Some(true) {
                    self.outcome.violations.push(self.violation(rule, None));
                }
            }
            Test::PerValue(..) => {}
        }
    }

    fn global_empty(&mut self, rule: RuleId, routine: RoutineId, violators: &'a Expr) {
        let violators = self.evaluate(rule, None, |evaluator| {
            evaluator.prepare(routine)?;
            let violators = evaluator.eval(violators)?;
            match violators.aggregate() {
                Some(all) => {
                    evaluator.confirm(!all.members.is_empty()).map(|_| all.members.to_vec())
                }
                None if violators.is_indeterminate() => Ok(Vec::new()),
                None => Err(Halt::Operands),
            }
        });
        let mut blamed = Vec::from_iter(violators.iter().flatten().map(Value::instance));
        blamed.sort_unstable();
        blamed.dedup();
        let violations = Vec::from_iter(blamed.into_iter().map(|id| self.violation(rule, id)));
        self.outcome.violations.extend(violations);
    }

    fn unique(&mut self, rule: RuleId, entity: EntityId, keys: &'a [Expr]) {
        let (mut seen, mut blamed) = (Seen::default(), HashSet::default());
        for id in self.store.extent(entity) {
            let found = self.evaluate(rule, Some(id), |it| find_duplicate(it, id, keys, &mut seen));
            let Some(first) = found.flatten() else { continue };
            // Neither is more to blame than the other.
            for (own, original) in
                [(first, id), (id, first)].into_iter().filter(|it| blamed.insert(it.0))
            {
                self.outcome.violations.push(Violation {
                    duplicate_of: Some(original),
                    ..self.violation(rule, Some(own))
                });
            }
        }
    }
}

/// The first earlier instance with the same key values. An indeterminate key matches nothing.
fn find_duplicate<'a>(
    evaluator: &mut Evaluator<'a>,
    id: Id,
    keys: &'a [Expr],
    seen: &mut Seen,
) -> Evaluated<Option<Id>> {
    evaluator.enter(Datum::Instance(id).into(), 1);
    let (mut values, mut digest) = (Vec::new(), 0u64);
    for key in keys {
        let value = evaluator.eval(key)?;
        if value.is_indeterminate() {
            return Ok(None);
        }
        digest = digest.rotate_left(7) ^ evaluator.digest(&value)?;
        values.push(value);
    }
    let alike = seen.entry(digest).or_default();
    'others: for (other, others) in alike.iter() {
        for (own, others) in values.iter().zip(others) {
            evaluator.spend(1)?;
            if evaluator.equal(own, others, Equality::Instance)? != Some(true) {
                continue 'others;
            }
        }
        return Ok(Some(*other));
    }
    alike.push((id, values));
    Ok(None)
}
