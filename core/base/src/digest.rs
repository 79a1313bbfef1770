//! Short names for values, to recognise them by in another model.

use std::hash::{BuildHasher, Hash};

use foldhash::quality::FixedState;

/// The same on every run, so that no result depends on chance.
pub fn digest(value: impl Hash) -> u64 {
    FixedState::default().hash_one(value)
}

/// The same for things whose order means nothing.
pub fn digest_all(digests: impl IntoIterator<Item = u64>) -> u64 {
    digests.into_iter().fold(0, u64::wrapping_add)
}
