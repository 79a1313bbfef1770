//! Evaluates every rule of a schema on a population, in jobs that threads can share.

mod global;
mod runner;
mod types;

use std::{ops::Range, sync::OnceLock};

use crate::{
    eval::{Halt, Store},
    host::CheckHost,
    ids::RuleId,
    population::{Id, Population},
    schema::{Schema, Test},
};
use runner::RuleRunner;

/// Instances in one job. The number is fixed, so that step counts are the same on any machine.
const BATCH: usize = 8_192;

/// Jobs that run in parallel. Each starts with the steps that earlier waves have left.
const WAVE: usize = 8;

#[derive(Debug, Default)]
pub struct Outcome {
    /// A tally for each of [`Schema::rules`].
    pub tallies: Vec<Tally>,
    pub violations: Vec<Violation>,
}

/// Counts of how the evaluations of one rule ended.
#[derive(Debug, Clone, Default, PartialEq, Eq)]
pub struct Tally {
    /// Evaluations that gave TRUE, FALSE or UNKNOWN. Only FALSE breaks a rule.
    pub completed: u64,
    pub halted: u64,
    pub first_halt: Option<HaltSite>,
    /// The steps used, or `u64::MAX` once a job has exhausted its budget.
    steps: u64,
}

/// An evaluation that halted.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct HaltSite {
    pub halt: Halt,
    /// The instance that was being checked.
    pub subject: Option<Id>,
    /// The innermost function or procedure that was running.
    pub routine: Option<String>,
}

#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Violation {
    /// The index in [`Schema::rules`].
    pub rule: usize,
    /// The instance at fault. A global rule may have none.
    pub instance: Option<Id>,
    /// For the rule of a type: the attribute at fault.
    pub attribute: Option<AttributeName>,
    /// For UNIQUE: another instance that has the same values.
    pub duplicate_of: Option<Id>,
    pub witnesses: Vec<Witness>,
}

/// An attribute, with the entity that declares it.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct AttributeName {
    pub entity: String,
    pub name: String,
}

/// A part of a rule, with the value that it had.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Witness {
    pub expression: String,
    pub value: String,
}

enum Job {
    /// The rules of each of these instances.
    Instances(Range<Id>),
    /// A rule that looks at many instances at once.
    Rule(RuleId),
}

impl Schema {
    pub fn check(&self, population: &dyn Population, host: &dyn CheckHost) -> Outcome {
        let store = Store::new(self, population, host);
        let wanted = Vec::from_iter(self.rules.iter().map(|rule| host.wants(rule)));
        let count = population.count();
        let batches = (0..count)
            .step_by(BATCH)
            .map(|it| Job::Instances(it..count.min(it.saturating_add(BATCH as Id))));
        let spans_population =
            |id: &RuleId| wanted[id.index()] && !matches!(self[*id].test, Test::PerValue(..));
        let population_rules =
            (0..self.rules.len() as u32).map(RuleId).filter(spans_population).map(Job::Rule);
        let jobs = Vec::from_iter(batches.chain(population_rules));
        // A rule over the whole population takes about an eighth of the time of a batch.
        let weight = |jobs: &[Job]| {
            jobs.iter().map(|it| if matches!(it, Job::Instances(_)) { 8 } else { 1 }).sum::<usize>()
        };

        let mut outcome =
            Outcome { tallies: vec![Tally::default(); self.rules.len()], violations: Vec::new() };
        let (mut done, total) = (0, weight(&jobs));
        for wave in jobs.chunks(WAVE) {
            host.progress(done as f32 / total as f32);
            let results = Vec::from_iter(wave.iter().map(|_| OnceLock::new()));
            host.run_parallel(wave.len(), &|position| {
                let mut runner = RuleRunner::new(&store, &wanted, &outcome.tallies);
                match &wave[position] {
                    Job::Instances(ids) => ids.clone().for_each(|id| runner.instance(id)),
                    Job::Rule(rule) => runner.population_rule(*rule),
                }
                let _ = results[position].set(runner.outcome);
            });
            results.into_iter().filter_map(OnceLock::into_inner).for_each(|it| outcome.merge(it));
            done += weight(wave);
        }
        outcome
    }
}

impl Outcome {
    fn merge(&mut self, other: Self) {
        self.violations.extend(other.violations);
        for (own, other) in self.tallies.iter_mut().zip(other.tallies) {
            own.completed += other.completed;
            own.halted += other.halted;
            own.first_halt = own.first_halt.take().or(other.first_halt);
            own.steps = own.steps.saturating_add(other.steps);
        }
    }
}
