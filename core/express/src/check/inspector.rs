//! Does one job of a check: runs rules within their budgets, and notes how each ended.

use super::{Outcome, Stop, Tally, Violation, Witness};
use crate::{
    Halt, Id,
    eval::{Datum, Evaluated, Machine, Store, Value},
    limits,
    schema::{Rule, RuleId, Test},
};

pub struct Inspector<'a> {
    pub store: &'a Store<'a>,
    pub machine: Machine<'a>,
    /// For each rule, the steps that it has left; `None` if it is not wanted.
    budgets: Vec<Option<u64>>,
    pub outcome: Outcome,
}

impl<'a> Inspector<'a> {
    /// `earlier` says how the rules have fared in the waves before.
    pub fn new(store: &'a Store<'a>, wanted: &[bool], earlier: &[Tally]) -> Self {
        let steps = |per_instance| limits::STEPS + per_instance * store.forms.len() as u64;
        let budget = |((rule, &is_wanted), tally): ((&Rule, &bool), &Tally)| {
            let left = steps(limits::STEPS_PER_INSTANCE).saturating_sub(tally.steps);
            is_wanted.then_some(match rule.test {
                Test::Each(..) => left.min(steps(limits::BATCH_STEPS_PER_INSTANCE)),
                _ => left,
            })
        };
        Self {
            store,
            machine: Machine::new(store),
            budgets: store.schema.rules.iter().zip(wanted).zip(earlier).map(budget).collect(),
            outcome: Outcome {
                tallies: vec![Tally::default(); wanted.len()],
                violations: Vec::new(),
            },
        }
    }

    pub fn instance(&mut self, id: Id) {
        let (Ok(kind), schema) = (self.store.kind(id), self.store.schema) else { return };
        for &rule in kind.entities.iter().flat_map(|&it| &schema[it].heading.rules) {
            if self.is_broken(rule, id, Datum::Instance(id).into()) {
                self.outcome.violations.push(self.violation(rule, Some(id)));
            }
        }
        self.attributes(id, kind);
    }

    /// Evaluates a rule on `subject`, which is the instance `id` or one of its values.
    pub fn is_broken(&mut self, rule: RuleId, id: Id, subject: Value) -> bool {
        let Test::Each(condition, slots) = &self.store.schema[rule].test else { return false };
        self.evaluate(rule, Some(id), |it| it.breaks(subject, condition, *slots)) == Some(true)
    }

    /// One evaluation. `None` if it halted, or the rule is not wanted.
    pub fn evaluate<T>(
        &mut self,
        rule: RuleId,
        id: Option<Id>,
        work: impl FnOnce(&mut Machine<'a>) -> Evaluated<T>,
    ) -> Option<T> {
        let (budget, tally) =
            (self.budgets[rule.index()].as_mut()?, &mut self.outcome.tallies[rule.index()]);
        self.machine.begin(*budget);
        let result = if *budget == 0 { Err(Halt::Steps) } else { work(&mut self.machine) };
        let left = self.machine.steps_left;
        tally.steps = if left == 0 { u64::MAX } else { tally.steps + (*budget - left) };
        *budget = left;
        match &result {
            Ok(_) => tally.completed += 1,
            Err(halt) => {
                tally.halted += 1;
                let routine = self.machine.halted_in.take();
                tally.first_halt.get_or_insert_with(|| Stop {
                    halt: *halt,
                    subject: id,
                    routine: routine.and_then(|it| self.store.schema[it].name.clone()),
                });
            }
        }
        result.ok()
    }

    /// With what the last evaluation looked at.
    pub fn violation(&self, rule: RuleId, instance: Option<Id>) -> Violation {
        let mut witnesses: Vec<Witness> = Vec::new();
        for (expression, value) in &self.machine.witnesses {
            // That a variable is the instance at hand goes without saying.
            let is_subject = instance.is_some()
                && value.instance() == instance
                && !expression.contains(['.', '(']);
            if !is_subject && witnesses.iter().all(|it| it.expression != *expression) {
                witnesses.push(Witness {
                    expression: (*expression).to_owned(),
                    value: self.machine.show(value),
                });
            }
        }
        Violation { rule: rule.index(), instance, attribute: None, twin: None, witnesses }
    }
}
