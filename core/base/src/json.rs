//! Conventions that all JSON output shares.

/// The version of the JSON's structure. Fields may be added without a change to it.
pub const FORMAT: u32 = 1;

/// Whether a file index is that of the first file, which JSON leaves out.
pub fn is_first_file(file: &usize) -> bool {
    *file == 0
}
