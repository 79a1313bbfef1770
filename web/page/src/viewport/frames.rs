//! Draws a frame when something has changed and the GPU is idle.

use wasm_bindgen::{JsCast, closure::Closure};
use web_sys::HtmlCanvasElement;
use yew::{Callback, Context};

use super::{Message, Viewport, overlay, palette::Palette};
use crate::locale::Locale;

impl Viewport {
    pub(super) fn request_frame(&mut self, context: &Context<Self>) {
        if let Some(window) = web_sys::window().filter(|_| !self.is_frame_requested) {
            let link = context.link().clone();
            let on_frame =
                Closure::once_into_js(move |time| link.send_message(Message::Frame(time)));
            self.is_frame_requested =
                window.request_animation_frame(on_frame.unchecked_ref()).is_ok();
        }
    }

    /// Shows the finished picture and starts the next. Gives whether the markup must be rendered.
    pub(super) fn on_frame(
        &mut self,
        context: &Context<Self>,
        canvas: &HtmlCanvasElement,
        time: f64,
    ) -> bool {
        self.is_frame_requested = false;
        if self.is_gpu_busy() {
            self.request_frame(context);
            return false;
        }
        if let (Some(backbuffer), Some(overlay)) = (&self.backbuffer, self.next_overlay.take()) {
            backbuffer.copy_to(canvas);
            self.overlay = overlay;
        }
        if let Some(batch) = self.waiting_batch.take() {
            self.add_batch(context, batch);
        }
        self.animate(time);
        if std::mem::replace(&mut self.is_stale, self.animation.is_some()) {
            self.draw(canvas, Locale(context.props().display.language));
            self.request_frame(context);
        }
        true
    }

    fn draw(&mut self, canvas: &HtmlCanvasElement, locale: Locale) -> Option<()> {
        let scene = self.scene.as_mut()?;
        let camera = &mut self.camera;
        camera.size = self.backbuffer.as_ref()?.match_screen(canvas)?;
        if !self.is_camera_moved {
            camera.fit(&scene.shown_bounds());
        }
        scene.renderer.show(&scene.draw_list(camera.view(), &Palette::of(canvas)?), camera.size);
        scene.renderer.mark_end();
        self.next_overlay = Some(overlay::overlay(scene, camera, locale));
        Some(())
    }
}

/// Calls back once the browser has painted the next frame.
pub fn after_paint(then: Callback<()>) -> Option<i32> {
    let window = web_sys::window()?;
    let on_timeout = Closure::once_into_js(move || then.emit(()));
    let on_frame = Closure::once_into_js(move || {
        web_sys::window()?.set_timeout_with_callback(on_timeout.unchecked_ref()).ok()
    });
    window.request_animation_frame(on_frame.unchecked_ref()).ok()
}
