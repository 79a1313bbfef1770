//! The JavaScript around a viewer: the site, a report or an element. It owns all that lies beyond
//! the viewer's box: addresses, history, storage and downloads.

use wasm_bindgen::prelude::*;
use wasm_bindgen_futures::JsFuture;
use web_sys::Worker;

use crate::files::Sources;

#[wasm_bindgen]
extern "C" {
    #[wasm_bindgen(typescript_type = "import('../../web/js/host.js').Host")]
    #[derive(Clone, PartialEq)]
    pub type Host;

    #[wasm_bindgen(method, getter)]
    fn kind(this: &Host) -> String;

    #[wasm_bindgen(method, catch, js_name = startWorker)]
    pub fn start_worker(this: &Host) -> Result<Worker, JsValue>;

    /// Gives the worker of the module `editor` or `checker`, once that has been downloaded.
    #[wasm_bindgen(method, js_name = startModule)]
    fn start_module(this: &Host, name: &str) -> js_sys::Promise;

    /// While there are such changes, leaving the page asks first.
    #[wasm_bindgen(method, js_name = setUnsaved)]
    pub fn set_unsaved(this: &Host, is_unsaved: bool);

    /// Whether the file should be downloaded, or else the host has taken it.
    #[wasm_bindgen(method)]
    pub fn saving(this: &Host, name: &str, bytes: &js_sys::Uint8Array) -> bool;

    #[wasm_bindgen(method)]
    pub fn loaded(this: &Host, name: &str);

    #[wasm_bindgen(method)]
    pub fn failed(this: &Host, message: &str, code: &str, line: Option<usize>);

    #[wasm_bindgen(method)]
    pub fn closed(this: &Host);

    /// The view or the selection has changed. Only a jump is a step of the history.
    #[wasm_bindgen(method)]
    pub fn moved(this: &Host, view: &str, select: &str, is_jump: bool, entity: &str, label: &str);

    /// Steps through the history.
    #[wasm_bindgen(method)]
    pub fn go(this: &Host, steps: i32);

    #[wasm_bindgen(method, js_name = openSample)]
    pub fn open_sample(this: &Host, name: &str);

    #[wasm_bindgen(method)]
    pub fn recall(this: &Host, preference: &str) -> Option<String>;

    #[wasm_bindgen(method)]
    pub fn remember(this: &Host, preference: &str, value: &str);
}

impl Host {
    /// A worker that can edit and compare, and that has the engine if there is a schema.
    pub fn download_worker(
        &self,
        sources: &Sources,
    ) -> impl Future<Output = Option<Worker>> + use<> {
        let starting =
            self.start_module(if sources.schemas.is_empty() { "editor" } else { "checker" });
        async { JsFuture::from(starting).await.ok().map(JsCast::unchecked_into) }
    }

    /// It has a start page with samples.
    pub fn is_site(&self) -> bool {
        self.kind() == "site"
    }

    /// The viewer is the whole page, so the language, the theme and the landmarks are its own.
    pub fn is_page(&self) -> bool {
        self.kind() != "element"
    }
}
