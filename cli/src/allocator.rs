//! A report is many small strings, made on several threads. The system's allocator is slower at that.

use libmimalloc_sys::{mi_option_set, mi_option_t};

#[global_allocator]
static ALLOCATOR: mimalloc::MiMalloc = mimalloc::MiMalloc;

/// The option `mi_option_purge_delay` of `mimalloc.h`, which the crate does not name.
const PURGE_DELAY: mi_option_t = 15;

/// By default freed memory is held for a second, which is longer than most runs and adds to their peak.
pub fn return_freed_memory_at_once() {
    // SAFETY: options must not be set from two threads, and `main` calls this before it starts any.
    #[expect(unsafe_code, reason = "the options have only a C interface")]
    unsafe {
        mi_option_set(PURGE_DELAY, 0);
    }
}
