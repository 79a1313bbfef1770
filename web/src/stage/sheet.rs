//! A canvas outside the page, where a picture is finished before it is shown.
//!
//! Without a graphics card, the browser stops the page until a canvas in it is drawn. That can be seconds.

use glam::DVec2;
use gloo::events::{EventListener, EventListenerOptions};
use wasm_bindgen::JsCast;
use web_sys::{CanvasRenderingContext2d, HtmlCanvasElement};
use yew::Callback;

use super::Event;

pub struct Sheet {
    pub canvas: HtmlCanvasElement,
    _listeners: [EventListener; 2],
}

impl Sheet {
    pub fn new(on_event: &Callback<Event>) -> Option<Self> {
        let canvas: HtmlCanvasElement =
            web_sys::window()?.document()?.create_element("canvas").ok()?.unchecked_into();
        let listen = |name, event: fn() -> Event| {
            let (on_event, options) =
                (on_event.clone(), EventListenerOptions::enable_prevent_default());
            EventListener::new_with_options(&canvas, name, options, move |raw| {
                // Or else the browser never gives the context back.
                raw.prevent_default();
                on_event.emit(event());
            })
        };
        let _listeners = [
            listen("webglcontextlost", || Event::ContextLost),
            listen("webglcontextrestored", || Event::ContextReady),
        ];
        Some(Self { canvas, _listeners })
    }

    /// Takes one pixel for each of the screen's in `pane`. The result is its size in CSS pixels.
    pub fn match_screen(&self, pane: &HtmlCanvasElement) -> Option<DVec2> {
        let size =
            DVec2::new(pane.client_width().into(), pane.client_height().into()).max(DVec2::ONE);
        let pixels = (size * web_sys::window()?.device_pixel_ratio()).round();
        resize(&self.canvas, pixels.to_array().map(|side| side as u32));
        Some(size)
    }

    pub fn copy_to(&self, pane: &HtmlCanvasElement) -> Option<()> {
        resize(pane, [self.canvas.width(), self.canvas.height()]);
        wipe(pane)?.draw_image_with_html_canvas_element(&self.canvas, 0.0, 0.0).ok()
    }
}

pub fn wipe(pane: &HtmlCanvasElement) -> Option<CanvasRenderingContext2d> {
    let context: CanvasRenderingContext2d = pane.get_context("2d").ok()??.unchecked_into();
    context.clear_rect(0.0, 0.0, pane.width().into(), pane.height().into());
    Some(context)
}

/// Even the same size would make a canvas take new buffers.
fn resize(canvas: &HtmlCanvasElement, [width, height]: [u32; 2]) {
    if [canvas.width(), canvas.height()] != [width, height] {
        canvas.set_width(width);
        canvas.set_height(height);
    }
}
