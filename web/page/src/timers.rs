//! Calls back later.

use wasm_bindgen::{JsCast, closure::Closure};
use yew::Callback;

pub fn after(milliseconds: i32, then: Callback<()>) -> Option<i32> {
    let on_timeout = Closure::once_into_js(move || then.emit(()));
    let on_timeout = on_timeout.unchecked_ref();
    web_sys::window()?
        .set_timeout_with_callback_and_timeout_and_arguments_0(on_timeout, milliseconds)
        .ok()
}

/// Calls back once the browser has painted the next frame.
pub fn after_paint(then: Callback<()>) -> Option<i32> {
    let on_frame = Closure::once_into_js(move || after(0, then));
    web_sys::window()?.request_animation_frame(on_frame.unchecked_ref()).ok()
}
