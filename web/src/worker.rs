//! The worker's side: reads the files, and then answers queries about it.

use std::cell::Cell;

use gloo::events::EventListener;
use js_sys::Uint8Array;
use steplens::{
    Language, Model, Reader, Settings,
    outline::{self, Explorer, Table},
    report::BillOptions,
    say,
};
use wasm_bindgen::{JsCast, JsValue};
use web_sys::{DedicatedWorkerGlobalScope, File, FileReaderSync, MessageEvent};

use crate::{
    components::BillAnswer,
    files::Given,
    locale::Locale,
    protocol::{Failure, Request, Response, encode},
};

/// The file comes in slices, so that it is never in memory twice.
const SLICE_BYTES: usize = 16 << 20;

/// The share of the progress bar that copying the bytes takes; scanning has the rest.
const COPY_SHARE: f32 = 0.3;

/// A longer bill is cut, as the page draws every row of it. The command prints them all.
const BILL_ROWS: usize = 2_000;

pub fn serve() {
    let mut explorer: Option<(&'static Model, Explorer<'static>)> = None;
    let listener = EventListener::new(&scope(), "message", move |event| {
        let request = serde_wasm_bindgen::from_value(event.unchecked_ref::<MessageEvent>().data());
        respond(&match (request, &mut explorer) {
            (Ok(Request::Ask(query)), Some((_, explorer))) => {
                Response::Answer(Box::new(explorer.ask(query)))
            }
            (Ok(Request::Check(settings)), Some((_, explorer))) => {
                let settings = Settings::from_bytes(&settings);
                explorer.check(settings.as_ref().unwrap_or(&Settings::default()));
                Response::Checked(settings.err().map(|error| Failure::new(|it| error.message(it))))
            }
            (Ok(Request::Bill(options, language)), Some((model, _))) => {
                Response::Bill(bill(model, &options, language))
            }
            (Ok(Request::Open { files, encoding }), None) => {
                match open(&files, encoding.as_deref()) {
                    Ok(model) => {
                        // The model lives as long as the worker does.
                        let model = &*Box::leak(Box::new(model));
                        explorer = Some((model, Explorer::new(model)));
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

fn bill(model: &Model, options: &BillOptions, language: Language) -> BillAnswer {
    let mut table =
        Table::of_bill(model, options, language).map_err(|error| error.message(language));
    let left_out = table
        .as_mut()
        .map_or(0, |table| table.rows.drain(table.rows.len().min(BILL_ROWS)..).count());
    BillAnswer {
        table,
        left_out,
        property_names: outline::property_names(model, language)
            .into_iter()
            .take(BILL_ROWS)
            .collect(),
    }
}

fn open(files: &[Given], encoding: Option<&str>) -> Result<Model, Failure> {
    let explain = |error: steplens::Error| Failure::new(|language| error.message(language));
    // The stretch of the progress bar that the file being read has.
    let stretch = Cell::new((0.0, 0.0));
    let report = |done: f32| respond(&Response::Progress(stretch.get().0 + stretch.get().1 * done));
    let total = files.iter().map(|given| given.file.size()).sum::<f64>().max(1.0);
    let load = |file: &File| {
        stretch.set((stretch.get().0 + stretch.get().1, (file.size() / total) as f32));
        read_file(file, |copied| report(COPY_SHARE * copied))
    };
    let reader =
        Reader::new().on_progress(|scanned| report(COPY_SHARE + (1.0 - COPY_SHARE) * scanned));
    let reader = encoding
        .map(str::parse)
        .transpose()
        .map_err(explain)?
        .into_iter()
        .fold(reader, Reader::encoding);

    if let [only] = files {
        let bytes = load(&only.file)?;
        // An archive is a folder. A lone file is not expected to bring its parts.
        let model = if bytes.starts_with(b"PK") {
            reader.read_following(&only.path, bytes, |_| None)
        } else {
            reader.read(bytes)
        };
        return model.map_err(explain);
    }
    let paths: Vec<&str> = files.iter().map(|given| given.path.as_str()).collect();
    let mut failure = None;
    let model = reader.read_all(&paths, |path| {
        load(&files.iter().find(|given| given.path == path)?.file)
            .map_err(|cause| failure = Some(cause))
            .ok()
    });
    failure.map_or(model.map_err(explain), Err)
}

fn read_file(file: &File, progress: impl Fn(f32)) -> Result<Vec<u8>, Failure> {
    let mut bytes = Vec::new();
    if bytes.try_reserve_exact(file.size() as usize).is_err() {
        return Err(Failure::new(|language| say!(Locale(language), "too-large")));
    }
    copy(file, &mut bytes, progress)
        .map_err(|_| Failure::new(|language| say!(Locale(language), "unreadable-file")))?;
    Ok(bytes)
}

fn copy(file: &File, bytes: &mut Vec<u8>, progress: impl Fn(f32)) -> Result<(), JsValue> {
    let reader = FileReaderSync::new()?;
    for start in (0..file.size() as usize).step_by(SLICE_BYTES) {
        let slice = file.slice_with_f64_and_f64(start as f64, start as f64 + SLICE_BYTES as f64)?;
        let slice = Uint8Array::new(&reader.read_as_array_buffer(&slice)?.into());
        bytes.resize(start + slice.length() as usize, 0);
        slice.copy_to(&mut bytes[start..]);
        progress(bytes.len() as f32 / (file.size() as f32).max(1.0));
    }
    Ok(())
}
