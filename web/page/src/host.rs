//! The JavaScript around a viewer: the site, a report or an element. It owns all that lies beyond
//! the viewer's box: addresses, history, storage and downloads.

use steplens_web_protocol::{files::InputFile, opening::Sources};
use wasm_bindgen::prelude::*;
use wasm_bindgen_futures::JsFuture;
use web_sys::{Element, File, Worker};

use crate::tab::Tab;

/// An entry of the host's history.
#[derive(Clone, Default, PartialEq)]
pub struct Location {
    pub tab: Tab,
    /// The selection, by its numbers or by its names; empty for none.
    pub select: String,
    /// The text whose hits cover the tab; empty for none.
    pub search: String,
}

/// The directions in which the host's history has an entry.
#[derive(Clone, Copy, Default, PartialEq)]
pub struct History {
    pub can_go_back: bool,
    pub can_go_forward: bool,
}

#[wasm_bindgen]
extern "C" {
    #[wasm_bindgen(typescript_type = "import('../../web/js/host.js').Host")]
    #[derive(Clone, PartialEq)]
    pub type Host;

    #[wasm_bindgen(method, getter)]
    fn kind(this: &Host) -> String;

    /// Starts a worker that only reads. One that is given no model serves as a mesh worker.
    #[wasm_bindgen(method, catch, js_name = startWorker)]
    pub fn start_worker(this: &Host) -> Result<Worker, JsValue>;

    /// Resolves to a full worker. Its program is served under two names, `editor` and `checker`, and
    /// is downloaded as `name` unless it is already loaded.
    #[wasm_bindgen(method, js_name = startFullWorker)]
    fn start_full_worker_from(this: &Host, name: &str) -> js_sys::Promise;

    /// While there are unsaved changes, leaving the page asks first.
    #[wasm_bindgen(method, js_name = setUnsaved)]
    pub fn set_unsaved(this: &Host, is_unsaved: bool);

    /// Offers a saved file to the host. Gives `true` if the viewer should download it.
    #[wasm_bindgen(method, js_name = offerSave)]
    pub fn offer_save(this: &Host, name: &str, bytes: &js_sys::Uint8Array) -> bool;

    #[wasm_bindgen(method, js_name = opening)]
    fn opening_files(this: &Host, paths: Vec<String>, handles: Vec<File>);

    #[wasm_bindgen(method)]
    pub fn loaded(this: &Host, name: &str, is_read_again: bool);

    /// Stops a download, as the user asks.
    #[wasm_bindgen(method)]
    pub fn cancel(this: &Host);

    /// Whether the host has a model of its own, which [`reopen`](Self::reopen) goes back to.
    #[wasm_bindgen(method, getter, js_name = hasModel)]
    pub fn has_model(this: &Host) -> bool;

    #[wasm_bindgen(method)]
    pub fn reopen(this: &Host);

    /// Downloads what the 3D pane shows, under the name of the model's file.
    #[wasm_bindgen(method, js_name = savePicture)]
    pub fn save_picture(this: &Host, pane: &Element, name: &str);

    #[wasm_bindgen(method)]
    pub fn failed(this: &Host, message: &str, code: &str, line: Option<usize>);

    #[wasm_bindgen(method)]
    pub fn closed(this: &Host);

    /// The view or the selection has changed. Only a jump adds an entry to the history.
    #[wasm_bindgen(method)]
    pub fn navigated(
        this: &Host,
        view: &str,
        select: &str,
        search: &str,
        is_jump: bool,
        entity: &str,
        label: &str,
    );

    /// Steps through the history.
    #[wasm_bindgen(method)]
    pub fn go(this: &Host, steps: i32);

    #[wasm_bindgen(method, js_name = openSample)]
    pub fn open_sample(this: &Host, name: &str);

    #[wasm_bindgen(method)]
    pub fn preference(this: &Host, name: &str) -> Option<String>;

    #[wasm_bindgen(method, js_name = setPreference)]
    pub fn set_preference(this: &Host, name: &str, value: &str);
}

impl Host {
    /// Tells the host which files the next model is read from.
    pub fn opening(&self, files: &[InputFile]) {
        let (paths, handles) = files.iter().map(|it| (it.path.clone(), it.handle.clone())).unzip();
        self.opening_files(paths, handles);
    }

    /// Starts a full worker for these sources, or gives `None` if its program cannot be downloaded.
    pub fn start_full_worker(
        &self,
        sources: &Sources,
    ) -> impl Future<Output = Option<Worker>> + use<> {
        let name = if sources.schemas.is_empty() { "editor" } else { "checker" };
        let starting = self.start_full_worker_from(name);
        async { JsFuture::from(starting).await.ok().map(JsCast::unchecked_into) }
    }

    /// Whether this is the site, which has a start page with samples.
    pub fn is_site(&self) -> bool {
        self.kind() == "site"
    }

    /// Whether the viewer fills the page, and so owns the language, the theme and the landmarks.
    pub fn is_page(&self) -> bool {
        self.kind() != "element"
    }
}
