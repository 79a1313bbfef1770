//! Hashes of values, by which they are recognised in another model.

use std::hash::{BuildHasher, Hash};

use foldhash::quality::FixedState;

/// A hash of `value`. Its seed is fixed, so that no result depends on chance.
pub fn digest(value: impl Hash) -> u64 {
    FixedState::default().hash_one(value)
}

/// Combines hashes in a way that does not depend on their order.
pub fn digest_unordered(digests: impl IntoIterator<Item = u64>) -> u64 {
    digests.into_iter().fold(0, u64::wrapping_add)
}
