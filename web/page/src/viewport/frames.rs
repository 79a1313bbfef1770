//! Draws a frame when something has changed and the GPU is idle.

use glam::DVec2;
use steplens_base::Language;
use wasm_bindgen::{JsCast, closure::Closure};
use web_sys::HtmlCanvasElement;
use yew::Context;

use super::{
    Message, Viewport, bounds::Bounds, camera::Camera, overlay::Overlay, palette::Palette,
    renderer::Quality,
};
use crate::locale::Locale;

/// A picture that is in the backbuffer, and not yet on the screen.
pub struct Picture {
    overlay: Overlay,
    quality: Quality,
    /// The time of the frame that began it.
    time: f64,
    /// Whether it has all of the scene.
    is_whole: bool,
}

/// What a picture depends on in the page. The page changes far more often than these do.
#[derive(Clone, Copy, PartialEq)]
pub struct Surroundings {
    size: [i32; 2],
    pixel_ratio: f64,
    palette: Palette,
    language: Language,
}

impl Surroundings {
    fn of(canvas: &HtmlCanvasElement, language: Language) -> Option<Self> {
        Some(Self {
            size: [canvas.client_width(), canvas.client_height()],
            pixel_ratio: web_sys::window()?.device_pixel_ratio(),
            palette: Palette::of(canvas)?,
            language,
        })
    }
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
        self.pacing.start(time);
        if self.is_gpu_busy() {
            self.request_frame(context);
            return false;
        }
        if let (Some(backbuffer), Some(picture)) = (&self.backbuffer, self.next_picture.take()) {
            backbuffer.copy_to(canvas);
            self.overlay = Some(picture.overlay);
            self.pacing.note_shown(picture.quality, picture.time, time);
            self.set_loading(context, !picture.is_whole);
        }
        self.upload(context);
        self.animate(time);
        let surroundings = Surroundings::of(canvas, context.props().pane.display.language);
        self.is_stale |= std::mem::replace(&mut self.surroundings, surroundings) != surroundings;
        let shows_growth = self.has_grown && self.pacing.may_show_growth(time);
        // Until there is a first picture, nothing but the scene itself calls for one.
        self.is_stale &= self.is_whole() || self.overlay.is_some();
        let awaits_smoothing = self.loader.is_none() && self.pacing.has_draft();
        if std::mem::replace(&mut self.is_stale, self.animation.is_some()) || shows_growth {
            self.has_grown = false;
            let vertices = self.scene.as_ref().map_or(0, |scene| scene.drawn_vertices);
            self.draw(context, canvas, self.pacing.quality(vertices), time);
        } else if awaits_smoothing && self.pacing.take_smoothing(time) {
            self.draw(context, canvas, Quality::Smooth, time);
        }
        if self.next_picture.is_some() || self.has_grown || awaits_smoothing {
            self.request_frame(context);
        }
        true
    }

    fn draw(
        &mut self,
        context: &Context<Self>,
        canvas: &HtmlCanvasElement,
        quality: Quality,
        time: f64,
    ) -> Option<()> {
        let Surroundings { palette, language, .. } = self.surroundings?;
        let is_whole = self.is_whole();
        self.tools.camera.size = self.backbuffer.as_ref()?.match_screen(canvas)?;
        if is_whole {
            self.follow_saved_view_attribute(context);
        }
        let (scene, tools) =
            (self.scene.as_mut().filter(|scene| is_whole || !scene.is_empty())?, &mut self.tools);
        if is_whole
            && !std::mem::replace(&mut tools.is_camera_aimed, true)
            && tools.camera.rotation == Camera::default().rotation
        {
            scene.face_callouts(&mut tools.camera);
        }
        if let Some(is_clicked) =
            self.unread_callout.take_if(|_| is_whole && !self.is_highlight_pending)
        {
            scene.turn_to_selected_mark(tools, is_clicked);
        }
        if !tools.is_camera_moved {
            tools.camera.fit(&scene.shown_boxes(tools.callouts));
        }
        let draw_list =
            scene.draw_list(tools, Bounds::window(DVec2::ZERO, tools.camera.size), palette);
        scene.renderer.show(&draw_list, tools.camera.size, quality);
        scene.renderer.mark_end();
        let overlay =
            Overlay::new(scene, tools, &self.measurement, Locale(language), context.link());
        self.next_picture = Some(Picture { overlay, quality, time, is_whole });
        Some(())
    }
}
