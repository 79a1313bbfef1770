//! Does several jobs at once, where there are threads.

use std::{
    iter, panic,
    sync::{LazyLock, Mutex, PoisonError},
    thread::{self, Scope, ScopedJoinHandle},
};

/// As much as a main thread has, so that it makes no difference where a job runs.
const STACK_BYTES: usize = 8 << 20;

/// Enough small jobs to be worth a thread.
pub const BATCH: usize = 2_048;

/// One in a browser.
pub fn available() -> usize {
    static COUNT: LazyLock<usize> =
        LazyLock::new(|| thread::available_parallelism().map_or(1, usize::from));
    if cfg!(target_family = "wasm") { 1 } else { *COUNT }
}

/// `None` if the system has no thread to give.
pub fn spawn<'scope, T: Send + 'scope>(
    scope: &'scope Scope<'scope, '_>,
    job: impl FnOnce() -> T + Send + 'scope,
) -> Option<ScopedJoinHandle<'scope, T>> {
    thread::Builder::new().stack_size(STACK_BYTES).spawn_scoped(scope, job).ok()
}

pub fn join<T>(helper: ScopedJoinHandle<T>) -> T {
    helper.join().unwrap_or_else(|cause| panic::resume_unwind(cause))
}

pub fn side_by_side<A: Send, B>(
    first: impl Fn() -> A + Sync,
    second: impl FnOnce() -> B,
) -> (A, B) {
    if available() == 1 {
        return (first(), second());
    }
    thread::scope(|scope| {
        let helper = spawn(scope, &first);
        let second = second();
        (helper.map_or_else(&first, join), second)
    })
}

/// Runs each job once, on whichever thread is free. The longest should come first.
pub fn share_out(jobs: &mut [&mut (dyn FnMut() + Send)]) {
    let helpers = available().min(jobs.len()).saturating_sub(1);
    let queue = Queue::new(jobs.iter_mut());
    on_threads(helpers, &|| iter::from_fn(|| queue.first()).for_each(|job| job()));
}

/// What `work` makes of `items`, in their order. Threads take them `batch` at a time.
pub fn in_batches<T: Sync, U: Send>(
    items: &[T],
    batch: usize,
    work: impl Fn(&[T]) -> Vec<U> + Sync,
) -> Vec<U> {
    let helpers = available().min(items.len().div_ceil(batch)).saturating_sub(1);
    if cfg!(target_family = "wasm") || helpers == 0 {
        return work(items);
    }
    let mut made = Vec::from_iter(items.chunks(batch).map(|items| (items, Vec::new())));
    let queue = Queue::new(made.iter_mut());
    on_threads(helpers, &|| {
        iter::from_fn(|| queue.first()).for_each(|(items, made)| *made = work(items))
    });
    let mut all = Vec::with_capacity(made.iter().map(|(_, made)| made.len()).sum());
    made.into_iter().for_each(|(_, made)| all.extend(made));
    all
}

/// `items.map(each)`, for work of some microseconds on each.
pub fn map<T: Sync, U: Send>(
    items: impl Iterator<Item = T>,
    each: impl Fn(&T) -> U + Sync,
) -> Vec<U> {
    if cfg!(target_family = "wasm") {
        return items.map(|item| each(&item)).collect();
    }
    in_batches(&Vec::from_iter(items), BATCH, |items| items.iter().map(&each).collect())
}

fn on_threads(helpers: usize, work: &(dyn Fn() + Sync)) {
    if helpers == 0 {
        return work();
    }
    thread::scope(|scope| {
        (0..helpers).for_each(|_| drop(spawn(scope, work)));
        work();
    });
}

/// Work that several threads take from.
pub struct Queue<I>(Mutex<I>);

impl<I: DoubleEndedIterator> Queue<I> {
    pub fn new(work: I) -> Self {
        Self(Mutex::new(work))
    }

    pub fn first(&self) -> Option<I::Item> {
        self.0.lock().unwrap_or_else(PoisonError::into_inner).next()
    }

    pub fn last(&self) -> Option<I::Item> {
        self.0.lock().unwrap_or_else(PoisonError::into_inner).next_back()
    }
}
