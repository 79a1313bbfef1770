//! The single-threaded substitute for the pool, for a browser.

use std::num::NonZeroUsize;

pub fn use_threads(_: Option<NonZeroUsize>) {}

pub fn available() -> usize {
    1
}

pub fn with_helpers<R>(_: usize, _: impl Fn() + Sync, main: impl FnOnce() -> R) -> R {
    main()
}

pub fn join<A: Send, B: Send>(
    first: impl FnOnce() -> A + Send,
    second: impl FnOnce() -> B + Send,
) -> (A, B) {
    (first(), second())
}
