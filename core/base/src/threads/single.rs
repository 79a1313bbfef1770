//! What stands in for the pool in a browser, where a module has one thread.

use std::num::NonZeroUsize;

pub fn use_threads(_: Option<NonZeroUsize>) {}

pub fn available() -> usize {
    1
}

pub fn with_helpers<R>(_: usize, _: &(dyn Fn() + Sync), main: impl FnOnce() -> R) -> R {
    main()
}

pub fn join<A: Send, B: Send>(
    first: impl FnOnce() -> A + Send,
    second: impl FnOnce() -> B + Send,
) -> (A, B) {
    (first(), second())
}
