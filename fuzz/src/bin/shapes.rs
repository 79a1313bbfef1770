//! Solids whose geometry and topology are changed within the syntax, through the kernel.

#![no_main]

use fastrand::Rng;
use libfuzzer_sys::{fuzz_mutator, fuzz_target};
use steplens_fuzz::{damaged, mesh_and_measure};
use steplens_model::Model;

fuzz_target!(|bytes: &[u8]| {
    if let Ok(model) = Model::open(bytes.to_vec()) {
        mesh_and_measure(&model);
    }
});

fuzz_mutator!(|buffer: &mut [u8], length: usize, room: usize, seed: u32| {
    let damaged = damaged(&buffer[..length], 8, &mut Rng::with_seed(seed.into()));
    damaged.filter(|bytes| bytes.len() <= room).map_or(length, |bytes| {
        buffer[..bytes.len()].copy_from_slice(&bytes);
        bytes.len()
    })
});
