//! Any text as an EXPRESS schema.

#![no_main]

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let parsed = steplens_express::parse(&String::from_utf8_lossy(bytes));
    std::hint::black_box(parsed.map_err(|error| error.to_string()).ok());
});
