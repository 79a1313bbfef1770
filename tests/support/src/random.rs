//! Seeded random tests.

use std::env;

use proptest::{
    strategy::Strategy,
    test_runner::{Config, RngSeed, TestRunner},
};

/// How many times over the seeded tests run.
pub fn rounds() -> u64 {
    env::var("STEPLENS_ROUNDS").map_or(1, |count| count.parse().unwrap())
}

/// Runs a property test, with a fixed seed.
pub fn for_all<S: Strategy>(cases: u64, inputs: S, test: impl Fn(S::Value)) {
    let config = Config {
        cases: (cases * rounds()) as u32,
        rng_seed: RngSeed::Fixed(10303),
        failure_persistence: None,
        max_shrink_iters: 0,
        ..Config::default()
    };
    let outcome = TestRunner::new(config).run(&inputs, |input| {
        test(input);
        Ok(())
    });
    assert!(outcome.is_ok(), "{:.2000}", outcome.unwrap_err().to_string());
}
