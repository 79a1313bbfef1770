//! Files of sound syntax and unsound meaning, through every question.

#![no_main]

use fastrand::Rng;
use libfuzzer_sys::{fuzz_mutator, fuzz_target, fuzzer_mutate};
use steplens_fuzz::{Damage, ask_everything, damage, edit_and_compare};
use steplens_model::Model;
use steplens_test_support::Document;

fuzz_target!(|bytes: &[u8]| {
    if let Ok(model) = Model::open(bytes.to_vec()) {
        ask_everything(&model);
    }
    edit_and_compare(bytes);
});

fuzz_mutator!(|buffer: &mut [u8], length: usize, room: usize, seed: u32| {
    match damaged(&buffer[..length], &mut Rng::with_seed(seed.into())) {
        Some(bytes) if bytes.len() <= room => {
            buffer[..bytes.len()].copy_from_slice(&bytes);
            bytes.len()
        }
        _ => fuzzer_mutate(buffer, length, room),
    }
});

fn damaged(bytes: &[u8], random: &mut Rng) -> Option<Vec<u8>> {
    let mut document = Document::new(bytes);
    let (index, kind) = random.choice(0..document.records.len()).zip(random.choice(Damage::ALL))?;
    damage(&mut document, index, kind, random).map(|()| document.bytes())
}
