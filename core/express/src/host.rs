//! The hooks by which a caller steers a check.

use crate::schema::Rule;

/// The caller's side of a check: it selects rules, supplies threads and receives progress.
pub trait CheckHost {
    /// Whether to evaluate this rule.
    fn wants(&self, _rule: &Rule) -> bool {
        true
    }

    /// Calls `job` once with each number below `count`, on any threads.
    fn run_parallel(&self, count: usize, job: &(dyn Fn(usize) + Sync)) {
        (0..count).for_each(job);
    }

    /// Receives the fraction of the work that is done.
    fn progress(&self, _fraction: f32) {}
}
