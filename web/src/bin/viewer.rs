//! The first wasm module: the page, the worker that only reads, and the mesh workers. They share one download.

use steplens_base::Language;
use steplens_web_page::{
    app::{App, AppEvent, Props},
    appearance::{Appearance, Bare, Theme},
    failure::Failure,
    host::{History, Host, Location},
    tab::Tab,
};
use steplens_web_protocol::files::InputFile;
use steplens_web_worker::{ReadWorker, run_kernel, serve, warm_up};
use wasm_bindgen::prelude::*;
use web_sys::{Element, js_sys::Function};
use yew::{AppHandle, Renderer};

/// The handle by which a [`Host`] drives a viewer.
#[wasm_bindgen]
pub struct Viewer(AppHandle<App>);

#[wasm_bindgen]
impl Viewer {
    #[wasm_bindgen(constructor)]
    pub fn new(root: Element, host: Host) -> Self {
        Self(Renderer::with_root_and_props(root, Props { host }).render())
    }

    /// `attribute` gives the text of a setting by the name of the element's attribute, if it is set.
    #[wasm_bindgen(js_name = setAppearance)]
    pub fn set_appearance(
        &self,
        language: &str,
        is_editable: bool,
        #[wasm_bindgen(unchecked_param_type = "(name: string) => string | null | undefined")]
        attribute: &Function,
    ) {
        let attribute =
            |name: &str| attribute.call1(&JsValue::NULL, &name.into()).ok()?.as_string();
        self.0.send_message(AppEvent::SetAppearance(Appearance {
            language: Language::from_tag(language).unwrap_or_default(),
            theme: Theme::named(&attribute("theme").unwrap_or_default()),
            panes: attribute("panes"),
            is_editable,
            bare: attribute("bare").as_deref().map(Bare::named),
            camera: attribute("camera").unwrap_or_default(),
            saved_view: attribute("saved-view").unwrap_or_default(),
            profile: attribute("profile").as_deref().and_then(Appearance::profile_named),
        }));
    }

    #[wasm_bindgen(js_name = showDownloading)]
    pub fn show_downloading(&self, name: String) {
        self.0.send_message(AppEvent::Downloading(name));
    }

    #[wasm_bindgen(js_name = showDownloadFailed)]
    pub fn show_download_failed(&self, name: String) {
        self.0.send_message(AppEvent::Fail(name, Failure::DownloadFailed));
    }

    /// Asks the user for the file that a link points into.
    #[wasm_bindgen(js_name = askForFile)]
    pub fn ask_for_file(&self, name: String) {
        self.0.send_message(AppEvent::AskForFile(name));
    }

    pub fn open(
        &self,
        #[wasm_bindgen(unchecked_param_type = "{ path: string, handle: File }[]")] files: JsValue,
    ) -> Result<(), JsValue> {
        let files: Vec<InputFile> = serde_wasm_bindgen::from_value(files)?;
        let normalized = files.into_iter().map(|file| InputFile::new(&file.path, file.handle));
        self.0.send_message(AppEvent::Open(normalized.collect()));
        Ok(())
    }

    /// Gives the open file another name, and keeps its edits.
    pub fn rename(&self, name: String) {
        self.0.send_message(AppEvent::Rename(name));
    }

    pub fn close(&self) {
        self.0.send_message(AppEvent::Close);
    }

    /// Goes to a view, a selection and a search, each spelled as in a link.
    pub fn show(&self, view: &str, select: String, search: String) {
        self.0.send_message(AppEvent::Restore(Location { tab: Tab::named(view), select, search }));
    }

    #[wasm_bindgen(js_name = setHistory)]
    pub fn set_history(&self, can_go_back: bool, can_go_forward: bool) {
        self.0.send_message(AppEvent::SetHistory(History { can_go_back, can_go_forward }));
    }

    /// Takes the viewer off the page, and stops its worker.
    pub fn destroy(self) {
        self.0.destroy();
    }
}

/// The worker, as `js/workers/serve.js` drives it.
#[wasm_bindgen]
#[derive(Default)]
pub struct Server(ReadWorker);

#[wasm_bindgen]
impl Server {
    #[wasm_bindgen(constructor)]
    pub fn new() -> Self {
        Self::default()
    }

    pub fn receive(&mut self, message: JsValue) -> Result<(), JsValue> {
        serve(message, |request| run_kernel(request, |other| self.0.handle(other)))
    }

    /// Reads a sample, so that the browser has compiled the reader before the first file comes.
    #[wasm_bindgen(js_name = warmUp)]
    pub fn warm_up() {
        warm_up();
    }
}

fn main() {}
