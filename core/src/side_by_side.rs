//! Does two jobs at once, where there are threads.

use std::{panic, thread};

pub fn side_by_side<A: Send, B>(
    first: impl Fn() -> A + Sync,
    second: impl FnOnce() -> B,
) -> (A, B) {
    if cfg!(target_family = "wasm") {
        return (first(), second());
    }
    thread::scope(|scope| {
        let helper = thread::Builder::new().stack_size(STACK_BYTES).spawn_scoped(scope, &first);
        let second = second();
        let first = match helper {
            Ok(helper) => helper.join().unwrap_or_else(|cause| panic::resume_unwind(cause)),
            Err(_) => first(),
        };
        (first, second)
    })
}

/// As much as a main thread has, so that it makes no difference where a job runs.
const STACK_BYTES: usize = 8 << 20;
