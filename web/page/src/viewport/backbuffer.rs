//! A canvas outside the page, where a picture is finished before it is shown.
//!
//! Without a GPU, the browser blocks the page until a canvas in it is drawn, which can take seconds.

use glam::DVec2;
use gloo::events::{EventListener, EventListenerOptions};
use wasm_bindgen::JsCast;
use web_sys::{CanvasRenderingContext2d, HtmlCanvasElement};
use yew::Callback;

use super::Message;

pub struct Backbuffer {
    pub canvas: HtmlCanvasElement,
    _listeners: [EventListener; 2],
}

impl Backbuffer {
    pub fn new(canvas: HtmlCanvasElement, on_event: &Callback<Message>) -> Self {
        let listen = |name, event: fn() -> Message| {
            let on_event = on_event.clone();
            let options = EventListenerOptions::enable_prevent_default();
            EventListener::new_with_options(&canvas, name, options, move |raw| {
                // Otherwise the browser never restores the context.
                raw.prevent_default();
                on_event.emit(event());
            })
        };
        let _listeners = [
            listen("webglcontextlost", || Message::ContextLost),
            listen("webglcontextrestored", || Message::ContextReady),
        ];
        Self { canvas, _listeners }
    }

    /// Resizes the backbuffer to the device pixels of `pane`, and gives its size in CSS pixels.
    pub fn match_screen(&self, pane: &HtmlCanvasElement) -> Option<DVec2> {
        let size =
            DVec2::new(pane.client_width().into(), pane.client_height().into()).max(DVec2::ONE);
        let pixels = (size * web_sys::window()?.device_pixel_ratio()).round();
        resize(&self.canvas, pixels.to_array().map(|side| side as u32));
        Some(size)
    }

    pub fn copy_to(&self, pane: &HtmlCanvasElement) -> Option<()> {
        resize(pane, [self.canvas.width(), self.canvas.height()]);
        clear(pane)?.draw_image_with_html_canvas_element(&self.canvas, 0.0, 0.0).ok()
    }
}

pub fn new_canvas() -> Option<HtmlCanvasElement> {
    Some(web_sys::window()?.document()?.create_element("canvas").ok()?.unchecked_into())
}

pub fn clear(pane: &HtmlCanvasElement) -> Option<CanvasRenderingContext2d> {
    let context: CanvasRenderingContext2d = pane.get_context("2d").ok()??.unchecked_into();
    context.clear_rect(0.0, 0.0, pane.width().into(), pane.height().into());
    Some(context)
}

/// Setting a canvas's size allocates new buffers, even if the size is the same.
fn resize(canvas: &HtmlCanvasElement, [width, height]: [u32; 2]) {
    if [canvas.width(), canvas.height()] != [width, height] {
        canvas.set_width(width);
        canvas.set_height(height);
    }
}
