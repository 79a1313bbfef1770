//! Draws a frame when something has changed and the GPU is idle.

use glam::DVec2;
use wasm_bindgen::{JsCast, closure::Closure};
use web_sys::HtmlCanvasElement;
use yew::{Context, Html};

use super::{Message, Viewport, bounds::Bounds, overlay, palette::Palette};
use crate::locale::Locale;

/// Before each picture of a growing scene the GPU rests, so many times as long as the last one took, and at
/// least so long. Without a graphics card, drawing takes its time from meshing.
const REST_RATIO: f64 = 3.0;
const MIN_REST_MILLISECONDS: f64 = 250.0;

/// A picture that is in the backbuffer, and not yet on the screen.
pub struct Picture {
    overlay: Html,
    /// The time of the frame that began it.
    time: f64,
    /// Whether it has all of the scene.
    is_whole: bool,
}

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
        self.rest_until.get_or_insert(time + MIN_REST_MILLISECONDS);
        if self.is_gpu_busy() {
            self.request_frame(context);
            return false;
        }
        if let (Some(backbuffer), Some(picture)) = (&self.backbuffer, self.next_picture.take()) {
            backbuffer.copy_to(canvas);
            self.overlay = Some(picture.overlay);
            self.rest_until =
                Some(time + (REST_RATIO * (time - picture.time)).max(MIN_REST_MILLISECONDS));
            self.set_loading(context, !picture.is_whole);
        }
        self.upload(context);
        self.animate(time);
        let shows_growth = self.has_grown && Some(time) >= self.rest_until;
        // Until there is a first picture, nothing but the scene itself calls for one.
        self.is_stale &= self.loader.is_none() || self.overlay.is_some();
        if std::mem::replace(&mut self.is_stale, self.animation.is_some()) || shows_growth {
            self.has_grown = false;
            self.draw(canvas, Locale(context.props().pane.display.language), time);
        }
        if self.next_picture.is_some() || self.has_grown {
            self.request_frame(context);
        }
        true
    }

    fn draw(&mut self, canvas: &HtmlCanvasElement, locale: Locale, time: f64) -> Option<()> {
        let is_whole = self.loader.is_none();
        let scene = self.scene.as_mut().filter(|scene| is_whole || !scene.is_empty())?;
        let camera = &mut self.camera;
        camera.size = self.backbuffer.as_ref()?.match_screen(canvas)?;
        if !self.is_camera_moved {
            camera.fit(&scene.shown_bounds());
        }
        let window = Bounds::window(DVec2::ZERO, camera.size);
        let draw_list = scene.draw_list(camera.view(), &window, Palette::of(canvas)?);
        scene.renderer.show(&draw_list, camera.size);
        scene.renderer.mark_end();
        let overlay = overlay::overlay(scene, camera, locale);
        self.next_picture = Some(Picture { overlay, time, is_whole });
        Some(())
    }
}
