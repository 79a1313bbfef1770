//! Any text as an EXPRESS schema: the parser, the compiler, and a check by what loads.

#![no_main]

use fastrand::Rng;
use libfuzzer_sys::{fuzz_mutator, fuzz_target, fuzzer_mutate};
use steplens_fuzz::{load_and_check, reword};

fuzz_target!(|bytes: &[u8]| {
    load_and_check(bytes);
});

fuzz_mutator!(|buffer: &mut [u8], length: usize, room: usize, seed: u32| {
    let bytes =
        reword(&String::from_utf8_lossy(&buffer[..length]), &mut Rng::with_seed(seed.into()));
    if seed.is_multiple_of(4) || bytes.len() > room {
        return fuzzer_mutate(buffer, length, room);
    }
    buffer[..bytes.len()].copy_from_slice(bytes.as_bytes());
    bytes.len()
});
