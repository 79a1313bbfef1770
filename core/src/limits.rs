//! Every cap on what a file may ask of the reader. `docs/reading.md` lists them for users.

/// Bytes of text, also after decompression. Offsets are stored in 32 bits.
pub const TEXT_BYTES: usize = 4_000_000_000;

/// Bytes of other text, such as a mail header, that may come before `ISO-10303-21;`.
pub const PREAMBLE_BYTES: usize = 1 << 20;

/// Lists within lists in one record.
pub const NESTING: usize = 128;

/// Partial entities in one complex instance.
pub const COMPLEX_PARTS: usize = 256;

/// Distinct entity names and combinations of them.
pub const SIGNATURES: usize = 65_536;

/// Problems listed one by one. The rest are counted.
pub const LISTED_PROBLEMS: usize = 1_000;

/// Units defined through other units.
pub const UNIT_CHAIN: usize = 32;

/// Occurrences in a full listing. A tree is lazy and has no such limit.
pub const LISTED_OCCURRENCES: u64 = 5_000_000;

/// Usages in all the paths of a full listing together.
pub const LISTED_PATH_STEPS: u64 = 100_000_000;
