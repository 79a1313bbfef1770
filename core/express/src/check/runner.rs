//! Runs one job of a check: evaluates rules within their step budgets, and tallies the results.

use super::{HaltSite, Outcome, Tally, Violation, Witness};
use crate::{
    eval::{Datum, Evaluated, Evaluator, Halt, Store, Value},
    ids::RuleId,
    limits,
    population::Id,
    schema::{Rule, Test},
};

pub struct RuleRunner<'a> {
    pub store: &'a Store<'a>,
    pub evaluator: Evaluator<'a>,
    /// The steps that each rule has left; `None` if the rule is not selected.
    budgets: Vec<Option<u64>>,
    pub outcome: Outcome,
}

impl<'a> RuleRunner<'a> {
    /// A runner for one job. `earlier` holds the tallies of the previous waves.
    pub fn new(store: &'a Store<'a>, wanted: &[bool], earlier: &[Tally]) -> Self {
        let steps = |per_instance| limits::STEPS + per_instance * store.forms.len() as u64;
        let budget = |((rule, &is_wanted), tally): ((&Rule, &bool), &Tally)| {
            let left = steps(limits::STEPS_PER_INSTANCE).saturating_sub(tally.steps);
            is_wanted.then_some(match rule.test {
                Test::PerValue(..) => left.min(steps(limits::BATCH_STEPS_PER_INSTANCE)),
                _ => left,
            })
        };
        Self {
            store,
            evaluator: Evaluator::new(store),
            budgets: store.schema.rules.iter().zip(wanted).zip(earlier).map(budget).collect(),
            outcome: Outcome {
                tallies: vec![Tally::default(); wanted.len()],
                violations: Vec::new(),
            },
        }
    }

    pub fn instance(&mut self, id: Id) {
        let (Ok(layout), schema) = (self.store.layout(id), self.store.schema) else { return };
        for &rule in layout.entities.iter().flat_map(|&it| &schema[it].info.rules) {
            if self.is_broken(rule, id, Datum::Instance(id).into()) {
                self.outcome.violations.push(self.violation(rule, Some(id)));
            }
        }
        self.attributes(id, layout);
    }

    /// Whether a rule is FALSE of `subject`, which is the instance `id` or one of its values.
    pub fn is_broken(&mut self, rule: RuleId, id: Id, subject: Value) -> bool {
        let Test::PerValue(condition, slots) = &self.store.schema[rule].test else { return false };
        self.evaluate(rule, Some(id), |it| it.breaks(subject, condition, *slots)) == Some(true)
    }

    /// Runs one evaluation of a rule. `None` if it halted, or the rule is not selected.
    pub fn evaluate<T>(
        &mut self,
        rule: RuleId,
        id: Option<Id>,
        work: impl FnOnce(&mut Evaluator<'a>) -> Evaluated<T>,
    ) -> Option<T> {
        let (budget, tally) =
            (self.budgets[rule.index()].as_mut()?, &mut self.outcome.tallies[rule.index()]);
        self.evaluator.begin(*budget);
        let result = if *budget == 0 { Err(Halt::Steps) } else { work(&mut self.evaluator) };
        let left = self.evaluator.steps_left;
        tally.steps = if left == 0 { u64::MAX } else { tally.steps + (*budget - left) };
        *budget = left;
        match &result {
            Ok(_) => tally.completed += 1,
            Err(halt) => {
                tally.halted += 1;
                let routine = self.evaluator.halted_in.take();
                tally.first_halt.get_or_insert_with(|| HaltSite {
                    halt: *halt,
                    subject: id,
                    routine: routine.and_then(|it| self.store.schema[it].name.clone()),
                });
            }
        }
        result.ok()
    }

    /// A violation whose witnesses are the values that the last evaluation looked at.
    pub fn violation(&self, rule: RuleId, instance: Option<Id>) -> Violation {
        let mut witnesses: Vec<Witness> = Vec::new();
        for (expression, value) in &self.evaluator.witnesses {
            // A variable that merely holds the instance itself tells the reader nothing.
            let is_subject = instance.is_some()
                && value.instance() == instance
                && !expression.contains(['.', '(']);
            if !is_subject && witnesses.iter().all(|it| it.expression != *expression) {
                witnesses.push(Witness {
                    expression: (*expression).to_owned(),
                    value: self.evaluator.show(value),
                });
            }
        }
        Violation { rule: rule.index(), instance, attribute: None, duplicate_of: None, witnesses }
    }
}
