//! Release 0.1.0.

/// The bytes of a file of this release's folder.
macro_rules! file_bytes {
    ($path:literal) => {
        include_bytes!(concat!("../", $path)).to_vec()
    };
}

mod changing;
mod data;
mod reading;
mod signatures;
mod stored;
