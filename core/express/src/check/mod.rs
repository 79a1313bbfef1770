//! Evaluates every rule of a schema on a population, in jobs that threads can share.

mod inspector;
mod types;
mod whole;

use std::{ops::Range, sync::OnceLock};

use crate::{
    Halt, Id, Population, Rule, Schema,
    eval::Store,
    schema::{RuleId, Test},
};
use inspector::Inspector;

/// The instances of one job. It is fixed, so that the steps a rule takes are the same on any machine.
const BATCH: usize = 8_192;

/// The jobs that run side by side. Each has the steps that the waves before it have left.
const WAVE: usize = 8;

/// What runs a check.
pub trait Conductor {
    /// Whether to evaluate this rule.
    fn wants(&self, _rule: &Rule) -> bool {
        true
    }

    /// Calls `job` once with each number below `count`, on any threads.
    fn spread(&self, count: usize, job: &(dyn Fn(usize) + Sync)) {
        (0..count).for_each(job);
    }

    /// Hears the fraction of the work that is done.
    fn progress(&self, _fraction: f32) {}
}

#[derive(Debug, Default)]
pub struct Outcome {
    /// One for each of [`Schema::rules`].
    pub tallies: Vec<Tally>,
    pub violations: Vec<Violation>,
}

/// How the evaluations of one rule ended.
#[derive(Debug, Clone, Default, PartialEq, Eq)]
pub struct Tally {
    /// Those that gave TRUE, FALSE or UNKNOWN. Only FALSE breaks a rule.
    pub completed: u64,
    pub halted: u64,
    pub first_halt: Option<Stop>,
    /// All there are, once a job has used up those that it had.
    steps: u64,
}

/// An evaluation that halted.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Stop {
    pub halt: Halt,
    /// The instance that it was about.
    pub subject: Option<Id>,
    /// The innermost function or procedure that was running.
    pub routine: Option<String>,
}

#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Violation {
    /// The index in [`Schema::rules`].
    pub rule: usize,
    /// A global rule may have none to blame.
    pub instance: Option<Id>,
    /// For the rule of a type: the entity that declares the attribute at fault, and its name.
    pub attribute: Option<[String; 2]>,
    /// For UNIQUE: another instance that has the same values.
    pub twin: Option<Id>,
    pub witnesses: Vec<Witness>,
}

/// A part of a rule, with the value that it had.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Witness {
    pub expression: String,
    pub value: String,
}

enum Job {
    /// The rules of each of these instances.
    Each(Range<Id>),
    /// A rule that looks at many instances at once.
    Whole(RuleId),
}

impl Schema {
    pub fn check(&self, population: &dyn Population, conductor: &dyn Conductor) -> Outcome {
        let store = Store::new(self, population, conductor);
        let wanted = Vec::from_iter(self.rules.iter().map(|rule| conductor.wants(rule)));
        let count = population.count();
        let batches = (0..count)
            .step_by(BATCH)
            .map(|it| Job::Each(it..count.min(it.saturating_add(BATCH as Id))));
        let is_whole =
            |id: &RuleId| wanted[id.index()] && !matches!(self[*id].test, Test::Each(..));
        let wholes = (0..self.rules.len() as u32).map(RuleId).filter(is_whole).map(Job::Whole);
        let jobs = Vec::from_iter(batches.chain(wholes));
        // One of many rules takes about as long as an eighth of a batch.
        let weight = |jobs: &[Job]| {
            jobs.iter().map(|it| if matches!(it, Job::Each(_)) { 8 } else { 1 }).sum::<usize>()
        };

        let mut outcome =
            Outcome { tallies: vec![Tally::default(); self.rules.len()], violations: Vec::new() };
        let (mut done, total) = (0, weight(&jobs));
        for wave in jobs.chunks(WAVE) {
            conductor.progress(done as f32 / total as f32);
            let results = Vec::from_iter(wave.iter().map(|_| OnceLock::new()));
            conductor.spread(wave.len(), &|place| {
                let mut inspector = Inspector::new(&store, &wanted, &outcome.tallies);
                match &wave[place] {
                    Job::Each(ids) => ids.clone().for_each(|id| inspector.instance(id)),
                    Job::Whole(rule) => inspector.whole(*rule),
                }
                let _ = results[place].set(inspector.outcome);
            });
            results.into_iter().filter_map(OnceLock::into_inner).for_each(|it| outcome.absorb(it));
            done += weight(wave);
        }
        outcome
    }
}

impl Outcome {
    fn absorb(&mut self, other: Self) {
        self.violations.extend(other.violations);
        for (own, other) in self.tallies.iter_mut().zip(other.tallies) {
            own.completed += other.completed;
            own.halted += other.halted;
            own.first_halt = own.first_halt.take().or(other.first_halt);
            own.steps = own.steps.saturating_add(other.steps);
        }
    }
}
