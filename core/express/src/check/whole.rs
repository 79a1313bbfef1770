//! The rules that look at many instances at once: UNIQUE, and global rules.

use foldhash::{HashMap, HashSet};

use super::{Violation, inspector::Inspector};
use crate::{
    Id,
    code::Expr,
    eval::{Datum, Evaluated, Halt, Machine, Sameness, Value},
    schema::{EntityId, RoutineId, RuleId, Test},
};

/// The instances seen so far with their values, by a digest of those.
type Seen = HashMap<u64, Vec<(Id, Vec<Value>)>>;

impl<'a> Inspector<'a> {
    pub fn whole(&mut self, rule: RuleId) {
        match &self.store.schema[rule].test {
            Test::Unique(entity, keys) => self.unique(rule, *entity, keys),
            Test::NoneOf(routine, culprits) => self.none_of(rule, *routine, culprits),
            Test::Whole(routine, condition) => {
                let is_broken = self.evaluate(rule, None, |machine| {
                    machine.prepare(*routine)?;
                    let is_false = machine.truth(condition)? == Some(false);
                    machine.trusted(is_false)
                });
                if is_broken == Some(true) {
                    self.outcome.violations.push(self.violation(rule, None));
                }
            }
            Test::Each(..) => {}
        }
    }

    fn none_of(&mut self, rule: RuleId, routine: RoutineId, culprits: &'a Expr) {
        let culprits = self.evaluate(rule, None, |machine| {
            machine.prepare(routine)?;
            let culprits = machine.eval(culprits)?;
            match culprits.aggregate() {
                Some(all) => machine.trusted(!all.members.is_empty()).map(|_| all.members.to_vec()),
                None if culprits.is_indeterminate() => Ok(Vec::new()),
                None => Err(Halt::Operands),
            }
        });
        let mut blamed = Vec::from_iter(culprits.iter().flatten().map(Value::instance));
        blamed.sort_unstable();
        blamed.dedup();
        let violations = Vec::from_iter(blamed.into_iter().map(|id| self.violation(rule, id)));
        self.outcome.violations.extend(violations);
    }

    fn unique(&mut self, rule: RuleId, entity: EntityId, keys: &'a [Expr]) {
        let (mut seen, mut blamed) = (Seen::default(), HashSet::default());
        for id in self.store.extent(entity) {
            let found = self.evaluate(rule, Some(id), |it| twin(it, id, keys, &mut seen));
            let Some(first) = found.flatten() else { continue };
            // Neither is more to blame than the other.
            for (own, twin) in
                [(first, id), (id, first)].into_iter().filter(|it| blamed.insert(it.0))
            {
                self.outcome
                    .violations
                    .push(Violation { twin: Some(twin), ..self.violation(rule, Some(own)) });
            }
        }
    }
}

/// The first instance that has the same values. One that lacks any of them has no twin.
fn twin<'a>(
    machine: &mut Machine<'a>,
    id: Id,
    keys: &'a [Expr],
    seen: &mut Seen,
) -> Evaluated<Option<Id>> {
    machine.enter(Datum::Instance(id).into(), 1);
    let (mut values, mut digest) = (Vec::new(), 0u64);
    for key in keys {
        let value = machine.eval(key)?;
        if value.is_indeterminate() {
            return Ok(None);
        }
        digest = digest.rotate_left(7) ^ machine.digest(&value)?;
        values.push(value);
    }
    let alike = seen.entry(digest).or_default();
    'others: for (other, others) in alike.iter() {
        for (own, others) in values.iter().zip(others) {
            machine.spend(1)?;
            if machine.equal(own, others, Sameness::Instance)? != Some(true) {
                continue 'others;
            }
        }
        return Ok(Some(*other));
    }
    alike.push((id, values));
    Ok(None)
}
