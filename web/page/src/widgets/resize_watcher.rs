//! A `ResizeObserver` that stops when it is dropped.

use wasm_bindgen::{JsCast, closure::Closure};
use web_sys::{Element, ResizeObserver};
use yew::{Callback, NodeRef};

/// Reports each change in the size of an element, for as long as it is kept.
pub struct ResizeWatcher {
    observer: ResizeObserver,
    _listener: Closure<dyn Fn()>,
}

impl ResizeWatcher {
    pub fn watch(node: &NodeRef, on_resize: Callback<()>) -> Option<Self> {
        let listener = Closure::<dyn Fn()>::new(move || on_resize.emit(()));
        let observer = ResizeObserver::new(listener.as_ref().unchecked_ref()).ok()?;
        observer.observe(&node.cast::<Element>()?);
        Some(Self { observer, _listener: listener })
    }
}

impl Drop for ResizeWatcher {
    fn drop(&mut self) {
        self.observer.disconnect();
    }
}
