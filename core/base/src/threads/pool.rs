//! The rayon pool: the one that the calling thread belongs to, or else one of the library's own.

use std::{num::NonZeroUsize, sync::LazyLock};

use rayon::{Scope, ThreadPool, ThreadPoolBuilder};

/// The stack size of a main thread. Rayon's default is too small for a deep EXPRESS rule.
const STACK_BYTES: usize = 8 << 20;

/// The library's own pool. `None` if the system cannot start threads.
static OWN_POOL: LazyLock<Option<ThreadPool>> = LazyLock::new(|| builder().build().ok());

fn builder() -> ThreadPoolBuilder {
    ThreadPoolBuilder::new().stack_size(STACK_BYTES)
}

fn is_in_pool() -> bool {
    rayon::current_thread_index().is_some()
}

/// Makes the calling thread a permanent member of a new pool of `count` threads.
/// The default is one for each processor.
pub fn use_threads(count: Option<NonZeroUsize>) {
    let pool = builder().num_threads(count.map_or(0, usize::from)).use_current_thread().build();
    // If threads are refused, the calling one does all the work.
    std::mem::forget(pool);
}

/// How many threads work may be shared among.
pub fn available() -> usize {
    if is_in_pool() {
        return rayon::current_num_threads();
    }
    OWN_POOL.as_ref().map_or(1, ThreadPool::current_num_threads)
}

/// Runs both jobs, at once if a thread is free.
pub fn join<A: Send, B: Send>(
    first: impl FnOnce() -> A + Send,
    second: impl FnOnce() -> B + Send,
) -> (A, B) {
    if is_in_pool() {
        return rayon::join(first, second);
    }
    match &*OWN_POOL {
        Some(pool) => pool.join(first, second),
        None => (first(), second()),
    }
}

/// Runs `main` on the calling thread, while up to `count` others each run `helper`.
///
/// `main` must not wait for the helpers: they may start only after it has ended.
pub fn with_helpers<R>(count: usize, helper: impl Fn() + Sync, main: impl FnOnce() -> R) -> R {
    if count == 0 {
        return main();
    }
    if is_in_pool() {
        return rayon::in_place_scope(|scope| spawn_helpers(scope, count, &helper, main));
    }
    match &*OWN_POOL {
        Some(pool) => pool.in_place_scope(|scope| spawn_helpers(scope, count, &helper, main)),
        None => main(),
    }
}

fn spawn_helpers<'scope, R>(
    scope: &Scope<'scope>,
    count: usize,
    helper: &'scope (impl Fn() + Sync),
    main: impl FnOnce() -> R,
) -> R {
    (0..count).for_each(|_| scope.spawn(move |_| helper()));
    main()
}
