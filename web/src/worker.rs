//! The worker's side: reads one file, and then answers queries about it.

use gloo::events::EventListener;
use js_sys::Uint8Array;
use steplens::{Model, Reader, outline::Explorer, say};
use wasm_bindgen::{JsCast, JsValue};
use web_sys::{DedicatedWorkerGlobalScope, File, FileReaderSync, MessageEvent};

use crate::{
    locale::Locale,
    protocol::{Failure, Request, Response, encode},
};

/// The file comes in slices, so that it is never in memory twice.
const SLICE_BYTES: usize = 16 << 20;

/// The share of the progress bar that copying the bytes takes; scanning has the rest.
const COPY_SHARE: f32 = 0.3;

pub fn serve() {
    let mut explorer: Option<Explorer<'static>> = None;
    let listener = EventListener::new(&scope(), "message", move |event| {
        let request = serde_wasm_bindgen::from_value(event.unchecked_ref::<MessageEvent>().data());
        respond(&match (request, &mut explorer) {
            (Ok(Request::Ask(query)), Some(explorer)) => {
                Response::Answer(Box::new(explorer.ask(query)))
            }
            (Ok(Request::Open { file, encoding }), None) => {
                match open(&file, encoding.as_deref()) {
                    Ok(model) => {
                        // The model lives as long as the worker does.
                        explorer = Some(Explorer::new(Box::leak(Box::new(model))));
                        Response::Opened
                    }
                    Err(failure) => Response::Failed(failure),
                }
            }
            _ => {
                Response::Failed(Failure::new(|language| say!(Locale(language), "worker-stopped")))
            }
        });
    });
    listener.forget();
    respond(&Response::Ready);
}

fn scope() -> DedicatedWorkerGlobalScope {
    js_sys::global().unchecked_into()
}

/// An exception here reaches the page as the worker's `error` event.
fn respond(response: &Response) {
    if let Err(exception) = encode(response).and_then(|message| scope().post_message(&message)) {
        wasm_bindgen::throw_val(exception);
    }
}

fn open(file: &File, encoding: Option<&str>) -> Result<Model, Failure> {
    let mut bytes = Vec::new();
    if bytes.try_reserve_exact(file.size() as usize).is_err() {
        return Err(Failure::new(|language| say!(Locale(language), "too-large")));
    }
    copy(file, &mut bytes)
        .map_err(|_| Failure::new(|language| say!(Locale(language), "unreadable-file")))?;

    let reader = Reader::new().on_progress(|scanned| {
        respond(&Response::Progress(COPY_SHARE + (1.0 - COPY_SHARE) * scanned))
    });
    let read = || {
        encoding.map(str::parse).transpose()?.into_iter().fold(reader, Reader::encoding).read(bytes)
    };
    read().map_err(|error| Failure::new(|language| error.message(language)))
}

fn copy(file: &File, bytes: &mut Vec<u8>) -> Result<(), JsValue> {
    let reader = FileReaderSync::new()?;
    // An empty file is read once too: a dropped folder fails only then.
    for start in (0..=file.size() as usize).step_by(SLICE_BYTES) {
        let slice = file.slice_with_f64_and_f64(start as f64, start as f64 + SLICE_BYTES as f64)?;
        let slice = Uint8Array::new(&reader.read_as_array_buffer(&slice)?.into());
        bytes.resize(start + slice.length() as usize, 0);
        slice.copy_to(&mut bytes[start..]);
        respond(&Response::Progress(
            COPY_SHARE * bytes.len() as f32 / (file.size() as f32).max(1.0),
        ));
    }
    Ok(())
}
