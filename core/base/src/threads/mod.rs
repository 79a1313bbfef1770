//! Shares work among the threads of one rayon pool. In a browser it runs on the calling thread.
//!
//! A thread that waits here runs other jobs meanwhile. So nothing here may be called while a
//! `OnceLock` is being filled: one of those jobs might wait for that very lock.

#[cfg_attr(target_family = "wasm", path = "single.rs")]
mod pool;

use std::{
    iter,
    sync::{Mutex, PoisonError},
};

pub use pool::{available, join, use_threads, with_helpers};

/// How many small jobs are worth handing to another thread.
pub const BATCH: usize = 2_048;

/// Runs each job once, on whichever thread is free. The longest should come first.
pub fn run_all(jobs: &mut [&mut (dyn FnMut() + Send)]) {
    for_each(jobs.iter_mut(), |job| job());
}

/// Runs `work` on each item. No more items are in progress at a time than there are threads.
pub fn for_each<I>(items: I, work: impl Fn(I::Item) + Sync)
where
    I: ExactSizeIterator + DoubleEndedIterator + Send,
{
    let helpers = available().min(items.len()).saturating_sub(1);
    let queue = Queue::new(items);
    let drain = || iter::from_fn(|| queue.pop_front()).for_each(&work);
    with_helpers(helpers, drain, drain);
}

/// Maps `items` by `work` in parallel and keeps their order. Threads take `batch` at a time.
pub fn in_batches<T: Sync, U: Send>(
    items: &[T],
    batch: usize,
    work: impl Fn(&[T]) -> Vec<U> + Sync,
) -> Vec<U> {
    if items.len() <= batch || available() == 1 {
        return work(items);
    }
    let mut batches = Vec::from_iter(items.chunks(batch).map(|items| (items, Vec::new())));
    for_each(batches.iter_mut(), |(items, results)| *results = work(items));
    let mut all = Vec::with_capacity(batches.iter().map(|(_, results)| results.len()).sum());
    batches.into_iter().for_each(|(_, results)| all.extend(results));
    all
}

/// A parallel `items.map(each)`, for work of some microseconds on each item.
pub fn map<T: Sync, U: Send>(
    items: impl Iterator<Item = T>,
    each: impl Fn(&T) -> U + Sync,
) -> Vec<U> {
    in_batches(&Vec::from_iter(items), BATCH, |items| items.iter().map(&each).collect())
}

/// A queue of work that several threads take from, at either end.
pub struct Queue<I>(Mutex<I>);

impl<I: DoubleEndedIterator> Queue<I> {
    pub fn new(work: I) -> Self {
        Self(Mutex::new(work))
    }

    pub fn pop_front(&self) -> Option<I::Item> {
        self.0.lock().unwrap_or_else(PoisonError::into_inner).next()
    }

    pub fn pop_back(&self) -> Option<I::Item> {
        self.0.lock().unwrap_or_else(PoisonError::into_inner).next_back()
    }
}

#[cfg(test)]
#[cfg(not(target_family = "wasm"))]
mod tests {
    use std::{collections::HashSet, sync::Barrier, thread};

    use super::*;

    /// Runs `test` on a thread of its own, which belongs to a pool of `count`.
    fn on_threads<T: Send>(count: usize, test: impl FnOnce() -> T + Send) -> T {
        let run = || {
            use_threads(count.try_into().ok());
            test()
        };
        thread::scope(|scope| scope.spawn(run).join().unwrap())
    }

    #[test]
    fn nested_work_stays_within_the_pool_and_keeps_its_order() {
        for count in [1, 3] {
            let (caller, results) = on_threads(count, || {
                let inner = || map(0..5 * BATCH, |&index| (index, thread::current().id()));
                let (first, second) = join(inner, inner);
                (thread::current().id(), [first, second])
            });
            assert!(results.iter().all(|it| it.iter().map(|(index, _)| *index).eq(0..5 * BATCH)));
            let ids = results.as_slice().concat().into_iter().map(|(_, id)| id);
            assert!(HashSet::<_>::from_iter(ids.chain([caller])).len() <= count);
        }
    }

    #[test]
    fn every_thread_of_the_pool_takes_work() {
        let all_three = Barrier::new(3);
        let leaders =
            on_threads(3, || in_batches(&[(); 3], 1, |_| vec![all_three.wait().is_leader()]));
        assert_eq!(leaders.into_iter().filter(|&it| it).count(), 1);
    }
}
