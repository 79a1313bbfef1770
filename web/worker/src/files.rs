//! Copies a file's bytes into the worker's memory.

use js_sys::Uint8Array;
use steplens_web_protocol::error::WorkerError;
use web_sys::{File, FileReaderSync};

/// A file is copied in slices, so that it is never in memory twice.
const SLICE_BYTES: usize = 16 << 20;

/// `on_progress` is called with the fraction that has been copied.
pub fn read_bytes(file: &File, on_progress: impl Fn(f32)) -> Result<Vec<u8>, WorkerError> {
    let size = file.size() as usize;
    // `vec!` gets zeroed memory fast, but traps when there is not enough.
    if std::hint::black_box(&mut Vec::<u8>::new()).try_reserve_exact(size).is_err() {
        return Err(WorkerError::TooLarge);
    }
    let mut bytes = vec![0; size];
    copy(file, &mut bytes, on_progress).ok_or(WorkerError::UnreadableFile)?;
    Ok(bytes)
}

fn copy(file: &File, bytes: &mut [u8], on_progress: impl Fn(f32)) -> Option<()> {
    let reader = FileReaderSync::new().ok()?;
    let mut start = 0.0;
    for target in bytes.chunks_mut(SLICE_BYTES) {
        let end = start + target.len() as f64;
        let slice = file.slice_with_f64_and_f64(start, end).ok()?;
        let buffer = reader.read_as_array_buffer(&slice).ok()?;
        // A file that has shrunk since it was picked gives fewer bytes.
        if buffer.byte_length() as usize != target.len() {
            return None;
        }
        Uint8Array::new(&buffer.into()).copy_to(target);
        on_progress((end / file.size()) as f32);
        start = end;
    }
    Some(())
}
