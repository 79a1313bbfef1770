//! Any bytes as `steplens.toml`, and a check by them.

#![no_main]

use steplens::{Language::English, Model, Settings};

const SAMPLE: &[u8] = include_bytes!("../../../www/samples/shackle.stp");

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let checked = Settings::from_bytes(bytes)
        .and_then(|settings| Ok(Model::open(SAMPLE.to_vec())?.check(&settings, English)));
    std::hint::black_box(checked.map_err(|error| error.message(English)).ok());
});
