//! Any bytes as `steplens.toml`, and a check by them.

#![no_main]

use steplens_base::Language::English;
use steplens_check::{Settings, report::check};
use steplens_model::Model;

const SAMPLE: &[u8] = include_bytes!("../../../www/samples/shackle.stp");

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let checked = Settings::for_schema(bytes, None)
        .and_then(|settings| Ok(check(&Model::open(SAMPLE.to_vec())?, &settings, None, English)));
    std::hint::black_box(checked.map_err(|error| error.message(English)).ok());
});
