//! Any bytes, through `inspect` and `check`: archives, encodings, syntax and recovery.

#![no_main]

use steplens_model::Model;

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    if let Ok(model) = Model::open(bytes.to_vec()) {
        steplens_fuzz::inspect_and_check(&model);
    }
});
