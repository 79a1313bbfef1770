//! Saves bytes as a file on the user's machine.

use js_sys::{Array, Uint8Array};
use wasm_bindgen::{JsCast, JsValue};
use web_sys::{Blob, BlobPropertyBag, HtmlElement, Url};
use yew::Callback;

use crate::timers::after;

/// A browser may read the file only after it has asked where to save it.
const URL_LIFETIME_MILLISECONDS: i32 = 60_000;

pub fn download(name: &str, bytes: &Uint8Array) -> Result<(), JsValue> {
    // Without a type, a browser may guess one from the content and rename the file.
    let options = BlobPropertyBag::new();
    options.set_type("application/octet-stream");
    let parts = Array::of1(bytes);
    let blob = Blob::new_with_u8_array_sequence_and_options(&parts, &options)?;
    let url = Url::create_object_url_with_blob(&blob)?;
    let window = web_sys::window().ok_or(JsValue::NULL)?;
    let link: HtmlElement =
        window.document().ok_or(JsValue::NULL)?.create_element("a")?.unchecked_into();
    link.set_attribute("href", &url)?;
    link.set_attribute("download", name)?;
    link.click();
    after(URL_LIFETIME_MILLISECONDS, Callback::from(move |()| _ = Url::revoke_object_url(&url)));
    Ok(())
}
