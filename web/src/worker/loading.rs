//! Gets the bytes of the user's files into a model.

use std::cell::Cell;

use js_sys::Uint8Array;
use steplens::{Model, Reader, Schema, edit::Editor};
use wasm_bindgen::{JsCast, JsValue};
use web_sys::{DedicatedWorkerGlobalScope, File, FileReaderSync};

use crate::{files::Given, protocol::Failure};

/// The file comes in slices, so that it is never in memory twice.
const SLICE_BYTES: usize = 16 << 20;

/// The share of the progress bar that copying the bytes takes; scanning has the rest.
const COPY_SHARE: f32 = 0.3;

/// The share that all the reading takes, if the rules of a schema follow.
pub const SHARE_BEFORE_RULES: f32 = 0.1;

/// Gives the bytes of a file.
type Load<'a> = &'a dyn Fn(&File) -> Result<Vec<u8>, Failure>;

pub fn model(
    files: &[Given],
    encoding: Option<&str>,
    schema: Option<&Schema>,
) -> Result<Model, Failure> {
    with_progress(files, encoding, schema, |reader, load| {
        if let [only] = files {
            let bytes = load(&only.file)?;
            // An archive is a folder. A lone file is not expected to bring its parts.
            let model = if bytes.starts_with(b"PK") {
                reader.read_following(&only.path, bytes, |_| None)
            } else {
                reader.read(bytes)
            };
            return Ok(model?);
        }
        let paths: Vec<&str> = files.iter().map(|given| given.path.as_str()).collect();
        let mut failure = None;
        let model = reader.read_all(&paths, |path| {
            load(&files.iter().find(|given| given.path == path)?.file)
                .map_err(|cause| failure = Some(cause))
                .ok()
        });
        failure.map_or(model.map_err(Failure::from), Err)
    })
}

pub fn editor(
    only: &Given,
    encoding: Option<&str>,
    schema: Option<&Schema>,
) -> Result<Editor, Failure> {
    with_progress(std::slice::from_ref(only), encoding, schema, |reader, load| {
        Ok(reader.edit(load(&only.file)?)?)
    })
}

/// Moves the page's progress bar.
pub fn report(fraction: f32) {
    let _ = js_sys::global()
        .unchecked_into::<DedicatedWorkerGlobalScope>()
        .post_message(&fraction.into());
}

/// The page hears how far `read` has got.
fn with_progress<T>(
    files: &[Given],
    encoding: Option<&str>,
    schema: Option<&Schema>,
    read: impl FnOnce(Reader, Load) -> Result<T, Failure>,
) -> Result<T, Failure> {
    let share = if schema.is_some() { SHARE_BEFORE_RULES } else { 1.0 };
    // The stretch of the progress bar that the file being read has.
    let stretch = Cell::new((0.0, 0.0));
    let report = |done: f32| report(share * (stretch.get().0 + stretch.get().1 * done));
    report(0.0);
    let total = files.iter().map(|given| given.file.size()).sum::<f64>().max(1.0);
    let load = |file: &File| {
        stretch.set((stretch.get().0 + stretch.get().1, (file.size() / total) as f32));
        read_file(file, |copied| report(COPY_SHARE * copied))
    };
    let reader =
        Reader::new().on_progress(|scanned| report(COPY_SHARE + (1.0 - COPY_SHARE) * scanned));
    let reader = schema.into_iter().fold(reader, Reader::schema);
    read(encoding.map(str::parse).transpose()?.into_iter().fold(reader, Reader::encoding), &load)
}

pub fn read_file(file: &File, progress: impl Fn(f32)) -> Result<Vec<u8>, Failure> {
    let size = file.size() as usize;
    // `vec!` gets zeros fast, but traps when there is no room.
    if std::hint::black_box(&mut Vec::<u8>::new()).try_reserve_exact(size).is_err() {
        return Err(Failure::of("too-large"));
    }
    let mut bytes = vec![0; size];
    copy(file, &mut bytes, progress).map_err(|_| Failure::of("unreadable-file"))?;
    Ok(bytes)
}

fn copy(file: &File, bytes: &mut [u8], progress: impl Fn(f32)) -> Result<(), JsValue> {
    let (reader, size, mut start) = (FileReaderSync::new()?, file.size(), 0.0);
    for room in bytes.chunks_mut(SLICE_BYTES) {
        let end = start + room.len() as f64;
        let slice = reader.read_as_array_buffer(&file.slice_with_f64_and_f64(start, end)?)?;
        // A file that has shrunk since it was picked gives fewer bytes.
        if slice.byte_length() as usize != room.len() {
            return Err(JsValue::NULL);
        }
        Uint8Array::new(&slice.into()).copy_to(room);
        progress((end / size) as f32);
        start = end;
    }
    Ok(())
}
