//! Files of sound syntax and unsound meaning, through every question.

#![no_main]

use fastrand::Rng;
use libfuzzer_sys::{fuzz_mutator, fuzz_target, fuzzer_mutate};
use steplens_fuzz::{ask_everything, damaged, edit_and_compare};
use steplens_model::Model;

fuzz_target!(|bytes: &[u8]| {
    if let Ok(model) = Model::open(bytes.to_vec()) {
        ask_everything(&model);
    }
    edit_and_compare(bytes);
});

fuzz_mutator!(|buffer: &mut [u8], length: usize, room: usize, seed: u32| {
    match damaged(&buffer[..length], 1, &mut Rng::with_seed(seed.into())) {
        Some(bytes) if bytes.len() <= room => {
            buffer[..bytes.len()].copy_from_slice(&bytes);
            bytes.len()
        }
        _ => fuzzer_mutate(buffer, length, room),
    }
});
