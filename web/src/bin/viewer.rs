//! The first wasm module: the handle by which a [`Host`] drives a viewer, and the worker that only reads.

use js_sys::Array;
use steplens::{Language, outline::Place};
use wasm_bindgen::prelude::*;
use web_sys::Element;
use yew::{AppHandle, Renderer};

use steplens_web::{
    app::{App, Event, Look, Props},
    components::{Tab, Theme},
    files::Given,
    host::Host,
    protocol::Failure,
    worker::{Reading, rehearsal},
};

#[wasm_bindgen]
pub struct Viewer(AppHandle<App>);

#[wasm_bindgen]
impl Viewer {
    #[wasm_bindgen(constructor)]
    pub fn new(root: Element, host: Host) -> Self {
        Self(Renderer::with_root_and_props(root, Props { host }).render())
    }

    /// `panes` names the side panes to show. Without it, the file and the room decide.
    pub fn dress(&self, language: &str, theme: &str, panes: Option<String>, is_editable: bool) {
        let language = Language::from_tag(language).unwrap_or_default();
        self.0.send_message(Event::Dress(Look {
            language,
            theme: Theme::named(theme),
            panes,
            is_editable,
        }));
    }

    /// Says that a file is on its way.
    pub fn expect(&self, name: String) {
        self.0.send_message(Event::Expect(name));
    }

    /// Says that it will not come.
    pub fn miss(&self, name: String) {
        self.0.send_message(Event::Fail(name, Failure::of("download-failed")));
    }

    /// Asks the user for the file that a link points into.
    pub fn request(&self, name: String) {
        self.0.send_message(Event::Request(name));
    }

    pub fn open(&self, #[wasm_bindgen(unchecked_param_type = "[string, File][]")] files: Array) {
        self.0.send_message(Event::Open(Given::all_from_js(&files)));
    }

    pub fn close(&self) {
        self.0.send_message(Event::Close);
    }

    pub fn show(&self, view: &str, select: &str) {
        self.0.send_message(Event::Return(Tab::named(view), Place::parse(select)));
    }

    #[wasm_bindgen(js_name = setHistory)]
    pub fn set_history(&self, has_past: bool, has_future: bool) {
        self.0.send_message(Event::SetHistory([has_past, has_future]));
    }

    /// Takes the viewer off the page, and stops its worker.
    pub fn destroy(self) {
        self.0.destroy();
    }
}

steplens_web::export_server!(Reading);

#[wasm_bindgen]
impl Server {
    /// For a worker that has no file yet.
    pub fn rehearse() {
        rehearsal::run();
    }
}

fn main() {}
